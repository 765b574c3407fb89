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
        string few = $"has only {Possible(holders)} in reach, and needs {problem.Fold}";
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

    public static NoSolutionException TooFewHolders(Problem problem, int target, int holders)
    {
        string few = $"has only {Possible(holders)} in reach, and needs {problem.NeedOf(target)}";
        bool isSpacedOut = Reachability.Find(problem with { Targets = [target] }).Unreached.Length == 0;
        return new NoSolutionException(problem.Graph, target,
            isSpacedOut ? $"{few}; the others are too close to a required member" : $"{few}; --reachable serves the others");
    }

    public static NoSolutionException BrokenGroup(Problem problem, VertexGroup group, int candidates, int[] required)
    {
        string name = group.Mention;
        if (required.Length > group.Max)
        {
            return new(problem.Graph, required[^1],
                $"is one of {required.Length} required members of {name}, which may have {group.Max}");
        }

        string fault = group.Min > group.Max ? $"may have {group.Max}" : $"has only {candidates} possible ones";
        return new($"{name} needs {group.Min} members, and {fault}");
    }

    public static NoSolutionException ShortOfCoverage(Problem problem, int unreached, Amount reachable, Amount total,
        double coverage, VertexGroup? group)
    {
        string within = group is null ? "" : $" in {group.Mention}";
        return new(problem.Graph, unreached,
            $"has too few possible members in reach, and only {reachable} of {total}{within} "
            + $"can be covered, which is short of a coverage of {Amount.Of(coverage)}");
    }

    public static NoSolutionException ShortOfCapacity(Problem problem, int target, Amount most, Amount total) =>
        new(problem.Graph, target,
            $"has too little capacity in reach, and all candidates together serve only {most} of {total}");

    /// <summary>For a proof by search, which may name an element of the part that has no solution.</summary>
    public static NoSolutionException Together(Instance instance, int element) => element < 0
        ? new("the conditions cannot all be met together")
        : new(instance.Problem.Graph, instance.Conditions!.VertexOf(element),
            "and the targets around it can only be served by members that are too close");

    public static NoSolutionException GroupsOverBudget(Problem problem, Amount weight) =>
        new($"the fewest members that the groups need take {weight} of a budget of {Amount.Of(problem.Budget!.Value)}");

    public static NoSolutionException GroupsShortOfCapacity(Amount most, Amount total) =>
        new($"the most members that the groups may have can serve only {most} of {total}");

    public static NoSolutionException Unobservable(Problem problem, int bus, int candidates) => new(problem.Graph, bus,
        candidates == 0
            ? "can only be observed from excluded vertices"
            : $"can be observed from only {Possible(candidates)}, and needs {problem.Fold}");

    public static NoSolutionException ShortOfCoverage(Problem problem, int unreached, Amount reachable, Amount total) =>
        new(problem.Graph, unreached, $"{WhyUnserved(problem, unreached)}, and only {reachable} of {total} can be reached, "
            + $"which is short of a coverage of {Amount.Of(problem.Coverage!.Value)}");

    private static string Possible(int count) => count == 1 ? "1 possible member" : $"{count} possible members";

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
