using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Puts each vertex in the list of its nearest center, after a few rounds of k-means on a sample, and notes the next nearest:
/// an inverted file. Only which pairs come first depends on how good the lists are.
/// </summary>
internal sealed class Partition
{
    private const int Rounds = 3;
    private const int SampledPerList = 24;

    /// <summary>Copying a row takes as long as sifting it against a few hundred columns.</summary>
    private const int UsualPerList = 640;

    /// <summary>Small inputs have smaller lists, until there are so many.</summary>
    private const int FewLists = 16;
    private const int LeastPerList = 64;
    /// <summary>Far above what the distances of sketches are rounded by.</summary>
    private const double Margin = 1e-3;

    private readonly Sieve _sieve;
    private readonly int[] _centers;
    private readonly ushort[] _nearest;
    private readonly int _threads;

    /// <param name="sieve">Has the sketches of all vertices, and room for the centers.</param>
    /// <param name="vertices">All.</param>
    /// <param name="lists">At most <see cref="ListsFor"/>.</param>
    /// <param name="probes">How many of its nearest lists each vertex knows.</param>
    /// <param name="threads">For the work.</param>
    public Partition(Sieve sieve, int[] vertices, int lists, int probes, int threads)
    {
        _sieve = sieve;
        _threads = threads;
        _centers = [.. Enumerable.Range(vertices.Length, lists)];
        Probes = Math.Min(probes, lists);
        if (lists == 1)
        {
            _nearest = new ushort[vertices.Length];
            Lists = [vertices];
            return;
        }

        Train(vertices.Length);
        _nearest = sieve.Rank(vertices, _centers, Probes, threads);
        Lists = Group(vertices, _nearest, Probes, 0, 1);
    }

    public int Probes { get; }

    /// <summary>Each in ascending order.</summary>
    public int[][] Lists { get; }

    public static int ListsFor(int vertexCount)
    {
        int least = Math.Clamp(vertexCount / LeastPerList, 1, FewLists);
        return Math.Clamp(vertexCount / UsualPerList, least, 1 << Sieve.ListBits);
    }

    public int ListOf(int vertex) => _nearest[vertex * Probes];

    /// <summary>Where a list stands among a vertex's nearest, or <see cref="Probes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RankOf(int vertex, int list)
    {
        int rank = 0;
        while (rank < Probes && _nearest[vertex * Probes + rank] != list)
            rank++;
        return rank;
    }
    /// <summary>Per list, those of some consecutive vertices among whose nearest it has one of these ranks.</summary>
    public int[][] Visitors(int[] vertices, int firstRank, int endRank) => vertices.Length == 0
        ? [.. Lists.Select(_ => vertices)]
        : Group(vertices, _nearest.AsSpan(vertices[0] * Probes), Probes, firstRank, endRank);

    /// <summary>
    /// For each list, how far its center is from those of the earlier ones. That is infinite where the triangle inequality
    /// leaves no pair between the two.
    /// </summary>
    public float[][] MeasureGaps()
    {
        double[] extents = new double[Lists.Length];
        float[][] gaps = new float[Lists.Length][];
        Workers.Run(Lists.Length, _threads, list =>
        {
            Checkpoint.Check();
            foreach (int vertex in Lists[list])
                extents[list] = Math.Max(extents[list], _sieve.Distance(_centers[list], vertex) + _sieve.ReachOf(vertex));
        });
        Workers.Run(Lists.Length, _threads, list =>
        {
            gaps[list] = new float[list];
            for (int other = 0; other < list; other++)
            {
                double distance = _sieve.Distance(_centers[list], _centers[other]);
                bool isEmpty = distance > extents[list] + extents[other] + Margin;
                gaps[list][other] = isEmpty ? float.PositiveInfinity : (float)distance;
            }
        });
        return gaps;
    }

    private void Train(int vertexCount)
    {
        var random = new SeededRandom(vertexCount);
        int[] sample = [.. Enumerable.Range(0, SampledPerList * _centers.Length).Select(_ => random.Next(vertexCount))];
        foreach ((int list, int center) in _centers.Index())
            _sieve.Center(center, [sample[list]]);
        for (int round = 0; round < Rounds; round++)
        {
            int[][] members = Group(sample, _sieve.Rank(sample, _centers, count: 1, _threads), 1, 0, 1);
            Workers.Run(_centers.Length, _threads, list =>
            {
                if (members[list].Length > 0)
                    _sieve.Center(_centers[list], members[list]);
            });
        }
    }

    private int[][] Group(int[] vertices, ReadOnlySpan<ushort> nearest, int stride, int firstRank, int endRank)
    {
        int[] counts = new int[_centers.Length];
        for (int place = 0; place < vertices.Length; place++)
        {
            foreach (ushort list in nearest[(place * stride + firstRank)..(place * stride + endRank)])
                counts[list]++;
        }

        int[][] groups = Array.ConvertAll(counts, count => new int[count]);
        for (int place = vertices.Length - 1; place >= 0; place--)
        {
            foreach (ushort list in nearest[(place * stride + firstRank)..(place * stride + endRank)])
                groups[list][--counts[list]] = vertices[place];
        }

        return groups;
    }
}
