namespace DomSet.Purification;

/// <summary>For each vertex, how many members its closed neighbourhood holds.</summary>
internal interface ICoverCounts
{
    /// <summary>The members that were not needed at the start. The questions below are only about these.</summary>
    Span<ulong> Spare { get; }

    /// <summary>What the other members dominate.</summary>
    Span<ulong> FirmlyDominated { get; }

    /// <summary>Returns to the counts of the set that they were built for.</summary>
    void Restore();

    void Remove(int member);

    /// <summary>Whether some vertex of the member's closed neighbourhood has count 1.</summary>
    bool IsNeeded(int member);

    /// <summary>For a vertex that is not firmly dominated.</summary>
    bool IsCoveredOnce(int vertex);
}
