using System.Globalization;
using DomSet.Graphs;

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
            ? Graph.VertexCount <= MostLaidOutVertices && Graph.EdgeCount <= MostLaidOutEdges
            : Graph.VertexCount <= MostPlacedVertices;
        if (!fits || Graph.VertexCount == 0)
            return;
        Dominators = Verifier.FindDominators(problem, solution.Vertices);
        if (file.Positions is { Radius: not null } joined && problem is { Distance: 1 })
            PreferNearest(joined.Points);
        Map = file.Positions is { } positions ? Projection.Of(positions) : new Map(GraphLayout.Of(Graph));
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
    public string Measure => HasBudget ? "coverage" : Problem.Weights is null ? "size" : "weight";

    public bool HasBudget => Problem.Budget is not null;

    public string Headline
    {
        get
        {
            string weight = Problem.Weights is null ? "" : $" of weight {Number(Solution.Weight)}";
            string members = $"{Number(Solution.Size)} {(Solution.Size == 1 ? "member" : "members")}{weight}";
            if (Solution.Covered is { } covered)
                members += $", covering {Number(covered)}";
            if (Solution.IsOptimal)
                return $"{members}, proven optimal";
            return Solution.CoveredBound is { } most
                ? $"{members}; no set covers more than {Number(most)}"
                : $"{members}; no set is below {Number(Solution.LowerBound)}";
        }
    }

    public string Counts => Graph.IsCover
        ? $"{Number(Graph.CandidateCount)} candidates, {Number(Graph.VertexCount - Graph.CandidateCount)} to cover"
        : $"{Number(Graph.VertexCount)} vertices, {Number(Graph.EdgeCount)} edges";

    public string WhyNoMap => Graph.VertexCount == 0
        ? "The graph has no vertices."
        : $"This graph is too large to draw: the limit is {Number(MostLaidOutVertices)} vertices "
            + $"and {Number(MostLaidOutEdges)} edges, or {Number(MostPlacedVertices)} vertices with coordinates.";

    public static double ValueOf(SolverProgress report) => report.CoveredBound is null ? report.Weight : report.Covered!.Value;

    public static double BoundOf(SolverProgress report) => report.CoveredBound ?? report.LowerBound;

    public static string Number(double value) =>
        value.ToString(value is > 0 and < 1 ? "G3" : "#,0.##", CultureInfo.InvariantCulture);

    /// <summary>All members within the radius are one hop away, but on a map one of them is the nearest.</summary>
    private void PreferNearest(Point[] points)
    {
        int[] buffer = new int[Graph.MaxDegree];
        foreach (int member in Solution.Vertices)
        {
            foreach (int vertex in Graph.GetNeighbors(member, buffer))
            {
                Point point = points[vertex];
                if (point.SquaredDistance(points[member]) < point.SquaredDistance(points[Dominators[vertex]]))
                    Dominators[vertex] = member;
            }
        }
    }
}
