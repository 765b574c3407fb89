namespace DomSet.Graphs;

/// <summary>Refuses a structure that cannot fit before it is allocated.</summary>
internal readonly struct MemoryCap(long? limit)
{
    // Asking the runtime costs start-up time, and any machine has this much.
    private const long AlwaysAvailable = 16 << 20;

    /// <summary>The caller's limit, or three quarters of what the process may use.</summary>
    public long Bytes => limit ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;

    public bool Allows(long bytes) => (limit is null && bytes <= AlwaysAvailable) || bytes <= Bytes;

    public bool AllowsMatrix(int rowCount, int columnCount, int copies = 1)
    {
        long bytes = BitRows.BytesFor(rowCount, columnCount);
        return bytes / sizeof(ulong) < Array.MaxLength - 64 && Allows(bytes * copies);
    }

    public void Require(long bytes, string subject)
    {
        if (!Allows(bytes))
            throw Refusal(bytes, subject);
    }

    public InsufficientMemoryException Refusal(long bytes, string subject) => new(Allows(bytes)
        ? $"{subject} would not fit in memory: it needs more than the 2^31 entries of one array"
        : $"{subject} would not fit in memory: "
            + $"that needs at least {(bytes >> 20) + 1} MB, and {Bytes >> 20} MB are available");
}
