using System.CommandLine;

namespace DomSet.Cli.Commands;

/// <summary>A command that asks about a problem. Python's calls are parsed by the same options.</summary>
internal abstract class QuestionCommand(string name, string description) : ToolCommand(name, description)
{
    public abstract GraphInput GraphInput { get; }

    public abstract ProblemInput ProblemInput { get; }

    /// <summary>Without the initial set.</summary>
    public virtual SolverOptions SolverOptionsOf(ParseResult parsed, int threads) => new() { Threads = threads };
}
