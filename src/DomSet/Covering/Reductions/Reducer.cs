namespace DomSet.Covering;

/// <summary>
/// A cover under reduction. It applies the rules to changed rows until none applies; stopping earlier is safe too.
/// </summary>
internal sealed class Reducer
{
    /// <summary>No rule searches a longer row for candidates, which keeps hubs from making the work quadratic.</summary>
    public const int LongestScan = 2048;

    private const int LargestRevisited = 64;
    private const int StepsPerRow = 40;
    private const int StepsPerEntry = 20;

    /// <param name="cover">A cover in lists.</param>
    /// <param name="isReduced">Whether no rule applies yet, so that only what changes from here on needs a look.</param>
    public Reducer(Cover cover, bool isReduced = false)
    {
        Costs = cover.Costs;
        Sets = new ShrinkingRows(cover.Sets.Sparse, !isReduced);
        Elements = new ShrinkingRows(cover.Elements.Sparse, !isReduced) { Other = Sets };
        Sets.Other = Elements;
        Log = new ReductionLog(cover.Costs);
    }

    public long[] Costs { get; }

    public ShrinkingRows Sets { get; }

    public ShrinkingRows Elements { get; }

    public ReductionLog Log { get; }

    /// <summary>Puts a set into the solution.</summary>
    public void Take(int set)
    {
        Log.Taken(set);
        foreach (int element in Sets[set])
            Elements.Remove(element);
        Sets.Remove(set);
    }

    /// <summary>Adds an element with these ascending live sets.</summary>
    public void AddElement(ReadOnlySpan<int> sets)
    {
        Elements.Add(sets);

        // An old element may make the new one redundant.
        foreach (int set in sets)
        {
            foreach (int element in Sets.Length(set) <= LargestRevisited ? Sets[set] : [])
                Elements.Enqueue(element);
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

    /// <summary>Returns false if an element has no set left, which only removals by the caller can cause.</summary>
    public bool Run(Budget budget)
    {
        for (long steps = 0; budget.Spend(steps);)
        {
            if (Elements.TryDequeue(out int element))
            {
                if (Elements.Length(element) == 0)
                    return false;
                steps = StepsPerRow + (long)StepsPerEntry * Elements.Length(element);
                if (!ForcedSet.TryApply(this, element))
                {
                    DominatedElement.TryApply(this, element);
                    if (!Folding.TryApply(this, element) && Elements.Length(element) == 2)
                        CliqueFolding.TryApply(this, Elements[element][0]);
                }
            }
            else if (Sets.TryDequeue(out int set))
            {
                steps = StepsPerRow + (long)StepsPerEntry * Sets.Length(set);
                if (!DominatedSet.TryApply(this, set) && !Folding.TryAround(this, set))
                    CliqueFolding.TryApply(this, set);
            }
            else
            {
                break;
            }
        }

        return true;
    }
}
