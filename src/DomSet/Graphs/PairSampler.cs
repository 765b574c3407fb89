namespace DomSet.Graphs;

/// <summary>Draws distinct vertex pairs uniformly. Pair (high, low) has the number high·(high − 1)/2 + low.</summary>
internal static class PairSampler
{
    public static long PairsAmong(int vertexCount) => (long)vertexCount * (vertexCount - 1) / 2;

    /// <summary>
    /// Adds <paramref name="count"/> edges whose numbers are not in the ascending list <paramref name="taken"/>.
    /// </summary>
    public static void AddEdges(EdgeCollector edges, int vertexCount, long count, long[] taken, SeededRandom random)
    {
        long free = PairsAmong(vertexCount) - taken.Length, rowStart = 0;
        int high = 1, skipped = 0;

        if (count > free / 64)
        {
            // Selection sampling visits every pair, but stores none.
            for (long rank = 0; count > 0; rank++)
            {
                if (random.Next(free - rank) < count)
                {
                    AddFreePair(rank);
                    count--;
                }
            }

            return;
        }

        long[] ranks = new long[count];
        for (int distinct = 0; distinct < count; distinct = SortAndCountDistinct(ranks))
        {
            for (int index = distinct; index < count; index++)
                ranks[index] = random.Next(free);
        }

        foreach (long rank in ranks)
            AddFreePair(rank);

        void AddFreePair(long rank)
        {
            while (skipped < taken.Length && taken[skipped] <= rank + skipped)
                skipped++;
            while (rank + skipped >= rowStart + high)
                rowStart += high++;
            edges.Add(high, (int)(rank + skipped - rowStart));
        }
    }

    private static int SortAndCountDistinct(long[] values)
    {
        Array.Sort(values);
        int distinct = 0;
        foreach (long value in values)
        {
            if (distinct == 0 || values[distinct - 1] != value)
                values[distinct++] = value;
        }

        return distinct;
    }
}
