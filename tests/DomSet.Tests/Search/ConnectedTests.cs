using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Tests;

public class ConnectedTests
{
    [Fact]
    public void TheMemberGraphKnowsItsCutVerticesThroughAnyChanges()
    {
        int cuts = 0;
        PlainGraph.UpTo(30).Check(200, plain =>
        {
            if (plain.Count == 0)
                return;
            var random = new Random(plain.Seed);
            var graph = new MemberGraph(plain.Build(GraphRepresentation.Csr).Adjacency.Sparse);
            HashSet<int> members = [];
            for (int step = 0; step < 100; step++)
            {
                int vertex = random.Next(plain.Count);
                HashSet<int> changed = members.Contains(vertex) ? [.. members.Except([vertex])] : [.. members, vertex];
                if (changed.Count == 0 || !IsConnected(plain, changed))
                    continue;
                members = changed;
                graph.Flip(vertex);
                graph.FindCuts();
                Assert.All(members,
                    member => Assert.Equal(!IsConnected(plain, [.. members.Except([member])]), graph.IsCut(member)));
                cuts += members.Count(graph.IsCut);
            }
        });
        Assert.True(cuts > 1000, $"only {cuts} cut vertices were seen");
    }

    [Theory]
    [InlineData("connected")]
    [InlineData("connected+weights")]
    [InlineData("connected+mixed")]
    public void WeightingAloneStaysValidAndNearlyAlwaysFindsTheOptimum(string variant)
    {
        int cases = 0;
        int optimal = 0;
        PlainGraph.UpTo(13).Check(250, plain =>
        {
            (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
            if (plain.Count == 0 || truth.Optimum() is not { } optimum
                || Oracles.CoverOf(problem) is not { ElementCount: > 0 } cover)
            {
                return;
            }

            Connection connection = cover.Connection;
            int[] start = ConnectedGrowth.Grow(cover, connection.Roots[0], Bitset.Of(plain.Count, [.. plain.Vertices]));
            var incumbent = new Incumbent(cover, start, 0);
            new ConnectedWeighting(incumbent, connection, new SeededRandom(1)).Run(WorkLimits.Of(300_000));
            int set = BruteForce.Mask(incumbent.Sets);
            Assert.True(truth.IsValid(set));
            cases++;
            optimal += truth.Weight(set) <= optimum * (1 + 1e-9) ? 1 : 0;
        });
        Assert.InRange(optimal, Math.Max(50, 0.95 * cases), cases);
    }

    private static bool IsConnected(PlainGraph graph, HashSet<int> members)
    {
        List<int> reached = [.. members.Take(1)];
        for (int head = 0; head < reached.Count; head++)
            reached.AddRange([.. graph.Neighbors[reached[head]].Intersect(members).Except(reached)]);
        return reached.Count == members.Count;
    }
}
