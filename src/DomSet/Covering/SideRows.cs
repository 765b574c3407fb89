using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>Keeps a sum within limits: over the chosen among some sets, or over the covered among some elements.</summary>
/// <param name="Items">Ascending.</param>
/// <param name="Low">The least sum.</param>
/// <param name="High">The greatest sum.</param>
/// <param name="Amounts">Per set or element of the cover, none negative. Without them, each counts 1.</param>
internal sealed record SideRow(int[] Items, long Low, long High, long[]? Amounts = null)
{
    public long AmountOf(int item) => Amounts?[item] ?? 1;

    public bool Holds(long sum) => sum >= Low && sum <= High;
}

/// <summary>What a cover asks beyond its elements' needs, its conflicts and its one budget or coverage.</summary>
internal sealed class SideRows
{
    /// <param name="cover">For its counts.</param>
    /// <param name="ofSets">Such as the members of a group.</param>
    /// <param name="ofElements">Such as the coverage of a group. They have no upper limit, and need a partial cover.</param>
    public SideRows(Cover cover, SideRow[] ofSets, SideRow[] ofElements)
    {
        OfSets = ofSets;
        OfElements = ofElements;
        All = [.. ofSets, .. ofElements];
        RowsOfSet = RowsOfItems(cover.SetCount, ofSets, ofElements.Length, skipped: 0);
        RowsOfElement = RowsOfItems(cover.ElementCount, ofElements, later: 0, skipped: ofSets.Length);
    }

    public SideRow[] OfSets { get; }

    public SideRow[] OfElements { get; }

    /// <summary>Those of sets, and then those of elements.</summary>
    public SideRow[] All { get; }

    /// <summary>Per set, the places of its rows among all.</summary>
    public SparseRows RowsOfSet { get; }

    public SparseRows RowsOfElement { get; }

    /// <summary>The sets that every solution has.</summary>
    public required int[] Required { get; init; }

    /// <summary>The other sets that a solution may have.</summary>
    public required ulong[] Free { get; init; }

    /// <summary>
    /// Per set, the most profit that it can serve. An element's profit may be split, and what is covered is the greatest
    /// flow. It needs a partial cover without needs or rows of elements.
    /// </summary>
    public long[]? Capacities { get; init; }

    /// <summary>Where costs are negative, this is added to each choice's cost, so that none is below 0.</summary>
    public long BaseCost { get; init; }

    private static SparseRows RowsOfItems(int count, SideRow[] rows, int later, int skipped)
    {
        var writer = new RowWriter(skipped + rows.Length + later, count, rows.Sum(row => (long)row.Items.Length));
        for (int place = -skipped; place < rows.Length + later; place++)
            writer.Append(place >= 0 && place < rows.Length ? rows[place].Items : []);
        return writer.Finish().Sparse.Transpose();
    }
}
