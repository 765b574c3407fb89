using System.Numerics;

namespace DomSet.Cli.Pictures;

/// <summary>
/// Places a graph that has no coordinates: each component by itself, and all of them on shelves, the tallest first.
/// </summary>
internal static class GraphLayout
{
    // The pivots are as many as these allow, which keeps the time near a second.
    private const int MostPairs = 1_500_000;
    private const int MostArcVisits = 100_000_000;

    private const float Gap = 1.5f;
    private const float WidthPerHeight = 1.4f;

    public static Vector2[] Of(Graph graph)
    {
        List<int>[] neighbors = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => new List<int>())];
        foreach ((int from, int to) in graph.GetEdges())
        {
            neighbors[from].Add(to);
            neighbors[to].Add(from);
        }

        int pivots = (int)Math.Min(MostPairs / graph.VertexCount, MostArcVisits / (1 + 2 * graph.EdgeCount));
        return Pack(graph.VertexCount, [.. Pieces(neighbors, pivots).OrderByDescending(piece => piece.Size.Y)]);
    }

    private static IEnumerable<Piece> Pieces(List<int>[] neighbors, int pivots)
    {
        int[] placeOf = new int[neighbors.Length];
        Array.Fill(placeOf, -1);
        for (int first = 0; first < neighbors.Length; first++)
        {
            if (placeOf[first] >= 0)
                continue;
            List<int> vertices = [first];
            placeOf[first] = 0;
            for (int head = 0; head < vertices.Count; head++)
            {
                foreach (int neighbor in neighbors[vertices[head]].Where(neighbor => placeOf[neighbor] < 0))
                {
                    placeOf[neighbor] = vertices.Count;
                    vertices.Add(neighbor);
                }
            }

            int[][] local = [.. vertices.Select(vertex => neighbors[vertex].Select(neighbor => placeOf[neighbor])
                .ToArray())];
            Vector2[] places = StressLayout.Of(local, pivots);
            Vector2 low = places.Aggregate(Vector2.Min);
            yield return new Piece(vertices, Array.ConvertAll(places, place => place - low),
                places.Aggregate(Vector2.Max) - low + new Vector2(Gap));
        }
    }

    private static Vector2[] Pack(int count, Piece[] pieces)
    {
        float width = Math.Max(pieces.Max(piece => piece.Size.X),
            MathF.Sqrt(WidthPerHeight * pieces.Sum(piece => piece.Size.X * piece.Size.Y)));
        var places = new Vector2[count];
        Vector2 corner = Vector2.Zero;
        float nextShelf = 0;
        foreach (Piece piece in pieces)
        {
            if (corner.X + piece.Size.X > width)
                corner = new Vector2(0, nextShelf);
            foreach ((int vertex, Vector2 place) in piece.Vertices.Zip(piece.Places))
                places[vertex] = corner + place;
            nextShelf = Math.Max(nextShelf, corner.Y + piece.Size.Y);
            corner.X += piece.Size.X;
        }

        return places;
    }

    private sealed record Piece(List<int> Vertices, Vector2[] Places, Vector2 Size);
}
