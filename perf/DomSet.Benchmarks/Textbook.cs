using System.Globalization;
using System.Numerics;

namespace DomSet.Benchmarks;

/// <summary>
/// The baseline: what a good textbook would do in scalar C#, with adjacency lists and the base library's priority
/// queue.
/// </summary>
internal static class Textbook
{
    public static int CountAndNot(ReadOnlySpan<ulong> bits, ReadOnlySpan<ulong> excluded)
    {
        int count = 0;
        excluded = excluded[..bits.Length];
        for (int index = 0; index < bits.Length; index++)
            count += BitOperations.PopCount(bits[index] & ~excluded[index]);
        return count;
    }

    public static bool Intersects(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        for (int index = 0; index < left.Length; index++)
        {
            if ((left[index] & right[index]) != 0)
                return true;
        }

        return false;
    }

    public static int[][] Lists(Graph graph) =>
        [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => graph.GetNeighbors(vertex).ToArray())];

    public static int[][] ReadPace(Stream stream)
    {
        using var reader = new StreamReader(stream);
        List<int>[] lists =
            [.. Enumerable.Range(0, int.Parse(reader.ReadLine()!.Split(' ')[2], CultureInfo.InvariantCulture))
                .Select(_ => new List<int>())];
        while (reader.ReadLine() is { } line)
        {
            int gap = line.IndexOf(' ', StringComparison.Ordinal);
            int from = int.Parse(line.AsSpan(0, gap), CultureInfo.InvariantCulture) - 1,
                to = int.Parse(line.AsSpan(gap + 1), CultureInfo.InvariantCulture) - 1;
            lists[from].Add(to);
            lists[to].Add(from);
        }

        return [.. lists.Select(list => list.ToArray())];
    }

    public static List<int> Greedy(int[][] graph)
    {
        int[] active = [.. graph.Select(neighbors => neighbors.Length)];
        bool[] dominated = new bool[graph.Length];
        long Priority(int vertex) => ((long)-active[vertex] << 32) + vertex;
        var queue = new PriorityQueue<int, long>(Enumerable.Range(0, graph.Length)
            .Select(vertex => (vertex, Priority(vertex))));
        var picks = new List<int>();
        while (queue.TryDequeue(out int best, out long priority))
        {
            if (active[best] == 0)
                continue;
            if (priority != Priority(best))
            {
                queue.Enqueue(best, Priority(best));
                continue;
            }

            picks.Add(best);
            Dominate(best);
            foreach (int neighbor in graph[best])
                Dominate(neighbor);
        }

        picks.AddRange(Enumerable.Range(0, graph.Length).Where(vertex => !dominated[vertex]));
        return picks;

        void Dominate(int vertex)
        {
            foreach (int neighbor in dominated[vertex] ? [] : graph[vertex])
                active[neighbor]--;
            dominated[vertex] = true;
        }
    }

    /// <summary>Greedy and one reverse sweep, which is PP4. Returns the size.</summary>
    public static int Solve(int[][] graph)
    {
        List<int> picks = Greedy(graph);
        int[] counts = new int[graph.Length];
        picks.ForEach(pick => Count(pick, 1));
        int size = picks.Count;
        foreach (int pick in Enumerable.Reverse(picks)
            .Where(pick => counts[pick] > 1 && Array.TrueForAll(graph[pick], neighbor => counts[neighbor] > 1)))
        {
            Count(pick, -1);
            size--;
        }

        return size;

        void Count(int member, int change)
        {
            counts[member] += change;
            foreach (int neighbor in graph[member])
                counts[neighbor] += change;
        }
    }
}
