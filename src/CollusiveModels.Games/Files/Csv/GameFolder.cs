namespace CollusiveModels.Games;

/// <summary>
/// The tables of a game, found by their file names in any case and spacing, after any prefix ("Book1 - Markets.csv").
/// </summary>
internal sealed record GameFolder(CsvFile Markets, CsvFile Firms, CsvFile? FirmMarkets)
{
    private static readonly string[] PairKeys = ["firm", "market", "cost", "quadraticCost", "capacity"];

    public static GameFolder Open(string folder, GameFileOptions options)
    {
        // Editors and macOS leave lock and resource files beside the real ones.
        var files = Directory.EnumerateFiles(folder).Where(file => IsTable(file) && Path.GetFileName(file)[0] is not ('.' or '~'))
            .Order(StringComparer.Ordinal).ToLookup(Role);
        string? Find(string role) => files[role].ToArray() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new ModelException(
                $"Both {several[0]} and {Path.GetFileName(several[1])} could be the {role} table. Move one away."),
        };
        string Require(string role) => Find(role) ?? throw new ModelException(
            $"{folder}: There is no {role}.csv. A game's folder holds markets.csv, firms.csv and, if needed, firm-markets.csv.");

        var tables = new GameFolder(
            new CsvFile(Require("markets"), GameJsonReader.MarketKeys, "market", options),
            new CsvFile(Require("firms"), GameJsonReader.FirmKeys, "firm", options),
            Find("firm-markets") is { } pairs ? new CsvFile(pairs, PairKeys, null, options) : null);
        tables.Markets.CheckHeader(options.Warn, "name", "intercept", "slope");
        tables.Firms.CheckHeader(options.Warn, "name");
        tables.FirmMarkets?.CheckHeader(options.Warn, "firm", "market");
        foreach (var other in files[null].Where(file => !file.EndsWith(".txt", StringComparison.OrdinalIgnoreCase)))
            PassOver(other, options);
        return tables;
    }

    private static bool IsTable(string path) => Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT";

    private static string? Role(string file)
    {
        var name = CsvFile.Simplify(Path.GetFileNameWithoutExtension(file)).TrimEnd('s');
        bool Is(params string[] endings) => endings.Any(ending => name.EndsWith(ending, StringComparison.Ordinal));
        return Is("firmmarket", "firmsmarket", "marketfirm", "marketsfirm") ? "firm-markets"
            : Is("market") ? "markets"
            : Is("firm") ? "firms"
            : null;
    }

    /// <summary>To solve the game without costs or capacities that were meant for it would be a wrong answer.</summary>
    private static void PassOver(string file, GameFileOptions options)
    {
        var keys = new CsvFile(file, PairKeys, null, options with { Warn = null }).Columns.OfType<string>().ToHashSet();
        if (keys.Count > 2 && keys.Contains("firm") && keys.Contains("market"))
        {
            throw new ModelException(
                $"{file}: This table has data by firm and market. Name it firm-markets.csv, or move it away.");
        }

        options.Warn?.Invoke($"{file} is not read. A game's tables are markets.csv, firms.csv and firm-markets.csv.");
    }
}
