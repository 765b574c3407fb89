using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DomSet.Formats;

/// <summary>
/// What the 16 bytes from a line's first number must be, for one pair of digit counts, and where its digits go.
/// <code>
/// line     4  7  1  ␣  9  5  ⏎  any
/// Least    1  0  0  ␣  1  0  ⏎  0
/// Spread   8  9  9  0  8  9  0  255
/// Shuffle  puts 00000471 in the first 8 bytes, and 00000095 in the last
/// </code>
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = Size)]
internal readonly struct LinePattern(Vector128<byte> least, Vector128<byte> spread, Vector128<byte> shuffle)
{
    public const int Length = 16;
    public const int Size = 4 * Length;

    public readonly Vector128<byte> Least = least;
    public readonly Vector128<byte> Spread = spread;
    public readonly Vector128<byte> Shuffle = shuffle;
}

/// <summary>How a file writes its edge lines.</summary>
/// <param name="Separator">After the tag, and after the first number.</param>
/// <param name="Terminator">After the second number: a line end, or the separator before further columns.</param>
internal readonly record struct LineStyle(byte Separator, byte Terminator)
{
    public bool HasTail => Terminator is not ((byte)'\n' or (byte)'\r');
}

/// <summary>The patterns of one style, by the places at which the two numbers end.</summary>
internal sealed class LinePatterns(bool needsPositiveValue)
{
    private const int MostDigits = 8;
    private const int StopsPerGap = 32;
    private const byte NoByte = 0x80;
    private const int Count = (LinePattern.Length + 1) * StopsPerGap;

    /// <summary>Written as bytes, which needs no code to be compiled at run time.</summary>
    private readonly byte[] _patterns = new byte[Count * LinePattern.Size];

    public LineStyle Style { get; private set; }

    public ref LinePattern First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.As<byte, LinePattern>(ref MemoryMarshal.GetArrayDataReference(_patterns));
    }

    /// <summary>Given a bit for each of the 16 bytes that is no digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint IndexOf(uint others)
    {
        others |= 3 << LinePattern.Length;
        return (uint)(BitOperations.TrailingZeroCount(others) * StopsPerGap
            + BitOperations.TrailingZeroCount(others & (others - 1)));
    }

    /// <summary>The place of the terminator.</summary>
    public static int StopOf(nuint index) => (int)(index % StopsPerGap);

    public void Adopt(LineStyle style)
    {
        if (style.Separator == Style.Separator && style.Terminator == Style.Terminator)
            return;
        Style = style;
        for (int index = 0; index < Count; index++)
            Write(_patterns.AsSpan(index * LinePattern.Size, LinePattern.Size), index / StopsPerGap, index % StopsPerGap);
    }

    private void Write(Span<byte> pattern, int gap, int stop)
    {
        for (int place = 0; place < LinePattern.Length; place++)
        {
            Require(pattern, place, least: 0, byte.MaxValue);
            pattern[2 * LinePattern.Length + place] = NoByte;
        }

        int last = needsPositiveValue ? stop + 1 : stop;
        if (gap is < 1 or > MostDigits || stop - gap - 1 is < 1 or > MostDigits || last >= LinePattern.Length)
        {
            // The gap tells whether a line starts with a digit, so one that asks for the opposite fits no line.
            byte opposite = gap == 0 ? (byte)'1' : (byte)' ';
            Require(pattern, 0, opposite, opposite);
            return;
        }

        WriteNumber(pattern, start: 0, gap, alignedEnd: MostDigits);
        Require(pattern, gap, Style.Separator, Style.Separator);
        WriteNumber(pattern, gap + 1, stop, LinePattern.Length);
        Require(pattern, stop, Style.Terminator, Style.Terminator);
        if (needsPositiveValue)
            Require(pattern, last, (byte)'1', (byte)'9');
    }

    /// <summary>Only a single digit may be 0.</summary>
    private static void WriteNumber(Span<byte> pattern, int start, int end, int alignedEnd)
    {
        for (int place = start; place < end; place++)
        {
            Require(pattern, place, place == start && end > start + 1 ? (byte)'1' : (byte)'0', (byte)'9');
            pattern[2 * LinePattern.Length + alignedEnd - end + place] = (byte)place;
        }
    }

    private static void Require(Span<byte> pattern, int place, byte least, byte most)
    {
        pattern[place] = least;
        pattern[LinePattern.Length + place] = (byte)(most - least);
    }
}
