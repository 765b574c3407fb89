namespace DomSet.Covering;

/// <summary>
/// Takes a set of an element that has none to spare, or a set of it that is free. Every solution has the first, and the
/// second makes none worse.
/// </summary>
internal static class ForcedSet
{
    public static bool TryApply(Reducer reducer, int element)
    {
        ReadOnlySpan<int> sets = reducer.Elements[element];
        bool needsAll = sets.Length == reducer.NeedOf(element) && !MayBeMissed(reducer, element);
        foreach (int set in sets)
        {
            if (needsAll || (reducer.Costs[set] == 0 && IsHarmless(reducer, set)))
            {
                reducer.Take(set);
                return true;
            }
        }

        return false;
    }

    private static bool MayBeMissed(Reducer reducer, int element) =>
        reducer.Cover.PartialCover is { } partial && (partial.IsBudget || partial.Profits[element] <= reducer.Room);

    private static bool IsHarmless(Reducer reducer, int set)
    {
        foreach (int other in reducer.ConflictsOf(set))
        {
            if (reducer.Sets.IsAlive(other))
                return false;
        }

        return !reducer.IsPinned(set);
    }
}
