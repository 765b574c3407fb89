using DomSet.Covering;
using DomSet.Search;
using DomSet.Solving;

namespace DomSet.Tests;

/// <summary>The truth for covers beyond brute force, from the one exact method that the others share least with.</summary>
internal static class Oracles
{
    public static long BranchAndReduce(Cover cover)
    {
        var incumbent = new Incumbent(cover, GreedyCover.Complete(cover, []), 0);
        new BranchAndReduce(WorkLimit.Unlimited()).Run(incumbent, null);
        Assert.True(incumbent.IsProven);
        return incumbent.Cost;
    }

    public static Cover CoverOf(Problem problem) =>
        CoverTranslation.Translate(new Instance(problem, default)).AsSparse();

    public static void AssertCovers(Cover cover, int[] sets) =>
        Assert.Equal(cover.ElementCount, sets.SelectMany(set => cover.Sets.Sparse[set].ToArray()).Distinct().Count());

    /// <summary>Like a street map: a grid with some of its edges, and at random with weights.</summary>
    public static Cover Streets(Random random, int rows, int columns)
    {
        var edges = new List<(int, int)>();
        for (int vertex = 0; vertex < rows * columns; vertex++)
        {
            if (vertex % columns > 0 && random.Next(6) > 0)
                edges.Add((vertex - 1, vertex));
            if (vertex >= columns && random.Next(6) > 0)
                edges.Add((vertex - columns, vertex));
        }

        double[] weights = random.Next(2) == 0
            ? null
            : [.. Enumerable.Range(0, rows * columns).Select(_ => (double)random.Next(3, 9))];
        return CoverOf(new Problem(Graph.FromEdges(rows * columns, [.. edges])) { Weights = weights });
    }
}
