using DomSet.Covering;
using DomSet.Numbers;

namespace DomSet.Solving;

/// <summary>The reasons why a problem has no solution.</summary>
internal static class Unsolvable
{
    /// <summary>Names the first of the targets that have too few candidates in reach, and counts them.</summary>
    public static NoSolutionException Unserved(Problem problem, int target)
    {
        int[] unreached = Reachability.Find(problem).Unreached;
        target = unreached.FirstOrDefault(target);
        int holders = problem.Fold == 1 ? 0 : Reachability.Find(problem with { Targets = [target] }).Holders.Length;
        string few = $"has only {holders} possible {(holders == 1 ? "member" : "members")} in reach, and needs {problem.Fold}";
        string count = unreached.Length > 1 ? $"it is one of {unreached.Length} such targets" : "it is the only such target";
        return new NoSolutionException(problem.Graph, target,
            $"{(holders == 0 ? WhyUnserved(problem, target) : few)}; {count}, and --reachable serves the others");
    }

    public static NoSolutionException TooFewCenters(Problem problem, int target) => new(problem.Graph, target,
        $"and the other targets cannot all be reached from {Centers(problem)}, at any distance");

    public static NoSolutionException TooManyRequired(Problem problem, int[] required) =>
        new(problem.Graph, required[^1], $"is one of {required.Length} required members, for only {Centers(problem)}");

    /// <summary>For an instance's cover, whose elements are the targets and then the required vertices.</summary>
    public static NoSolutionException Of(Instance instance, UnservedException cause)
    {
        int[] vertices = [.. instance.Targets, .. instance.Required];
        return cause.Apart is { } apart
            ? OutOfReach(instance.Problem, vertices[cause.Element], vertices[apart])
            : new NoSolutionException(instance.Problem.Graph, vertices[cause.Element],
                "and the targets around it can only be dominated by members that are adjacent");
    }

    public static NoSolutionException OutOfReach(Problem problem, int vertex, int served) =>
        new(problem.Graph, vertex,
            $"is out of reach of a connected set that serves vertex {problem.Graph.Describe(served)}");

    public static NoSolutionException OverBudget(Problem problem, int[] required, Amount weight) =>
        new(problem.Graph, required.MaxBy(vertex => problem.Weights?[vertex]),
            $"is required, and all that is required takes {weight} of a budget of {Amount.Of(problem.Budget!.Value)}");

    public static NoSolutionException ShortOfCoverage(Problem problem, int unreached, Amount reachable, Amount total) =>
        new(problem.Graph, unreached, $"{WhyUnserved(problem, unreached)}, and only {reachable} of {total} can be reached, "
            + $"which is short of a coverage of {Amount.Of(problem.Coverage!.Value)}");

    private static string Centers(Problem problem) => problem.Centers == 1 ? "1 center" : $"{problem.Centers} centers";

    private static string WhyUnserved(Problem problem, int target)
    {
        bool isInReach = (!problem.Total && !problem.Graph.IsCover)
            || Reachability.Find(problem with { Targets = [target], Excluded = null, Fold = 1 }).Unreached.Length == 0;
        if (problem.Graph.IsCover)
            return isInReach ? "can only be covered by excluded candidates" : "is covered by no candidate";
        if (isInReach)
            return "can only be dominated by excluded vertices";
        return $"has no {(problem.Graph.IsDirected ? "predecessor" : "neighbour")}, which total domination needs";
    }
}
