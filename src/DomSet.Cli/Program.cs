using System.CommandLine;
using DomSet.Cli.Commands;

namespace DomSet.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        ProcessClock.Start();
        if (args is ["solve", ..])
            WarmUp.Start(args);
        try
        {
            return Run(args);
        }
        catch (NoSolutionException error)
        {
            Terminal.Error(error.Message);
            return ExitCode.NoSolution;
        }
        catch (Exception error) when (Failures.IsExpected(error))
        {
            Terminal.Error(Failures.Describe(error));
            return ExitCode.BadInput;
        }
    }

    private static int Run(string[] args)
    {
        var root = new RootCommand("Finds small dominating sets: few vertices such that every vertex is one of them or next to one.");

        // Building a command takes start-up time, so a solve builds no other.
        root.Subcommands.Add(new SolveCommand());
        if (args is not ["solve", ..])
            AddOtherCommands(root);

        // Without this, a file whose name starts with @ would be read as a list of arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.Errors.Count == 0 && parsed.Action is null && parsed.CommandResult.Command is ToolCommand command ? command.Run(parsed) : Usage.Show(parsed);
    }

    private static void AddOtherCommands(RootCommand root)
    {
        foreach (Command command in (ReadOnlySpan<Command>)[new VerifyCommand(), new CompareCommand(), new InfoCommand(), new GenerateCommand(), new ConvertCommand()])
            root.Subcommands.Add(command);
    }
}
