using DomSet.Graphs;

namespace DomSet.Tests;

public class AssemblyTests
{
    [Fact]
    public void BucketsGiveTheSortedRowsWithoutLoopsOrRepeats() => Property.Randoms.Check(60, random =>
    {
        int count = random.Pick(1, 7, 300, 5000, 1 << 16, 600_000);
        int hubs = random.Pick(1, 40, count);
        bool directed = random.Next(2) == 0;
        Edge[] edges = [.. Enumerable.Range(0, random.Next(1, 40_000))
            .Select(_ => new Edge(random.Next(Math.Min(hubs, count)), random.Next(count)))];
        ArraySegment<Edge>[] chunks = [.. edges.Chunk(random.Next(1, 9000)).Select(chunk => new ArraySegment<Edge>(chunk))];

        SparseRows rows =
            BucketedAssembly.Build(count, chunks, directed, edges.Length * (directed ? 1 : 2), threads: random.Next(3));
        IEnumerable<(int From, int To)> arcs = edges.Select(edge => (edge.From, edge.To));
        arcs = directed ? arcs : arcs.Concat(edges.Select(edge => (edge.To, edge.From)));
        Assert.Equal(arcs.Where(arc => arc.From != arc.To).Distinct().Order(),
            Enumerable.Range(0, count).Where(from => rows.Length(from) > 0)
                .SelectMany(from => rows[from].ToArray().Select(to => (from, to))));
    });
}
