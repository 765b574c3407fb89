using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Solving;

/// <summary>Finds the targets that too few candidates reach.</summary>
internal static class Reachability
{
    /// <summary>
    /// The same problem without those targets. Under a fold, the few candidates that reach one are required.
    /// </summary>
    public static (Problem Narrowed, int[] Unreached) Narrow(Problem problem)
    {
        (int[] unreached, int[] holders) = Find(problem);
        problem = problem with { Reachable = false };
        if (unreached.Length == 0)
            return (problem, unreached);
        int[] required = [.. problem.Required ?? [], .. holders];
        return (problem with { Targets = [.. TargetsOf(problem).Except(unreached)], Required = required }, unreached);
    }

    /// <summary>The targets in ascending order, and the candidates that reach any of them.</summary>
    public static (int[] Unreached, int[] Holders) Find(Problem problem)
    {
        if (problem.Needs is not null)
        {
            (int[] Unreached, int[] Holders)[] byNeed =
                [.. TargetsOf(problem).GroupBy(problem.NeedOf).Where(group => group.Key > 0)
                .Select(group => Find(problem with { Needs = null, Fold = group.Key, Targets = [.. group] }))];
            return ([.. byNeed.SelectMany(part => part.Unreached).Order()], [.. byNeed.SelectMany(part => part.Holders)]);
        }

        Graph graph = problem.Graph;
        ulong[] allowed = Bitset.Create(graph.VertexCount);
        Bitset.Fill(allowed, graph.CandidateCount);
        foreach (int vertex in problem.Excluded ?? [])
            Bitset.Remove(allowed, vertex);
        bool servesItself = problem is { Total: false, Fold: 1 };
        int[] doubtful = [.. TargetsOf(problem).Where(target => !servesItself || !Bitset.Contains(allowed, target)).Order()];
        if (doubtful.Length == 0)
            return ([], []);
        int[] candidates = Bitset.ToArray(allowed);
        return MetricInstance.IsWantedBy(problem)
            ? InSpace(problem, candidates, doubtful)
            : InGraph(problem, candidates, doubtful);
    }

    public static IEnumerable<int> TargetsOf(Problem problem) => problem.Targets?.Distinct()
        ?? Enumerable.Range(problem.Graph.FirstTarget, problem.Graph.VertexCount - problem.Graph.FirstTarget);

    private static (int[] Unreached, int[] Holders) InSpace(Problem problem, int[] candidates, int[] targets)
    {
        Graph graph = problem.Graph;
        Space space = graph.Space ?? new PathSpace(graph.Adjacency, graph.IsDirected);
        Radius radius = problem.Centers is null ? graph.Neighborhoods!.Radius : Radius.Unlimited;
        int[] unreached = [.. space.Targets(targets).Survey(candidates, problem.Fold, radius).Select(gap =>
            gap.Target).Order()];
        if (problem.Fold == 1)
            return (unreached, []);
        Group group = space.Candidates(candidates);
        List<int> places = [];
        Array.ForEach(unreached, target => group.List(target, radius, places));
        return (unreached, [.. places.Distinct().Select(place => group.Vertices[place])]);
    }

    private static (int[] Unreached, int[] Holders) InGraph(Problem problem, int[] candidates, int[] targets)
    {
        Adjacency arcs = problem.Graph.Adjacency;
        int fold = Math.Min(problem.Fold, candidates.Length + 1);
        var nearest = new NearestSources(arcs, Math.Min(problem.Distance, arcs.RowCount), problem.Total ? fold + 1 : fold);
        nearest.Add(candidates, WorkLimit.Unlimited());
        int[] unreached = Array.FindAll(targets, target => !Holder(target, fold - 1).Exists);
        IEnumerable<NearestSources.Label> holders = unreached.SelectMany(_ => Enumerable.Range(0, fold), Holder);
        return (unreached, [.. holders.Where(label => label.Exists).Select(label => label.Source).Distinct()]);

        NearestSources.Label Holder(int target, int rank) => nearest.Of(target, problem.Total ? target : -1, rank);
    }
}
