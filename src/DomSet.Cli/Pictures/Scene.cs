using DomSet.Spaces;

namespace DomSet.Cli.Pictures;

/// <summary>What a picture shows of one solve.</summary>
internal sealed class Scene
{
    private const int MostLaidOutVertices = 20_000;
    private const int MostLaidOutEdges = 200_000;
    private const int MostDrawnEdges = 60_000;

    /// <summary>More edges than this for each vertex are a blot, unless the graph is tiny.</summary>
    private const int MostEdgesPerVertex = 8;
    private const int MostEdgesPerVertexOfCover = 2;
    private const int AlwaysLegibleEdges = 300;

    public Scene(GraphFile file, Problem problem, Solution solution, IReadOnlyList<SolverProgress> progress)
    {
        Problem = problem;
        Progress = progress;
        Captions = new Captions(file, problem, solution);
        Solution = solution;
        Roles = new Roles(problem, solution);
        long edges = Graph.RoughEdgeCount.Count;

        // Centers are asked of distances alone.
        bool hasEdges = edges > 0 || Graph.Space is null;
        if (file.Positions is { Points.Length: > 0 } positions)
        {
            bool hasRadius = Graph.Space is PointSpace;
            Map = Projection.Of(hasRadius ? positions with { Radius = solution.Radius ?? positions.Radius } : positions);
            ShowsEdges = hasEdges && Map.Radius is null && edges <= MostDrawnEdges;
        }
        else if (Graph.VertexCount is > 0 and <= MostLaidOutVertices)
        {
            long perVertex = Graph.IsCover ? MostEdgesPerVertexOfCover : MostEdgesPerVertex;
            ShowsEdges = hasEdges && edges <= Math.Clamp(perVertex * Graph.VertexCount, AlwaysLegibleEdges, MostDrawnEdges);

            // Where the pairs give no shape, each member is grouped with those that it serves.
            bool followsEdges = ShowsEdges || (hasEdges && !Graph.IsCover && edges <= MostLaidOutEdges);
            Map = new Map(GraphLayout.Of(Graph.VertexCount, followsEdges ? [.. Graph.GetEdges()] : [.. Links, .. Backbone]));
        }
    }

    public Problem Problem { get; }

    public Graph Graph => Problem.Graph;

    public IReadOnlyList<SolverProgress> Progress { get; }

    public Captions Captions { get; }

    public Solution Solution { get; }

    public Roles Roles { get; }

    /// <summary>Null if there is too much to draw, or nothing.</summary>
    public Map? Map { get; }

    public bool ShowsEdges { get; }

    /// <summary>From each served target to its dominator.</summary>
    public IEnumerable<(int From, int To)> Links =>
        Roles.WithRole(Problem.Largest ? Role.Bystander : Role.Served)
            .Select(vertex => (From: vertex, To: Roles.Dominators[vertex]))
            .Where(link => link.To >= 0);

    /// <summary>The edges between members, where the question asks for some.</summary>
    public IEnumerable<(int From, int To)> Backbone => !Problem.Connected && !Problem.Total
        ? []
        : Graph.GetEdges().Where(edge => Roles.IsMember(edge.From) && Roles.IsMember(edge.To));

    /// <summary>What the search improves, and what its bound is on.</summary>
    public string Measure => Problem switch
    {
        { Budget: not null } => "coverage",
        { Centers: not null } => "radius",
        { Weights: not null } => "weight",
        _ => "size",
    };

    public string WhyNoMap => Graph.VertexCount == 0
        ? "The graph has no vertices."
        : $"This graph is too large to draw: without coordinates the limit is {Captions.Number(MostLaidOutVertices)} vertices.";
}
