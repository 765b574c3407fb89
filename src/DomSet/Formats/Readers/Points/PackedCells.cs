using System.Buffers.Text;

namespace DomSet.Formats;

/// <summary>Cells that hold a whole point or vector.</summary>
internal static class PackedCells
{
    /// <summary>Fewer digits than this are likelier a number than a fingerprint.</summary>
    private const int FewestBits = 8;

    public static RowForm FormOf(string cell) =>
        WellKnownText.Matches(cell) ? RowForm.WellKnownText
        : cell is ['[', _, .., ']'] && (char.IsAsciiDigit(cell[1]) || cell[1] is '-' or '.' or ' ') ? RowForm.List
        : cell.Length >= FewestBits && !cell.AsSpan().ContainsAnyExcept('0', '1') ? RowForm.Bits
        : RowForm.Columns;

    /// <summary>Reads a list or a string of bits.</summary>
    public static void Read(RowForm form, ReadOnlySpan<byte> cell, LineReader lines, List<double> values)
    {
        if (form == RowForm.Bits)
        {
            foreach (byte digit in cell)
            {
                values.Add(digit is (byte)'0' or (byte)'1'
                    ? digit - '0'
                    : throw lines.Expected("a string of 0 and 1", cell));
            }

            return;
        }

        ReadOnlySpan<byte> list = cell is [(byte)'[', .. var inner, (byte)']']
            ? inner
            : throw lines.Expected("a list in [ ]", cell);
        foreach (Range range in list.SplitAny(", \t\n"u8))
        {
            ReadOnlySpan<byte> number = list[range];
            if (number.IsEmpty)
                continue;
            if (!Utf8Parser.TryParse(number, out double value, out int length) || length < number.Length)
            {
                throw lines.Expected(number.SequenceEqual("..."u8)
                    ? "a list that was saved whole"
                    : "a number in the list", number);
            }

            values.Add(value);
        }
    }
}
