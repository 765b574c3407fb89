using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>Fills rows one after another: as lists if given room for their entries, or else as bits.</summary>
internal sealed class RowWriter(int rowCount, int columnCount, long? entries)
{
    private readonly BitRows _bits = entries is null ? new BitRows(rowCount, columnCount) : default;
    private readonly int[] _offsets = entries is null ? [] : new int[rowCount + 1];
    private readonly int[] _items = new int[entries ?? 0];
    private int _row;
    private Checkpoint _checkpoint;

    /// <summary>Appends the next row, whose columns may be in any order.</summary>
    public void Append(ReadOnlySpan<int> columns)
    {
        _checkpoint.Count(columns.Length);
        if (entries is null)
        {
            Span<ulong> words = _bits[_row++];
            foreach (int column in columns)
                Bitset.Add(words, column);
            return;
        }

        Span<int> items = _items.AsSpan(_offsets[_row], columns.Length);
        columns.CopyTo(items);
        CsrAssembly.SortRow(items);
        _offsets[_row + 1] = _offsets[_row++] + columns.Length;
    }

    public Adjacency Finish() =>
        entries is null ? new Adjacency(_bits) : new Adjacency(new SparseRows(_offsets, _items, columnCount));
}
