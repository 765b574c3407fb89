using System.CommandLine;
using DomSet.Cli.Commands;

namespace DomSet.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        ProcessClock.Start();
        Graphs.Wording.KeepsFlags = true;
        if (args is [Serving.Server.Command])
            return Serving.Server.Run();
        if (args is ["solve", ..])
            WarmUp.Start(args);
        using ConsoleCodePage? codePage = OperatingSystem.IsWindows() ? ConsoleCodePage.UseUtf8() : null;
        int exitCode = RunAndReportFailure(args);
        if (exitCode == ExitCode.BadInput)
            ShellHints.Explain(args);
        return exitCode;
    }

    private static int RunAndReportFailure(string[] args)
    {
        try
        {
            return Run(args);
        }
        catch (NoSolutionException error)
        {
            Terminal.Error(error.Message);
            return ExitCode.NoSolution;
        }
        catch (Exception error) when (Failures.IsStop(error))
        {
            Terminal.Error(error.Message);
            return ExitCode.NoAnswer;
        }
        catch (Exception error) when (Failures.IsExpected(error))
        {
            Terminal.Error(Failures.Describe(error));
            return ExitCode.BadInput;
        }
    }

    private static int Run(string[] args)
    {
        // Otherwise a file whose name starts with @ would be read as a list of arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };

        // The root, with its help and version options, takes a third of the start-up time, and a well-formed solve
        // needs none of it.
        if (args is ["solve", ..] && !Array.Exists(args, argument => argument is "--help" or "-h" or "-?" or "/?")
            && new SolveCommand() is var solve
            && solve.Parse(args, configuration) is { Errors.Count: 0 } direct)
        {
            return solve.Run(direct);
        }

        return RunFromRoot(args, configuration);
    }

    private static int RunFromRoot(string[] args, ParserConfiguration configuration)
    {
        var root = new RootCommand(
            "Finds small dominating sets: few vertices such that every vertex is one of them or next to one.")
        {
            new SolveCommand(), new VerifyCommand(), new ClassifyCommand(), new EnumerateCommand(), new CompareCommand(),
            new InfoCommand(), new GenerateCommand(), new ConvertCommand(),
        };
        ParseResult parsed = root.Parse(args, configuration);
        return parsed.Errors.Count == 0 && parsed.Action is null && parsed.CommandResult.Command is ToolCommand command
            ? command.Run(parsed)
            : Usage.Show(parsed);
    }
}
