using static DomSet.Tests.Expectations;

namespace DomSet.Tests;

/// <summary>Checks on generated graphs: the published values of boards, and the classes of large models.</summary>
internal static class KnownValues
{
    public static void CheckKnownValue(Dictionary<string, string> row)
    {
        var problem = new Problem(Boards.Create(row["graph"], Number(row["n"])))
        {
            Total = row["variant"] == "total",
            Connected = row["variant"] == "connected",
        };
        Solution solution = Solver.Solve(problem, new SolverOptions { Algorithm = Algorithm.Exact, WorkLimit = 60_000_000 });
        Expect(Verifier.Verify(problem, solution.Vertices).IsValid, "the set is not valid");
        ExpectConsistent(solution, Number(row["value"]), row["proven"] == "yes");
    }

    public static void CheckIndependent(Dictionary<string, string> row)
    {
        var problem = new Problem(Boards.Create(row["graph"], Number(row["n"]))) { Independent = true };
        Solution solution = Solver.Solve(problem, new SolverOptions { WorkLimit = 1_500_000_000 });
        Expect(Verifier.Verify(problem, solution.Vertices).IsValid, "the set is not valid");
        Expect(solution.Size == Number(row["value"]) && solution.LowerBound <= solution.Size, $"the size is {solution.Size}");
    }

    public static void CheckCount(Dictionary<string, string> row)
    {
        string[] sets = [.. Solver.Enumerate(new Problem(Boards.Create(row["graph"], Number(row["n"]))))
            .Select(solution => string.Join(' ', solution.Members))];
        Expect(sets.Length == Number(row["value"]) && sets.Distinct().Count() == sets.Length, $"{sets.Length} sets are listed");
    }

    /// <summary>Two vertices of each class are checked by solving with and without them.</summary>
    public static void CheckClasses(Graph graph)
    {
        var problem = new Problem(graph);
        var options = new SolverOptions { Algorithm = Algorithm.Exact, WorkLimit = 20_000_000_000 };
        Classification classes = Solver.Classify(problem, options);
        Expect(classes.Undecided.Count == 0, $"{classes.Undecided.Count} are undecided");
        int optimum = Solver.Solve(problem, options).Size;
        bool IsAsGood(Problem other) => Solver.Solve(other, options).Size == optimum;
        foreach (int vertex in new[] { classes.Always, classes.Sometimes, classes.Never }.SelectMany(list => list.TakeLast(2)))
        {
            Expect(IsAsGood(problem with { Excluded = [vertex] }) != classes.Always.Contains(vertex)
                && IsAsGood(problem with { Required = [vertex] }) != classes.Never.Contains(vertex), $"{vertex} is misplaced");
        }
    }
}
