using DomSet.Bits;
using DomSet.Spaces;

namespace DomSet.Tests;

/// <summary>Every space against a table of plainly computed distances.</summary>
public class SpaceTests
{
    [Theory]
    [MemberData(nameof(PlainSpace.Kinds), MemberType = typeof(PlainSpace))]
    public void TheGraphJoinsExactlyThoseWithinTheRadius(string kind) => Property.Randoms.Check(60, random =>
    {
        var plain = PlainSpace.Random(kind, random, most: 90);
        double radius = plain.RandomRadius(random);
        Graph graph = plain.Build(radius, null);
        long entries = 0;
        foreach ((int from, double[] row) in plain.Distances.Index())
        {
            int[] near = Array.FindAll(plain.Targets, to => to != from && PlainSpace.IsWithin(row[to], radius));
            Assert.Equal(near, graph.GetNeighbors(from).ToArray());
            entries += near.Length;
        }

        Assert.Equal(entries / (graph.IsDirected ? 1 : 2), plain.Build(radius, PlainSpace.NoRoom).EdgeCount);
    });

    [Theory]
    [MemberData(nameof(PlainSpace.Kinds), MemberType = typeof(PlainSpace))]
    public void GroupsFindHoldersAndGaps(string kind) => Property.Randoms.Check(60, random =>
    {
        var plain = PlainSpace.Random(kind, random, most: 90);
        double stated = plain.RandomRadius(random);
        Space space = plain.Build(null, null).Space;
        Radius radius = space.RadiusOf(stated);
        int[] members = random.Subset(plain.Distances.Length, random.NextDouble());
        int need = random.Pick(1, 1, 2, 3);
        Group holders = space.Candidates(members);
        foreach (int target in plain.Targets)
        {
            List<int> places = [];
            holders.List(target, radius, places);
            Assert.Equal(HoldersOf(target), places.Select(place => holders.Vertices[place]).Order());
        }

        List<Gap> gaps = space.Targets().Survey(members, need, radius);
        Assert.Equal(plain.Targets.Where(target => HoldersOf(target).Length < need), gaps.Select(gap => gap.Target).Order());
        foreach (Gap gap in gaps.Where(gap => need == 1 && gap.Member >= 0))
        {
            double nearest = members.Min(member => plain.Distances[member][gap.Target]);
            Assert.Equal(nearest, space.Stated(gap.Distance), 1e-7 * (1 + nearest));
        }

        int[] HoldersOf(int target) =>
            Array.FindAll(members, member => PlainSpace.IsWithin(plain.Distances[member][target], stated));
    });

    [Theory]
    [InlineData(Metric.Cosine, 1.0, 0.0)]
    [InlineData(Metric.Cosine, 1e-30, 0.0)]
    [InlineData(Metric.Euclidean, 1.0, 1e6)]
    [InlineData(Metric.Euclidean, 1e100, 0.0)]
    [InlineData(Metric.Euclidean, 1e-60, 0.0)]
    [InlineData(Metric.Tanimoto, 1.0, 0.0)]
    public void TheSieveLosesNoPairThatIsJustWithinTheRadius(Metric metric, double scale, double offset) =>
        Property.Randoms.Check(3, random =>
        {
            int dimensions = random.Pick(24, 97, 200);
            double[][] topics = [.. Enumerable.Range(0, 30).Select(_ => Row(_ => random.NextDouble()))];
            double[][] rows = [.. Enumerable.Range(0, 600).Select(index =>
                Row(axis => Entry(topics[index % topics.Length][axis])))];
            double radius = PlainSpace.Distance(metric, rows[0], rows[topics.Length]) * (1 + 1e-11);
            var graph = Graph.FromPoints(rows.SelectMany(row => row).ToArray(), dimensions, radius, metric);
            for (int from = 0; from < rows.Length; from += 7)
            {
                IEnumerable<int> near = Enumerable.Range(0, rows.Length)
                    .Where(to => to != from && PlainSpace.Distance(metric, rows[from], rows[to]) <= radius);
                Assert.Equal(near, graph.GetNeighbors(from).ToArray());
            }

            Assert.True(graph.HasEdge(0, topics.Length));

            double[] Row(Func<int, double> value) => [.. Enumerable.Range(0, dimensions).Select(value)];

            double Entry(double topic) => metric == Metric.Tanimoto
                ? topic + 0.3 * random.NextDouble() > 0.7 ? 1 : 0
                : (topic - 0.5 + 0.3 * random.NextDouble()) * scale + offset;
        });

    [Fact]
    public void EveryWidthOfThePairKernelsFindsTheFirstNegativeTile() => Property.Randoms.Check(40, random =>
    {
        foreach (PairKernels kernels in KernelSet.Supported().Select(set => set.Pairs))
        {
            int length = random.Next(1, 9);
            int limit = random.Pick(0, 3, 400, 9000);
            Compare(kernels.ProductColumns, isColumn => Bytes(isColumn ? 0 : -PairKernels.LargestByte), kernels.SiftProducts,
                (row, column) => (ushort)(row[0] + (column[0] >> 16) + row.Zip(column, Product).Skip(1).Sum()) - limit);
            Compare(kernels.DifferenceColumns, _ => (long)random.Next(random.Pick(2, 2, 2, 9)) << (length > 3 ? 0 : 1),
                kernels.SiftDifferences, (row, column) =>
                    row.Zip(column, (a, b) => long.PopCount(a ^ b)).Skip(1).Sum() - row[0] - column[0] - limit);

            int Bytes(int least) => BitConverter.ToInt32([.. Enumerable.Range(0, 4)
                .Select(_ => (byte)(least + random.Pick(0, 2 * PairKernels.LargestByte, random.Next(181))))]);

            static int Product(int row, int column) =>
                BitConverter.GetBytes(row).Zip(BitConverter.GetBytes(column), (a, b) => (sbyte)a * b).Sum();

            void Compare<T>(int columns, Func<bool, T> draw, Kernel<T> kernel, Func<T[], T[], T> plain)
                where T : System.Numerics.INumber<T>
            {
                T[][][] tiles = [.. Enumerable.Range(0, 3).Select(_ => Rows(PairKernels.TileRows, areColumns: false))];
                T[][] panel = Rows(columns, areColumns: true);
                T[][] wanted = Array.ConvertAll(tiles, rows => rows.SelectMany(_ => panel, plain).ToArray());
                var tile = new T[wanted[0].Length];
                int first = kernel([.. tiles.SelectMany(rows => rows).SelectMany(row => row)], [.. Packed(panel)], limit,
                    tile);
                Assert.Equal(Array.FindIndex(wanted, values => values.Any(value => value < T.Zero)), first);
                Assert.True(first < 0 || wanted[first].SequenceEqual(tile));

                T[][] Rows(int count, bool areColumns) =>
                    [.. Enumerable.Range(0, count)
                        .Select(_ => Enumerable.Range(0, length).Select(_ => draw(areColumns)).ToArray())];

                IEnumerable<T> Packed(T[][] rows) =>
                    Enumerable.Range(0, length).SelectMany(entry => rows.Select(row => row[entry]));
            }
        }
    });

    [Theory]
    [InlineData(Metric.Cosine, 0, "all zeros")]
    [InlineData(Metric.Tanimoto, 0, "all zeros")]
    [InlineData(Metric.Tanimoto, 2, "only 0 and 1")]
    [InlineData(Metric.Euclidean, double.NaN, "NaN")]
    [InlineData(Metric.Sphere, 91, "latitude")]
    public void ABadRowIsNamed(Metric metric, double value, string reason)
    {
        double[] rows = [1, 0, value, 0];
        ArgumentException error = Assert.Throws<ArgumentException>(() => Graph.FromPoints(rows, 2, 1, metric));
        Assert.Contains("index 1", error.Message, StringComparison.Ordinal);
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }

    private delegate int Kernel<T>(ReadOnlySpan<T> rows, ReadOnlySpan<T> panel, int limit, Span<T> tile);
}
