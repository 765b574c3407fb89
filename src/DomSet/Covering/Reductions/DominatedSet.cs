namespace DomSet.Covering;

/// <summary>
/// Removes a set that is empty, or within another that costs no more. A cover can take the other in its place.
/// </summary>
internal static class DominatedSet
{
    public static bool TryApply(Reducer reducer, int set)
    {
        bool isEmpty = reducer.Sets.Length(set) == 0;
        int better = isEmpty ? -1 : FindSuperset(reducer, reducer.Sets[set], set);
        if (!isEmpty && better < 0)
            return false;
        reducer.Log.Replaced(set, better);
        reducer.Sets.Remove(set);
        return true;
    }

    /// <summary>Another set, no dearer than <paramref name="set"/>, that holds all these elements; or -1.</summary>
    public static int FindSuperset(Reducer reducer, ReadOnlySpan<int> elements, int set)
    {
        int rarest = reducer.Elements.Shortest(elements);
        if (reducer.Elements.Length(rarest) > Reducer.LongestScan)
            return -1;
        uint signature = ShrinkingRows.Signature(elements);
        foreach (int other in reducer.Elements[rarest])
        {
            if (other != set && reducer.Sets.ContainsAll(other, elements, signature)
                && reducer.Costs[other] <= reducer.Costs[set])
            {
                return other;
            }
        }

        return -1;
    }
}
