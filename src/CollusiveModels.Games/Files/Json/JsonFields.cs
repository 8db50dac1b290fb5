using System.Text.Json;

namespace CollusiveModels.Games;

/// <summary>One JSON object, read by key. Errors name the line, the key and the object.</summary>
/// <param name="Source">The file.</param>
/// <param name="Element">The object.</param>
/// <param name="Kind">What the object is: "firm", "market", "game".</param>
/// <param name="Number">Its place in its list from 1, or 0 when it stands alone.</param>
internal readonly record struct JsonFields(JsonSource Source, JsonElement Element, string Kind, int Number = 0)
{
    private string Owner => Number == 0 ? $"the {Kind}"
        : Element.ValueKind == JsonValueKind.Object && Element.TryGetProperty("name", out var name)
            && name.ValueKind == JsonValueKind.String ? $"{Kind} {Spelling.Excerpt(name.GetRawText())}"
        : $"{Kind} {Number}";

    /// <summary>Refuses a key that is unknown or comes twice.</summary>
    public void AllowOnly(string[] keys)
    {
        RequireObject();
        var seen = 0;
        foreach (var property in Element.EnumerateObject())
        {
            var key = Unescaped(property.Value, () => property.Name);
            var index = Array.IndexOf(keys, key);
            if (index < 0)
            {
                throw Source.Error(property.Value, $"\"{Spelling.Excerpt(key)}\" of {Owner} is not a known key. "
                    + $"{Spelling.Suggestion(key, keys)}The keys are {string.Join(", ", keys)}.");
            }

            if ((seen & (1 << index)) != 0)
                throw Source.Error(property.Value, $"\"{key}\" of {Owner} is given twice. Remove one.");
            seen |= 1 << index;
        }
    }

    /// <summary>Refuses a format that a later release may have written.</summary>
    public void CheckVersion(int supported)
    {
        if (Optional("version") is { } version && ToNumber(version, "version") != supported)
        {
            throw Source.Error(version,
                $"\"version\" is {JsonSource.Describe(version)}, but this release reads version {supported}. " +
                "Update CollusiveModels.");
        }
    }

    /// <summary>The key's value; null when it is absent or null.</summary>
    public JsonElement? Optional(string key)
    {
        RequireObject();
        return Element.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    public JsonElement Required(string key) =>
        Optional(key) ?? throw Source.Error(Element, $"{Capital(Owner)} has no \"{key}\". Add it.");

    public double RequiredNumber(string key) => ToNumber(Required(key), key);

    public double? OptionalNumber(string key) => Optional(key) is { } value ? ToNumber(value, key) : null;

    /// <summary>A number counts as text, since hours are often named by theirs.</summary>
    public string? OptionalText(string key) => Optional(key) switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } value => Unescaped(value, () => value.GetString()!),
        { ValueKind: JsonValueKind.Number } value => value.GetRawText(),
        { } value => throw Wrong(value, key, "text in double quotes"),
    };

    public JsonElement RequiredList(string key) => ToList(Required(key), key);

    public JsonElement ToList(JsonElement value, string key) =>
        value.ValueKind == JsonValueKind.Array ? value : throw Wrong(value, key, "a list in square brackets");

    public double ToNumber(JsonElement value, string key, string? market = null) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw Wrong(
                value, key, value.ValueKind == JsonValueKind.String ? "a number without quotes" : "a finite number", market);

    public ModelException Error(JsonElement at, string key, string fault) => Source.Error(at, $"\"{key}\" of {Owner} {fault}");

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private ModelException Wrong(JsonElement value, string key, string remedy, string? market = null) =>
        Error(value, key, $"{(market is null ? "" : $"in market \"{market}\" ")}is {JsonSource.Describe(value)}. Give {remedy}.");

    private void RequireObject()
    {
        if (Element.ValueKind != JsonValueKind.Object)
            throw Source.Error(Element, $"{Capital(Owner)} is {JsonSource.Describe(Element)}. Give an object in curly brackets.");
    }

    private string Unescaped(JsonElement at, Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Source.Error(at, $"A \\u escape in {Owner} is half of a character. Type the character itself.");
        }
    }
}
