namespace DomSet.Purification;

/// <summary>Greedy's priority queue. A picked vertex has active degree 0 from then on, so none is removed.</summary>
internal interface IActiveDegrees
{
    /// <summary>
    /// The lowest vertex of the highest active degree, or -1 if that degree is 0. The caller must pick it.
    /// </summary>
    int FindHighest(ReadOnlySpan<ulong> dominated);

    /// <summary>Takes newly dominated vertices out of their neighbours' active degrees.</summary>
    void Discount(ReadOnlySpan<int> dominated);
}
