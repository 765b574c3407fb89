using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The tokenizer for edge lines. It takes four lines at a time, each of which must fit a <see cref="LinePattern"/>. In a
/// sorted file, long runs of lines have one pattern, and no separator is searched for. Elsewhere the line ends are listed
/// first, and each line looks up its own. The numbers' range is checked once for the block.
/// </summary>
internal sealed class EdgeBlockParser(EdgeLineShape shape, ICarefulReader careful, GraphDraft draft)
    : BlockParser(careful, draft.Lines)
{
    /// <summary>After a shorter run, the next stretch of so many bytes is taken line by line.</summary>
    private const int ShortestRun = 32;
    private const int Stretch = 8192;

    /// <summary>No line without a tail that fits a pattern is longer.</summary>
    private const int LongestPatternLine = 32;

    private readonly uint _tagLength = shape.Tag == 0 ? 0u : 2u;
    private Edge[] _edges = [];
    private int _count;
    private LinePatterns? _patterns;
    private int[] _starts = [];

    /// <summary>That of the last plain line that was taken alone.</summary>
    private LineStyle _style;

    /// <summary>The two bytes before a pattern, or 0 if there are none.</summary>
    private int _tag;

    /// <summary>At least the highest index in the block that a pattern has given.</summary>
    private uint _highest;

    public override bool Scatters => _count > 2 && _edges[0].From != _edges[1].From && _edges[1].From != _edges[2].From;

    protected override int ParseRecords(byte[] block, int length, bool vectorize)
    {
        // The shortest edge line, "1 2\n", has four bytes.
        if (_edges.Length <= length / 4)
            _edges = GC.AllocateUninitializedArray<Edge>(block.Length / 4);
        if (vectorize && MaxLineLength >= LongestPatternLine && TryParseByPatterns(block, length))
            return _count;
        ForgetOddLines();
        _count = 0;
        ParseLines(block, start: 0, length, most: int.MaxValue);
        return _count;
    }

    protected override void Deliver(int first, int count)
    {
        draft.AddPlain(_edges.AsSpan(first, count));
        CountLines(count);
    }

    /// <summary>Returns false if some number is no vertex.</summary>
    private bool TryParseByPatterns(byte[] block, int length)
    {
        _patterns ??= new LinePatterns(shape.Tail == EdgeLineTail.PositiveValue);
        block.AsSpan(length, LineReader.BlockPadding - 1).Clear();
        (_count, _highest) = (0, 0);
        bool? allowsTails = null;
        for (int start = 0; (start = ParseLines(block, start, length, EdgeLines.PerStep)) < length;)
        {
            if (_style.Separator == 0 || (_style.HasTail && !(allowsTails ??= AllowsTails(block.AsSpan(0, length)))))
                continue;
            _patterns.Adopt(_style);
            _tag = shape.Tag == 0 ? 0 : _style.Separator << 8 | shape.Tag;
            int before = _count;
            start = ParseRun(block, start, length);
            if (_count - before < ShortestRun)
                start = ParseStretch(block, start, Math.Min(length, start + Stretch));
        }

        return _highest < (uint)shape.IdCount;
    }

    /// <summary>Whether further columns can be passed over unseen.</summary>
    private bool AllowsTails(ReadOnlySpan<byte> block) =>
        shape.Tail != EdgeLineTail.Nothing && block.Length <= MaxLineLength && !block.Contains((byte)'"');

    /// <summary>Takes lines while they have the pattern of the first. Returns where the next one starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ParseRun(byte[] block, int start, int length)
    {
        ref byte text = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(block), _tagLength);
        nuint index = LinePatterns.IndexOf((ushort)EdgeLines.NonDigits(EdgeLines.Load(ref text, (uint)start, (uint)start)));
        int last = LinePatterns.StopOf(index) + (_patterns!.Style.Terminator == '\r' ? 1 : 0);
        if (_patterns.Style.HasTail || last >= LinePattern.Length)
            return start;
        ref LinePattern pattern = ref Unsafe.Add(ref _patterns.First, index);
        Vector256<byte> least = Vector256.Create(pattern.Least.WithElement(last, (byte)'\n'));
        Vector256<byte> spread = Vector256.Create(pattern.Spread.WithElement(last, (byte)0));
        Vector256<byte> shuffle = Vector256.Create(pattern.Shuffle);
        Vector256<uint> firstId = Vector256.Create((uint)shape.FirstId);
        Vector256<uint> highest = default;
        ref uint numbers = ref Unsafe.As<Edge, uint>(ref MemoryMarshal.GetArrayDataReference(_edges));
        (nuint line, nuint count, nuint width, int tag) = ((uint)start, (uint)_count, _tagLength + (uint)last + 1, _tag);
        for (; line + EdgeLines.PerStep * width <= (uint)length; line += EdgeLines.PerStep * width)
        {
            Vector256<byte> even = EdgeLines.Load(ref text, line, line + 2 * width);
            Vector256<byte> odd = EdgeLines.Load(ref text, line + width, line + 3 * width);
            if ((EdgeLines.Faults(even, least, spread) | EdgeLines.Faults(odd, least, spread)) != default
                || (tag != 0 && !HaveTag(ref text, tag, line, line + width, line + 2 * width, line + 3 * width)))
            {
                break;
            }

            Vector256<uint> ids = EdgeLines.Numbers(EdgeLines.Align(even, shuffle), EdgeLines.Align(odd, shuffle)) - firstId;
            highest = Vector256.Max(highest, ids);
            ids.StoreUnsafe(ref numbers, 2 * count);
            count += EdgeLines.PerStep;
        }

        _count = (int)count;
        NoteHighest(highest);
        return (int)line;
    }

    /// <summary>Takes nearly all lines that end in a stretch. Returns where the next one starts.</summary>
    private int ParseStretch(byte[] block, int start, int end)
    {
        if (_starts.Length == 0)
            _starts = new int[Stretch + LineReader.BlockPadding];
        _starts[0] = start;
        int lines = EdgeLines.ListStarts(ref MemoryMarshal.GetArrayDataReference(block), start, end, ref _starts[1]);
        int line = 0;
        while ((line = ParseListed(block, line, lines)) + EdgeLines.PerStep <= lines)
        {
            ParseLines(block, _starts[line], _starts[lines], EdgeLines.PerStep);
            line += EdgeLines.PerStep;
        }

        return _starts[line];
    }

    /// <summary>Takes listed lines while each fits its own pattern. Returns the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ParseListed(byte[] block, int line, int lines)
    {
        ref byte text = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(block), _tagLength);
        ref LinePattern patterns = ref _patterns!.First;
        ref uint starts = ref Unsafe.As<int, uint>(ref MemoryMarshal.GetArrayDataReference(_starts));
        ref uint numbers = ref Unsafe.As<Edge, uint>(ref MemoryMarshal.GetArrayDataReference(_edges));
        Vector256<uint> firstId = Vector256.Create((uint)shape.FirstId);
        Vector256<uint> highest = default;
        (nuint count, int tag) = ((uint)_count, _tag);
        for (; line + EdgeLines.PerStep <= lines; line += EdgeLines.PerStep)
        {
            ref uint own = ref Unsafe.Add(ref starts, (uint)line);
            (nuint first, nuint second) = (own, Unsafe.Add(ref own, 1));
            (nuint third, nuint fourth) = (Unsafe.Add(ref own, 2), Unsafe.Add(ref own, 3));
            Vector256<byte> even = Match(EdgeLines.Load(ref text, first, third), ref patterns, out Vector256<byte> faults);
            Vector256<byte> odd = Match(EdgeLines.Load(ref text, second, fourth), ref patterns, out Vector256<byte> more);
            if ((faults | more) != default || (tag != 0 && !HaveTag(ref text, tag, first, second, third, fourth)))
                break;
            Vector256<uint> ids = EdgeLines.Numbers(even, odd) - firstId;
            highest = Vector256.Max(highest, ids);
            ids.StoreUnsafe(ref numbers, 2 * count);
            count += EdgeLines.PerStep;
        }

        _count = (int)count;
        NoteHighest(highest);
        return line;
    }

    /// <summary>Aligns two lines, each by its own pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Match(Vector256<byte> lines, ref LinePattern patterns, out Vector256<byte> faults)
    {
        uint others = EdgeLines.NonDigits(lines);
        ref LinePattern lower = ref Unsafe.Add(ref patterns, LinePatterns.IndexOf(others));
        ref LinePattern upper = ref Unsafe.Add(ref patterns, LinePatterns.IndexOf(others >> LinePattern.Length));
        faults = EdgeLines.Faults(lines, Vector256.Create(lower.Least, upper.Least),
            Vector256.Create(lower.Spread, upper.Spread));
        return EdgeLines.Align(lines, Vector256.Create(lower.Shuffle, upper.Shuffle));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HaveTag(ref byte text, int tag, nuint first, nuint second, nuint third, nuint fourth)
    {
        ref byte tags = ref Unsafe.Subtract(ref text, sizeof(ushort));
        return (Differs(ref tags, first) | Differs(ref tags, second) | Differs(ref tags, third) | Differs(ref tags,
            fourth)) == 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        int Differs(ref byte tags, nuint line) => Unsafe.ReadUnaligned<ushort>(ref Unsafe.Add(ref tags, line)) ^ tag;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteHighest(Vector256<uint> ids)
    {
        Vector128<uint> half = Vector128.Max(ids.GetLower(), ids.GetUpper());
        _highest = Math.Max(_highest, Math.Max(Math.Max(half[0], half[1]), Math.Max(half[2], half[3])));
    }

    /// <summary>Takes up to so many lines one by one. Returns where the next one starts.</summary>
    private int ParseLines(byte[] block, int start, int end, int most)
    {
        ReadOnlySpan<byte> rest = block.AsSpan(start..end);
        for (; most > 0 && !rest.IsEmpty; most--)
            ParseLine(block, end - rest.Length, LineReader.TakeLine(ref rest).Length);
        return end - rest.Length;
    }

    /// <summary>
    /// Takes the plain lines that no pattern fits too, such as long ones and those with several blanks in a row.
    /// </summary>
    private void ParseLine(byte[] block, int start, int length)
    {
        ReadOnlySpan<byte> line = block.AsSpan(start, length);
        int position = shape.Tag == 0 ? 0 : 1;
        if (line.Length > 2 && line.Length <= MaxLineLength
            && (shape.Tag == 0 || (line[0] == shape.Tag && SkipSeparator(line, ref position)))
            && TryId(line, ref position, out int from) && position is var gap && SkipSeparator(line, ref position)
            && TryId(line, ref position, out int to)
            && IsTail(line, position))
        {
            _edges[_count++] = new Edge(from, to);
            _style = new LineStyle(line[gap], block[start + position]);
            return;
        }

        NoteOddLine(_count, start);
    }

    private bool IsTail(ReadOnlySpan<byte> line, int position)
    {
        if (position < line.Length && !SkipSeparator(line, ref position))
            return false;
        return shape.Tail switch
        {
            EdgeLineTail.Nothing => position == line.Length,

            // A quote may open a field that goes on in the next line.
            EdgeLineTail.Anything => position == line.Length || !line[position..].Contains((byte)'"'),
            _ => position < line.Length && line[position] is >= (byte)'1' and <= (byte)'9',
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SkipSeparator(ReadOnlySpan<byte> line, ref int position)
    {
        if (position == line.Length || !Fields.IsSeparator(line[position], shape.Delimiter))
            return false;
        position++;
        while (position < line.Length && line[position] == ' ')
            position++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryId(ReadOnlySpan<byte> line, ref int position, out int vertex)
    {
        int first = position, value = 0;
        for (; position < line.Length && (uint)(line[position] - '0') <= 9; position++)
            value = value * 10 + (line[position] - '0');
        vertex = value - shape.FirstId;
        int digits = position - first;
        return digits is >= 1 and <= 9 && (digits == 1 || line[first] != '0') && (uint)vertex < (uint)shape.IdCount;
    }
}
