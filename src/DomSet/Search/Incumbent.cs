using DomSet.Covering;

namespace DomSet.Search;

/// <summary>The best cover and the best bound that are known for one problem. Threads may share it.</summary>
internal sealed class Incumbent(Cover cover, int[] start, long lowerBound, Tally? tally = null)
{
    private readonly Lock _lock = new();
    private Crossover? _crossover;

    public Cover Cover => cover;

    /// <summary>Replaced as a whole, and never changed in place.</summary>
    public int[] Sets { get; private set; } = start;

    public long Cost { get; private set; } = cover.CostOf(start);

    public long LowerBound { get; private set; } = lowerBound;

    public bool IsProven => Cost <= LowerBound;

    /// <summary>Takes a cover if it is no worse.</summary>
    public void Offer(int[] sets)
    {
        long cost = cover.CostOf(sets);
        lock (_lock)
        {
            if (cost > Cost)
                return;
            tally?.Adjust(sets.Length - Sets.Length, cost - Cost, 0);
            Sets = sets;
            Cost = cost;
        }
    }

    /// <summary>Takes from a cover each region in which it is no worse. The problem must be in lists.</summary>
    public void Merge(ReadOnlySpan<bool> chosen)
    {
        lock (_lock)
        {
            _crossover ??= new Crossover(cover);
            Offer(_crossover.Combine(Sets, chosen));
        }
    }

    public void RaiseBound(long bound)
    {
        lock (_lock)
        {
            tally?.Adjust(0, 0, Math.Max(0, bound - LowerBound));
            LowerBound = Math.Max(bound, LowerBound);
        }
    }
}
