namespace DomSet.Covering;

/// <summary>
/// Takes an element's only set, or a set of it that is free. Every cover has the first, and the second makes none
/// dearer.
/// </summary>
internal static class ForcedSet
{
    public static bool TryApply(Reducer reducer, int element)
    {
        ReadOnlySpan<int> sets = reducer.Elements[element];
        foreach (int set in sets)
        {
            if (sets.Length == 1 || reducer.Costs[set] == 0)
            {
                reducer.Take(set);
                return true;
            }
        }

        return false;
    }
}
