using System.CommandLine;
using DomSet.Formats;

namespace DomSet.Cli.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly Argument<string> _graphFile, _solutionFile;
    private readonly Option<bool> _json;
    private readonly GraphInput _graph;
    private readonly ProblemInput _problem;

    public VerifyCommand()
        : base("verify",
            "Check a set. Exits with 1 and names a vertex if it is not a solution; also says whether it is minimal.")
    {
        _graphFile = Positional("GRAPH", "The graph, or - for standard input.");
        _solutionFile = Positional("SOLUTION", "The set in any form that solve writes, or - for standard input.");
        _json = Flag("--json", "Print one JSON object.");
        _problem = new ProblemInput(this);
        _graph = new GraphInput(this);
    }

    public override string Examples => """
          domset verify roads.gr roads.sol
          domset solve roads.gr --connected | domset verify roads.gr - --connected
        """;

    public override int Run(ParseResult parsed)
    {
        string solutionPath = PathOf(parsed.GetRequiredValue(_solutionFile))!;
        ReadOptions reading = _graph.Options(parsed);
        (_, Problem problem) = _problem.Read(parsed, PathOf(parsed.GetValue(_graphFile)), reading, solutionPath);
        AnswerReader answer = GraphInput.ReadBeside(problem.Graph, solutionPath, reading,
            (files, stream, name) => files.InspectAnswer(stream, name));
        int[] members = answer.Members;
        Verification result = answer.Fault is { } fault
            ? new Verification(false, null, fault.Message)
            : Verifier.Verify(problem, members);
        double? weight = problem.Weights is { } weights ? Total([.. members.Select(member => weights[member])]) : null;
        if (parsed.Has(_json))
        {
            WriteJson(problem.Graph, result, members.Length, weight);
        }
        else
        {
            Terminal.Output(null, output =>
                output.Write(Terminal.Harmless(result.IsValid
                    ? $"{result.Message}; size {members.Length}{(weight is null ? "" : $", weight {weight}")}"
                    : $"invalid: {result.Message}")).Write('\n'));
        }

        return result.IsValid ? ExitCode.Done : ExitCode.InvalidSolution;
    }

    /// <summary>Decimal weights add up exactly as decimals, where those can hold them.</summary>
    private static double Total(double[] weights) =>
        weights.All(weight => weight < 1e18 && (double)(decimal)weight == weight)
            ? (double)weights.Sum(weight => (decimal)weight)
            : weights.Sum();

    private static void WriteJson(Graph graph, Verification result, int size, double? weight) =>
        Terminal.OutputJson(null, json =>
    {
        json.WriteBoolean("valid", result.IsValid);
        json.WriteBoolean("minimal", result.IsMinimal);
        json.WriteNumber("size", size);
        if (weight is not null)
            json.WriteNumber("weight", weight.Value);
        json.WriteString("vertex", result.Vertex is { } vertex ? graph.GetLabel(vertex) : null);
        json.WriteString("message", result.Message);
    });
}
