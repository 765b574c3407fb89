using System.Globalization;
using DomSet.Spaces;

namespace DomSet.Cli.Pictures;

/// <summary>A picture's words: the answer, the question, and the input.</summary>
internal sealed class Captions(GraphFile file, Problem problem, Solution solution)
{
    private const double MetresPerKilometre = 1000;

    private double? _demand;

    public string Title => Path.GetFileName(file.Name);

    public string Answer => $"{Members}{Reach}{Share}{Quality}";

    /// <summary>The terms that the answer's line does not show.</summary>
    public string Question => $"{Title}: {string.Join("; ", Terms().OfType<string>().Prepend(Counts))}";

    private Graph Graph => problem.Graph;

    private string Members =>
        Counted(solution.Size, "member") + (problem.Weights is null ? "" : $" of weight {Number(solution.Weight)}");

    private string Reach =>
        (solution.Radius ?? Graph.Neighborhoods?.Stated) is { } radius ? $", radius {Distance(radius)}" : "";

    private string Share => solution.Covered is { } covered
        ? $", covering {Number(covered)} of {Number(Demand)} ({Percent(covered, Math.Floor)})"
        : "";

    private string Quality => solution switch
    {
        { IsOptimal: true } => ", proven optimal",
        { UpperBound: { } heaviest } => $"; no set is above {Number(heaviest)}",
        { CoveredBound: { } most } => $"; no set is above {Percent(most, Math.Ceiling)}",
        { RadiusBound: { } least } => $"; no radius is below {Distance(least)}",
        _ => $"; no set is below {Number(solution.LowerBound)}",
    };

    private double Demand =>
        _demand ??= Verifier.TargetsOf(problem).Sum(target => problem.Demands?[target - Graph.FirstTarget] ?? 1);

    private string Counts => Graph switch
    {
        { IsCover: true } =>
            $"{Counted(Graph.CandidateCount, "candidate")}, {Number(Graph.VertexCount - Graph.CandidateCount)} to cover",
        { Space: PointSpace } => Counted(Graph.VertexCount, "point"),
        { Space: VectorSpace } => Counted(Graph.VertexCount, "vector"),
        { Space: not null } => $"{Number(Graph.VertexCount)} vertices",
        _ => $"{Number(Graph.VertexCount)} vertices, {Counted(Graph.EdgeCount, Graph.IsDirected ? "arc" : "edge")}",
    };

    public static string Number(double value) =>
        value.ToString(value is > 0 and < 1 ? "G3" : "#,0.##", CultureInfo.InvariantCulture);

    public static string Metres(double length) =>
        length >= MetresPerKilometre ? $"{Number(length / MetresPerKilometre)} km" : $"{Number(length)} m";

    public static string Counted(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    private string Distance(double length) => Graph.Space is null ? Counted((long)length, "hop")
        : Graph.Space is PointSpace && file.Positions?.IsOnGlobe == true ? Metres(length)
        : Number(length);

    /// <summary>Rounded against the answer, so that nearly all is never shown as 100%.</summary>
    private string Percent(double covered, Func<double, double> round) =>
        $"{Number(Demand > 0 ? Math.Min(100, round(Math.Round(1000 * (covered / Demand), 6)) / 10) : 100)}%";

    private IEnumerable<string?> Terms() =>
    [
        problem.Budget is { } budget ? $"budget {Number(budget)}" : null,
        problem.Coverage is { } coverage ? $"at least {Number(100 * coverage)}% to cover" : null,
        problem.Centers is { } centers ? $"at most {Counted(centers, "center")}" : null,
        problem.Distance > 1 ? $"within {problem.Distance} hops" : null,
        problem.Needs is not null ? "each target has its own need" : null,
        problem is { Fold: > 1, Needs: null } ? $"{problem.Fold} members for each target" : null,
        problem.Apart is { } apart ? $"members more than {Distance(apart)} apart" : null,
        problem.Groups is { } groups ? Counted(groups.Count, "group") : null,
        problem.Capacities is null ? null : "members have a capacity",
        problem.Power ? "observation propagates" : problem.IsGrid ? "zero-injection buses give equations" : null,
        problem.Total ? "members need a member beside them too" : null,
        problem.Connected ? "the members are connected" : null,
        problem.Largest ? "the largest set with no two adjacent" : problem.Independent ? "no two members adjacent" : null,
        problem.Excluded is { Count: > 0 } excluded ? $"{Number(excluded.Count)} excluded" : null,
    ];
}
