using System.Globalization;
using System.Numerics;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The vertices of a list that declares none. While all names are small numbers, a name is its own index and the gaps
/// are closed at the end; the first other name moves all of them to a table. Whole numbers end up in ascending order,
/// and any other names in order of appearance.
/// </summary>
internal sealed class NamedVertices(GraphDraft draft, bool startWithTable)
{
    private NameTable? _table = startWithTable || draft.IsCover ? new NameTable(draft) : null;
    private ulong[] _used = new ulong[8];
    private bool _edgesAreMarked;

    public bool AreSmallNumbers => _table is null;

    public NameTable? Table => _table;

    /// <summary>Whether a header's n vertices were taken for 1 to n, where neither 0 nor n appears.</summary>
    public bool HasGuessedFirst { get; private set; }

    public static bool IsSmallNumber(ReadOnlySpan<byte> field, out int number)
    {
        bool small = Fields.TryCount(field, out long value) && value < VertexLabels.SmallNumbers
            && Fields.Unquoted(field) is [_] or [not (byte)'0', ..];
        number = (int)value;
        return small;
    }

    /// <summary>The index of a name. Indices given out before are void if this call moves the names to a table.</summary>
    public int Add(ReadOnlySpan<byte> field)
    {
        if (_table is null && IsSmallNumber(field, out int number))
        {
            Mark(number);
            return number;
        }

        return (_table ?? MoveToTable()).Add(field);
    }

    public void AddEdge(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, bool undirected)
    {
        if (_table is null && !IsSmallNumber(to, out _))
            MoveToTable();
        draft.Add(Add(from), Add(to), undirected);
    }

    /// <summary>
    /// The lowest and highest number so far, or null once there is a table. Call it after the last plain line.
    /// </summary>
    public (int Lowest, int Highest)? Range()
    {
        if (_table is not null)
            return null;
        MarkEdges();
        int last = _used.AsSpan().LastIndexOfAnyExcept(0UL);
        return last < 0 ? (1, 0) : (Bitset.Next(_used, 0), last * 64 + BitOperations.Log2(_used[last]));
    }

    /// <summary>Whether a number has appeared. Valid after <see cref="Range"/>.</summary>
    public bool Contains(int number) => number >> 6 < _used.Length && Bitset.Contains(_used, number);

    /// <summary>
    /// Sets the draft's vertices to 0..n-1 or 1..n if a header declares n and the numbers fit, or else to the names
    /// that appear.
    /// </summary>
    public VertexLabels Finish(long? declared, Func<string[], string[]>? rename = null)
    {
        if (Range() is not (int lowest, int highest))
            return FinishTable(rename?.Invoke(_table!.ToArray()) ?? _table!.ToArray());
        int first = lowest == 0 ? 0 : 1, count = Bitset.Count(_used);
        if (declared is { } size && highest < size + first)
        {
            draft.RequireVertices(size);
            count = (int)size;
            HasGuessedFirst = lowest > 0 && highest < size && highest > 0;
        }
        else if (highest - (first = lowest) + 1 != count)
        {
            Renumber(count, Ranks());
            return new VertexLabels(Bitset.ToArray(_used));
        }

        draft.ListedVertices = Bitset.Count(_used);
        Renumber(count, first == 0 ? null : number => number - first);
        return new VertexLabels(count, first);
    }

    private VertexLabels FinishTable(string[] names)
    {
        draft.ListedVertices = draft.VertexCount = names.Length;
        var labels = new VertexLabels(names);
        VertexLabels ordered = draft.InUsualOrder(labels);
        if (ordered == labels && Lookalikes.Find(names) is { } doubt)
            draft.Warnings.Add(doubt);
        return ordered;
    }

    private void Renumber(int count, Func<int, int>? map)
    {
        draft.VertexCount = count;
        if (map is not null)
            draft.Renumber(count, map);
    }

    private NameTable MoveToTable()
    {
        MarkEdges();
        _table = new NameTable(draft);
        foreach (int number in Bitset.ToArray(_used))
            _table.Add(number.ToString(CultureInfo.InvariantCulture));
        draft.Renumber(0, Ranks());
        return _table;
    }

    /// <summary>Maps each used number to the count of those below it.</summary>
    private Func<int, int> Ranks()
    {
        ulong[] used = _used;
        int[] before = new int[used.Length];
        for (int word = 1; word < used.Length; word++)
            before[word] = before[word - 1] + BitOperations.PopCount(used[word - 1]);
        return number => before[number >> 6] + BitOperations.PopCount(used[number >> 6] & ((1UL << number) - 1));
    }

    // The block parser adds edges without telling this class.
    private void MarkEdges()
    {
        if (!_edgesAreMarked)
            Array.ForEach(Bitset.ToArray(draft.Edges.Ends()), Mark);
        _edgesAreMarked = true;
    }

    private void Mark(int number)
    {
        if (number >> 6 >= _used.Length)
            Array.Resize(ref _used, Math.Max((number >> 6) + 1, Math.Min(2 * _used.Length, VertexLabels.SmallNumbers / 64)));
        Bitset.Add(_used, number);
    }
}
