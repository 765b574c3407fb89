using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The tokenizer for rows between names. Workers split their blocks and hash the names side by side, and only the look-ups
/// take turns. A row is plain if its cells need no trimming or unescaping, and it starts like no comment.
/// </summary>
/// <param name="delimiter">Between the cells.</param>
/// <param name="ends">Their columns.</param>
/// <param name="width">The most columns in a sampled row.</param>
/// <param name="careful">Takes all other lines.</param>
/// <param name="draft">Takes the edges.</param>
/// <param name="table">The names so far.</param>
internal sealed class NamedBlockParser(byte delimiter, Ends ends, int width, ICarefulReader careful, GraphDraft draft,
    NameTable table) : BlockParser(careful, draft.Lines)
{
    private const int EdgesPerBatch = 512;

    private readonly byte _delimiter = delimiter;
    private readonly byte _otherDelimiter = delimiter == Fields.Blanks ? (byte)'\t' : delimiter;
    private readonly int _from = ends.From;
    private readonly int _to = ends.To;
    private readonly int _mostCells = width > 2 ? int.MaxValue : 2;
    private readonly NameBatch _names = new();
    private readonly Edge[] _edges = new Edge[EdgesPerBatch];
    private bool _isUtf8;

    /// <summary>A row with fewer is left to the careful reader, which warns of it.</summary>
    public int FewestCells { get; init; }

    public override bool Scatters => true;

    protected override int ParseRecords(byte[] block, int length, bool vectorize)
    {
        _names.Reset(block);
        _isUtf8 = Utf8.IsValid(block.AsSpan(0, length));
        return ParseLines(block.AsSpan(0, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Deliver(int first, int count)
    {
        for (int end = first + count; first < end; first += EdgesPerBatch)
        {
            Span<Edge> edges = _edges.AsSpan(0, Math.Min(EdgesPerBatch, end - first));
            for (int index = 0; index < edges.Length; index++)
            {
                CountLines(1);
                int place = 2 * (first + index);
                edges[index] = new Edge(_names.AddTo(table, place), _names.AddTo(table, place + 1));
            }

            draft.AddPlain(edges);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ParseLines(ReadOnlySpan<byte> block)
    {
        for (int start = 0; start < block.Length;)
        {
            int next = TryParseLine(block, start);
            if (next < 0)
            {
                NoteOddLine(_names.Count / 2, start);
                ReadOnlySpan<byte> rest = block[start..];
                LineReader.TakeLine(ref rest);
                next = block.Length - rest.Length;
            }

            start = next;
        }

        return _names.Count / 2;
    }

    /// <summary>Returns where the next line starts, or -1 if this one is odd. A block ends with a line end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryParseLine(ReadOnlySpan<byte> block, int lineStart)
    {
        if (block[lineStart] is (byte)'/' or (byte)',' or (byte)';' or <= (byte)' ')
            return -1;
        Cell from = default;
        Cell to = default;
        int end = lineStart - 1;
        int column = 0;
        do
        {
            if (column == _mostCells || !TryCell(block, end + 1, out Cell cell, out end))
                return -1;
            from = column == _from ? cell : from;
            to = column == _to ? cell : to;
            column++;
        }
        while (block[end] == _delimiter || block[end] == _otherDelimiter);
        if (column < FewestCells)
            return -1;
        bool isWhole = block[end] is (byte)'\n' or (byte)'\r' && end - lineStart <= MaxLineLength;
        if (!isWhole || from.Length == 0 || to.Length == 0 || !(_isUtf8 || Ascii.IsValid(block[lineStart..end])))
            return -1;
        _names.Add(from.Start, from.Length);
        _names.Add(to.Start, to.Length);
        return end + (block[end..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1);
    }

    /// <summary>Finds a cell's text, and the place after the cell. Returns false if it is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCell(ReadOnlySpan<byte> block, int start, out Cell cell, out int end)
    {
        byte first = block[start];
        if (first == '"')
        {
            int length = block[(start + 1)..].IndexOfAny("\"\\\r\n"u8);
            cell = new Cell(start + 1, length);
            end = start + length + 2;

            // An apostrophe may guard a formula.
            return block[end - 1] == '"' && block[start + 1] != '\'';
        }

        end = ByteMasks.NextOfAny(block, start, _delimiter, _otherDelimiter);
        cell = new Cell(start, end - start);
        return end == start
            ? _delimiter != Fields.Blanks
            : first > ' ' && first != '#' && first != '%' && block[end - 1] > ' ';
    }

    private readonly record struct Cell(int Start, int Length);
}
