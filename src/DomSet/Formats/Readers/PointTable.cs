using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>The points of one table, with their names.</summary>
internal sealed class PointTable
{
    /// <summary>The list, its slack, the tree's copy and the tree's nodes.</summary>
    private const int BytesPerPoint = 100;
    private const int PointsPerCheck = 1 << 12;
    private const int HighestLatitude = 90;
    private const int HighestLongitude = 360;

    private readonly GraphDraft _draft;
    private readonly PointLayout _layout;
    private readonly List<Point> _points = [];
    private readonly List<Naming> _namings;

    public PointTable(GraphDraft draft, TableSample sample, PointLayout layout, bool wantsWeights)
    {
        _draft = draft;
        _layout = layout;
        _namings = [.. layout.NameColumns.Select(column => new Naming(column, new NameTable(draft)))];
        NumberSpelling spelling = layout.Spelling;
        int weightColumn = wantsWeights ? TableColumns.IndexOf(layout.Columns.Names, "weight") : -1;
        RowReader row = sample.ReadFrom(layout.Columns.FirstLine);
        row.IsRowDespiteMark = line => IsPoint(Cells.Split(line, sample.Delimiter));
        while (row.Next())
        {
            draft.RequireVertices(_points.Count + 1L);
            if (_points.Count % PointsPerCheck == 0)
                draft.Options.Graph.Rule.Memory.Require((long)_points.Count * BytesPerPoint, "the points");
            if (row.Filled > layout.Width)
            {
                throw draft.Lines.Error($"the row has more than the table's {layout.Width} cells; "
                    + "if a cell holds the delimiter, put it in quotes");
            }

            if (weightColumn >= 0)
                draft.Weights!.Set(_points.Count, row[weightColumn]);
            AddName(row);
            _points.Add(ReadPoint(row, spelling));
        }

        if (layout.DeclaredCount is { } count && count != _points.Count)
            draft.Warnings.Add($"the header declares {count} points, but the file has {_points.Count}");
    }

    public ReadOnlySpan<Point> Points => CollectionsMarshal.AsSpan(_points);

    /// <summary>The first column in which each point has a name of its own, or else the row numbers.</summary>
    public VertexLabels Labels()
    {
        Naming? naming = _namings.Find(naming => naming.Fault is null);
        if (_namings is [{ Fault: { } fault } first, ..])
        {
            string instead = naming is null ? "their row numbers" : $"column {_layout.Columns.Describe(naming.Column)}";
            _draft.Warnings.Add($"in column {_layout.Columns.Describe(first.Column)}, {fault}, "
                + $"so the points go by {instead}; --names chooses a column");
        }

        return naming is null ? new VertexLabels(_points.Count, first: 1) : VertexLabels.Of(naming.Names.ToArray());
    }

    /// <summary>A line that starts like a comment is a point if the mark is part of its name.</summary>
    private bool IsPoint(string[] cells)
    {
        bool isPoint = !_layout.Axes.Contains(0) && cells.Length == _layout.Width
            && _layout.Axes.All(axis => Cells.IsNumber(cells[axis]));
        if (isPoint && _draft.Warnings.Count == 0)
        {
            _draft.Warnings.Add($"line {_draft.Lines.Number} starts like a comment, but was read as a point; "
                + "delete it if it is none");
        }

        return isPoint;
    }

    private void AddName(RowReader row)
    {
        foreach (Naming naming in _namings)
        {
            if (naming.Fault is not null)
                continue;
            ReadOnlySpan<byte> name = row[naming.Column];
            if (Fields.Unquoted(name).IsEmpty)
                naming.Fault = $"line {row.Line} has no name";
            else if (naming.Names.Add(name) < _points.Count)
                naming.Fault = $"line {row.Line} repeats {SafeText.ForMessage(row.Text(naming.Column))}";
            if (naming.Fault is not null && _draft.Options.Names is not null)
                throw _draft.Lines.ErrorAt(0, $"--names needs a different name for each point, but {naming.Fault}");
        }
    }

    private Point ReadPoint(RowReader row, NumberSpelling spelling)
    {
        int[] axes = _layout.Axes;
        if (_layout.IsOnGlobe)
        {
            return Point.OnGlobe(Read(axes[0], "a latitude", HighestLatitude),
                Read(axes[1], "a longitude", HighestLongitude));
        }

        // Beyond this, a squared distance would overflow.
        const double Highest = 1e150;
        double z = axes.Length > 2 ? Read(axes[2], "a coordinate", Highest) : 0;
        return new Point(Read(axes[0], "a coordinate", Highest), Read(axes[1], "a coordinate", Highest), z);

        double Read(int column, string meaning, double highest)
        {
            double value = spelling.Read(row[column], _draft.Lines);
            if (Math.Abs(value) <= highest)
                return value;
            string range = _layout.IsOnGlobe ? $" in degrees from -{highest} to {highest}" : "";
            throw _draft.Lines.Expected($"{meaning}{range} in column {_layout.Columns.Describe(column)}", row[column]);
        }
    }

    private sealed record Naming(int Column, NameTable Names)
    {
        public string? Fault { get; set; }
    }
}
