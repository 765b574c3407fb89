namespace DomSet.Covering;

/// <summary>
/// Removes each element that is in all sets of a given one, and needs no more of them. Whatever covers the given
/// element covers it too.
/// </summary>
internal static class DominatedElement
{
    /// <summary>The given element itself stays.</summary>
    public static bool TryApply(Reducer reducer, int element)
    {
        ReadOnlySpan<int> sets = reducer.Elements[element];
        int smallest = reducer.Sets.Shortest(sets);
        if (reducer.Sets.Length(smallest) > Reducer.LongestScan)
            return false;
        uint signature = ShrinkingRows.Signature(sets);
        foreach (int other in reducer.Sets[smallest])
        {
            if (other != element && reducer.Elements.ContainsAll(other, sets, signature)
                && reducer.NeedOf(other) <= reducer.NeedOf(element))
            {
                reducer.Elements.Remove(other);
            }
        }

        return false;
    }
}
