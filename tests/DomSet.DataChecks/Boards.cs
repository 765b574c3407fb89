namespace DomSet.Tests;

/// <summary>The graphs of the table of known values.</summary>
internal static class Boards
{
    public static long VertexCount(string name, int size) => name switch
    {
        "hypercube" => (long)Math.Pow(2, size),
        "football_pool" => (long)Math.Pow(3, size),
        _ => size * size,
    };

    public static Graph Create(string name, int size)
    {
        int count = (int)VertexCount(name, size);
        Func<int, int, bool> areAdjacent = name switch
        {
            "hypercube" => (first, second) => DifferingDigits(first, second, 2) == 1,
            "football_pool" => (first, second) => DifferingDigits(first, second, 3) == 1,
            _ => (first, second) =>
                IsMove(name, Math.Abs(first / size - second / size), Math.Abs(first % size - second % size)),
        };
        return Graph.FromEdges(count, [.. Enumerable.Range(0, count).SelectMany(first =>
            Enumerable.Range(0, first).Where(second => areAdjacent(first, second)).Select(second => (first, second)))]);
    }

    private static bool IsMove(string piece, int rows, int columns) => piece switch
    {
        "queen" => rows == 0 || columns == 0 || rows == columns,
        "knight" => rows * columns == 2,
        "king" => Math.Max(rows, columns) == 1,
        "grid" => rows + columns == 1,
        _ => throw new InvalidDataException($"there is no board '{piece}'"),
    };

    private static int DifferingDigits(int first, int second, int radix) =>
        first == second
            ? 0
            : (first % radix == second % radix ? 0 : 1) + DifferingDigits(first / radix, second / radix, radix);
}
