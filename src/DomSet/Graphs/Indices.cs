namespace DomSet.Graphs;

internal static class Indices
{
    /// <summary>As Enumerable.Range, which cannot be precompiled, and so costs a small run a dozen compilations.</summary>
    public static IEnumerable<int> Range(int start, int count)
    {
        for (int index = start; index < start + count; index++)
            yield return index;
    }
}
