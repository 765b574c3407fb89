namespace DomSet.Covering;

/// <summary>
/// Removes two sets of equal cost, S and B, that alone hold some element, when a third set T, no dearer, holds all of S \ B.
/// <para>
/// A cover with both can trade S for T, so some best cover has exactly one of them, and their cost is certain. It can be B
/// if other sets cover S \ B, and S if other sets cover B \ S. One of those holds exactly when, for each f in S \ B and g in
/// B \ S, another set covers f or g. So each such pair becomes one new element. On a path this folds three vertices away; on
/// vertex covers it includes the degree-two and funnel rules.
/// </para>
/// </summary>
internal static class Folding
{
    private const int LargestSet = 64;
    private const int LongestElement = 24;
    private const int MostNewElements = 2;

    /// <summary>Tries the elements of a set that has shrunk.</summary>
    public static bool TryAround(Reducer reducer, int set)
    {
        for (int index = 0; reducer.Sets.Length(set) <= LargestSet && index < reducer.Sets.Length(set); index++)
        {
            if (TryApply(reducer, reducer.Sets[set][index]))
                return true;
        }

        return false;
    }

    public static bool TryApply(Reducer reducer, int element)
    {
        if (reducer.Elements.Length(element) != 2)
            return false;
        int first = reducer.Elements[element][0];
        int second = reducer.Elements[element][1];
        bool areSmall = Math.Max(reducer.Sets.Length(first), reducer.Sets.Length(second)) <= LargestSet;
        return areSmall && !reducer.IsPinned(first) && !reducer.IsPinned(second)
            && reducer.Costs[first] == reducer.Costs[second]
            && (TryFold(reducer, first, second) || TryFold(reducer, second, first));
    }

    private static bool TryFold(Reducer reducer, int small, int big)
    {
        Span<int> onlySmall = Difference(reducer, small, big, stackalloc int[reducer.Sets.Length(small)]);
        int onlyBigCount = reducer.Sets.Length(big) - (reducer.Sets.Length(small) - onlySmall.Length);
        if (onlySmall.IsEmpty
            || onlySmall.Length * onlyBigCount > onlySmall.Length + reducer.Sets.Length(big) + MostNewElements)
        {
            return false;
        }

        int substitute = DominatedSet.FindSuperset(reducer, onlySmall, small);
        if (substitute < 0)
            return false;
        Span<int> onlyBig = Difference(reducer, big, small, stackalloc int[reducer.Sets.Length(big)]);
        if (Longest(reducer, onlySmall) + Longest(reducer, onlyBig) - 2 > LongestElement)
            return false;

        reducer.Sets.Remove(small);
        reducer.Sets.Remove(big);
        reducer.Log.Folded(small, big, substitute, onlySmall, reducer.Elements);
        foreach (int first in onlySmall)
        {
            foreach (int second in onlyBig)
                AddUnion(reducer, first, second);
        }

        reducer.RemoveElementsOf([small, big]);
        return true;
    }

    private static Span<int> Difference(Reducer reducer, int set, int other, Span<int> buffer)
    {
        int count = 0;
        foreach (int element in reducer.Sets[set])
        {
            if (!reducer.Sets.Contains(other, element))
                buffer[count++] = element;
        }

        return buffer[..count];
    }

    private static int Longest(Reducer reducer, ReadOnlySpan<int> elements)
    {
        int longest = 1;
        foreach (int element in elements)
            longest = Math.Max(longest, reducer.Elements.Length(element));
        return longest;
    }

    private static void AddUnion(Reducer reducer, int first, int second)
    {
        Span<int> union = stackalloc int[LongestElement];
        ReadOnlySpan<int> left = reducer.Elements[first], right = reducer.Elements[second];
        int count = 0;
        while (!left.IsEmpty || !right.IsEmpty)
        {
            int next = Math.Min(left.IsEmpty ? int.MaxValue : left[0], right.IsEmpty ? int.MaxValue : right[0]);
            union[count++] = next;
            left = left.StartsWith(next) ? left[1..] : left;
            right = right.StartsWith(next) ? right[1..] : right;
        }

        reducer.AddElement(union[..count]);
    }
}
