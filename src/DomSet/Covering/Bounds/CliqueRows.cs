using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Sets that pairwise share an element of two sets form a clique, and a cover needs all of it but one. The LP knows only
/// the pairs, and is content with half of each set. So cliques replace their pairs, as elements that are needed many times.
/// </summary>
internal static class CliqueRows
{
    private const int StepsPerEntry = CliqueFinder.StepsPerEntry;

    public static int CountPairs(Cover cover) =>
        Enumerable.Range(0, cover.ElementCount).Count(element => cover.Elements.Sparse.Length(element) == 2);

    /// <summary>Per set, those with which it shares an element of two sets.</summary>
    public static SparseRows PairGraph(Cover cover)
    {
        var pairs = new List<Edge>();
        for (int element = 0; element < cover.ElementCount; element++)
        {
            if (cover.Elements.Sparse[element] is [int first, int second])
                pairs.Add(new Edge(first, second));
        }

        return CsrAssembly.Build(cover.SetCount, [pairs.ToArray()], directed: false, 2 * pairs.Count, threads: 1);
    }

    /// <summary>
    /// The same sets, with the cliques and the remaining elements as elements. Returns null if it finds no clique of three
    /// within the work limit.
    /// </summary>
    public static Cover? Of(Cover cover, WorkLimit workLimit)
    {
        if (workLimit.Left < 2 * StepsPerEntry * cover.EntryCount)
        {
            workLimit.GiveUp();
            return null;
        }

        workLimit.Spend(StepsPerEntry * cover.EntryCount);
        var finder = new CliqueFinder(PairGraph(cover), workLimit);
        if (!finder.TryCoverPairs() || finder.Cliques.Count == 0)
            return null;

        SparseRows elements = cover.Elements.Sparse;
        int[] kept = [.. Enumerable.Range(0, cover.ElementCount)
            .Where(element => !finder.IsWithinClique(elements[element]))];
        long entries = finder.Cliques.Sum(clique => (long)clique.Length)
            + kept.Sum(element => (long)elements.Length(element));
        var rows = new RowWriter(finder.Cliques.Count + kept.Length, cover.SetCount, entries);
        finder.Cliques.ForEach(clique => rows.Append(clique));
        Array.ForEach(kept, element => rows.Append(elements[element]));
        Adjacency byElement = rows.Finish();
        int[] needs = [.. finder.Cliques.Select(clique => clique.Length - 1), .. kept.Select(_ => 1)];
        return new Cover(byElement.Transpose(), cover.Costs, byElement) { Needs = needs };
    }
}
