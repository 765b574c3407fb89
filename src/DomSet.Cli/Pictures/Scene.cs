using System.Globalization;
using DomSet.Spaces;

namespace DomSet.Cli.Pictures;

/// <summary>What a picture shows of one solve.</summary>
internal sealed class Scene
{
    private const int MostPlacedVertices = 60_000;
    private const int MostLaidOutVertices = 20_000;
    private const int MostLaidOutEdges = 200_000;

    public Scene(GraphFile file, Problem problem, Solution solution, IReadOnlyList<SolverProgress> progress)
    {
        Title = Path.GetFileName(file.Name);
        Problem = problem;
        Solution = solution;
        Progress = progress;
        bool fits = file.Positions is null
            ? Graph.VertexCount <= MostLaidOutVertices && Graph.RoughEdgeCount.Count <= MostLaidOutEdges
            : Graph.VertexCount <= MostPlacedVertices;
        if (!fits || Graph.VertexCount == 0)
            return;
        Dominators = Verifier.FindDominators(problem, solution.Vertices);
        Map = file.Positions is { } positions
            ? Projection.Of(Graph.Space is PointSpace
                ? positions with { Radius = solution.Radius ?? positions.Radius }
                : positions)
            : new Map(GraphLayout.Of(Graph));
    }

    public string Title { get; }

    public Problem Problem { get; }

    public Graph Graph => Problem.Graph;

    public Solution Solution { get; }

    public IReadOnlyList<SolverProgress> Progress { get; }

    /// <summary>Null if there is too much to draw, or nothing.</summary>
    public Map? Map { get; }

    public int[] Dominators { get; } = [];

    /// <summary>What the search improves, and what its bound is on.</summary>
    public string Measure => HasBudget ? "coverage" : Problem.Centers is not null ? "radius" : Problem.Weights is null
        ? "size" : "weight";

    public bool HasBudget => Problem.Budget is not null;

    public string Headline
    {
        get
        {
            string weight = Problem.Weights is null ? "" : $" of weight {Number(Solution.Weight)}";
            string members = $"{Number(Solution.Size)} {(Solution.Size == 1 ? "member" : "members")}{weight}";
            if (Solution.Covered is { } covered)
                members += $", covering {Number(covered)}";
            if (Solution.Radius is { } radius)
                members += $", radius {Number(radius)}";
            if (Solution.IsOptimal)
                return $"{members}, proven optimal";
            if (Solution.UpperBound is { } heaviest)
                return $"{members}; no set is above {Number(heaviest)}";
            return Solution.CoveredBound is { } most
                ? $"{members}; no set covers more than {Number(most)}"
                : $"{members}; no set is below {Number(Solution.RadiusBound ?? Solution.LowerBound)}";
        }
    }

    public string Counts => Graph.IsCover
        ? $"{Number(Graph.CandidateCount)} candidates, {Number(Graph.VertexCount - Graph.CandidateCount)} to cover"
        : Graph.Space is PointSpace ? $"{Number(Graph.VertexCount)} points"
        : $"{Number(Graph.VertexCount)} vertices, {Number(Graph.RoughEdgeCount.Count)} edges";

    public string WhyNoMap => Graph.VertexCount == 0
        ? "The graph has no vertices."
        : $"This graph is too large to draw: the limit is {Number(MostLaidOutVertices)} vertices "
            + $"and {Number(MostLaidOutEdges)} edges, or {Number(MostPlacedVertices)} vertices with coordinates.";

    public static string Number(double value) =>
        value.ToString(value is > 0 and < 1 ? "G3" : "#,0.##", CultureInfo.InvariantCulture);
}
