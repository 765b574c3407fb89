using System.CommandLine;
using DomSet.Cli.Commands;

namespace DomSet.Cli;

/// <summary>The options that limit a search, which solve, classify and enumerate share.</summary>
/// <param name="command">Gets the options.</param>
/// <param name="stop">What the command does when it is stopped, for the help.</param>
internal sealed class LimitInput(ToolCommand command, string stop)
{
    private readonly Option<string> _timeLimit = command.Value("--time-limit", "SECONDS",
        $"{stop} at this time after the start. Ctrl-C does so at once.", "-t");
    private readonly Option<string> _workLimit = command.Value("--work-limit", "STEPS",
        "Stop after this much work, about 1e9 a second. With one seed, the answer is the same on every run.");
    private readonly Option<string> _seed = command.Value("--seed", "N", "The seed of a search. Default: 0.");

    /// <summary>The tool's time limit counts from the start of the process, and the library's from its call.</summary>
    public static SolverOptions FromNow(SolverOptions options) => options.TimeLimit is { } limit
        ? options with { TimeLimit = TimeSpan.FromTicks(Math.Max(0, (limit - ProcessClock.Elapsed()).Ticks)) }
        : options;

    public SolverOptions Options(ParseResult parsed, int threads) => new()
    {
        TimeLimit = parsed.GetSeconds(_timeLimit),
        WorkLimit = (long?)parsed.GetNumber(_workLimit, 1e18),
        Seed = parsed.GetWhole(_seed, long.MinValue, long.MaxValue) ?? 0,
        Threads = threads,
    };
}
