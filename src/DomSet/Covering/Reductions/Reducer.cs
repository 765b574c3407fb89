namespace DomSet.Covering;

/// <summary>
/// A cover under reduction. It applies the rules to changed rows until none applies; stopping earlier is safe too.
/// The rules keep one optimum, and with <see cref="Pins"/> one for each way in which optima choose among the pinned sets.
/// </summary>
internal sealed class Reducer
{
    /// <summary>No rule searches a longer row for candidates, which keeps hubs from making the work quadratic.</summary>
    public const int LongestScan = 2048;

    private const int LargestRevisited = 64;
    private const int StepsPerRow = 40;
    private const int StepsPerEntry = 20;

    private readonly int[]? _needs;

    /// <summary>Whether an element may have been left with too few sets, which no rule does to a plain cover.</summary>
    private bool _mayBeShort;
    private bool _isContradictory;

    /// <param name="cover">A cover in lists.</param>
    /// <param name="isReduced">Whether no rule applies yet, so that only what changes from here on needs a look.</param>
    public Reducer(Cover cover, bool isReduced = false)
    {
        Cover = cover;
        Costs = cover.Costs;
        Rules = Rule.For(cover.Terms);
        Sets = new ShrinkingRows(cover.Sets.Sparse, !isReduced);
        Elements = new ShrinkingRows(cover.Elements.Sparse, !isReduced) { Other = Sets };
        Sets.Other = Elements;
        Log = new ReductionLog(cover.Costs);
        _needs = (int[]?)cover.Needs?.Clone();
        _mayBeShort = !cover.IsPlain;
    }

    /// <summary>The cover as it was.</summary>
    public Cover Cover { get; }

    public long[] Costs { get; }

    public ShrinkingRows Sets { get; }

    public ShrinkingRows Elements { get; }

    public ReductionLog Log { get; }

    /// <summary>Per set, whether it may be taken or removed only if all optima agree on that.</summary>
    public bool[]? Pins { get; init; }

    /// <summary>Solutions within so much of the optimum count as optima for the pins.</summary>
    public long Margin { get; init; }

    public Rule[] Rules { get; init; }

    /// <summary>After a run that failed: an element that was left with too few sets, if that was why.</summary>
    public int Unserved { get; private set; } = -1;

    /// <summary>What is left of the budget, or of what may be missed.</summary>
    public long Room => Cover.PartialCover!.Limit - (Cover.HasBudget ? Log.Fixed.Cost : Log.Fixed.Missed);

    /// <summary>What the rules have added to the value of any solution.</summary>
    public long FixedValue => Cover.ValueOf(Log.Fixed);

    public bool IsPinned(int set) => Pins is not null && Pins[set];

    public int NeedOf(int element) => _needs?[element] ?? 1;

    /// <summary>A set's conflicts, including those that are gone.</summary>
    public ReadOnlySpan<int> ConflictsOf(int set) => Cover.ConflictsOf(set);

    /// <summary>Puts a set into the solution.</summary>
    public void Take(int set)
    {
        _isContradictory |= !Sets.IsAlive(set);
        if (_isContradictory)
            return;
        Log.Taken(set);
        foreach (int element in Sets[set])
        {
            if (_needs is null || --_needs[element] == 0)
                Elements.Remove(element);
        }

        Sets.Remove(set);
        foreach (int other in ConflictsOf(set))
            Bar(other);
    }

    /// <summary>Keeps a set that has not been taken out of the solution.</summary>
    public void Bar(int set)
    {
        _mayBeShort = true;
        if (Sets.IsAlive(set))
            Sets.Remove(set);
    }

    /// <summary>Adds an element with these ascending live sets.</summary>
    public void AddElement(ReadOnlySpan<int> sets)
    {
        Elements.Add(sets);

        // An old element may make the new one redundant.
        foreach (int set in sets)
        {
            if (Sets.Length(set) <= LargestRevisited)
            {
                foreach (int element in Sets[set])
                    Elements.Enqueue(element);
            }
        }
    }

    /// <summary>Removes the elements of sets that a fold has removed.</summary>
    public void RemoveElementsOf(ReadOnlySpan<int> sets)
    {
        foreach (int set in sets)
        {
            foreach (int element in Sets[set])
            {
                if (Elements.IsAlive(element))
                    Elements.Remove(element);
            }
        }
    }

    /// <summary>Returns false if there is no solution, which only conflicts and the caller's decisions can cause.</summary>
    public bool Run(WorkLimit workLimit)
    {
        CheckAll();
        for (long steps = 0; !_isContradictory && workLimit.Spend(steps);)
        {
            if (Elements.TryDequeue(out int element))
            {
                steps = StepsPerRow + (long)StepsPerEntry * Elements.Length(element);
                ExamineElement(element);
            }
            else if (Sets.TryDequeue(out int set))
            {
                steps = StepsPerRow + (long)StepsPerEntry * Sets.Length(set);
                ExamineSet(set);
            }
            else
            {
                break;
            }
        }

        CheckAll();
        return !_isContradictory;
    }

    private void ExamineSet(int set)
    {
        foreach (Rule rule in Rules)
        {
            if (rule.OnSet?.Invoke(this, set) == true)
                return;
        }
    }

    private void ExamineElement(int element)
    {
        if (HasEnoughSets(element))
        {
            foreach (Rule rule in Rules)
            {
                if (rule.OnElement?.Invoke(this, element) == true)
                    return;
            }
        }
    }

    /// <summary>An element with too few sets is missed in a partial cover, and otherwise ends the run.</summary>
    private bool HasEnoughSets(int element)
    {
        if (Elements.Length(element) >= NeedOf(element))
            return true;
        if (Cover.PartialCover is null)
        {
            _isContradictory = true;
            Unserved = element;
        }
        else
        {
            Miss(element);
        }

        return false;
    }

    private void Miss(int element)
    {
        Log.Missed(Cover.PartialCover!.Profits[element]);
        Elements.Remove(element);
    }

    /// <summary>
    /// The rules and the split rely on each element having enough sets, whether or not it is in the queue.
    /// </summary>
    private void CheckAll()
    {
        for (int set = 0; Cover.HasBudget && set < Sets.Count; set++)
        {
            if (Costs[set] > Room)
                Bar(set);
        }

        for (int element = 0; _mayBeShort && !_isContradictory && element < Elements.Count; element++)
        {
            if (Elements.IsAlive(element))
                HasEnoughSets(element);
        }

        _mayBeShort = !Cover.IsPlain;
        if (Cover.PartialCover is { IsBudget: false } partial)
            MissRestIfAllowed(partial);
        _isContradictory |= Cover.PartialCover is not null && Room < 0;
    }

    private void MissRestIfAllowed(PartialCover partial)
    {
        long rest = 0;
        for (int element = 0; element < Elements.Count; element++)
            rest += Elements.IsAlive(element) ? partial.Profits[element] : 0;
        bool isAllowed = rest <= Room;
        for (int element = 0; isAllowed && element < Elements.Count; element++)
        {
            if (Elements.IsAlive(element))
                Miss(element);
        }
    }
}
