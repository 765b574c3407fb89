using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Cli.Pictures;

/// <summary>
/// Places one connected graph so that distances in the plane follow those in hops, by stochastic gradient descent (Zheng,
/// Pawar and Goodman 2018). On a large graph a few far-flung pivots stand for all other vertices (Ortmann, Klimenta and
/// Brandes 2016). Msagl's layout of the same kind takes 13 s for 1,900 vertices.
/// </summary>
internal sealed class StressLayout
{
    private const int Epochs = 30;
    private const double LastStep = 0.05;

    private readonly int[][] _neighbors;
    private readonly List<(int Vertex, int[] Hops)> _pivots = [];
    private readonly Random _random = new(1);
    private readonly Vector2[] _places;

    private StressLayout(int[][] neighbors, int pivots)
    {
        _neighbors = neighbors;
        _places = [.. neighbors.Select(_ => new Vector2(_random.NextSingle(), _random.NextSingle()))];
        int[] nearest = new int[neighbors.Length];
        Array.Fill(nearest, int.MaxValue);
        for (int pivot = 0; _pivots.Count < Math.Min(pivots, neighbors.Length); pivot = Array.IndexOf(nearest, nearest.Max()))
        {
            int[] hops = HopsFrom(pivot);
            _pivots.Add((pivot, hops));
            for (int vertex = 0; vertex < hops.Length; vertex++)
                nearest[vertex] = Math.Min(nearest[vertex], hops[vertex]);
        }
    }

    /// <summary>An edge is about 1 long, and the longer axis lies flat.</summary>
    public static Vector2[] Of(int[][] neighbors, int pivots)
    {
        var layout = new StressLayout(neighbors, pivots);
        double firstStep = Math.Pow(layout._pivots[0].Hops.Max() + 1, 2);
        for (int epoch = 0; epoch < Epochs; epoch++)
            layout.Relax((float)(firstStep * Math.Pow(LastStep / firstStep, epoch / (Epochs - 1.0))));
        return LaidFlat(layout._places);
    }

    private static Vector2[] LaidFlat(Vector2[] places)
    {
        Vector2 middle = places.Aggregate(Vector2.Add) / places.Length;
        Vector2[] centered = Array.ConvertAll(places, place => place - middle);
        float angle = MathF.Atan2(2 * centered.Sum(place => place.X * place.Y),
            centered.Sum(place => place.X * place.X - place.Y * place.Y)) / 2;
        return Array.ConvertAll(centered, place => Vector2.Transform(place, Matrix3x2.CreateRotation(-angle)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] HopsFrom(int pivot)
    {
        int[] hops = new int[_neighbors.Length];
        int[] queue = new int[_neighbors.Length];
        queue[0] = pivot;
        for (int head = 0, size = 1; head < size; head++)
        {
            foreach (int neighbor in _neighbors[queue[head]])
            {
                if (hops[neighbor] > 0 || neighbor == pivot)
                    continue;
                hops[neighbor] = hops[queue[head]] + 1;
                queue[size++] = neighbor;
            }
        }

        return hops;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(float step)
    {
        float verticesPerPivot = (float)_places.Length / _pivots.Count;
        (int Vertex, int[] Hops)[] pivots = [.. _pivots];
        _random.Shuffle(pivots);
        foreach ((int pivot, int[] hops) in pivots)
        {
            for (int vertex = 0; vertex < hops.Length; vertex++)
            {
                // A near pivot stands only for the few vertices that are as near.
                float distance = hops[vertex];
                if (distance > 0)
                    Move(vertex, pivot, distance, step * MathF.Min(verticesPerPivot, distance) / (distance * distance));
            }
        }

        // Without all pairs, it is edges and siblings that keep a neighbourhood in shape.
        for (int vertex = 0; vertex < _places.Length && verticesPerPivot > 1; vertex++)
        {
            int[] neighbors = _neighbors[vertex];
            foreach (int neighbor in neighbors)
            {
                Move(neighbor, vertex, 1, step);
                if (neighbors[_random.Next(neighbors.Length)] is int sibling && sibling != neighbor)
                    Move(neighbor, sibling, 2, step / 4);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int vertex, int anchor, float distance, float rate)
    {
        Vector2 away = _places[vertex] - _places[anchor] + new Vector2(1e-4f, 0);
        _places[vertex] += away * (MathF.Min(rate, 1) / 2 * (distance / (away.Length() + 1e-6f) - 1));
    }
}
