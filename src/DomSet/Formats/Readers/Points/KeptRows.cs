using System.Buffers;
using System.Text.Json;

namespace DomSet.Formats;

/// <summary>
/// The rows of a table of points as they stand, whose other cells become properties only if an answer asks.
/// </summary>
internal sealed class KeptRows
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly List<int> _starts = [];
    private readonly byte _delimiter;
    private readonly (int Column, string Name, bool IsNumeric)[] _columns;

    public KeptRows(PointLayout layout, byte delimiter)
    {
        _delimiter = delimiter;
        TableColumns table = layout.Columns;
        IEnumerable<int> others = Enumerable.Range(0, table.Names.Length).Except(layout.Axes);
        _columns = [.. others.Select(column => (column, table.NameOf(column), HasNumbers(table[column])))];
    }

    public void Add(ReadOnlySpan<byte> row)
    {
        _starts.Add(_bytes.WrittenCount);
        if (_columns.Length > 0)
            _bytes.Write(row);
    }

    public PointProperties Of(int point)
    {
        int end = point + 1 < _starts.Count ? _starts[point + 1] : _bytes.WrittenCount;
        string[] cells = Cells.Split(_bytes.WrittenSpan[_starts[point]..end], _delimiter);
        return new PointProperties([.. _columns.Select(column =>
            (column.Name, AsJson(cells.ElementAtOrDefault(column.Column) ?? "", column.IsNumeric)))]);
    }

    /// <summary>A column with a number such as 01234 holds codes.</summary>
    private static bool HasNumbers(ColumnProfile column) =>
        column.IsNumeric && column.Values.All(cell => IsJsonNumber(cell) || Cells.IsMissing(cell));

    private static string AsJson(string cell, bool isNumeric) => cell switch
    {
        "" => "null",
        _ when isNumeric && IsJsonNumber(cell) => cell,
        _ when isNumeric && Cells.IsMissing(cell) => "null",
        _ => $"\"{JsonEncodedText.Encode(cell)}\"",
    };

    /// <summary>Readers of JSON would round a number of more digits.</summary>
    private static bool IsJsonNumber(string cell)
    {
        const int MostWholeDigits = 15;
        string[] parts = (cell.StartsWith('-') ? cell[1..] : cell).Split('.');
        return parts is [['0'] or [not '0', ..] and { Length: <= MostWholeDigits }, ..] and { Length: <= 2 }
            && parts.All(part => part.Length > 0 && part.All(char.IsAsciiDigit));
    }
}
