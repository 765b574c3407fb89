using System.Numerics;
using DomSet.Formats;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet;

public sealed partial class Graph
{
    /// <summary>The distances between its vertices, if it was made from any.</summary>
    internal Space? Space { get; init; }

    /// <summary>Null unless it joins those within a radius.</summary>
    internal Neighborhoods? Neighborhoods { get; private init; }

    /// <summary>Within which its vertices are joined, if it was made from distances.</summary>
    internal double? StatedRadius => Neighborhoods?.Stated;

    /// <summary>What a table says of its edges, where that tells the nearest member.</summary>
    internal PairValues? Values { get; init; }

    /// <summary>Per point, what else its file says of it.</summary>
    internal Func<int, PointProperties>? Properties { get; set; }

    internal bool StoresEdges => Neighborhoods is not { Rows: null };

    /// <summary>Whether its edges are stored, or are quicker to build than distances are to measure one by one.</summary>
    internal bool HasUsefulEdges => StoresEdges || Neighborhoods!.AreAwaited;

    /// <summary>Whether it joins vectors whose pairs are still to be compared, and would take more than seconds.</summary>
    internal bool AwaitsManyPairs => !StoresEdges && Space is VectorSpace { PairCount: > VectorSpace.FewPairs };

    /// <summary>The edges; or an estimate, where they would take long to count; or those that were found.</summary>
    internal (long Count, bool IsEstimate) RoughEdgeCount =>
        Neighborhoods is { Fit: false } or { AreAwaited: true } or { ArePartial: true }
            ? (Neighborhoods.EstimatedEntries / (IsDirected ? 1 : 2), true)
            : (EdgeCount, false);

    /// <summary>Joins the points or vectors that lie within a radius of each other, inclusive.</summary>
    /// <param name="rows">
    /// One row after another. Vectors are not copied, and must not change while the graph is in use.
    /// </param>
    /// <param name="dimensions">The numbers in a row.</param>
    /// <param name="radius">Null joins none, which is enough for <see cref="Problem.Centers"/>.</param>
    /// <param name="metric">The distance.</param>
    /// <param name="sites">
    /// Further rows. With them the graph is a set cover: they are its first vertices and its candidates, even if the
    /// array is empty.
    /// </param>
    /// <param name="options">The storage.</param>
    /// <exception cref="ArgumentException">A row is not finite, or has no distance under the metric.</exception>
    public static Graph FromPoints(ReadOnlyMemory<double> rows, int dimensions, double? radius,
        Metric metric = Metric.Euclidean, ReadOnlyMemory<double> sites = default, GraphOptions? options = null) =>
        FromRows(rows, dimensions, radius, metric, sites, options);

    /// <summary>The same as <see cref="FromPoints"/>, in single precision.</summary>
    public static Graph FromVectors(ReadOnlyMemory<float> rows, int dimensions, double? radius,
        Metric metric = Metric.Euclidean, ReadOnlyMemory<float> sites = default, GraphOptions? options = null) =>
        FromRows(rows, dimensions, radius, metric, sites, options);

    internal Graph WithValues(PairValues? values) =>
        values is null ? this : new Graph(Adjacency, IsDirected, Labels) { Values = values };

    /// <summary>The same vertices, with only those of its pairs that were found.</summary>
    internal Graph Partly(Adjacency rows) => new(Neighborhoods!.Partly(rows), Labels) { Properties = Properties };

    /// <summary>Small neighbourhoods are built at once. Without a radius there are no edges.</summary>
    internal static Graph Within(Space space, double? radius, VertexLabels labels, RepresentationRule rule, int threads,
        CancellationToken cancellation = default)
    {
        if (radius is null)
        {
            var none = new Adjacency(new SparseRows(new int[space.VertexCount + 1], [], space.VertexCount));
            return new Graph(none, space.HasSites, labels) { Space = space };
        }

        var neighborhoods = new Neighborhoods(space, radius.Value, rule, threads);
        using Checkpoint.Scope scope = Checkpoint.Under(cancellation.ThrowIfCancellationRequested);
        if (neighborhoods.AreQuicklyBuilt)
            neighborhoods.Build();
        return new Graph(neighborhoods, labels);
    }

    private static Graph FromRows<T>(ReadOnlyMemory<T> rows, int dimensions, double? radius, Metric metric,
        ReadOnlyMemory<T> sites, GraphOptions? options)
        where T : unmanaged, INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimensions, 1);
        if (metric is < Metric.Euclidean or > Metric.Sphere)
            throw new ArgumentException($"{metric} is not a metric.", nameof(metric));
        if (metric == Metric.Sphere && dimensions != 2)
            throw new ArgumentException("A place on the sphere has a latitude and a longitude.", nameof(dimensions));
        if (radius is not (null or (>= 0 and <= Point.Highest)))
            throw new ArgumentException("The radius is negative or not finite.", nameof(radius));
        if (options?.Directed == true)
            throw new ArgumentException("Distances between points have no direction.", nameof(options));
        RequireRows(rows, dimensions, metric, nameof(rows));
        RequireRows(sites, dimensions, metric, nameof(sites));

        // An empty array is no sites at all, where the default is no such question.
        ReadOnlyMemory<T>? given = sites.Equals(default) ? default(ReadOnlyMemory<T>?) : sites;
        Space space = VectorRules.SpaceOf(rows, given, dimensions, metric, threads: 0);
        var labels = VertexLabels.Unnamed(space.CandidateCount);
        if (space.HasSites)
            labels = new VertexLabels(labels, VertexLabels.Unnamed(space.TargetCount));
        return Within(space, radius, labels, (options ?? new GraphOptions()).Rule, threads: 0);
    }

    private static void RequireRows<T>(ReadOnlyMemory<T> rows, int dimensions, Metric metric, string parameter)
        where T : unmanaged, INumberBase<T>
    {
        if (rows.Length % dimensions != 0)
            throw new ArgumentException($"{rows.Length} numbers are no whole rows of {dimensions}.", parameter);
        if (VectorRules.FirstFault(rows, dimensions, metric, threads: 0) is var (row, fault))
            throw new ArgumentException($"The row at index {row} {fault}.", parameter);
    }
}
