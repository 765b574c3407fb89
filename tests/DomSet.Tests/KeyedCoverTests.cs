namespace DomSet.Tests;

public class KeyedCoverTests
{
    // The same numbers on both sides, so that a mix-up of the two would go unnoticed by their types.
    private static readonly KeyedCover<int, int> Cover =
        Graph.CoverFromKeys([(3, 1), (3, 2), (1, 3), (2, 2), (2, 3)], elements: [9]);

    [Fact]
    public void EveryTermIsStatedInKeys()
    {
        Assert.Equal([1], Members(Cover.ToProblem(weights: key => key, targets: [3])));
        Assert.Equal([2], Members(Cover.ToProblem(targets: [3], excluded: [1])));
        Assert.Equal([1, 3], Members(Cover.ToProblem(targets: [1, 2], required: [1])).Order());
        Assert.Equal([3], Members(Cover.ToProblem(demands: key => key == 1 ? 10 : 1) with { Budget = 1 }));
    }

    [Fact]
    public void AnswersAndErrorsLeadBackToKeys()
    {
        Problem problem = Cover.ToProblem() with { Reachable = true };
        Assert.Equal([9], Solver.Solve(problem).Unreached.Select(Cover.ElementAt));
        Assert.Equal(9, Cover.ElementAt(Assert.Throws<NoSolutionException>(() => Solver.Solve(Cover.ToProblem())).Vertex));
        Assert.True(Verifier.Verify(problem, Cover.VerticesOf([3, 2])).IsValid);
        Assert.False(Verifier.Verify(problem, Cover.VerticesOf([1, 2])).IsValid);
        Assert.Contains("no candidate \"9\"", Assert.Throws<ArgumentException>(() => Cover.ToProblem(required: [9])).Message);
    }

    [Fact]
    public void ComparersSayWhichKeysAreTheSame()
    {
        var cover = Graph.CoverFromKeys([("a", "x"), ("A", "X")], candidateComparer: StringComparer.OrdinalIgnoreCase);
        Assert.Equal("a>X a>x", Text.Named(cover.Graph));
    }

    private static IReadOnlyList<int> Members(Problem problem) =>
        Cover.KeysOf(Solver.Solve(problem, new SolverOptions { Algorithm = Algorithm.Exact }));
}
