using System.Collections.ObjectModel;
using System.Text.Json.Serialization;
using DomSet.Checking;
using DomSet.Formats;

namespace DomSet;

/// <summary>A dominating set, and how far from optimal it can be.</summary>
public sealed class Solution
{
    [JsonConstructor]
    internal Solution(IReadOnlyList<int> members, double weight, double lowerBound, bool isOptimal, Algorithm algorithm)
    {
        MemberArray = members as int[] ?? [.. members];
        Weight = weight;
        LowerBound = lowerBound;
        IsOptimal = isOptimal;
        Algorithm = algorithm;
    }

    /// <summary>The members, in ascending order.</summary>
    [JsonIgnore]
    public ReadOnlySpan<int> Vertices => MemberArray;

    /// <summary>
    /// The same as <see cref="Vertices"/>, for LINQ, async methods, JSON and <see cref="SolverOptions.Initial"/>.
    /// </summary>
    public IReadOnlyList<int> Members => field ??= new ReadOnlyCollection<int>(MemberArray);

    /// <summary>The number of members.</summary>
    public int Size => MemberArray.Length;

    /// <summary>The members' total weight. Without weights it equals <see cref="Size"/>.</summary>
    public double Weight { get; }

    /// <summary>No solution weighs less than this. Without weights it is a whole number.</summary>
    public double LowerBound { get; }

    /// <summary>
    /// Whether the set is proven to be a best one. Under a budget that is about <see cref="Covered"/>, and for centers about
    /// <see cref="Radius"/>.
    /// </summary>
    public bool IsOptimal { get; }

    /// <summary>
    /// Under a budget, a coverage or capacities, the number of dominated targets, or their total demand. Otherwise null.
    /// </summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Covered { get; internal init; }

    /// <summary>Under a budget, no solution covers more than this. Otherwise null.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CoveredBound { get; internal init; }

    /// <summary>
    /// With <see cref="Problem.Largest"/>, no solution weighs more than this. The lower bound is then the weight.
    /// </summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? UpperBound { get; internal init; }

    /// <summary>With <see cref="Problem.Centers"/>, how far the farthest target is from its nearest member.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Radius { get; internal init; }

    /// <summary>With <see cref="Problem.Centers"/>, no solution has a smaller radius than this.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? RadiusBound { get; internal init; }

    /// <summary>
    /// With <see cref="Problem.Reachable"/>, the targets that too few candidates reach, in ascending order.
    /// </summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<int>? Unreached { get; internal set; }

    /// <summary>With <see cref="Problem.Groups"/>, what the set does for each.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<GroupResult>? Groups { get; internal set; }

    /// <summary>
    /// With <see cref="Problem.Capacities"/>, the demand that each member serves, in the order of the members.
    /// </summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? Loads { get; internal set; }

    /// <summary>The algorithm that ran; never <see cref="Algorithm.Automatic"/>.</summary>
    public Algorithm Algorithm { get; }

    /// <summary>
    /// Whether a search left out a method or stopped early for want of memory. The set is valid all the same.
    /// </summary>
    [JsonInclude]
    public bool RanShortOfMemory { get; internal init; }

    internal int[] MemberArray { get; }

    /// <summary>The pairs of vectors that it was found with, if not all were compared.</summary>
    internal Graph? SeenGraph { get; set; }

    /// <summary>The problem with those pairs. Many vectors that were solved elsewhere get as many as a quick solve.</summary>
    internal Problem AsSeen(Problem problem) =>
        SeenGraph is { } seen && seen.Space == problem.Graph.Space && !problem.Graph.StoresEdges
        ? problem with { Graph = seen }
        : Solving.PartialGraph.Around(problem, MemberArray);
    /// <summary>Saves the answer as the tool does, and replaces the file only once that has succeeded.</summary>
    /// <param name="problem">The problem that was solved, for the names and the dominators.</param>
    /// <param name="path">
    /// The extensions .csv, .geojson, .graphml, .dot and .json choose those forms, and any other PACE text.
    /// </param>
    public void Write(Problem problem, string path)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, stream => Write(problem, stream, AnswerWriters.FormatOf(path, problem.Graph)));
    }

    /// <summary>Writes the answer to a stream, which stays open.</summary>
    /// <param name="problem">The problem that was solved.</param>
    /// <param name="stream">The stream.</param>
    /// <param name="format">Pace, Csv, GeoJson, GraphML, Dot or Json.</param>
    public void Write(Problem problem, Stream stream, GraphFormat format)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        if (Size > 0 && MemberArray[^1] >= problem.Graph.CandidateCount)
            throw new ArgumentException("This is not the problem that was solved.", nameof(problem));
        AnswerWriters.Write(problem, this, stream, format);
    }

    /// <summary>Adds the groups and the loads, by the same assignment that the written answers have.</summary>
    internal Solution Itemized(Problem problem)
    {
        if (problem.Groups is null && problem.Capacities is null)
            return this;
        var check = new ConditionCheck(problem, MemberArray);
        Groups = check.Groups?.AsReadOnly();
        Loads = check.Loads?.AsReadOnly();
        return this;
    }

    /// <summary>The set with each vertex's nearest member.</summary>
    internal Answer Assign(Problem problem)
    {
        var assignment = Assignment.Of(AsSeen(problem), Vertices);
        return new Answer(MemberArray, assignment.Dominators, assignment.Values)
        {
            Measure = assignment.AreSimilarities ? "similarity" : "distance",
            Parts = assignment.Portions?.ToLookup(portion => portion.Target, portion => new Answer.Row(
                portion.Target, portion.Member, portion.Distance,
                    portion.Amount.ToDouble() / problem.DemandOf(portion.Target))),
        };
    }
}
