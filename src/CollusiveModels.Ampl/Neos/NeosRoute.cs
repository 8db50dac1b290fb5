namespace CollusiveModels.Ampl;

/// <summary>One way into NEOS: a solver, spelt as NEOS spells it, in a category and with an input form.</summary>
internal sealed record NeosRoute(string Category, string Solver, NeosInput Input)
{
    public const string KestrelCategory = "kestrel";

    /// <summary>Reads "category:solver:input". Null for an input form that this library does not write, such as GAMS.</summary>
    public static NeosRoute? Parse(string listing) => listing.Split(':') switch
    {
        [KestrelCategory, var solver, "AMPL"] => new NeosRoute(KestrelCategory, solver, NeosInput.Kestrel),
        [var category, var solver, "AMPL"] => new NeosRoute(category, solver, NeosInput.Ampl),
        [var category, var solver, "NL"] => new NeosRoute(category, solver, NeosInput.Nl),
        _ => null,
    };

    /// <summary>
    /// The listed route that fits the request, with the earliest input form and then the earliest of the categories.
    /// </summary>
    public static NeosRoute Choose(IReadOnlyList<NeosRoute> listed, NeosRequest request, NeosPayload payload)
    {
        var named = listed.Where(route => Same(route.Solver, request.Solver)).ToList();
        if (named.Count == 0)
        {
            var names = listed.Select(route => route.Solver).Distinct().Order(StringComparer.OrdinalIgnoreCase);
            throw new ModelException(
                $"NEOS lists no solver '{request.Solver}' that takes AMPL or NL input. It has {string.Join(", ", names)}.");
        }

        return named
            .Where(route =>
                (request.Input ?? route.Input) == route.Input && Same(request.Category ?? route.Category, route.Category))
            .OrderBy(route => payload.IsBinary && route.Input == NeosInput.Nl)
            .ThenBy(route => route.Input)
            .ThenBy(route => (uint)Array.IndexOf(payload.Categories, route.Category))
            .FirstOrDefault()
            ?? throw new ModelException($"NEOS does not offer {named[0].Solver} with that input and category. "
                + $"It has {string.Join(", ", named.Select(route => $"{route.Input} in {route.Category}"))}.");
    }

    private static bool Same(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase);
}
