namespace DomSet.Graphs;

/// <summary>
/// A 0/1 matrix read by rows: a graph's neighbourhoods, or a cover's sets. Structs implement it, so that
/// an algorithm is written once and compiled for each layout. Lists are ascending; masks are bitsets over the columns.
/// </summary>
internal interface IRows
{
    int RowCount { get; }

    int ColumnCount { get; }

    int Length(int row);

    bool Contains(int row, int column);

    /// <summary>The row's columns. They are written to <paramref name="buffer"/> only if the layout has no list.</summary>
    ReadOnlySpan<int> List(int row, Span<int> buffer);

    ReadOnlySpan<int> ListInside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer);

    ReadOnlySpan<int> ListOutside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer);

    int CountOutside(int row, ReadOnlySpan<ulong> mask);

    /// <summary>Adds the row's columns to <paramref name="mask"/>.</summary>
    void Mark(int row, Span<ulong> mask);

    /// <summary>A hint that the rows of a list are read one after another, and that the one at this place is next.</summary>
    void Expect(ReadOnlySpan<int> rows, int place, int step = 1);
}
