using System.Text;

namespace DomSet.Tests;

/// <summary>Each target goes to its nearest member by the table's own values.</summary>
public class AssignmentTests
{
    [Fact]
    public void TheNearestMemberIsThatOfThePlainTable() => Property.Randoms.Check(400, random =>
    {
        string sides = random.Pick("", "cover", "directed", "cover transpose");
        bool isSimilarity = random.Next(2) == 0;
        (string From, string To, int Value)[] rows = [.. Enumerable.Range(0, random.Next(5, 40))
            .Select(_ => ($"v{random.Next(9)}", $"v{random.Next(9)}", random.Next(10)))];
        string table = "source,target,kind,d\n" + string.Concat(rows.Select(row => $"{row.From},{row.To},x,{row.Value}\n"));
        string rule = isSimilarity
            ? "where=d>=3"
            : random.Pick("where=d<7", "where=d>=0 where=d<=6", "where=d!=7 where=d<8 length=d");
        Graph graph = Text.Read(table, Flags.Parse($"{sides} where=kind=x {rule}")).Graph;
        var problem = new Problem(graph) { Reachable = true, Total = !graph.IsCover && random.Next(3) == 0 };
        Solution solution = Solver.Solve(problem);
        HashSet<string> members = [.. solution.Members.Select(graph.GetLabel)];
        var arcs = rows.Where(row => isSimilarity ? row.Value >= 3 : row.Value < 7)
            .SelectMany(row => sides switch
            {
                "" => [row, (row.To, row.From, row.Value)],
                "cover transpose" => [(row.To, row.From, row.Value)],
                _ => new[] { row },
            }).Where(arc => members.Contains(arc.From) && (graph.IsCover || arc.From != arc.To)).ToList();

        string[][] answer = Csv(problem, solution);
        Assert.Equal(isSimilarity ? "similarity" : "distance", answer[0][3]);
        foreach (string[] row in answer.Skip(1 + graph.FirstTarget).Where(row => row[1] == "false" || problem.Total))
        {
            int[] values = [.. arcs.Where(arc => arc.To == row[0]).Select(arc => arc.Value)];
            int? best = values.Length == 0 ? null : isSimilarity ? values.Max() : values.Min();
            Assert.Equal($"{best}", row[3]);
            Assert.True(best is null ? row[2] == "" : arcs.Contains((row[2], row[0], best.Value)));
        }
    });

    [Theory]
    [InlineData(",a,b,c\na,100,90,95.1\nb,90,100,99.9\nc,95.1,99.9,100\n", "where=value>=95")]
    [InlineData("graph [ node [ id 1 label \"a\" ] node [ id 2 label \"b\" ] node [ id 3 label \"c\" ] "
        + "edge [ source 1 target 3 km 4 ] edge [ source 2 target 3 km 1 ] ]", "where=km<5")]
    public void OtherFormatsAndCopiesOfTheGraphKeepTheValues(string text, string flags)
    {
        Graph graph = Text.Read(text, Flags.Parse(flags)).Graph;
        foreach (Graph copy in new[] { graph, graph.WithLabels(["x", "y", "z"]), graph.WithRepresentation(GraphRepresentation.Csr) })
            Assert.Equal([0, 1, 1], Verifier.FindDominators(new Problem(copy), [0, 1]));
    }

    [Theory]
    [MemberData(nameof(PlainSpace.Kinds), MemberType = typeof(PlainSpace))]
    public void EachTargetHasItsNearestCenter(string kind) => Property.Randoms.Check(40, random =>
    {
        var plain = PlainSpace.Random(kind, random, most: 60);
        var problem = new Problem(plain.Build(null, null)) { Centers = 60 };
        int[] members = random.Subset(problem.Graph.CandidateCount, 0.2);
        int[] dominators = Verifier.FindDominators(problem, members);
        foreach (int target in plain.Targets)
        {
            double nearest = members.Select(member => plain.Distances[member][target]).Append(double.PositiveInfinity).Min();
            Assert.Equal(nearest, dominators[target] < 0
                ? double.PositiveInfinity
                : plain.Distances[dominators[target]][target], 1e-6);
        }
    });

    [Fact]
    public void AnEmptyArrayOfSitesIsNoCandidate()
    {
        Graph graph = Graph.FromPoints(new double[] { 0, 0, 1, 1 }, 2, radius: 5, sites: Array.Empty<double>());
        Assert.Equal((true, 0), (graph.IsCover, graph.CandidateCount));
        Assert.Throws<NoSolutionException>(() => Solver.Solve(graph));
    }

    private static string[][] Csv(Problem problem, Solution solution)
    {
        using var stream = new MemoryStream();
        solution.Write(problem, stream, GraphFormat.Csv);
        return [.. Encoding.UTF8.GetString(stream.ToArray()).TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
    }
}
