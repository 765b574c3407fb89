namespace DomSet.Covering;

/// <summary>
/// What the rules did, in order. Forwards it carries a cover into the reduced problem, and backwards it carries one
/// out.
/// </summary>
internal sealed class ReductionLog(long[] costs)
{
    private const int EndOfElement = -1;

    private readonly List<Step> _steps = [];

    /// <summary>
    /// For each fold, the remaining sets of each element that only its small set had. For a clique, each
    /// member and then the remaining sets of its further element.
    /// </summary>
    private readonly List<int> _alternatives = [];

    private enum Kind
    {
        Taken,
        Replaced,
        Folded,
        CliqueFolded,
    }

    /// <summary>What the rules have added to any solution.</summary>
    public Measure Fixed { get; private set; }

    public void Missed(long profit) => Fixed += new Measure(0, 0, profit);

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

    public void CliqueFolded(ReadOnlySpan<int> clique, ReadOnlySpan<int> further, int substitute, ShrinkingRows elements)
    {
        int start = _alternatives.Count;
        for (int member = 0; member < clique.Length; member++)
        {
            _alternatives.Add(clique[member]);
            _alternatives.AddRange(elements[further[member]]);
            _alternatives.Add(EndOfElement);
        }

        AddCertain(new Step(Kind.CliqueFolded, clique[0], -1, substitute, start, _alternatives.Count), clique.Length - 1);
    }

    /// <summary>
    /// Changes a cover so that its surviving sets cover the reduced problem, at no more than its cost less
    /// <see cref="Fixed"/>.
    /// </summary>
    public void Project(bool[] chosen)
    {
        foreach (Step step in _steps)
        {
            bool hasOneToSpare = step.Kind switch
            {
                Kind.Replaced => chosen[step.Set],
                Kind.Folded => chosen[step.Set] && chosen[step.Partner],
                Kind.CliqueFolded => HasWholeClique(step, chosen),
                _ => false,
            };
            if (hasOneToSpare)
                chosen[step.Substitute] = true;
        }
    }

    /// <summary>Extends a cover of the reduced problem to one of the original, at <see cref="Fixed"/> more.</summary>
    public void Lift(bool[] chosen)
    {
        for (int index = _steps.Count - 1; index >= 0; index--)
        {
            Step step = _steps[index];
            if (step.Kind == Kind.CliqueFolded)
                LiftClique(step, chosen);
            else if (step.Kind != Kind.Replaced)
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

    private bool HasWholeClique(Step fold, bool[] chosen)
    {
        for (int index = fold.Start; index < fold.End; index = _alternatives.IndexOf(EndOfElement, index) + 1)
        {
            if (!chosen[_alternatives[index]])
                return false;
        }

        return true;
    }

    /// <summary>Takes all members but the first whose further element is covered.</summary>
    private void LiftClique(Step fold, bool[] chosen)
    {
        bool hasLeftOneOut = false;
        for (int index = fold.Start; index < fold.End; index++)
        {
            int member = _alternatives[index];
            bool isCovered = false;
            for (index++; _alternatives[index] != EndOfElement; index++)
                isCovered |= chosen[_alternatives[index]];
            chosen[member] = hasLeftOneOut || !isCovered;
            hasLeftOneOut |= isCovered;
        }
    }

    private void AddCertain(Step step, int count = 1)
    {
        _steps.Add(step);
        Fixed += new Measure(count, count * costs[step.Set]);
    }

    private readonly record struct Step(Kind Kind, int Set, int Partner, int Substitute, int Start, int End);
}
