using System.CommandLine;
using DomSet.Experiments;

ParseResult parsed =
    new RootCommand("The measurements behind the figures in docs/. Each prints Markdown or draws a picture.")
{
    Table1.Command(), Race.Command(), Scoreboard.Command(), LeaveOneOut.Command(), Scaling.Command(),
    PaperFigures.Command(), Curves.Command(), Shuffle.Command(), GateRates.Command(), Quality.Command(),
}.Parse(args);
try
{
    return parsed.Invoke(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = null
    });
}
catch (Exception error) when (error is IOException or FormatException or InvalidDataException
    or UnauthorizedAccessException or System.ComponentModel.Win32Exception)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}
