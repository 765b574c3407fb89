using System.Runtime.InteropServices;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>Reads the points or vectors of one table.</summary>
internal sealed class PointTable(GraphDraft draft, TableSample sample, PointLayout layout)
{
    private readonly NumberSpelling _spelling = layout.Spelling;
    private readonly List<double> _values = [];
    private readonly WellKnownText _text = new();

    public PointSet Read(bool wantsWeights)
    {
        var names = new PointNames(draft, layout.Names);
        int weightColumn = wantsWeights ? TableColumns.IndexOf(layout.Columns.Names, "weight") : -1;
        bool areStops = TableColumns.IndexOf(layout.Columns.Names, "stop_lat") >= 0;
        int kindColumn = areStops ? TableColumns.IndexOf(layout.Columns.Names, "location_type") : -1;
        int leftOut = 0;
        bool isOfPlaces = layout.Metric is Metric.Sphere or Metric.Euclidean && layout.Axes.Length <= 3;
        KeptRows? kept = isOfPlaces && !draft.Options.DropsProperties ? new KeptRows(layout, sample.Delimiter) : null;
        RowStore? rows = null;
        RowReader row = sample.ReadBelow(layout.Columns);
        row.IsRowDespiteMark = (line, _) => IsPoint(Cells.Split(line, sample.Delimiter));
        while (row.Next())
        {
            // In GTFS these are stations, entrances, nodes and boarding areas. Vehicles call at none of them.
            if (kindColumn >= 0 && row.Text(kindColumn) is "1" or "2" or "3" or "4")
            {
                names.LeaveOut(rows?.Count ?? 0, row.Text);
                leftOut++;
                continue;
            }

            kept?.Add(row.Whole);
            ReadValues(row);
            rows ??= new RowStore(draft, layout.Metric, _values.Count);
            if (weightColumn >= 0)
                draft.Weights!.Set(rows.Count, row[weightColumn]);
            foreach (PointNames.Naming naming in names.Namings)
                names.Add(naming, row[naming.Source.Column], row.Line);
            Store(rows);
        }

        rows ??= new RowStore(draft, layout.Metric, layout.Form == RowForm.WellKnownText ? 2 : layout.Axes.Length);
        if (layout.DeclaredCount is { } count && count != rows.Count)
            draft.Warnings.Add($"the header declares {count} points, but the file has {rows.Count}");
        if (leftOut > 0)
            draft.Warnings.Add($"stations, entrances and other rows whose location_type is no stop were left out: {leftOut}");
        if (layout.Form == RowForm.WellKnownText)
            CoordinateSystems.Settle(rows, _text.SystemName, draft, saysDegrees: false);
        return new PointSet(rows, names.Finish(rows.Count), GraphFormat.Csv)
        {
            Unit = CoordinateSystems.UnitOf(_text.SystemName)
                ?? LengthUnits.OfColumns(layout.Axes.Select(layout.Columns.NameOf)),
            SystemName = rows.Metric == Metric.Sphere ? null : _text.SystemName,
            Columns = Array.ConvertAll(layout.Axes, layout.Columns.Describe),
            AxisNames = layout.Columns.Names.Length == 0 ? [] : Array.ConvertAll(layout.Axes, layout.Columns.NameOf),
            Properties = kept is null ? null : kept.Of,
        };
    }

    /// <summary>A line that starts like a comment is a point if the mark is part of its name.</summary>
    private bool IsPoint(string[] cells)
    {
        bool isPoint = !layout.Axes.Contains(0) && cells.Length == layout.Width
            && layout.Axes.All(axis => Cells.IsNumber(cells[axis]) || PackedCells.FormOf(cells[axis]) != RowForm.Columns);
        if (isPoint && draft.Warnings.Count == 0)
        {
            draft.Warnings.Add($"line {draft.Lines.Number} starts like a comment, but was read as a point; "
                + "delete it if it is none");
        }

        return isPoint;
    }

    private void Store(RowStore rows)
    {
        if (_values.Count != rows.Dimensions)
            throw draft.Lines.Error($"the row has {_values.Count} numbers, but those above it have {rows.Dimensions}");
        if (rows.Add<double>(CollectionsMarshal.AsSpan(_values)) is { } fault)
            throw draft.Lines.Error($"the row {fault}");
    }

    private void ReadValues(RowReader row)
    {
        if (row.Filled > layout.Width)
        {
            throw draft.Lines.Error($"the row has more than the table's {layout.Width} cells; "
                + "if a cell holds the delimiter, put it in quotes");
        }

        _values.Clear();
        if (layout.Form == RowForm.WellKnownText)
        {
            _text.Read(row.Text(layout.Axes[0]), draft.Lines, _values);
        }
        else if (layout.Form != RowForm.Columns)
        {
            PackedCells.Read(layout.Form, Fields.Unquoted(row[layout.Axes[0]]), draft.Lines, _values);
        }
        else if (layout.Metric == Metric.Sphere)
        {
            _values.Add(ReadNumber(row, layout.Axes[0], "a latitude", Point.HighestLatitude));
            _values.Add(ReadNumber(row, layout.Axes[1], "a longitude", Point.HighestLongitude));
        }
        else
        {
            foreach (int column in layout.Axes)
                _values.Add(ReadNumber(row, column, "a coordinate", Point.Highest));
        }
    }

    private double ReadNumber(RowReader row, int column, string meaning, double highest)
    {
        ReadOnlySpan<byte> cell = row[column];
        double value = _spelling.Read(cell, draft.Lines);
        if (Math.Abs(value) <= highest)
            return value;
        if (layout.Metric == Metric.Tanimoto && Cells.TickValue(row.Text(column)) is { } tick)
            return tick ? 1 : 0;
        string range = layout.Metric == Metric.Sphere ? $" in degrees from -{highest} to {highest}" : "";
        GraphFormatException error =
            draft.Lines.Expected($"{meaning}{range} in column {layout.Columns.Describe(column)}", cell);
        bool mayBeSwapped = highest == Point.HighestLatitude && Math.Abs(value) <= Point.HighestLongitude;
        throw mayBeSwapped
            ? draft.Lines.Error($"{error.Reason}; if the two are swapped, call the columns lat and lon")
            : error;
    }
}
