using System.CommandLine;
using DomSet.Trace;
using Microsoft.Diagnostics.NETCore.Client;

var output = new Option<string>("--output",
    "-o")
{ Description = "The trace file to write.", DefaultValueFactory = _ => "domset.nettrace" };
var command = new Argument<string[]>("COMMAND")
{
    Description = "A .NET program, or a command that starts one, after --.",
    Arity = ArgumentArity.OneOrMore,
};
var processId = new Argument<int>("PID");
var seconds = new Option<double>("--seconds")
{
    Description = "How long to listen, unless the process ends first.",
    DefaultValueFactory = _ => 10,
};
var file = new Argument<string>("FILE");
var launch = new Command("launch",
    "Trace a program from its start to its end. Its standard output is dropped.") { output, command };
var attach = new Command("attach", "Trace a running process.") { output, processId, seconds };
var report = new Command("report", "Summarise a .nettrace file, also one from dotnet-trace.") { file };
ParseResult parsed =
    new RootCommand("Prints the time of each of DomSet's phases, and the hottest methods.") { launch, attach, report }
        .Parse(args);
if (parsed.Action is not null)
    return parsed.Invoke() == 0 ? 0 : 2;

try
{
    Command chosen = parsed.CommandResult.Command;
    string path = chosen == report ? parsed.GetRequiredValue(file) : parsed.GetRequiredValue(output);
    int exitCode = chosen == launch ? Collector.Launch(parsed.GetRequiredValue(command), path) : 0;
    if (chosen == attach)
        Collector.Attach(parsed.GetValue(processId), TimeSpan.FromSeconds(parsed.GetValue(seconds)), path);
    TraceSummary.Read(path).Print(Console.Out);
    return exitCode;
}
catch (Exception error) when (error is IOException or DiagnosticsClientException or System.ComponentModel.Win32Exception
    or UnauthorizedAccessException or ArgumentException or FormatException or FastSerialization.SerializationException)
{
    Console.Error.WriteLine($"domset-trace: error: {error.Message}");
    return 2;
}
