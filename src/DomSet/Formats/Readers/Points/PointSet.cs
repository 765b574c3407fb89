using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>The points or vectors of one file.</summary>
/// <param name="Rows">Their numbers.</param>
/// <param name="Labels">Their names.</param>
/// <param name="Format">Of the file.</param>
internal sealed record PointSet(RowStore Rows, VertexLabels Labels, GraphFormat Format)
{
    /// <summary>The metres in a unit of planar coordinates, if the file tells.</summary>
    public double? Unit { get; init; }

    /// <summary>A projected coordinate system that the file names.</summary>
    public string? SystemName { get; init; }

    /// <summary>The columns that were read, for people.</summary>
    public string[] Columns { get; init; } = [];

    /// <summary>What a table calls the numbers of a vector, in their order.</summary>
    public string[] AxisNames { get; init; } = [];

    /// <summary>Per point, unless they were not wanted.</summary>
    public Func<int, PointProperties>? Properties { get; init; }

    /// <summary>For people.</summary>
    public string Kind => (Rows.Metric, Rows.Dimensions) switch
    {
        (Metric.Sphere, _) => "places on the globe",
        (Metric.Euclidean, 2) => "points in a plane",
        (Metric.Euclidean, 3) => "points in space",
        (Metric.Euclidean, int count) => $"vectors of {count} numbers",
        (Metric.Cosine, int count) => $"vectors of {count} numbers by their cosine",
        (_, int count) => $"fingerprints of {count} bits",
    };
}
