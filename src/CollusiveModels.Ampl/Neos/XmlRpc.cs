using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace CollusiveModels.Ampl;

/// <summary>The part of XML-RPC that NEOS uses: integers, strings, base64, arrays and faults.</summary>
internal static class XmlRpc
{
    public static string Call(string method, object[] arguments) =>
        "<?xml version=\"1.0\"?>\n" + new XElement("methodCall",
            new XElement("methodName", method),
            new XElement("params", arguments.Select(argument => new XElement("param", Encode(argument)))))
            .ToString(SaveOptions.DisableFormatting);

    /// <summary>The value of a response: an int, a string, a byte array or an array of those.</summary>
    /// <exception cref="NeosException">The response is a fault.</exception>
    /// <exception cref="FormatException">It is not XML-RPC.</exception>
    public static object Response(byte[] body)
    {
        var root = Load(body);
        if (root.Element("fault") is { } fault)
        {
            var reason = fault.Descendants("member").FirstOrDefault(member => member.Element("name")?.Value == "faultString");
            throw new NeosException($"NEOS refused the request: {(reason?.Element("value") ?? fault).Value.Trim()}");
        }
        return Decode(
            root.Element("params")?.Element("param")?.Element("value") ?? throw new FormatException("it is not XML-RPC"));
    }

    private static XElement Load(byte[] body)
    {
        try
        {
            using var reader = XmlReader.Create(new MemoryStream(body));
            return XElement.Load(reader, LoadOptions.PreserveWhitespace);
        }
        catch (XmlException error)
        {
            throw new FormatException("it is not XML-RPC", error);
        }
    }

    private static XElement Encode(object value) => new("value", new XElement(value is int ? "int" : "string", value));

    private static object Decode(XElement value) => value.Elements().FirstOrDefault() switch
    {
        null => value.Value,
        { Name.LocalName: "int" or "i4" } number =>
            int.TryParse(number.Value, CultureInfo.InvariantCulture, out var parsed) ? parsed
                : throw new FormatException("an integer is garbled"),
        { Name.LocalName: "base64" } data => Convert.FromBase64String(data.Value),
        { Name.LocalName: "array" } array => array.Elements("data").Elements("value").Select(Decode).ToArray(),
        var other => other.Value,
    };
}
