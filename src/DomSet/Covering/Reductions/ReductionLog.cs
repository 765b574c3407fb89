namespace DomSet.Covering;

/// <summary>What the rules did, in order. Forwards it carries a cover into the reduced problem, and backwards it carries one out.</summary>
internal sealed class ReductionLog(long[] costs)
{
    private const int EndOfElement = -1;

    private readonly List<Step> _steps = [];

    /// <summary>For each fold, the remaining sets of each element that only its small set had.</summary>
    private readonly List<int> _alternatives = [];

    private enum Kind
    {
        Taken,
        Replaced,
        Folded,
    }

    /// <summary>What the rules have added to any solution.</summary>
    public long FixedCost { get; private set; }

    public int FixedCount { get; private set; }

    public void Taken(int set) => AddCertain(new Step(Kind.Taken, set, -1, -1, 0, 0));

    public void Replaced(int set, int substitute)
    {
        if (substitute >= 0)
            _steps.Add(new Step(Kind.Replaced, set, -1, substitute, 0, 0));
    }

    public void Folded(int small, int big, int substitute, ReadOnlySpan<int> onlySmall, ShrinkingRows elements)
    {
        int start = _alternatives.Count;
        foreach (int element in onlySmall)
        {
            _alternatives.AddRange(elements[element]);
            _alternatives.Add(EndOfElement);
        }

        AddCertain(new Step(Kind.Folded, small, big, substitute, start, _alternatives.Count));
    }

    /// <summary>
    /// Changes a cover so that its surviving sets cover the reduced problem, at no more than its cost less <see cref="FixedCost"/>.
    /// </summary>
    public void Project(bool[] chosen)
    {
        foreach (Step step in _steps)
        {
            if (chosen[step.Set] && (step.Kind == Kind.Replaced || (step.Kind == Kind.Folded && chosen[step.Partner])))
                chosen[step.Substitute] = true;
        }
    }

    /// <summary>Extends a cover of the reduced problem to one of the original, at <see cref="FixedCost"/> more.</summary>
    public void Lift(bool[] chosen)
    {
        for (int index = _steps.Count - 1; index >= 0; index--)
        {
            Step step = _steps[index];
            if (step.Kind != Kind.Replaced)
                chosen[step.Kind == Kind.Folded && AreCovered(step, chosen) ? step.Partner : step.Set] = true;
        }
    }

    private bool AreCovered(Step fold, bool[] chosen)
    {
        bool covered = false;
        for (int index = fold.Start; index < fold.End; index++)
        {
            int set = _alternatives[index];
            if (set == EndOfElement && !covered)
                return false;
            covered = set != EndOfElement && (covered || chosen[set]);
        }

        return true;
    }

    private void AddCertain(Step step)
    {
        _steps.Add(step);
        FixedCost += costs[step.Set];
        FixedCount++;
    }

    private readonly record struct Step(Kind Kind, int Set, int Partner, int Substitute, int Start, int End);
}
