using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Tests;

/// <summary>Vectors whose pairs wait for a solve, beside the graph that a plain comparison of all pairs gives.</summary>
public class ManyVectorsTests
{
    private static readonly long[] WorkLimits = [0, 3_000, 10_000, 20_000, 40_000];

    [Fact]
    public void WithEnoughWorkTheGraphIsThatOfBruteForce() => Property.Randoms.Check(25, random =>
    {
        var rows = new Rows(random, random.Pick(1, 70, 400, 1100));
        Graph graph = rows.Waiting();
        var options = new SolverOptions { TimeLimit = TimeSpan.FromHours(1), Algorithm = Algorithm.Purify };
        Solution solution = Solver.Solve(new Problem(graph) { Reachable = true }, options);
        Assert.Null(solution.SeenGraph);
        Assert.Equal(rows.Edges, graph.GetEdges());
        Assert.Equal(rows.Edges, rows.Waiting().GetEdges());
    });

    [Fact]
    public void AtEveryWorkLimitTheSetIsValidAndWhatIsSaidOfItTrue()
    {
        int partial = 0;
        Property.Randoms.Check(60, random =>
        {
            var rows = new Rows(random, random.Pick(200, 330, 600));
            Problem whole = Question(random, rows.Plain);
            Solution? best = TrySolve(whole, new SolverOptions { WorkLimit = 3_000_000 });
            foreach (long work in WorkLimits)
            {
                var options =
                    new SolverOptions { WorkLimit = work, Algorithm = random.Pick(Algorithm.Purify, Algorithm.Exact) };
                Problem problem = whole with { Graph = rows.Waiting() };
                Solution? solution = TrySolve(problem, options);
                Assert.Equal(best is null, solution is null);
                if (solution is null)
                    continue;
                Verification check = Verifier.Verify(whole, solution.Vertices);
                Assert.True(check.IsValid, check.Message);
                Assert.Equal(check.Covered, solution.Covered);
                Assert.Equal(best!.Unreached, solution.Unreached);
                Assert.Equal(options.Algorithm, solution.Algorithm);
                if (whole.Budget is null)
                    Assert.InRange(solution.IsOptimal ? solution.Weight : solution.LowerBound, 0, best.Weight);
                else
                    Assert.True((solution.IsOptimal ? solution.Covered : solution.CoveredBound) >= best.Covered);
                if (solution.SeenGraph is null)
                    continue;
                Interlocked.Increment(ref partial);
                Assert.Empty(solution.SeenGraph.GetEdges().Except(rows.Edges));
                Assert.True(solution.SeenGraph.RoughEdgeCount.IsEstimate);
            }
        });
        Assert.True(partial > 50, $"only {partial} solves lacked pairs");
    }

    [Fact]
    public void AVertexIsCompleteOnlyWithAllItsPairsAndThreadsChangeNothing() => Property.Randoms.Check(20, random =>
    {
        var rows = new Rows(random, 1100);
        double mostPairs = random.Next(150_000, 600_000);
        (PairSearch search, Graph found) = Search(threads: 1);
        Assert.Equal(found.GetEdges(), Search(threads: 2).Found.GetEdges());
        Assert.DoesNotContain(rows.Edges.Except(found.GetEdges()),
            edge => search.IsComplete(edge.From) || search.IsComplete(edge.To));

        (PairSearch Search, Graph Found) Search(int threads)
        {
            Neighborhoods near = rows.Waiting().Neighborhoods!;
            var pairs = new PairSearch((VectorSpace)near.Space, near.Radius, near.NewCollector(), threads);
            pairs.Run(mostPairs, double.PositiveInfinity, double.PositiveInfinity);
            return (pairs, new Graph(pairs.Edges.Build(near.Space.VertexCount, threads), near.Space.HasSites));
        }
    });

    [Fact]
    public void TheNearestListsHoldMostPairsAndFarListsAreSkipped()
    {
        var random = new Random(1);
        float[] numbers = [.. Enumerable.Range(0, 4 * 30_000).Select(_ => random.NextSingle())];
        var space = new RealVectors<float>(numbers, sites: null, dimensions: 4, isCosine: false);
        (PairSearch all, long edges) = Search(double.PositiveInfinity);
        (PairSearch some, long found) = Search(space.PairCount / 8);
        Assert.False(some.HasSeenAll);
        Assert.InRange(found, 0.95 * edges, edges);
        Assert.InRange(all.Steps, 0, 6 * some.Steps);

        (PairSearch Search, long Edges) Search(double mostPairs)
        {
            var pairs = new PairSearch(space, space.RadiusOf(0.05), new EdgeCollector(false, new GraphOptions().Rule), 1);
            pairs.Run(mostPairs, double.PositiveInfinity, double.PositiveInfinity);
            return (pairs, pairs.Edges.Given);
        }
    }

    [Fact]
    public void AGivenSetIsNotLostForWantOfItsPairs() => Property.Randoms.Check(10, random =>
    {
        var rows = new Rows(random, 400);
        var problem = new Problem(rows.Plain) { Reachable = true };
        Solution first = Solver.Solve(problem);
        var options = new SolverOptions { WorkLimit = 0, Initial = first.Members };
        Assert.InRange(Solver.Solve(problem with { Graph = rows.Waiting() }, options).Size, 0, first.Size);
    });

    [Fact]
    public void ACancelledSolveReturnsAValidSet()
    {
        var rows = new Rows(new Random(2), 400, hasSites: false);
        Graph graph = rows.Waiting();
        var options = new SolverOptions { Algorithm = Algorithm.Exact };
        Solution solution = Solver.Solve(graph, options, progress: null, new CancellationToken(canceled: true));
        Assert.True(Verifier.Verify(rows.Plain, solution.Vertices).IsValid);
        Assert.False(solution.IsOptimal || graph.StoresEdges);
    }

    [Fact]
    public void WitnessesAreCheckedAndNotTrusted() => Property.Randoms.Check(30, random =>
    {
        var rows = new Rows(random, 90, hasSites: false);
        var problem = new Problem(rows.Waiting());
        int[] members = [.. Solver.Solve(rows.Plain).Members];
        int[] witnesses = Verifier.FindDominators(new Problem(rows.Plain), members);
        witnesses[random.Next(witnesses.Length)] = random.Next(-1, witnesses.Length);
        members = members[random.Next(2)..];
        Verification quick = Verifier.Verify(problem, members, witnesses);
        Assert.Equal(Verifier.Verify(rows.Plain, members).IsValid, quick.IsValid);
        Assert.False(quick.IsMinimal || problem.Graph.StoresEdges);
    });

    private static Solution? TrySolve(Problem problem, SolverOptions options)
    {
        try
        {
            return Solver.Solve(problem, options);
        }
        catch (NoSolutionException)
        {
            return null;
        }
    }

    private static Problem Question(Random random, Graph graph)
    {
        var problem = new Problem(graph)
        {
            Weights = random.Next(3) > 0
                ? null
                : [.. Enumerable.Range(0, graph.CandidateCount).Select(_ => 1.0 + random.Next(5))],
            Excluded = random.Next(3) > 0 ? null : [0, 5, 11],
            Required = random.Next(3) > 0 ? null : [2],
            Reachable = random.Next(3) > 0,
        };
        return random.Next(graph.IsCover ? 4 : 6) switch
        {
            0 => problem with { Fold = 2 },
            1 => problem with { Budget = 12 },
            2 => problem with { Coverage = 0.7 },
            4 => problem with { Total = true },
            5 => problem with { Independent = true, Excluded = null },
            _ => problem,
        };
    }

    /// <summary>Rows around topics, with twins and a far one.</summary>
    private sealed class Rows
    {
        private readonly double[][] _rows;
        private readonly Metric _metric;
        private readonly double _radius;
        private readonly int _sites;

        public Rows(Random random, int count, bool? hasSites = null)
        {
            _metric = random.Pick(Metric.Cosine, Metric.Euclidean, Metric.Tanimoto);
            _sites = hasSites ?? random.Next(3) == 0 ? count / 2 : 0;
            int dimensions = _metric == Metric.Tanimoto ? random.Pick(70, 200) : random.Pick(4, 7, 33);
            double[][] topics = [.. Enumerable.Range(0, random.Pick(3, 40)).Select(_ => Row(_ => random.NextDouble()))];
            _rows = [.. Enumerable.Range(0, count)
                .Select(index => Row(axis => Entry(topics[index % topics.Length][axis], axis)))];
            _rows[count / 3] = _rows[^1];
            if (_metric == Metric.Euclidean && count > 1)
                _rows[1] = Row(_ => 1e9);
            double[] distances = [.. _rows.Select(row => PlainSpace.Distance(_metric, _rows[0], row)).Order()];
            _radius = distances[Math.Min(count - 1, random.Pick(3, 10))] * (1 + 1e-4) + 1e-4;
            Edges = [.. Enumerable.Range(0, _sites > 0 ? _sites : count).SelectMany(from => Enumerable
                .Range(0, count).Skip(Math.Max(_sites, from + 1))
                .Where(to => PlainSpace.Distance(_metric, _rows[from], _rows[to]) <= _radius).Select(to => (from, to)))];

            double[] Row(Func<int, double> value) => [.. Enumerable.Range(0, dimensions).Select(value)];

            double Entry(double topic, int axis) => _metric == Metric.Tanimoto
                ? axis == 0 || topic + 0.3 * random.NextDouble() > 0.8 ? 1 : 0
                : topic - 0.5 + 0.3 * random.NextDouble();
        }

        public (int From, int To)[] Edges { get; }

        public Graph Plain
        {
            get
            {
                var edges = new EdgeCollector(directed: _sites > 0, new GraphOptions().Rule);
                Array.ForEach(Edges, edge => edges.Add(edge.From, edge.To));
                return new Graph(edges.Build(_rows.Length, threads: 1), _sites > 0, Labels);
            }
        }

        private VertexLabels Labels => _sites == 0
            ? VertexLabels.Unnamed(_rows.Length)
            : new VertexLabels(VertexLabels.Unnamed(_sites), VertexLabels.Unnamed(_rows.Length - _sites));

        public Graph Waiting()
        {
            ReadOnlyMemory<double>? sites = _sites > 0 ? Flat(_rows[.._sites]) : default(ReadOnlyMemory<double>?);
            Space space = VectorRules.SpaceOf(Flat(_rows[_sites..]), sites, _rows[0].Length, _metric, threads: 1);
            return new Graph(new Neighborhoods(space, _radius, new GraphOptions().Rule, threads: 1), Labels);
        }

        private static ReadOnlyMemory<double> Flat(double[][] rows) => rows.SelectMany(row => row).ToArray();
    }
}
