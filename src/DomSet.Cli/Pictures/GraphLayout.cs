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

    public static Vector2[] Of(int vertexCount, (int From, int To)[] edges)
    {
        List<int>[] neighbors = [.. Enumerable.Range(0, vertexCount).Select(_ => new List<int>())];
        foreach ((int from, int to) in edges)
        {
            neighbors[from].Add(to);
            neighbors[to].Add(from);
        }

        int pivots = (int)Math.Min(MostPairs / vertexCount, MostArcVisits / (1 + 2L * edges.Length));
        IEnumerable<Piece> pieces = Pieces(neighbors, pivots)
            .OrderByDescending(piece => MathF.Round(piece.Size.Y)).ThenByDescending(piece => piece.Vertices.Count);
        return Pack(vertexCount, [.. pieces]);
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

            int[] LocalNeighbors(int vertex) => [.. neighbors[vertex].Select(neighbor => placeOf[neighbor])];
            int[][] local = [.. vertices.Select(LocalNeighbors)];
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
