using System.Text.Json;
using DomSet.Formats;
using DomSet.Graphs;

namespace DomSet.Cli.Serving;

/// <summary>
/// Reads points or vectors from arrays, for the targets and perhaps for sites. Each of those is an array of "rows", a table
/// with "names" whose columns are asked for, or rows of x and y with a coordinate system.
/// </summary>
internal sealed class PointArrays(HeldData data, GraphDraft draft)
{
    private const int MostCoordinates = 3;

    private readonly ReadOptions _options = draft.Options;

    private bool AreVectors => data.Kind == "vectors";

    public GraphFile Read()
    {
        if (!_options.WantsPoints && !_options.MayWantPoints)
            throw new ArgumentException($"domset.{data.Kind} needs --radius or --centers, and no keyword about edges");
        if (_options.Sites is not null || _options.Format != GraphFormat.Automatic || _options.ReadVertexWeights)
            throw new ArgumentException($"--format and --graph-weights are about files, and --sites goes to domset.{data.Kind}");
        bool hasSites = data["sites"].ValueKind == JsonValueKind.Object;
        int firstTarget = hasSites ? data["sites"].GetProperty("count").GetInt32() : 0;
        PointSet points = ReadSet("targets", firstTarget);
        PointSet? sites = hasSites ? ReadSet("sites", firstVertex: 0) : null;
        if (sites is not null && PointFiles.Mismatch(sites, points) is { } fault)
            throw new ArgumentException(fault);
        return PointFiles.Join(draft, points, sites);
    }

    private PointSet ReadSet(string side, int firstVertex)
    {
        JsonElement set = data[side];
        int count = set.GetProperty("count").GetInt32();
        string[]? names = set.TryGetProperty("names", out JsonElement listed)
            ? [.. listed.EnumerateArray().Select(name => name.GetString()!)]
            : null;
        Metric metric = _options.Metric ?? Metric.Euclidean;
        int[] axes = names is null ? [] : ChooseAxes(names, side, ref metric);
        int width = names is null ? set.GetProperty("width").GetInt32() : axes.Length;
        bool hasSystem = set.TryGetProperty("degrees", out JsonElement degrees);
        metric = hasSystem && degrees.GetBoolean() && _options.Metric is null ? Metric.Sphere : metric;
        RequireWidth(width, metric);

        var rows = new RowStore(draft, metric, width);
        Array values = names is null ? data.Part($"{side}:rows") : Interleave(side, axes, count);
        if (hasSystem && metric == Metric.Sphere)
            values = LatitudesFirst((double[])values);
        (int Row, string Fault)? fault = values switch
        {
            ulong[] words when metric == Metric.Tanimoto => rows.AdoptPacked(words),
            ulong[] => throw new ArgumentException("packed rows are fingerprints, and need --metric tanimoto"),
            float[] singles => rows.Adopt(singles),
            _ when values.GetType() == typeof(byte[]) => rows.Adopt((byte[])values),
            _ => rows.Adopt((double[])values),
        };
        if (fault is (int row, string reason))
            throw new ArgumentException($"row at index {firstVertex + row} {reason}");

        string? system = set.TryGetProperty("system", out JsonElement named) && metric != Metric.Sphere
            ? named.GetString()
            : null;
        if (CoordinateSystems.DoubtAboutScale(system) is { } doubt)
            draft.Warnings.Add(doubt);
        if (names is null && !hasSystem && metric == Metric.Sphere && side == "targets"
            && CoordinateSystems.AreSwappable(rows))
        {
            draft.Warnings.Add("each row was read as a latitude and then a longitude; a DataFrame with lat and lon settles it");
        }

        return new PointSet(rows, VertexLabels.Unnamed(count), GraphFormat.Automatic)
        {
            SystemName = system,
            Unit = set.TryGetProperty("metres", out JsonElement metres)
                ? metres.GetDouble()
                : LengthUnits.OfColumns(axes.Select(axis => names![axis])),
        };
    }

    private void RequireWidth(int width, Metric metric)
    {
        if (width < 1 || (metric == Metric.Sphere && width != 2))
            throw new ArgumentException($"the rows have {width} numbers, but need {(metric == Metric.Sphere ? "2" : "some")}");
        if (!AreVectors && (width > MostCoordinates || metric is Metric.Cosine or Metric.Tanimoto))
            throw new ArgumentException("points have up to three coordinates, on a plane or a sphere; use domset.vectors");
    }

    /// <summary>On the globe the latitude is first. The sites may have other columns than the targets.</summary>
    private int[] ChooseAxes(string[] names, string side, ref Metric metric)
    {
        string found = $"the {side} have the columns {string.Join(", ", names.Select(SafeText.ForMessage))}";
        draft.Flags.Note(ReadFlags.Columns);
        int[]? chosen = _options.Columns?.Select(name => TableColumns.IndexOf(names, name)).ToArray();
        if (chosen?.Contains(-1) == true && (side == "targets" || !CoordinateNames.NamePlaces(names)))
            throw new ArgumentException($"--columns names a column that is not there; {found}");
        int[] pool = chosen?.Contains(-1) == false ? chosen : [.. Enumerable.Range(0, names.Length)];
        string[] pooled = Array.ConvertAll(pool, column => names[column]);
        if (CoordinateNames.FindDegrees(pooled) is ([int latitude], [int longitude]) && (pool != chosen || pool.Length == 2))
        {
            metric = Metric.Sphere;
            return [pool[latitude], pool[longitude]];
        }

        int[] axes = Array.ConvertAll(CoordinateNames.FindAxes(pooled), axis => pool[axis]);
        if (metric == Metric.Sphere && axes is [int x, int y, ..])
            return [y, x];
        return pool == chosen ? chosen
            : axes.Length > 0 ? axes
            : throw new ArgumentException($"call the coordinates lat and lon, or x and y, or name them with --columns; {found}");
    }

    private double[] Interleave(string side, int[] axes, int count)
    {
        double[] rows = new double[(long)count * axes.Length];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            double[] column = data.Part<double>($"{side}:{axes[axis]}");
            for (int row = 0; row < count; row++)
                rows[row * axes.Length + axis] = column[row];
        }

        return rows;
    }

    private static double[] LatitudesFirst(double[] rows) => [.. rows.Select((_, place) => rows[place ^ 1])];
}
