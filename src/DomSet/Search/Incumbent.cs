using DomSet.Covering;

namespace DomSet.Search;

/// <summary>The best solution and the best bound that are known for one cover. Threads may share it.</summary>
internal sealed class Incumbent
{
    private readonly Lock _lock = new();
    private readonly Tally? _tally;
    private Crossover? _crossover;
    private Measure _measure;

    /// <param name="cover">The problem.</param>
    /// <param name="start">A solution, or null where conflicts have kept one from being found.</param>
    /// <param name="lowerBound">On the cost.</param>
    /// <param name="tally">Told of each change.</param>
    public Incumbent(Cover cover, int[]? start, long lowerBound, Tally? tally = null)
    {
        Cover = cover;
        Sets = start ?? [];
        HasSolution = start is not null;
        LowerBound = lowerBound;
        _tally = tally;
        _measure = cover.Measure(Sets);
        Cost = HasSolution ? cover.ValueOf(_measure) : cover.HighestValue + 1;
    }

    public Cover Cover { get; }

    public bool HasSolution { get; private set; }

    /// <summary>Replaced as a whole, and never changed in place.</summary>
    public int[] Sets { get; private set; }

    /// <summary>
    /// Their value, which under a budget is the missed profit. Without a solution, more than any would have.
    /// </summary>
    public long Cost { get; private set; }

    public long LowerBound { get; private set; }

    /// <summary>A solution of this cost ends the search, whether or not it is the best.</summary>
    public long Enough { get; set; }

    /// <summary>Solutions from this cost on are of no interest.</summary>
    public long Cutoff { get; set; } = long.MaxValue;

    /// <summary>What an exact search must beat.</summary>
    public long Upper => Math.Min(Cost, Cutoff);

    /// <summary>Whether nothing is left to search for.</summary>
    public bool IsProven => Upper <= LowerBound || (HasSolution && Cost <= Enough);

    /// <summary>
    /// Takes a solution if it is no worse. It checks every term but a connection, so a method may offer what breaks those.
    /// </summary>
    public void Offer(int[] sets)
    {
        Evaluation? choice = Cover.Has(Terms.Needs | Terms.Conflicts | Terms.SideRows) ? new Evaluation(Cover, sets) : null;
        Measure measure = choice?.Measure ?? Cover.Measure(sets);
        bool keepsTerms = choice?.IsFeasible ?? Cover.PartialCover?.Allows(measure) ?? true;
        long cost = Cover.ValueOf(measure);
        lock (_lock)
        {
            if (cost > Cost || !keepsTerms)
                return;
            _tally?.Adjust(measure - _measure, 0);
            _measure = measure;
            Sets = sets;
            Cost = cost;
            HasSolution = true;
        }
    }

    /// <summary>Takes from a choice each region in which it is no worse. The problem must be in lists.</summary>
    public void Merge(ReadOnlySpan<bool> chosen)
    {
        lock (_lock)
        {
            _crossover ??= new Crossover(Cover);
            int[]? combined = HasSolution ? _crossover.Combine(Sets, chosen) : null;

            // Regions compete for one limit, and are chosen only roughly.
            if (combined is null || Cover.PartialCover is not null)
                Offer(Selection.ToList(chosen));
            if (combined is not null)
                Offer(combined);
        }
    }

    /// <summary>The same for distinct sets that Greedy must first make a solution of, if it can.</summary>
    public void MergeCompleted(ReadOnlySpan<int> sets)
    {
        if (GreedyCover.TryComplete(Cover, sets) is { } completed)
            Merge(Selection.ToFlags(completed, Cover.SetCount));
    }

    public void RaiseBound(long bound)
    {
        lock (_lock)
        {
            _tally?.Adjust(default, Math.Max(0, bound - LowerBound));
            LowerBound = Math.Max(bound, LowerBound);
        }
    }

    /// <summary>A minimal part of the best solution. Only for a connected one can the work limit end that early.</summary>
    public int[] Pruned(WorkLimit workLimit) =>
        Cover.Connection is null ? GreedyCover.Prune(Cover, Sets) : ConnectedPruning.Pruned(Cover, Sets, workLimit);
}
