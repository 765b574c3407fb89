using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Turns an instance into a cover whose sets are the candidates. A vertex's set holds the targets that it would dominate.
/// The set of one that is not allowed is empty. Unless it is settled, that of a required one holds one more element, which
/// no other set has.
/// </summary>
internal static class CoverTranslation
{
    /// <summary>What the rows of a problem with conditions may have, unless the search has no end.</summary>
    private const double MostEntries = 12e6;

    /// <param name="instance">Any.</param>
    /// <param name="limits">Under conditions, these decide whether a sample of the candidates must do.</param>
    /// <param name="kept">The candidates that such a sample must have.</param>
    /// <param name="guard">Counts the work.</param>
    public static Cover Translate(Instance instance, SearchLimits limits, int[] kept, WorkLimit guard)
    {
        if (instance.Conditions is not { } conditions)
            return Translate(instance, limits.Memory, guard, limits.Threads);
        using var phase = new Phase("translate");
        double mostEntries = limits.IsEndless ? double.PositiveInfinity : MostEntries;
        return conditions.ToCover(new Pool(instance, kept, mostEntries, limits.Memory, guard));
    }

    /// <summary>For an instance without conditions.</summary>
    public static Cover Translate(Instance instance, MemoryCap memory = default, WorkLimit? guard = null, int threads = 1)
    {
        using var phase = new Phase("translate");
        if (instance.Demands is { } share)
            return WithPartialCover(instance, share, ReachOf(instance.Problem, memory, guard, threads));
        if (instance.Complement is { } complement)
            return complement.ToCover(memory, guard ?? WorkLimit.Unlimited());

        Problem problem = instance.Problem;
        Graph graph = problem.Graph;
        int targetCount = instance.TargetCount;
        int[] required = instance.Required;
        Adjacency reach = ReachOf(problem, memory, guard, threads);
        bool isWhole = targetCount == graph.VertexCount && required.Length == 0
            && Bitset.Count(instance.Allowed) == graph.VertexCount && !graph.IsCover;
        Adjacency sets = isWhole
            ? reach
            : Restrict(reach, graph.CandidateCount, instance.Targets, required, instance.Allowed);
        var cover = new Cover(sets, instance.Costs, isWhole && !graph.IsDirected ? reach : null)
        {
            Needs = problem.Fold == 1 ? null : [.. Enumerable.Repeat(problem.Fold, targetCount), .. required.Select(_ => 1)],
            Conflicts = problem.Independent && !graph.IsCover ? ConflictsOf(graph, required) : null,
        };
        for (int element = 0; element < targetCount && cover.Elements.MinLength < problem.Fold; element++)
        {
            if (cover.Elements.Length(element) < problem.Fold)
                throw Unsolvable.Unserved(problem, instance.Targets[element]);
        }

        return problem.Connected && cover.ElementCount > 0 ? WithConnection(instance, cover) : cover;
    }

    /// <summary>Per vertex, those that it would dominate.</summary>
    public static Adjacency ReachOf(Problem problem, MemoryCap memory, WorkLimit? guard, int threads = 1)
    {
        bool includeSelf = !problem.Total && !problem.Graph.IsCover;
        return Reach.Of(problem.Graph, problem.Distance, includeSelf, memory, guard ?? WorkLimit.Unlimited(), threads);
    }

    private static Cover WithPartialCover(Instance instance, Demands share, Adjacency reach)
    {
        Adjacency sets = Restrict(reach, instance.Costs.Length, share.Open, required: [], instance.Allowed);
        var partial = PartialCover.Of(share.Scale.Units, instance.Limit, instance.Problem.Budget is not null);
        return new Cover(sets, instance.Costs) { PartialCover = partial };
    }

    private static Cover WithConnection(Instance instance, Cover cover)
    {
        try
        {
            var connection = new Connection(instance.Problem.Graph.Adjacency, cover, instance.Allowed);
            return cover with { Connection = connection };
        }
        catch (UnservedException cause)
        {
            throw Unsolvable.Of(instance, cause);
        }
    }

    /// <summary>The rows of the candidates, over the targets and then one element for each required vertex.</summary>
    public static Adjacency Restrict(Adjacency reach, int setCount, int[] targets, int[] required, ulong[] allowed)
    {
        int[] elementOf = new int[reach.ColumnCount], row = new int[reach.MaxLength + 1];
        ulong[] isTarget = Bitset.Of(reach.ColumnCount, targets);
        for (int element = 0; element < targets.Length; element++)
            elementOf[targets[element]] = element;
        var rows = new RowWriter(setCount, targets.Length + required.Length,
            reach.IsDense ? null : reach.EntryCount + required.Length);
        for (int vertex = 0; vertex < setCount; vertex++)
        {
            int length = Bitset.Contains(allowed, vertex) ? reach.ListInside(vertex, isTarget, row).Length : 0;
            foreach (ref int item in row.AsSpan(0, length))
                item = elementOf[item];
            if (Array.BinarySearch(required, vertex) is >= 0 and int place)
                row[length++] = targets.Length + place;
            rows.Append(row.AsSpan(0, length));
        }

        return rows.Finish();
    }

    /// <summary>Vertices conflict if an arc joins them either way.</summary>
    public static Adjacency ConflictsOf(Graph graph, int[] required)
    {
        Adjacency conflicts = graph.IsDirected ? BothWays(graph.Adjacency) : graph.Adjacency;
        ulong[] isRequired = Bitset.Of(graph.VertexCount, required);
        int[] buffer = conflicts.NewBuffer();
        foreach (int vertex in required)
        {
            if (conflicts.ListInside(vertex, isRequired, buffer) is [int other, ..])
            {
                throw new NoSolutionException(graph, vertex,
                    $"is required, and so is its neighbour {graph.Describe(other)}");
            }
        }

        return conflicts;
    }

    public static Adjacency BothWays(Adjacency arcs)
    {
        Adjacency reversed = arcs.Transpose();
        var rows = new RowWriter(arcs.RowCount, arcs.RowCount, arcs.IsDense ? null : 2 * arcs.EntryCount);
        int[] row = new int[arcs.MaxLength + reversed.MaxLength];
        int[] buffer = reversed.NewBuffer();
        for (int vertex = 0; vertex < arcs.RowCount; vertex++)
        {
            arcs.List(vertex, row).CopyTo(row);
            int length = arcs.Length(vertex);
            foreach (int predecessor in reversed.List(vertex, buffer))
            {
                if (!arcs.Contains(vertex, predecessor))
                    row[length++] = predecessor;
            }

            rows.Append(row.AsSpan(0, length));
        }

        return rows.Finish();
    }
}
