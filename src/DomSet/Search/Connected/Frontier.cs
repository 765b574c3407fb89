using System.Runtime.InteropServices;

namespace DomSet.Search;

/// <summary>
/// A priority queue of vertices whose keys count as equal within about 1%. Equal ones wait in a list, first in and first
/// out, so a large queue costs no cache misses, and the vertices to come are known.
/// </summary>
internal sealed class Frontier
{
    /// <summary>The bits of a key that are ignored, which leaves 7 of its mantissa.</summary>
    private const int IgnoredBits = 45;

    private readonly Dictionary<int, Bucket> _buckets = [];
    private readonly PriorityQueue<Bucket, int> _filled = new();

    /// <summary>The next vertex, and those that will follow unless better ones arrive.</summary>
    public ReadOnlySpan<int> Upcoming => CollectionsMarshal.AsSpan(_filled.Peek().Vertices)[_filled.Peek().Head..];

    public static int LevelOf(double key) =>
        Math.Sign(key) * (int)(BitConverter.DoubleToInt64Bits(Math.Abs(key)) >> IgnoredBits);

    public void Push(int vertex, double distance, int level)
    {
        Bucket bucket = CollectionsMarshal.GetValueRefOrAddDefault(_buckets, level, out _) ??= new Bucket(level);
        if (bucket.Vertices.Count == 0)
            _filled.Enqueue(bucket, -level);
        bucket.Vertices.Add(vertex);
        bucket.Distances.Add(distance);
    }

    public (int Vertex, double Distance, int Level) Pop()
    {
        Bucket bucket = _filled.Peek();
        (int, double, int) top = (bucket.Vertices[bucket.Head], bucket.Distances[bucket.Head], bucket.Level);
        if (++bucket.Head < bucket.Vertices.Count)
            return top;
        bucket.Head = 0;
        bucket.Vertices.Clear();
        bucket.Distances.Clear();
        _filled.Dequeue();
        return top;
    }

    private sealed class Bucket(int level)
    {
        public int Level => level;

        public List<int> Vertices { get; } = [];

        public List<double> Distances { get; } = [];

        public int Head { get; set; }
    }
}
