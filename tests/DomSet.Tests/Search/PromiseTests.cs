using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Solving;

namespace DomSet.Tests;

/// <summary>Limits of time, memory and threads, by counts of work and injected faults rather than by clocks.</summary>
public class PromiseTests
{
    public static TheoryData<string> Kinds => ["plain", "peeled", "weights", "far", "connected", "far connected", "dense"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void WhereverASearchIsCancelledItEndsSoonWithAValidSet(string kind)
    {
        int cancelled = 0;
        for (int poll = 1; poll < 3000; poll += 1 + poll)
        {
            using var cancellation = new CancellationTokenSource();
            int polls = 0;
            Solution solution = SolveAndVerify(kind, () =>
            {
                if (++polls == poll)
                    cancellation.Cancel();
            }, cancellation.Token);

            // A poll stands for 20,000 steps. What follows is each level's look at the token on the way out.
            Assert.InRange(polls - poll, int.MinValue, 100);
            cancelled += cancellation.IsCancellationRequested && !solution.IsOptimal ? 1 : 0;
        }

        Assert.True(cancelled >= 5, $"only {cancelled} runs were cut short");
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("peeled")]
    [InlineData("dense")]
    public void WhereverMemoryRunsOutTheAnswerIsValidAndSaysSo(string kind)
    {
        for (int poll = 2; poll < 1500; poll += 1 + poll)
        {
            int polls = 0;
            Solution solution = SolveAndVerify(kind, () =>
            {
                if (++polls == poll)
                    throw new InsufficientMemoryException();
            });
            Assert.Equal(polls >= poll && !solution.IsOptimal, solution.RanShortOfMemory);
        }
    }

    [Fact]
    public void WithoutRoomForTheReductionsASearchStillGains()
    {
        var problem = new Problem(Generators.Uniform(5000, 30_000));
        Solution cramped = Solver.Solve(problem, new SolverOptions { WorkLimit = 50_000_000, MemoryLimit = 100_000 });
        Assert.True(cramped.RanShortOfMemory);
        Assert.True(Verifier.Verify(problem, cramped.Vertices).IsMinimal);
        Assert.InRange(cramped.Size, cramped.LowerBound, 0.97 * Solver.Solve(problem).Size);
    }

    [Theory]
    [InlineData(nameof(Peeling))]
    [InlineData(nameof(Reducer))]
    [InlineData(nameof(Locality))]
    [InlineData(nameof(Component))]
    [InlineData(nameof(Reach))]
    [InlineData(nameof(GreedyCover))]
    [InlineData(nameof(CutVertices))]
    [InlineData(nameof(NearestSources))]
    [InlineData(nameof(Annealing))]
    public void EachPhaseStopsWithItsBudget(string phase)
    {
        Graph graph = Generators.PaperSparse(40_000, 70_000);
        Cover cover = Oracles.CoverOf(new Problem(graph));
        int[] all = [.. Enumerable.Range(0, cover.SetCount)];
        Action<WorkLimit> run = phase switch
        {
            nameof(Peeling) => workLimit => new Peeling(cover, all).Run(workLimit),
            nameof(Reducer) => workLimit => new Reducer(cover).Run(workLimit),
            nameof(Locality) => workLimit => Locality.Renumber(cover, workLimit),
            nameof(Component) => workLimit => Component.Split(new Reducer(cover), workLimit),
            nameof(Reach) => workLimit => Reach.Of(graph, 3, includeSelf: true, default, workLimit),
            nameof(GreedyCover) => workLimit => GreedyCover.Complete(cover, [], workLimit),
            nameof(CutVertices) => workLimit =>
                CutVertices.Find(graph.Adjacency, Bits.Bitset.Of(all.Length, all), 0, workLimit),
            nameof(NearestSources) => workLimit => new NearestSources(graph.Adjacency, 99, kept: 2).Add([0, 1], workLimit),
            _ => workLimit =>
                new Annealing(new Incumbent(cover, Solver.Solve(graph).MemberArray, 0), new SeededRandom(1)).Run(workLimit),
        };
        WorkLimit workLimit = WorkLimits.Of(30_000);
        workLimit.Attempt(() => run(workLimit));

        // Annealing ends with one pass that hands over its set.
        Assert.InRange(workLimit.Steps, workLimit.Amount,
            workLimit.Amount + (phase == nameof(Annealing) ? 6 * cover.EntryCount : 10_000));
    }

    [Theory]
    [InlineData(GraphFormat.Pace)]
    [InlineData(GraphFormat.GraphML)]
    [InlineData(GraphFormat.Metis)]
    public void ReadingStopsWithinABlockOfItsCancellation(GraphFormat format)
    {
        using var cancellation = new CancellationTokenSource();
        using var stream = new CancellingStream(cancellation);
        Generators.Uniform(100_000, 300_000).Write(stream, format);
        stream.Position = 0;
        var options = new ReadOptions { CancellationToken = cancellation.Token };
        Assert.Throws<OperationCanceledException>(() => Graph.Read(stream, options));
        Assert.InRange(stream.Position, CancellingStream.After, stream.Length / 2);
    }

    [Fact]
    public void CallsThatRunAtOnceShareTheProcessorsForTheirHelpers()
    {
        int helpers = 0;
        int most = 0;
        Thread[] callers = [.. Enumerable.Range(0, 16).Select(_ => new Thread(() => Workers.Run(40, threads: 0, _ =>
        {
            if (Thread.CurrentThread.Name != "DomSet helper")
                return;
            int now = Interlocked.Increment(ref helpers);
            lock (this)
                most = Math.Max(most, now);
            Thread.Sleep(1);
            Interlocked.Decrement(ref helpers);
        })))];
        Array.ForEach(callers, caller => caller.Start());
        Array.ForEach(callers, caller => caller.Join());
        Assert.InRange(most, 0, Environment.ProcessorCount - 1);
    }

    private static Solution SolveAndVerify(string kind, Action onPoll, CancellationToken cancellation = default)
    {
        Problem problem = kind switch
        {
            "plain" or "peeled" => new(Generators.PaperSparse(6000, 14_000)),
            "weights" => new(Generators.Grid(40, 40))
            {
                Weights = [.. Enumerable.Range(0, 1600).Select(vertex =>
                2.0 + vertex % 7)]
            },
            "far" => new(Generators.Grid(80, 80)) { Distance = 25 },
            "connected" => new(Generators.PaperSparse(3000, 7000)) { Connected = true },
            "far connected" => new(Generators.Grid(50, 50)) { Connected = true, Distance = 8 },
            _ => new(Generators.Uniform(300, 6000)),
        };
        var options = new SolverOptions
        {
            WorkLimit = 40_000_000,
            Threads = 1,
            OnPoll = onPoll,
            MemoryLimit = kind == "peeled" ? 1_500_000 : null
        };
        Solution solution = Solver.Solve(problem, options, null, cancellation);
        Verification check = Verifier.Verify(problem, solution.Vertices);
        Assert.True(kind == "far connected" ? check.IsValid : check.IsMinimal, check.Message);
        Assert.InRange(solution.LowerBound, 0, solution.Weight);
        return solution;
    }

    private sealed class CancellingStream(CancellationTokenSource cancellation) : MemoryStream
    {
        public const int After = 300_000;

        public override int Read(Span<byte> buffer)
        {
            if (Position >= After)
                cancellation.Cancel();
            return base.Read(buffer);
        }
    }
}
