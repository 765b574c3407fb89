using System.Globalization;
using System.Text;
using DomSet.Formats;
using DomSet.Graphs;
using ExcelDataReader;

namespace DomSet.Cli;

/// <summary>
/// Hands each sheet of an xlsx workbook to the table reader as text. ExcelDataReader is loaded only when one is met.
/// </summary>
internal static class Workbooks
{
    private const string Kind = "xlsx";
    private const int MostCellsPerByte = 100;

    public static IEnumerable<InputEntry> Sheets(InputEntry workbook, ReadOptions options)
    {
        // The reader asks for Windows-1252 even where it needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        workbook.Stream.Position = 0;
        using IExcelDataReader reader = UnpackedStream.Guard(workbook.Name, Kind, () =>
            ExcelReaderFactory.CreateOpenXmlReader(workbook.Stream, new ExcelReaderConfiguration { LeaveOpen = true }));
        List<int> firstColumns = UnpackedStream.Guard(workbook.Name, Kind, () => FirstColumns(reader, workbook, options));
        for (int sheet = 0; sheet < firstColumns.Count; sheet++, UnpackedStream.Guard(workbook.Name, Kind, reader.NextResult))
        {
            if (firstColumns[sheet] >= reader.FieldCount || reader.VisibleState is "hidden" or "veryhidden")
                continue;
            string name = NameOf(reader, workbook);
            var text = new UnpackedStream(new SheetText(reader, firstColumns[sheet]), name, Kind, options.MaxUnpackedBytes);
            string packaging = $", in {Kind}" + workbook.Packaging[", in zip".Length..];
            yield return new InputEntry(text, name, null, packaging) { IsSheet = true };
        }
    }

    private static string NameOf(IExcelDataReader reader, InputEntry workbook) =>
        $"{workbook.Name}:{SafeText.ForLine(reader.Name ?? "")}";

    /// <summary>
    /// Per sheet, the first column that is not empty, as people often leave a margin. It also checks their sizes.
    /// </summary>
    private static List<int> FirstColumns(IExcelDataReader reader, InputEntry workbook, ReadOptions options)
    {
        var firsts = new List<int>();
        for (int sheet = 0; sheet < reader.ResultsCount; sheet++, reader.NextResult())
        {
            // One cell in the far corner makes a tiny file a table of billions of empty cells.
            long cells = (long)reader.RowCount * reader.FieldCount;
            if (cells > Math.Min(options.MaxUnpackedBytes,
                options.MaxUnlistedVertices + MostCellsPerByte * workbook.Stream.Length))
            {
                throw new GraphFormatException(NameOf(reader, workbook), null,
                    $"the sheet spans {reader.RowCount} rows and {reader.FieldCount} columns, "
                        + "past the limit for a file of its size");
            }

            int first = reader.FieldCount;
            while (first > 0 && reader.Read())
                first = Enumerable.Range(0, first).FirstOrDefault(column => !reader.IsDBNull(column), first);
            firsts.Add(first);
        }

        reader.Reset();
        return firsts;
    }

    /// <summary>The sheet's rows between tabs, one line each, so that a message's line is the sheet's row.</summary>
    private sealed class SheetText(IExcelDataReader reader, int firstColumn) : ForwardStream
    {
        private readonly StringBuilder _line = new();

        /// <summary>The cells that span rows, by their top rows. Pandas merges the repeats of an outer index so.</summary>
        private readonly ILookup<int, CellRange> _merged =
            (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        private readonly Dictionary<int, (string Text, int LastRow)> _spans = [];
        private ReadOnlyMemory<byte> _unread;
        private int _row;

        public override int Read(Span<byte> buffer)
        {
            if (_unread.IsEmpty && reader.Read())
                _unread = Encoding.UTF8.GetBytes(NextLine());
            int count = Math.Min(buffer.Length, _unread.Length);
            _unread.Span[..count].CopyTo(buffer);
            _unread = _unread[count..];
            return count;
        }

        private string NextLine()
        {
            _line.Clear();
            foreach (CellRange range in _merged[_row].Where(range => range.FromColumn < reader.FieldCount))
                _spans[range.FromColumn] = (Cell(range.FromColumn), range.ToRow);

            // A title may span rows too, and then has nothing beside it.
            bool fillsSpans =
                _spans.Count > 0 && Enumerable.Range(0, reader.FieldCount).Any(column => !reader.IsDBNull(column));
            for (int column = firstColumn; column < reader.FieldCount; column++)
            {
                bool isSpanned =
                    fillsSpans && _spans.TryGetValue(column, out (string, int LastRow) span) && _row <= span.LastRow;
                _line.Append(column == firstColumn ? "" : "\t").Append(isSpanned ? _spans[column].Text : Cell(column));
            }

            _row++;
            return _line.Append('\n').ToString();
        }

        private string Cell(int column) => reader.GetValue(column) switch
        {
            null => "",
            string text => Text(text.Trim()),
            bool truth => truth ? "TRUE" : "FALSE",
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            DateTime date => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
            object other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

        private static string Text(string text) =>
            text.Length == 0 ? "" : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal).ReplaceLineEndings(" ")}\"";
    }
}
