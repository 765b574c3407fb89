using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Purification;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>The first answer to the plain problem: Greedy and the purifiers, on the graph itself.</summary>
internal sealed class PaperStart : Stage
{
    private const long ParallelBoundFrom = 500_000;

    public override string Name => "purify";

    public override Terms Honours => Terms.None;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Instance is not { Problem.Variant: null, MetricInstance: null } || job.Starts[0].Length > 0)
            return null;
        Solution purified = Solve(job.Instance.Problem.Graph, Algorithm.Purify, job.Options, picks: null);
        job.Offer(purified.MemberArray, (long)purified.LowerBound);
        return null;
    }

    /// <summary>The paper's algorithms need none of the rest of the pipeline.</summary>
    public static Solution Solve(Graph graph, Algorithm algorithm, SolverOptions options, int[]? picks)
    {
        if (picks is not null)
            Paper.RequireDominating(graph, picks);
        int[] members = [];
        long bound = Bounds.Lower(graph);

        // The bound needs nothing from the set, so on a large graph it has a thread of its own.
        bool isLarge = graph.VertexCount + graph.EdgeCount >= ParallelBoundFrom;
        Workers.Run(2, isLarge ? options.Threads : 1, job =>
        {
            if (job == 0)
                members = Purify(graph, algorithm, options, picks);
            else if (options.OuterBounds is null && !graph.Adjacency.IsDense && (isLarge || bound < members.Length))
                bound = Math.Max(bound, PackingBound.OfGraph(graph.Adjacency.Sparse, options.Threads));
        });
        bound = (long?)options.OuterBounds?.Weight ?? bound;
        return new Solution(members, members.Length, bound, bound == members.Length, algorithm);
    }

    private static int[] Purify(Graph graph, Algorithm algorithm, SolverOptions options, int[]? picks)
    {
        using var scratch = new Scratch();
        Span<int> start = picks is null ? Greedy.Run(graph.Adjacency, scratch) : picks;
        return Bitset.ToArray(Purifier.Run(graph.Adjacency, start, algorithm, options.Alpha, options.Beta, scratch));
    }
}
