using System.Runtime.CompilerServices;

namespace DomSet.Spaces;

/// <summary>Writes the coordinates of a vertex along some axes.</summary>
internal delegate void CoordinateReader(int vertex, ReadOnlySpan<int> axes, Span<double> coordinates);

/// <summary>
/// The axes of some vectors, with those that vary most first, and a middle. Both come from a sample: any would be right.
/// Medians and quantiles keep a few far rows from deciding the scale.
/// </summary>
internal sealed class MainAxes
{
    private const int SampledRows = 256;
    private const double UsualShare = 0.98;

    private readonly CoordinateReader _read;
    private readonly int[] _order;
    private readonly double[] _middle;

    /// <summary>For each sampled row and each number of axes, its squared length along them.</summary>
    private readonly double[][] _squares;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MainAxes(int vertexCount, int dimensions, CoordinateReader read)
    {
        _read = read;
        _order = [.. Enumerable.Range(0, dimensions)];
        _squares = new double[Math.Min(SampledRows, vertexCount)][];
        for (int sample = 0; sample < _squares.Length; sample++)
            read(VertexOf(sample), _order, _squares[sample] = new double[dimensions]);
        double[] medians = new double[dimensions];
        double[] spreads = new double[dimensions];
        double[] column = new double[_squares.Length];
        for (int axis = 0; axis < dimensions && column.Length > 0; axis++)
        {
            for (int sample = 0; sample < column.Length; sample++)
                column[sample] = _squares[sample][axis];
            Array.Sort(column);
            medians[axis] = column[column.Length / 2];
            foreach (double value in column)
                spreads[axis] += (value - medians[axis]) * (value - medians[axis]);
        }

        _order = [.. _order.OrderByDescending(axis => spreads[axis])];
        _middle = Array.ConvertAll(_order, axis => medians[axis]);
        for (int sample = 0; sample < _squares.Length; sample++)
        {
            double[] row = _squares[sample];
            Project(VertexOf(sample), row);
            for (int axis = 0; axis < dimensions; axis++)
                row[axis] = row[axis] * row[axis] + (axis == 0 ? 0 : row[axis - 1]);
        }

        int VertexOf(int sample) => (int)((long)sample * vertexCount / _squares.Length);
    }

    public int Count => _order.Length;

    /// <summary>Few rows are further than this from the middle, along so many of the axes.</summary>
    public double UsualLength(int axes)
    {
        double[] squares = Array.ConvertAll(_squares, row => row[axes - 1]);
        Array.Sort(squares);
        return squares.Length == 0 ? 0 : Math.Sqrt(squares[(int)(UsualShare * squares.Length)]);
    }

    /// <summary>A vertex's first coordinates, from the middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(int vertex, Span<double> coordinates)
    {
        _read(vertex, _order.AsSpan(0, coordinates.Length), coordinates);
        ReadOnlySpan<double> middle = _middle;
        for (int axis = 0; axis < coordinates.Length; axis++)
            coordinates[axis] -= middle[axis];
    }
}
