namespace CollusiveModels.Games;

/// <summary>
/// Turns a folder of tables into a game. A firm's row holds for all markets, but where firm-markets.csv says otherwise.
/// </summary>
internal static class GameTablesReader
{
    private static readonly Market AnyMarket = new("any", 1, 1);

    public static CournotGame Read(string folder, GameFileOptions options)
    {
        var tables = GameFolder.Open(folder, options);
        var style = new DecimalStyle([.. new[] { tables.Markets, tables.Firms, tables.FirmMarkets }.OfType<CsvFile>()]);
        IEnumerable<TableRow> Rows(CsvFile? table) =>
            table?.Rows().Select(row => new TableRow(table, row.Number, row.Cells, style)) ?? [];

        TableRow[] marketRows = [.. Rows(tables.Markets).Take(GameLimits.Markets + 1)];
        TableRow[] firmRows = [.. Rows(tables.Firms).Take(GameLimits.Firms + 1)];
        if (GameLimits.Breach(marketRows.Length, firmRows.Length) is { } breach) throw new ModelException($"{folder}: {breach}");
        var (marketPlaces, firmPlaces) = (Places(marketRows), Places(firmRows));

        var markets = Array.ConvertAll(marketRows,
            row => new Market(row.RequiredText("name"), row.RequiredNumber("intercept"), row.RequiredNumber("slope")));
        var drafts = Array.ConvertAll(firmRows, row => new FirmDraft(row, markets));
        foreach (var row in Rows(tables.FirmMarkets))
            drafts[Find(row, "firm", firmPlaces)].Override(Find(row, "market", marketPlaces), row);

        var firms = Array.ConvertAll(drafts, draft => draft.ToFirm());
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        var delta = options.Delta ?? throw new ModelException(
            $"{folder}: Tables hold no discount factor for the game. Give one, as in --delta 0.8 or GameFileOptions.Delta.");
        try
        {
            return TextFile.Naming(folder, () => new CournotGame(markets, firms, delta, name));
        }
        catch (ModelException)
        {
            foreach (var (row, market) in marketRows.Zip(markets)) CheckAlone(row, market, new Firm("any", 0));
            foreach (var row in firmRows) CheckAlone(row, AnyMarket, FirmOf(row, "name"));
            foreach (var row in Rows(tables.FirmMarkets)) CheckAlone(row, AnyMarket, FirmOf(row, "firm"));
            throw;
        }
    }

    /// <summary>The game knows the ranges but not the rows, so a row is blamed when a game of it alone is refused.</summary>
    private static void CheckAlone(TableRow row, Market market, Firm firm)
    {
        try
        {
            _ = new CournotGame([market], [firm], 0);
        }
        catch (ModelException error)
        {
            throw row.Error(error.Message);
        }
    }

    /// <summary>The firm as this one row has it.</summary>
    private static Firm FirmOf(TableRow row, string nameKey) => new(row.RequiredText(nameKey), row.OptionalNumber("cost") ?? 0)
    {
        QuadraticCost = row.OptionalNumber("quadraticCost") ?? 0,
        Capacity = row.OptionalLimit("capacity") ?? double.PositiveInfinity,
        TotalCapacity = row.OptionalLimit("totalCapacity") ?? double.PositiveInfinity,
        Delta = row.OptionalNumber("delta"),
        Weight = row.OptionalNumber("weight") ?? 1,
    };

    private static Dictionary<string, int> Places(TableRow[] rows)
    {
        var places = new Dictionary<string, int>();
        foreach (var row in rows)
        {
            var name = row.RequiredText("name");
            if (!places.TryAdd(name, places.Count))
            {
                throw row.Error(
                    $"\"{Spelling.Excerpt(name)}\" is the name in row {rows[places[name]].Number} too. Rename or remove one.");
            }
        }

        static bool IsTotal(string name) => CsvFile.Simplify(name) is "total" or "totals" or "sum" or "grandtotal";
        return rows is [_, .., var last] && IsTotal(last.RequiredText("name"))
            ? throw last.Error("This last row looks like a total. Remove it, or move it up if that is really a name.")
            : places;
    }

    private static int Find(TableRow row, string key, Dictionary<string, int> places)
    {
        var name = row.RequiredText(key);
        return places.TryGetValue(name, out var place) ? place : throw row.Error(
            $"There is no {key} \"{Spelling.Excerpt(name)}\". {Spelling.Suggestion(name, places.Keys)}See the {key}s table.");
    }

    private sealed class FirmDraft(TableRow own, Market[] markets)
    {
        private readonly double[] cost = Filled(markets.Length, own.OptionalNumber("cost") ?? double.NaN);
        private readonly double[] quadratic = Filled(markets.Length, own.OptionalNumber("quadraticCost") ?? 0);
        private readonly double[] capacity = Filled(markets.Length, own.OptionalLimit("capacity") ?? double.PositiveInfinity);
        private readonly int[] overridingRows = new int[markets.Length];

        public void Override(int market, TableRow row)
        {
            if (overridingRows[market] != 0)
                throw row.Error($"This firm and market are in row {overridingRows[market]} too. Remove one.");
            overridingRows[market] = row.Number;
            cost[market] = row.OptionalNumber("cost") ?? cost[market];
            quadratic[market] = row.OptionalNumber("quadraticCost") ?? quadratic[market];
            capacity[market] = row.OptionalLimit("capacity") ?? capacity[market];
        }

        public Firm ToFirm()
        {
            var name = own.RequiredText("name");
            for (var i = 0; i < cost.Length; i++)
            {
                if (!double.IsNaN(cost[i])) continue;
                cost[i] = capacity[i] == 0 ? 0 : throw own.Error(
                    $"Firm \"{name}\" has no \"cost\" in market \"{markets[i].Name}\". Give one here, or in firm-markets.csv.");
            }

            return new Firm(name, Compact(cost))
            {
                QuadraticCost = Compact(quadratic),
                Capacity = Compact(capacity),
                TotalCapacity = own.OptionalLimit("totalCapacity") ?? double.PositiveInfinity,
                Delta = own.OptionalNumber("delta"),
                Weight = own.OptionalNumber("weight") ?? 1,
            };
        }

        private static double[] Filled(int count, double value) => [.. Enumerable.Repeat(value, count)];

        private static PerMarket Compact(double[] values) =>
            values is [var first, ..] && !values.AsSpan().ContainsAnyExcept(first)
                ? PerMarket.All(first)
                : PerMarket.Each(values);
    }
}
