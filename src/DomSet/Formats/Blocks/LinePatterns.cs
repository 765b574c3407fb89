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
[StructLayout(LayoutKind.Sequential, Size = 64)]
internal readonly record struct LinePattern(Vector128<byte> Least, Vector128<byte> Spread, Vector128<byte> Shuffle)
{
    public const int Length = 16;

    public LinePattern Requiring(int place, byte least, byte spread = 0) =>
        this with { Least = Least.WithElement(place, least), Spread = Spread.WithElement(place, spread) };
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

    private readonly LinePattern[] _patterns = new LinePattern[(LinePattern.Length + 1) * StopsPerGap];

    public LineStyle Style { get; private set; }

    public ref LinePattern First => ref MemoryMarshal.GetArrayDataReference(_patterns);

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
        if (style == Style)
            return;
        Style = style;
        for (int index = 0; index < _patterns.Length; index++)
            _patterns[index] = Create(index / StopsPerGap, index % StopsPerGap);
    }

    private LinePattern Create(int gap, int stop)
    {
        int last = needsPositiveValue ? stop + 1 : stop;

        // The gap tells whether a line starts with a digit, so one that asks for the opposite fits no line.
        if (gap is < 1 or > MostDigits || stop - gap - 1 is < 1 or > MostDigits || last >= LinePattern.Length)
            return new LinePattern(Vector128.Create(gap == 0 ? (byte)'1' : (byte)' '), default, default);
        var pattern = new LinePattern(default, Vector128<byte>.AllBitsSet, Vector128.Create(NoByte));
        pattern = WithNumber(pattern, start: 0, gap, alignedEnd: MostDigits).Requiring(gap, Style.Separator);
        pattern = WithNumber(pattern, gap + 1, stop, LinePattern.Length).Requiring(stop, Style.Terminator);
        return needsPositiveValue ? pattern.Requiring(last, (byte)'1', spread: 8) : pattern;
    }

    /// <summary>Only a single digit may be 0.</summary>
    private static LinePattern WithNumber(LinePattern pattern, int start, int end, int alignedEnd)
    {
        for (int place = start; place < end; place++)
        {
            byte least = place == start && end > start + 1 ? (byte)'1' : (byte)'0';
            Vector128<byte> shuffle = pattern.Shuffle.WithElement(alignedEnd - end + place, (byte)place);
            pattern = pattern.Requiring(place, least, (byte)('9' - least)) with { Shuffle = shuffle };
        }

        return pattern;
    }
}
