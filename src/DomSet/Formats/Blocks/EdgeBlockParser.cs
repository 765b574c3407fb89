using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The tokenizer for edge lines. Line ends come from 64-byte masks, so lines do not wait for each other. A line of up
/// to 16 bytes is then one load, one shuffle that aligns both numbers, and three multiplications.
/// </summary>
internal sealed class EdgeBlockParser(EdgeLineShape shape, ICarefulReader careful, GraphDraft draft)
    : BlockParser(careful, draft.Lines)
{
    private Edge[] _edges = new Edge[1];
    private byte[]? _alignments;

    /// <summary>The separator that the vector path expects: the one that the scalar path last saw.</summary>
    private byte _separator = shape.Delimiter == Fields.Loose ? (byte)' ' : shape.Delimiter;

    protected override int ParseRecords(byte[] block, int length, bool vectorize)
    {
        // The shortest edge line, "1 2\n", has four bytes.
        if (_edges.Length <= length / 4)
            _edges = new Edge[block.Length / 4];
        if (vectorize && MaxLineLength >= 32)
            return ParseVectors(block, length);
        int count = 0;
        for (ReadOnlySpan<byte> rest = block.AsSpan(0, length); !rest.IsEmpty;)
        {
            int start = length - rest.Length;
            count = ParseLine(block, start, start + LineReader.TakeLine(ref rest).Length, count);
        }

        return count;
    }

    protected override void Deliver(int first, int count)
    {
        draft.AddPlain(_edges.AsSpan(first, count));
        CountLines(count);
    }

    /// <summary>For each pair of end positions, the shuffle that right-aligns each number in its own 8 bytes.</summary>
    private static byte[] BuildAlignments()
    {
        byte[] table = new byte[16 * 16 * 16];
        Array.Fill(table, (byte)0x80);
        for (int gap = 1; gap <= 8; gap++)
        {
            for (int end = gap + 2; end <= Math.Min(15, gap + 9); end++)
            {
                for (int digit = 0; digit < end; digit++)
                {
                    if (digit != gap)
                        table[(gap * 16 + end) * 16 + (digit < gap ? 8 - gap : 16 - end) + digit] = (byte)digit;
                }
            }
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ParseVectors(byte[] block, int length)
    {
        ref byte text = ref MemoryMarshal.GetArrayDataReference(block);
        ref byte alignments = ref MemoryMarshal.GetArrayDataReference(_alignments ??= BuildAlignments());
        ref Edge edges = ref MemoryMarshal.GetArrayDataReference(_edges);
        block.AsSpan(length, LineReader.BlockPadding - 1).Clear();
        nuint start = 0, count = 0, tagLength = shape.Tag == 0 ? 0u : 2u;
        for (nuint offset = 0; offset < (nuint)length; offset += 64)
        {
            ulong ends = ByteMasks.Equal(ref text, offset, (byte)'\n')
                | (ByteMasks.Equal(ref text, offset, (byte)'\r') & ~ByteMasks.Equal(ref text, offset + 1, (byte)'\n'));
            for (; ends != 0; ends &= ends - 1)
            {
                nuint end = offset + (uint)BitOperations.TrailingZeroCount(ends);
                ref byte line = ref Unsafe.Add(ref text, start + tagLength);
                Vector128<byte> digits = Vector128.LoadUnsafe(ref line) - Vector128.Create((byte)'0');
                uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9))
                    .ExtractMostSignificantBits() | 0x30000;
                uint gap = (uint)BitOperations.TrailingZeroCount(others),
                    stop = (uint)BitOperations.TrailingZeroCount(others & (others - 1));
                if (gap - 1 < 8 && stop - gap - 2 < 8 && stop < 16 && Unsafe.Add(ref line, gap) == _separator
                    && line != '0' && Unsafe.Add(ref line, gap + 1) != '0'
                    && (tagLength == 0
                    || (Unsafe.Add(ref text, start) == shape.Tag && Unsafe.Add(ref text, start + 1) == _separator))
                    && (start + tagLength + stop == end || Unsafe.Add(ref line, stop) == '\r'))
                {
                    Vector128<byte> aligned =
                        Vector128.ShuffleNative(digits, Vector128.LoadUnsafe(ref alignments, (gap * 16 + stop) * 16));
                    Vector128<ushort> pairs = (aligned.AsUInt16() * Vector128.Create((ushort)(10 << 8 | 1))) >>> 8;
                    Vector128<ulong> quads = ((pairs.AsUInt32() * Vector128.Create(100u << 16 | 1)) >>> 16).AsUInt64();
                    int from = (int)(quads.ToScalar() * (10000UL << 32 | 1) >> 32) - shape.FirstId;
                    int to = (int)(quads.GetElement(1) * (10000UL << 32 | 1) >> 32) - shape.FirstId;
                    if ((uint)from < (uint)shape.IdCount && (uint)to < (uint)shape.IdCount
                        && shape.Tail != EdgeLineTail.PositiveValue)
                    {
                        Unsafe.Add(ref edges, count++) = new Edge(from, to);
                        start = end + 1;
                        continue;
                    }
                }

                count = (nuint)ParseLine(block, (int)start, (int)end - (end > start && block[end - 1] == '\r' ? 1 : 0),
                    (int)count);
                start = end + 1;
            }
        }

        return (int)count;
    }

    /// <summary>
    /// Takes the plain lines that the vector path does not: long ones, and those with more columns. Returns the new
    /// record count.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ParseLine(byte[] block, int start, int end, int count)
    {
        ReadOnlySpan<byte> line = block.AsSpan(start, end - start);
        int position = shape.Tag == 0 ? 0 : 1;
        if (line.Length > 2 && line.Length <= MaxLineLength
            && (shape.Tag == 0 || (line[0] == shape.Tag && SkipSeparator(line, ref position)))
            && TryId(line, ref position, out int from) && SkipSeparator(line, ref position)
            && TryId(line, ref position, out int to)
            && IsTail(line, position))
        {
            _edges[count] = new Edge(from, to);
            return count + 1;
        }

        NoteOddLine(count, start);
        return count;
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
        _separator = line[position++];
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
