using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using DomSet.Cli.Commands;

namespace DomSet.Cli;

/// <summary>Help with examples, the version, completions, and usage errors.</summary>
internal static class Usage
{
    private const string RootExamples = """
          domset solve roads.gr
          domset solve roads.gr --time-limit 10 -o sites.csv
          domset verify roads.gr sites.csv
          domset solve --help
        """;

    public static int Show(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.Action is ParseErrorAction)
        {
            string fault = Spelling.FindMistake(parsed) ?? parsed.Errors[0].Message;
            Terminal.Error($"{fault} See 'domset {(command is RootCommand ? "" : command.Name + " ")}--help'.");
            return ExitCode.BadInput;
        }

        // The library calls the program by its assembly's name.
        var text = new StringWriter();
        int code = parsed.Invoke(new InvocationConfiguration { Output = text });
        if (parsed.Action is HelpAction)
            text.Write($"Examples:\n{(command as ToolCommand)?.Examples ?? RootExamples}\n");
        Terminal.Output(null,
            output => output.Write(text.ToString().Replace(RootCommand.ExecutableName, "domset", StringComparison.Ordinal)));
        return code;
    }
}
