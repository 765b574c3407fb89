namespace DomSet.Covering;

/// <summary>
/// Removes a set that is empty, or within another that costs no more. A solution can take the other in its place, provided
/// that no element needs both, and that the other has no further conflicts.
/// </summary>
internal static class DominatedSet
{
    public static bool TryApply(Reducer reducer, int set)
    {
        bool isEmpty = reducer.Sets.Length(set) == 0;
        if (isEmpty ? reducer.IsPinned(set) && !IsWorse(reducer, set, than: 0) : MayBeNeededBeside(reducer, set))
            return false;
        int better = isEmpty ? -1 : FindSuperset(reducer, reducer.Sets[set], set);
        if (!isEmpty && better < 0)
            return false;
        reducer.Log.Replaced(set, better);
        reducer.Sets.Remove(set);
        return true;
    }

    /// <summary>
    /// Another set that holds all these elements, and can take the place of <paramref name="set"/>; or -1.
    /// </summary>
    public static int FindSuperset(Reducer reducer, ReadOnlySpan<int> elements, int set)
    {
        int rarest = reducer.Elements.Shortest(elements);
        if (reducer.Elements.Length(rarest) > Reducer.LongestScan)
            return -1;
        uint signature = ShrinkingRows.Signature(elements);
        foreach (int other in reducer.Elements[rarest])
        {
            if (other != set && reducer.Sets.ContainsAll(other, elements, signature)
                && reducer.Costs[other] <= reducer.Costs[set] && MayReplace(reducer, set, other))
            {
                return other;
            }
        }

        return -1;
    }

    /// <summary>
    /// Whether no optimum has the set where this cost would do. Under a budget, an optimum may waste some.
    /// </summary>
    private static bool IsWorse(Reducer reducer, int set, long than) =>
        reducer.Costs[set] > than + reducer.Margin && !reducer.Cover.HasBudget;

    private static bool MayBeNeededBeside(Reducer reducer, int set)
    {
        if (reducer.Cover.Needs is not null)
        {
            foreach (int element in reducer.Sets[set])
            {
                if (reducer.NeedOf(element) > 1)
                    return true;
            }
        }

        return false;
    }

    private static bool MayReplace(Reducer reducer, int set, int other)
    {
        if ((reducer.IsPinned(set) || reducer.IsPinned(other)) && !IsWorse(reducer, set, reducer.Costs[other]))
            return false;
        foreach (int rival in reducer.ConflictsOf(other))
        {
            if (rival != set && reducer.Sets.IsAlive(rival) && !reducer.Cover.Conflicts!.Contains(set, rival))
                return false;
        }

        return true;
    }
}
