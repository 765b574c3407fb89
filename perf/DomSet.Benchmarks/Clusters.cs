using DomSet.Bits;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Benchmarks;

/// <summary>Seeded vectors that lie around one topic for every 25 of them, as near-duplicates do.</summary>
internal static class Clusters
{
    private const int PerTopic = 25;

    public static Space Embeddings(int count, int dimensions)
    {
        const double Noise = 0.5;
        var random = new SeededRandom(1);
        double[] topics = [.. Enumerable.Range(0, count / PerTopic * dimensions).Select(_ => random.NextUnit() - 0.5)];
        float[] rows = new float[count * dimensions];
        for (int index = 0; index < rows.Length; index++)
            rows[index] = (float)(topics[index % topics.Length] + Noise * (random.NextUnit() - 0.5));
        return new RealVectors<float>(rows, sites: null, dimensions, isCosine: true);
    }

    /// <summary>Each has nine in ten of its topic's 50 bits, and 4 others.</summary>
    public static Fingerprints Fingerprints(int count, int bits)
    {
        var random = new SeededRandom(1);
        int words = bits / 64;
        int[][] topics = [.. Enumerable.Range(0, count / PerTopic).Select(_ => Draw(50))];
        ulong[] rows = new ulong[count * words];
        for (int row = 0; row < count; row++)
        {
            foreach (int bit in topics[random.Next(topics.Length)].Where(_ => random.Next(10) > 0).Concat(Draw(4)))
                Bitset.Add(rows.AsSpan(row * words), bit);
        }

        return new Fingerprints(rows, sites: null, words);

        int[] Draw(int drawn) => [.. Enumerable.Range(0, drawn).Select(_ => random.Next(bits))];
    }

    public static long CountPairs(Space space, double radius)
    {
        var edges = new EdgeCollector(directed: false, new GraphOptions().Rule);
        space.Join(space.RadiusOf(radius), edges, threads: 1);
        return edges.Given;
    }
}
