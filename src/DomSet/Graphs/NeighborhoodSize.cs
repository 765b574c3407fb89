namespace DomSet.Graphs;

/// <summary>Refuses a radius whose neighbourhoods would not fit, from a sample of them and before any is stored.</summary>
internal static class NeighborhoodSize
{
    private const int Samples = 256;

    /// <summary>Returns the estimated number of entries.</summary>
    /// <param name="rule">The memory and the representation.</param>
    /// <param name="vertexCount">The vertices of the graph to be.</param>
    /// <param name="centerCount">How many of them have a neighbourhood.</param>
    /// <param name="neighborsOf">Counts the neighbours of one.</param>
    /// <param name="radius">For the message.</param>
    public static long Require(RepresentationRule rule, int vertexCount, int centerCount, Func<int, int> neighborsOf,
        double radius)
    {
        int samples = Math.Min(Samples, centerCount);
        var random = new SeededRandom(centerCount);
        double total = 0;
        for (int sample = 0; sample < samples; sample++)
        {
            // One from each stretch of the centres, at no fixed step that a regular layout could fall in with.
            long start = (long)sample * centerCount / samples;
            long end = (sample + 1L) * centerCount / samples;
            total += neighborsOf((int)(start + random.Next(end - start)));
        }

        double mean = total / Math.Max(1, samples);
        long entries = (long)(mean * centerCount);
        if (!rule.WantsMatrix(vertexCount, entries))
        {
            string subject =
                FormattableString.Invariant($"the neighbourhoods of radius {radius}, with about {mean:F0} vertices each,");
            rule.RequireLists(vertexCount, entries, subject);
        }

        return entries;
    }
}
