namespace DomSet.Covering;

/// <summary>
/// The instant bound under a quota. No choice covers more than some given sets do, plus what each of its own sets would
/// add to those. Choosing by these gains within a cost is a knapsack, which is no worse if sets can be taken in part.
/// </summary>
internal static class GainBound
{
    /// <summary>Far more than the sums can be off by, relative to them.</summary>
    private const double Safety = 1e-9;

    /// <summary>The given sets are none, the first half, and all of a solution.</summary>
    public static long Of(Cover cover, ReadOnlySpan<int> solution)
    {
        var gains = new Gains(cover);
        long missed = cover.Quota!.TotalWorth;
        long bound = After(cover, gains, missed);
        for (int count = 1; count <= solution.Length; count++)
        {
            missed -= gains.Take(solution[count - 1]);
            if (count == solution.Length / 2 || count == solution.Length)
                bound = Math.Max(bound, After(cover, gains, missed));
        }

        return bound;
    }

    private static long After(Cover cover, Gains gains, long missed)
    {
        Quota quota = cover.Quota!;
        if (!quota.IsBudget && missed <= quota.Limit)
            return 0;
        long[] added = new long[cover.SetCount];
        double[] keys = new double[cover.SetCount];
        int[] order = new int[cover.SetCount];
        for (int set = 0; set < order.Length; set++)
        {
            added[set] = quota.IsBudget && cover.Costs[set] > quota.Limit ? 0 : gains.Of(set);
            keys[set] = added[set] > 0 ? cover.Costs[set] / (double)added[set] : double.MaxValue;
            order[set] = set;
        }

        Array.Sort(keys, order);
        long room = quota.IsBudget ? quota.Limit : missed - quota.Limit;
        double sum = 0;
        foreach (int set in order)
        {
            (long used, long got) = quota.IsBudget ? (cover.Costs[set], added[set]) : (added[set], cover.Costs[set]);
            sum += used <= room ? got : (double)got * room / used;
            room -= used;
            if (room < 0 || (room == 0 && !quota.IsBudget))
                break;
        }

        return quota.IsBudget
            ? Math.Max(0, missed - (long)Math.Floor(sum * (1 + Safety)))
            : (long)Math.Ceiling(sum * (1 - Safety));
    }
}
