using DomSet.Graphs;

namespace DomSet.Experiments;

/// <summary>Seeded problems that are the same on every machine.</summary>
internal static class Models
{
    private const int LowestWeight = 20;
    private const int HighestWeight = 100;

    public static Problem Weighted(Problem problem) => problem with { Weights = Amounts(problem.Graph.CandidateCount) };

    public static double[] Amounts(int count)
    {
        var random = new SeededRandom(count);
        return [.. Enumerable.Range(0, count).Select(_ => (double)LowestWeight + random.Next(HighestWeight - LowestWeight))];
    }

    /// <summary>Random points in a square, with about so many neighbours each.</summary>
    public static Problem Points(int count, double neighbors) =>
        new(Graph.FromPoints(Rows(count, 2), 2, Math.Sqrt(neighbors / Math.PI / count)));

    public static Problem Centers(int count, int dimensions, int centers) =>
        new(Graph.FromPoints(Rows(count, dimensions), dimensions, radius: null)) { Centers = centers };

    /// <summary>Each element is in so many random sets.</summary>
    public static Problem Cover(int sets, int elements, int holders)
    {
        var random = new SeededRandom(sets);
        IEnumerable<int[]> rows = Enumerable.Range(0, elements).Select(_ =>
            Enumerable.Range(0, holders).Select(_ => random.Next(sets)).ToArray());
        return new Problem(Graph.ForHittingSet(sets, rows));
    }

    /// <summary>Only the vertices that have a neighbour are targets, as a fold or total domination needs.</summary>
    public static Problem WithoutLoners(Problem problem) => problem with
    {
        Targets = [.. Enumerable.Range(0, problem.Graph.VertexCount).Where(vertex => problem.Graph.GetDegree(vertex) > 0)],
    };

    private static double[] Rows(int count, int dimensions)
    {
        var random = new SeededRandom(count);
        return [.. Enumerable.Range(0, count * dimensions).Select(_ => random.NextUnit())];
    }
}
