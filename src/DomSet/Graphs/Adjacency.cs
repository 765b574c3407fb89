using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>
/// Rows in one of the two layouts, with the totals that every solver asks for. Hot loops take the struct instead.
/// </summary>
internal sealed class Adjacency : IRows
{
    private readonly IRows _rows;

    public Adjacency(SparseRows rows)
    {
        _rows = Sparse = rows;
        EntryCount = rows.EntryCount;
        int shortest = int.MaxValue, longest = 0;
        for (int row = 0; row < rows.RowCount; row++)
        {
            int length = rows.Length(row);
            shortest = Math.Min(shortest, length);
            longest = Math.Max(longest, length);
        }

        (MinLength, MaxLength) = (Math.Min(shortest, longest), longest);
    }

    public Adjacency(BitRows rows)
    {
        _rows = Dense = rows;
        IsDense = true;
        DenseLengths = new int[rows.RowCount];
        MinLength = rows.RowCount == 0 ? 0 : int.MaxValue;
        for (int row = 0; row < rows.RowCount; row++)
        {
            int length = DenseLengths[row] = rows.Length(row);
            EntryCount += length;
            MinLength = Math.Min(MinLength, length);
            MaxLength = Math.Max(MaxLength, length);
        }
    }

    public bool IsDense { get; }

    public SparseRows Sparse { get; }

    public BitRows Dense { get; }

    public int[] DenseLengths { get; } = [];

    public long EntryCount { get; }

    public int MinLength { get; }

    public int MaxLength { get; }

    public int RowCount => _rows.RowCount;

    public int ColumnCount => _rows.ColumnCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Length(int row) => IsDense ? DenseLengths[row] : Sparse.Length(row);

    public bool Contains(int row, int column) => _rows.Contains(row, column);

    public ReadOnlySpan<int> List(int row, Span<int> buffer) => IsDense ? Dense.List(row, buffer) : Sparse[row];

    public ReadOnlySpan<int> ListInside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer) =>
        IsDense ? Dense.ListInside(row, mask, buffer) : Sparse.ListInside(row, mask, buffer);

    public ReadOnlySpan<int> ListOutside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer) =>
        _rows.ListOutside(row, mask, buffer);

    public int CountOutside(int row, ReadOnlySpan<ulong> mask) =>
        IsDense ? Dense.CountOutside(row, mask) : Sparse.CountOutside(row, mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(ReadOnlySpan<int> rows, int place, int step = 1)
    {
        if (!IsDense)
            Sparse.Expect(rows, place, step);
    }

    public void Mark(int row, Span<ulong> mask) => _rows.Mark(row, mask);

    /// <summary>The columns that these rows hold.</summary>
    public ulong[] Union(ReadOnlySpan<int> rows)
    {
        ulong[] union = Bitset.Create(ColumnCount);
        foreach (int row in rows)
            Mark(row, union);
        return union;
    }

    /// <summary>The graph among some distinct vertices, by their places in the list, in lists.</summary>
    public Adjacency Induced(int[] vertices)
    {
        int[] places = new int[RowCount];
        ulong[] isKept = Bitset.Of(RowCount, vertices);
        for (int place = 0; place < vertices.Length; place++)
            places[vertices[place]] = place;
        int[] offsets = new int[vertices.Length + 1];
        List<int> items = [];
        int[] buffer = NewBuffer();
        for (int place = 0; place < vertices.Length; place++)
        {
            Expect(vertices, place);
            foreach (int neighbor in ListInside(vertices[place], isKept, buffer))
                items.Add(places[neighbor]);
            CsrAssembly.SortRow(CollectionsMarshal.AsSpan(items)[offsets[place]..]);
            offsets[place + 1] = items.Count;
        }

        return new Adjacency(new SparseRows(offsets, [.. items], vertices.Length));
    }

    /// <summary>A buffer that holds any row.</summary>
    public int[] NewBuffer() => new int[MaxLength];

    public Adjacency AsSparse() => IsDense ? new Adjacency(SparseRows.From(Dense)) : this;

    public Adjacency AsDense() => IsDense ? this : new Adjacency(BitRows.From(Sparse));

    public Adjacency Transpose() => IsDense ? new Adjacency(Dense.Transpose()) : new Adjacency(Sparse.Transpose());
}
