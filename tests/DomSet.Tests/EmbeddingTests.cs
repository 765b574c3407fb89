using System.Diagnostics.Metrics;
using System.Text;
using System.Text.Json;

namespace DomSet.Tests;

public class EmbeddingTests
{
    [Fact]
    public void AGraphOfKeysGivesItsAnswerAsKeys() => PlainGraph.UpTo(120).Check(100, plain =>
    {
        Guid[] keys = [.. plain.Vertices.Select(_ => Guid.NewGuid())];
        KeyedGraph<Guid> keyed = Graph.FromKeys(plain.Edges.Select(edge => (keys[edge.From], keys[edge.To])),
            plain.Seed % 2 == 0 ? keys : keys.Reverse());
        int[] members = [.. keyed.KeysOf(Solver.Solve(keyed.Graph)).Select(key => Array.IndexOf(keys, key))];
        Assert.True(Verifier.Verify(plain.Build(), members).IsMinimal);
        Assert.Equal(plain.Vertices, keyed.Keys.Select(keyed.IndexOf));
        Assert.Equal(-1, keyed.IndexOf(Guid.Empty));
    });

    [Fact]
    public void KeysFollowTheirComparerAndNeedNoTextOfTheirOwn()
    {
        KeyedGraph<string> words = Graph.FromKeys([("a", "B"), ("b", "c")], comparer: StringComparer.OrdinalIgnoreCase);
        Assert.Equal(["B"], words.KeysOf(Solver.Solve(words.Graph)));
        Assert.Equal("B", words.Graph.GetLabel(1));
        object hub = new();
        KeyedGraph<object> things = Graph.FromKeys([(new object(), hub), (hub, new object())]);
        Assert.Same(hub, Assert.Single(things.KeysOf(Solver.Solve(things.Graph))));
    }

    [Fact]
    public void EdgesAreListedOnceInEitherRepresentation() => PlainGraph.UpTo(70).Check(60, plain =>
    {
        IEnumerable<(int, int)> expected =
            plain.Vertices.SelectMany(from => plain.Neighbors[from].Where(to => to > from).Select(to => (from, to)));
        Assert.All(PlainGraph.Representations, form => Assert.Equal(expected, plain.Build(form).GetEdges()));
    });

    [Fact]
    public void ASolutionSurvivesJsonAndStartsAnotherSearch()
    {
        Graph graph = Generators.Grid(9, 9);
        Solution solution = Solver.Solve(graph);
        string json = JsonSerializer.Serialize(solution, JsonSerializerOptions.Web);
        Solution back = JsonSerializer.Deserialize<Solution>(json, JsonSerializerOptions.Web);
        Assert.Equal(solution.Vertices.ToArray(), back.Members);
        Assert.Equal(json, JsonSerializer.Serialize(back, JsonSerializerOptions.Web));
        Assert.True(Solver.Solve(graph,
            new SolverOptions { Initial = back.Members, TimeLimit = Timeout.InfiniteTimeSpan }).IsOptimal);
    }

    [Theory]
    [InlineData("a.sol")]
    [InlineData("a.csv")]
    [InlineData("a.graphml")]
    [InlineData("a.dot")]
    [InlineData("a.json.gz")]
    public void ASavedAnswerLoadsAgain(string name)
    {
        using var folder = new TemporaryFolder();
        Problem problem = GraphFile.Read(Repository.PathOf("samples/town.csv")).Problem;
        Solution solution = Solver.Solve(problem);
        solution.Write(problem, folder.PathOf(name));
        using FileStream stream = File.OpenRead(folder.PathOf(name));
        Assert.Equal(solution.Members, new VertexFiles(problem.Graph).ReadAnswer(stream, name));
    }

    [Fact]
    public void EachVertexIsToldItsNearestMember()
    {
        var problem = new Problem(PlainGraph.Path(8).Build()) { Distance = 2 };
        Assert.Equal([1, 1, 1, 4, 4, 4, 4, -1], Verifier.FindDominators(problem, [1, 4]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARepairChangesFewMembers(bool connected) => Property.Randoms.Check(10, random =>
    {
        const int Changes = 5;
        var before = new Problem(Generators.Uniform(800, 6000, random.Next())) { Connected = connected };
        Solution previous = Solver.Solve(before, new SolverOptions { WorkLimit = 5_000_000 });
        (int From, int To)[] edges =
            [.. before.Graph.GetEdges().OrderByDescending(edge => previous.Members.Contains(edge.From))];
        Problem after = before with { Graph = Graph.FromEdges(801, [.. edges.Skip(Changes), (0, 800)]) };
        Solution repaired = Solver.Repair(after, [.. previous.Members, -1]);
        Assert.True(Verifier.Verify(after, repaired.Vertices).IsMinimal);
        Assert.InRange(repaired.Members.Except(previous.Members).Count(), 0, 2 * (Changes + 1));
        Assert.InRange(previous.Members.Except(repaired.Members).Count(), 0, 2 * Changes);
        Assert.Equal(previous.Members, Solver.Repair(before, previous.Members).Members);
    });

    [Fact]
    public async Task AStreamThatIsOnlyAsynchronousIsReadAndCanBeGivenUp()
    {
        byte[] text = Encoding.UTF8.GetBytes("a,b\nb,c\nc,d\n");
        Assert.Equal(3, (await GraphFile.ReadAsync(new AsyncOnly(text, hangs: false))).Graph.EdgeCount);
        using var cancellation = new CancellationTokenSource();
        Task<GraphFile> stuck = GraphFile.ReadAsync(new AsyncOnly(text, hangs: true),
            new ReadOptions { CancellationToken = cancellation.Token });
        await cancellation.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stuck);
    }

    [Fact]
    public void MessagesAboutAGraphWithoutLabelsGiveTheIndex()
    {
        var problem = new Problem(Graph.FromEdges(3, [(0, 2)])) { Excluded = [1] };
        Assert.Contains("vertex at index 1 ", Assert.Throws<NoSolutionException>(() => Solver.Solve(problem)).Message);
        Assert.Contains("vertex at index 1 ", Verifier.Verify(problem, [0]).Message);
    }

    [Fact]
    public void ASearchPublishesItsSizeAndBound()
    {
        int thread = Environment.CurrentManagedThreadId;
        var last = new Dictionary<string, double>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == "DomSet")
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => Note(instrument, value));
        listener.SetMeasurementEventCallback<double>((instrument, value, _, _) => Note(instrument, value));
        listener.Start();
        Solution solution =
            Solver.Solve(Generators.Uniform(500, 3000), new SolverOptions { WorkLimit = 3_000_000, Threads = 1 });
        Assert.Equal((solution.Size, solution.LowerBound), (last["domset.search.size"], last["domset.search.lower_bound"]));

        void Note(Instrument instrument, double value)
        {
            if (Environment.CurrentManagedThreadId == thread)
                last[instrument.Name] = value;
        }
    }

    private sealed class AsyncOnly(byte[] bytes, bool hangs) : Formats.ForwardStream
    {
        private int _position;

        public override int Read(Span<byte> buffer) =>
            throw new InvalidOperationException("Synchronous reads are not allowed.");

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            await Task.Delay(hangs ? Timeout.Infinite : 1, cancellationToken);
            if (_position == bytes.Length)
                return 0;
            buffer.Span[0] = bytes[_position++];
            return 1;
        }
    }
}
