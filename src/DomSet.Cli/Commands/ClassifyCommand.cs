using System.CommandLine;
using System.Text.Json;
using DomSet.Formats;

namespace DomSet.Cli.Commands;

internal sealed class ClassifyCommand() : OptimaCommand("classify",
    "Say which vertices are in every optimal set, in some, or in none. Prints a CSV table.", "Print what is decided")
{
    public override string Examples => """
          domset classify proteins.sif -o classes.csv
          domset classify regulation.csv --directed --time-limit 60 --json
        """;

    protected override void Answer(ParseResult parsed, Question question)
    {
        Classification result = Solver.Classify(question.Problem, question.Options, question.Cancellation);
        Group[] groups =
        [
            new("always", result.Always), new("sometimes", result.Sometimes), new("never", result.Never),
            new("undecided", result.Undecided),
        ];
        if (question.IsJson)
            Terminal.OutputJson(question.Output, json => WriteFields(question.File, groups, json));
        else
            Terminal.Output(question.Output, output => WriteTable(question.File.Graph, groups, output));
        Terminal.Note("classes: " + string.Join(", ", groups.Select(group => $"{group.Vertices.Count} {group.Name}")));
    }

    private static void WriteFields(GraphFile file, Group[] groups, Utf8JsonWriter json)
    {
        foreach (Group group in groups)
        {
            json.WritePropertyName(group.Name);
            AnswerJson.WriteVertices(file.Graph, [.. group.Vertices], json);
        }

        FileReport.WriteObject(file, json);
    }

    private static void WriteTable(Graph graph, Group[] groups, TextOutput output)
    {
        string[] classes = new string[graph.CandidateCount];
        foreach (Group group in groups)
        {
            foreach (int vertex in group.Vertices)
                classes[vertex] = group.Name;
        }

        output.Write("vertex,class\n");
        for (int vertex = 0; vertex < classes.Length; vertex++)
            output.WriteName(graph, vertex, Escaping.ForCsv).Write(',').Write(classes[vertex]).Write('\n');
    }

    private sealed record Group(string Name, IReadOnlyList<int> Vertices);
}
