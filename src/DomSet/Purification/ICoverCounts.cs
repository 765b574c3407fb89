namespace DomSet.Purification;

/// <summary>For each vertex, how many members its closed neighbourhood holds.</summary>
internal interface ICoverCounts
{
    /// <summary>Returns to the counts of the set that they were built for.</summary>
    void Restore();

    void Remove(int member);

    /// <summary>Whether some vertex of the member's closed neighbourhood has count 1.</summary>
    bool IsNeeded(int member);

    bool IsCoveredOnce(int vertex);
}
