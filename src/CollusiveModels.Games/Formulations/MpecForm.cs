namespace CollusiveModels.Games;

/// <summary>Problem (10) with the best responses' KKT conditions as constraints, as in section 6.3.</summary>
internal static class MpecForm
{
    public static Formulation Of(Cartel cartel, double[][] start)
    {
        var copy = new GameCopy(cartel.Stage.Game, "mpec", start);
        copy.AddStrategySets();
        _ = new BargainRows(
            copy.Model, cartel, start, [.. copy.Planned.Select(choice => choice.Payoff)],
            [.. cartel.Players.Select(player => copy.AddBestResponse(cartel.Stage, player, start))]);
        return copy.Formulation;
    }

    /// <summary>Each pair becomes signs on its function and products that are at most 0.</summary>
    public static Formulation AsNlp(Formulation mpec)
    {
        var copy = new ModelCopy(mpec.Model, mpec.Model.Name);
        copy.CopyObjective();
        foreach (var row in mpec.Model.AllConstraints)
        {
            if (row.Complement is not { } paired)
            {
                copy.CopyRow(row);
                continue;
            }

            if (paired.Lower == paired.Upper) continue;
            var (x, function) = (copy.Map(paired), copy.Map(row.Body));
            var (hasLower, hasUpper) = (double.IsFinite(x.Lower), double.IsFinite(x.Upper));
            void Add(string part, Relation relation) => copy.Target.AddRow(new Naming(row.Name + part), 0, relation);
            if (!hasLower || !hasUpper) Add("", hasLower ? function >= 0 : hasUpper ? function <= 0 : function == 0);
            if (hasLower) Add(".lower", (x - x.Lower) * function <= 0);
            if (hasUpper) Add(".upper", (x - x.Upper) * function <= 0);
        }

        return new Formulation(copy.Target, [.. mpec.Choices.Select(own => own.Select(copy.Map).ToArray())]);
    }
}
