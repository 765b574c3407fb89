using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using DomSet.Bits;

namespace DomSet.Formats;

/// <summary>The tokenizer for matrix rows of 0 and 1: it packs 64 bytes of text at a time straight into bits.</summary>
internal sealed class MatrixBlockParser(int size, byte delimiter, ICarefulReader careful, LineReader lines,
    Action<ReadOnlySpan<ulong>> addRow) : BlockParser(careful, lines)
{
    private readonly int _words = (size + 63) / 64;
    private ulong[] _rows = [];

    protected override int ParseRecords(byte[] block, int length, bool vectorize)
    {
        int count = 0;
        for (ReadOnlySpan<byte> rest = block.AsSpan(0, length); !rest.IsEmpty;)
        {
            int start = length - rest.Length, lineLength = LineReader.TakeLine(ref rest).Length;

            // Where single delimiters separate, any other length means an empty cell.
            bool plausible = vectorize && size > 0 && lineLength <= MaxLineLength
                && (delimiter == Fields.Blanks ? lineLength >= 2L * size - 1 : lineLength == 2L * size - 1);
            if (plausible && _rows.Length < (count + 1) * _words + 1)
                Array.Resize(ref _rows, 2 * (count + 1) * _words + 1);
            if (plausible && TryPack(block.AsSpan(start), lineLength, _rows.AsSpan(count * _words, _words + 1)))
                count++;
            else
                NoteOddLine(count, start);
        }

        return count;
    }

    protected override void Deliver(int first, int count)
    {
        for (int row = first; row < first + count; row++)
        {
            CountLines(1);
            addRow(_rows.AsSpan(row * _words, _words));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Gather(ulong bits, ulong places)
    {
        if (Bmi2.X64.IsSupported)
            return Bmi2.X64.ParallelBitExtract(bits, places);
        ulong gathered = 0;
        for (int position = 0; places != 0; places &= places - 1, position++)
            gathered |= (bits >> BitOperations.TrailingZeroCount(places) & 1) << position;
        return gathered;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPack(ReadOnlySpan<byte> padded, int length, Span<ulong> row)
    {
        ref byte text = ref MemoryMarshal.GetReference(padded);
        ulong faults = 0, previous = 0, word = 0;
        int columns = 0;
        for (int offset = 0; offset < length; offset += 64)
        {
            ulong inside = length - offset >= 64 ? ulong.MaxValue : (1UL << (length - offset)) - 1;
            ulong ones = ByteMasks.Equal(ref text, (nuint)offset, (byte)'1');
            ulong digits = (ones | ByteMasks.Equal(ref text, (nuint)offset, (byte)'0')) & inside;
            faults |= (inside & ~(digits | ByteMasks.Equal(ref text, (nuint)offset,
                delimiter))) | (digits & (digits << 1 | previous >> 63));
            previous = digits;

            int added = BitOperations.PopCount(digits);
            if (columns + added > size)
                return false;
            ulong bits = Gather(ones, digits);
            row[columns >> 6] = word |= bits << columns;
            word = (columns & 63) + added >= 64 ? bits >> 1 >> (63 - (columns & 63)) : word;
            columns += added;
        }

        row[columns >> 6] = word;
        return faults == 0 && columns == size;
    }
}
