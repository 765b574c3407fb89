using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The points of a TSPLIB file. Distances are Euclidean and not rounded, as in the literature on p-centers.
/// </summary>
internal sealed class TsplibReader(GraphDraft draft)
{
    private const string Section = "NODE_COORD_SECTION";

    private readonly LineReader _lines = draft.Lines;

    public static bool Matches(ReadOnlySpan<byte> head)
    {
        const int MostHeadLines = 60;
        for (int line = 0; line < MostHeadLines && !head.IsEmpty; line++)
        {
            if (IsSection(LineReader.TakeLine(ref head)))
                return true;
        }

        return false;
    }

    public PointSet Read()
    {
        long? declared = ReadHeader();
        var names = new PointNames(draft, [new PointNames.Source(0, "the nodes' numbers")]);
        RowStore? rows = null;
        while (_lines.NextContent() && !char.IsAsciiLetter((char)Fields.Trim(_lines.Line)[0]))
        {
            var fields = new Fields(Fields.Trim(_lines.Line), Fields.Blanks);
            names.Add(names.Namings[0], fields.Next(), _lines.Number);
            List<double> values = [];
            while (fields.Next(out ReadOnlySpan<byte> field))
                values.Add(Fields.TryNumber(field, out double value) ? value : throw _lines.Expected("a coordinate", field));
            if (values.Count is < 2 or > 3 || values.Count != (rows?.Dimensions ?? values.Count))
                throw _lines.Expected($"a node and its {rows?.Dimensions ?? 2} coordinates", _lines.Line);
            rows ??= new RowStore(draft, draft.Options.Metric ?? Metric.Euclidean, values.Count);
            if (rows.Add<double>([.. values]) is { } fault)
                throw _lines.Error($"the node {fault}");
        }

        rows ??= new RowStore(draft, Metric.Euclidean, dimensions: 2);
        if (declared is not null && declared != rows.Count)
            draft.Warnings.Add($"the header declares {declared} points, but the file has {rows.Count}");
        return new PointSet(rows, names.Finish(rows.Count), GraphFormat.Tsplib);
    }

    private static bool IsSection(ReadOnlySpan<byte> line) => Fields.Is(Fields.Trim(line).TrimEnd(": ,;"u8), Section);

    /// <summary>Returns the number of points that it declares.</summary>
    private long? ReadHeader()
    {
        long? declared = null;
        while (_lines.Next() ? !IsSection(_lines.Line) : throw _lines.Error($"the file has no {Section}"))
        {
            string[] parts = TextDecoding.Decode(_lines.Line).ToUpperInvariant().Split(':', StringSplitOptions.TrimEntries);
            if (parts is ["DIMENSION", string count] && Cells.Count(count) >= 0)
                declared = Cells.Count(count);
            if (parts is ["EDGE_WEIGHT_TYPE", not ("EUC_2D" or "EUC_3D" or "CEIL_2D") and string kind]
                && draft.Options.Metric is null)
            {
                draft.Warnings.Add(
                    $"the file's distances are of type {SafeText.ForMessage(kind)}, but plain Euclidean ones were used");
            }
        }

        return declared;
    }
}
