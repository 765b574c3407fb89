using System.CommandLine;
using DomSet.Formats;

namespace DomSet.Cli.Commands;

internal sealed class EnumerateCommand : OptimaCommand
{
    private readonly Option<string> _limit;

    public EnumerateCommand()
        : base("enumerate", "List the optimal sets, each once. Prints one set a line, as CSV.", "End the list")
    {
        _limit = Value("--limit", "N", "List at most N sets. A large graph mostly has far too many to list.");
        Options.Remove(_limit);
        Options.Insert(0, _limit);
    }

    public override string Examples => """
          domset enumerate town.csv --limit 100
          domset generate grid --rows 8 --columns 8 | domset enumerate --json
        """;

    public OptimaListing List(ParseResult parsed, Problem problem, SolverOptions options, CancellationToken cancellation)
    {
        long limit = parsed.GetWhole(_limit, 0, long.MaxValue) ?? long.MaxValue;
        return new OptimaListing(Solver.Enumerate(problem, options, cancellation), limit);
    }

    protected override void Answer(ParseResult parsed, Question question)
    {
        using OptimaListing listing = List(parsed, question.Problem, question.Options, question.Cancellation);
        Action<Stream> write = question.IsJson
            ? stream => WriteJson(question.File, listing, stream)
            : stream => WriteLines(question.File.Graph, listing, stream);
        if (Terminal.TryStream(question.Output, write))
        {
            Terminal.Note($"{FileReport.Counted(listing.Count, "optimal set")}; "
                + $"{listing.WhyIncomplete ?? "there is no other"}");
        }
    }

    private static void WriteLines(Graph graph, OptimaListing listing, Stream stream)
    {
        var output = new TextOutput(stream);
        foreach (Solution solution in listing.Sets())
        {
            for (int place = 0; place < solution.Size; place++)
                output.Write(place > 0 ? "," : "").WriteName(graph, solution.Vertices[place], Escaping.ForCsv);
            output.Write('\n').Flush();
        }
    }

    private static void WriteJson(GraphFile file, OptimaListing listing, Stream stream) => Terminal.WriteJson(stream, json =>
    {
        json.WriteStartArray("sets");
        foreach (Solution solution in listing.Sets())
        {
            AnswerJson.WriteVertices(file.Graph, solution.Vertices, json);
            json.Flush();
        }

        json.WriteEndArray();
        json.WriteNumber("count", listing.Count);
        json.WriteBoolean("complete", listing.WhyIncomplete is null);
        FileReport.WriteObject(file, json);
    });
}
