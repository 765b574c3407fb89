using System.Globalization;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Names points by the first of some columns in which each has a name of its own, or else by their row numbers. Stored
/// answers may know points by their row numbers where a column such as station_id now names them, so those stay valid
/// too.
/// </summary>
internal sealed class PointNames(GraphDraft draft, IEnumerable<PointNames.Source> sources)
{
    private readonly Naming[] _namings = [.. sources.Select(source => new Naming(source, new NameTable(draft)))];

    /// <summary>The rows that were left out: their numbers from 1, and their cell for each naming.</summary>
    private readonly List<(int Row, string[] Names)> _leftOut = [];

    /// <summary>The columns that may name points, the best first.</summary>
    public static List<Source> SourcesAmong(string[] names, Func<int, string> describe)
    {
        List<int> plain = [.. ((string[])["name", "id"]).Select(name =>
            TableColumns.IndexOf(names, name)).Where(column => column >= 0)];
        IEnumerable<int> compound = ((string[])["id", "name", "code"]).SelectMany(noun => Enumerable.Range(0, names.Length)
            .Where(column => ColumnNames.Words(names[column]) is [_, .., var last] && last == noun));
        return
        [
            .. plain.Select(column => new Source(column, describe(column))),
            .. compound.Select(column => new Source(column, describe(column)) { IsCompound = true }),
        ];
    }

    public ReadOnlySpan<Naming> Namings => _namings;

    /// <param name="naming">One of its own.</param>
    /// <param name="cell">With any quotes of a table.</param>
    /// <param name="line">Where it stands.</param>
    public void Add(Naming naming, ReadOnlySpan<byte> cell, long line)
    {
        if (naming.Fault is not null || naming.TryAddNumber(cell))
            return;
        int before = naming.Names.Count;
        Note(naming, Fields.Unquoted(cell).IsEmpty ? -1 : naming.Names.Add(cell), before, line);
    }

    public void Add(Naming naming, string? name, long line)
    {
        int before = naming.Names.Count;
        if (naming.Fault is null)
            Note(naming, string.IsNullOrEmpty(name) ? -1 : naming.Names.Add(name), before, line);
    }

    /// <summary>Notes a row that is no point, after so many that are.</summary>
    public void LeaveOut(int points, Func<int, string> cellOf) =>
        _leftOut.Add((points + _leftOut.Count + 1, Array.ConvertAll(_namings, naming => cellOf(naming.Source.Column))));

    public VertexLabels Finish(int count)
    {
        Naming? chosen = Array.Find(_namings, naming => naming.Fault is null);
        VertexLabels? labels = chosen?.ToLabels();
        if (chosen is { Source.IsCompound: true } && labels!.WithRowNumbers() is var both)
        {
            labels = both;
            if (both is null)
            {
                draft.Warnings.Add($"the points go by their row numbers, as the numbers in {chosen.Source.Description} "
                    + "could be taken for those; --names chooses a column");
            }
        }

        if (_namings is [{ Fault: { } fault, Source.IsCompound: false } first, ..])
        {
            string instead = labels is null ? "their row numbers" : chosen!.Source.Description;
            draft.Warnings.Add(
                $"in {first.Source.Description}, {fault}, so the points go by {instead}; --names chooses a column");
        }

        int place = labels is null ? -1 : Array.IndexOf(_namings, chosen);
        labels ??= RowNumbers(count);
        if (_leftOut.Count > 0)
            labels.LeftOut = [.. _leftOut.Select(row => place < 0 ? $"{row.Row}" : row.Names[place])];
        return labels;
    }

    private VertexLabels RowNumbers(int count)
    {
        VertexLabels numbers = _leftOut.Count == 0
            ? new VertexLabels(count, first: 1)
            : new VertexLabels(Enumerable.Range(1, count + _leftOut.Count).Except(_leftOut.Select(row => row.Row)).ToArray());
        numbers.RowsOf = draft.Lines.Input.Name;
        return numbers;
    }
    private void Note(Naming naming, int index, int before, long line)
    {
        if (index == before)
            return;
        naming.Fault = index < 0
            ? $"line {line} has no name"
            : $"line {line} repeats {SafeText.ForMessage(naming.Names[index])}";
        if (draft.Options.Names is not null && _namings.Length == 1)
            throw draft.Lines.ErrorAt(0, $"--names needs a different name for each point, but {naming.Fault}");
    }

    /// <param name="Column">Its index.</param>
    /// <param name="Description">As in "column 2 'name'".</param>
    internal sealed record Source(int Column, string Description)
    {
        /// <summary>Whether its name only ends in "id" or the like, so that it may well be about something else.</summary>
        public bool IsCompound { get; init; }
    }

    /// <summary>The names in one column. Most ids are ascending numbers, which need no table while they last.</summary>
    internal sealed class Naming(Source source, NameTable table)
    {
        private List<int>? _numbers = [];

        public Source Source => source;

        public string? Fault { get; set; }

        public NameTable Names
        {
            get
            {
                _numbers?.ForEach(number => table.Add(number.ToString(CultureInfo.InvariantCulture)));
                _numbers = null;
                return table;
            }
        }

        public bool TryAddNumber(ReadOnlySpan<byte> cell)
        {
            if (_numbers is null || cell is [(byte)'0', _, ..] || cell.ContainsAnyExceptInRange((byte)'0', (byte)'9')
                || !Fields.TryCount(cell, out long number) || number >= VertexLabels.SmallNumbers
                || (_numbers.Count > 0 && number <= _numbers[^1]))
            {
                return false;
            }

            _numbers.Add((int)number);
            return true;
        }

        public VertexLabels ToLabels() =>
            _numbers is null ? VertexLabels.Of(table.ToArray()) : new VertexLabels(_numbers.ToArray());
    }
}
