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

    protected override void Answer(ParseResult parsed, Question question)
    {
        long limit = parsed.GetWhole(_limit, 0, long.MaxValue) ?? long.MaxValue;
        using var listing = new Listing(Solver.Enumerate(question.Problem, question.Options, question.Cancellation), limit);
        Action<Stream> write = question.IsJson
            ? stream => WriteJson(question.File, listing, stream)
            : stream => WriteLines(question.File.Graph, listing, stream);
        if (Terminal.TryStream(question.Output, write))
        {
            Terminal.Note($"{FileReport.Counted(listing.Count, "optimal set")}; "
                + $"{listing.WhyIncomplete ?? "there is no other"}");
        }
    }

    private static void WriteLines(Graph graph, Listing listing, Stream stream)
    {
        var output = new TextOutput(stream);
        foreach (Solution solution in listing.Sets())
        {
            for (int place = 0; place < solution.Size; place++)
                output.Write(place > 0 ? "," : "").WriteName(graph, solution.Vertices[place], Escaping.ForCsv);
            output.Write('\n').Flush();
        }
    }

    private static void WriteJson(GraphFile file, Listing listing, Stream stream) => Terminal.WriteJson(stream, json =>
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

    /// <summary>
    /// It looks one set ahead, so a problem without a solution fails before any output, and the last set is known.
    /// </summary>
    private sealed class Listing : IDisposable
    {
        private readonly IEnumerator<Solution> _sets;
        private readonly long _limit;
        private bool _hasNext;

        public Listing(IEnumerable<Solution> sets, long limit)
        {
            _sets = sets.GetEnumerator();
            _limit = limit;
            Advance();
        }

        public long Count { get; private set; }

        public string? WhyIncomplete { get; private set; }

        public IEnumerable<Solution> Sets()
        {
            for (; _hasNext && Count < _limit; Advance())
            {
                Count++;
                yield return _sets.Current;
            }

            WhyIncomplete ??= _hasNext ? "there are more" : null;
        }

        public void Dispose() => _sets.Dispose();

        private void Advance()
        {
            try
            {
                _hasNext = _sets.MoveNext();
            }
            catch (Exception error) when (Failures.IsStop(error))
            {
                _hasNext = false;
                WhyIncomplete = char.ToLowerInvariant(error.Message[0]) + error.Message[1..^1];
            }
        }
    }
}
