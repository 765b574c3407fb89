using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>Chooses between CSR arrays and bit rows.</summary>
internal readonly struct RepresentationRule(GraphRepresentation preference, MemoryCap memory)
{
    public MemoryCap Memory => memory;

    /// <summary>
    /// Bit rows win from about one entry per word, a density of 1/64: DensityBenchmarks measures the crossing.
    /// </summary>
    public bool WantsMatrix(int vertexCount, long entries)
    {
        if (preference == GraphRepresentation.Csr)
            return false;
        if (preference == GraphRepresentation.Automatic)
        {
            return entries >= Math.Max(1L, vertexCount) * Bitset.WordsFor(vertexCount)
                && memory.AllowsMatrix(vertexCount, vertexCount);
        }

        return memory.AllowsMatrix(vertexCount, vertexCount)
            ? true
            : throw memory.Refusal(BitRows.BytesFor(vertexCount, vertexCount), $"a bit matrix of {vertexCount} vertices");
    }

    public Adjacency Apply(Adjacency adjacency)
    {
        if (WantsMatrix(adjacency.RowCount, adjacency.EntryCount))
            return adjacency.AsDense();
        if (adjacency.IsDense)
            RequireLists(adjacency.RowCount, adjacency.EntryCount);
        return adjacency.AsSparse();
    }

    /// <summary>Whether either form has room.</summary>
    public bool Fits(int vertexCount, long entries) =>
        (preference != GraphRepresentation.BitMatrix && ListsFit(vertexCount, entries))
        || (preference != GraphRepresentation.Csr && memory.AllowsMatrix(vertexCount, vertexCount)
            && WantsMatrix(vertexCount, entries));

    public void RequireLists(int vertexCount, long entries, string subject = "the graph")
    {
        if (!ListsFit(vertexCount, entries))
            throw memory.Refusal(BytesOfLists(vertexCount, entries), subject);
    }

    /// <summary>The lists, the pairs that they are built from, and a solver's arrays.</summary>
    private static long BytesOfLists(int vertexCount, long entries) => 2 * sizeof(int) * entries + 64L * vertexCount;

    private bool ListsFit(int vertexCount, long entries) =>
        entries <= Array.MaxLength && memory.Allows(BytesOfLists(vertexCount, entries));
}
