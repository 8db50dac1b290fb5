using System.Text.Json.Nodes;

namespace CollusiveModels.Cli.Tests;

/// <summary>A run of the command in this process.</summary>
internal sealed record Invocation(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public static Invocation Of(params string[] args) => Until(args, CancellationToken.None);

    public static Invocation Until(string[] args, CancellationToken cancellationToken)
    {
        var (output, errors) = (new StringWriter(), new StringWriter());
        return new(CommandLine.Run(args, output, errors, cancellationToken), output.ToString(), errors.ToString());
    }
}
