using System.CommandLine;
using System.Text.Json;
using DomSet.Checking;
using DomSet.Formats;

namespace DomSet.Cli.Commands;

internal sealed class VerifyCommand : QuestionCommand
{
    private readonly Argument<string> _graphFile, _solutionFile;
    private readonly Option<bool> _json;

    public VerifyCommand()
        : base("verify",
            "Check a set. Exits with 1 and names a vertex if it is not a solution; also says whether it is minimal.")
    {
        _graphFile = Positional("GRAPH", "The graph, or - for standard input.");
        _solutionFile = Positional("SOLUTION", "The set in any form that solve writes, or - for standard input.");
        _json = Flag("--json", "Print one JSON object.");
        ProblemInput = new ProblemInput(this);
        GraphInput = new GraphInput(this, offersCenters: true);
    }

    public override GraphInput GraphInput { get; }

    public override ProblemInput ProblemInput { get; }

    public override string Examples => """
          domset verify roads.gr roads.sol
          domset solve roads.gr --connected | domset verify roads.gr - --connected
        """;

    public override int Run(ParseResult parsed)
    {
        string solutionPath = PathOf(parsed.GetRequiredValue(_solutionFile))!;
        ReadOptions reading = GraphInput.Options(parsed);
        (_, Problem problem) = ProblemInput.Read(parsed, PathOf(parsed.GetValue(_graphFile)), reading, solutionPath);
        AnswerReader answer = GraphInput.ReadBeside(problem.Graph, solutionPath, reading,
            (files, stream, name) => files.InspectAnswer(stream, name), Terminal.Warn);
        int[] members = answer.Members;
        Verification result = answer.Fault is { } fault
            ? new Verification(false, null, fault.Message)
            : Verifier.Verify(problem, members, answer.Dominators);
        double? weight = WeightOf(problem, members);
        if (parsed.Has(_json))
            Terminal.OutputJson(null, json => WriteFields(problem.Graph, result, members.Length, weight, json));
        else
            Terminal.Output(null, output => output.Write(Describe(result, members.Length, weight)).Write('\n'));
        return result.IsValid ? ExitCode.Done : ExitCode.InvalidSolution;
    }

    public static double? WeightOf(Problem problem, int[] members) =>
        problem.Weights is { } weights ? Exact.Total(members.Select(member => weights[member])).ToDouble() : null;

    private static string Describe(Verification result, int size, double? weight)
    {
        string measures = $"size {size}{(weight is null ? "" : $", weight {weight}")}"
            + (result.Covered is { } covered ? $", covered {covered}" : "")
            + (result.Radius is { } radius ? $", radius {radius}" : "");
        return Terminal.Harmless(result.IsValid ? $"{result.Message}; {measures}" : $"invalid: {result.Message}");
    }

    public static void WriteFields(Graph graph, Verification result, int size, double? weight, Utf8JsonWriter json)
    {
        json.WriteBoolean("valid", result.IsValid);
        if (result.KnowsMinimality)
            json.WriteBoolean("minimal", result.IsMinimal);
        else
            json.WriteNull("minimal");
        json.WriteNumber("size", size);
        if (weight is not null)
            json.WriteNumber("weight", weight.Value);
        if (result.Covered is { } covered)
            json.WriteNumber("covered", covered);
        if (result.Radius is { } radius)
            json.WriteNumber("radius", radius);
        AnswerJson.WriteGroups(result.Groups, json);
        json.WriteString("vertex", result.Vertex is { } vertex ? graph.GetLabel(vertex) : null);
        json.WriteString("message", result.Message);
    }
}
