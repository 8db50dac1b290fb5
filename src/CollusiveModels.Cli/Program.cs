using CollusiveModels.Cli;

try
{
    return AmplDriver.Handles(args) ? AmplDriver.Run(args) : CommandLine.Run(args);
}
catch (Exception error)
{
    return Failure.Report(error, Console.Error);
}
