using DomSet.Checking;

namespace DomSet;

/// <summary>
/// Checks a set for domination and minimality. It shares no code with the solvers, so it can catch their faults.
/// </summary>
public static class Verifier
{
    /// <summary>By this part a budget, or a coverage below 1, may be missed.</summary>
    internal const double Forgiven = 9e-15;

    /// <summary>A member can be spared if the others come this near to the coverage.</summary>
    internal const double SurelyEnough = 1e-15;

    /// <summary>Checks a set against the plain problem on a graph.</summary>
    public static Verification Verify(Graph graph, ReadOnlySpan<int> members) => Verify(new Problem(graph), members);

    /// <summary>
    /// Per vertex, a nearest member that dominates it, or -1. A member has itself, except under total domination. Nearest
    /// goes by the distances or similarities that the graph was made from, and without any by hops.
    /// </summary>
    public static int[] FindDominators(Problem problem, ReadOnlySpan<int> members)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate();
        foreach (int member in members)
            problem.Graph.Checked(member);
        return Assignment.Of(problem, members).Dominators;
    }

    /// <summary>Checks a set against a problem, in about the time that listing its members' neighbours takes.</summary>
    public static Verification Verify(Problem problem, ReadOnlySpan<int> members) =>
        Verify(problem, members, witnesses: null);

    /// <summary>The same with the member that an answer names for each vertex, if it names any.</summary>
    internal static Verification Verify(Problem problem, ReadOnlySpan<int> members, int[]? witnesses)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate();
        Graph graph = problem.Graph;
        bool[] isMember = new bool[graph.VertexCount], isNeeded = new bool[graph.VertexCount];
        foreach (int member in members)
        {
            if ((uint)member >= (uint)graph.VertexCount)
                return new Verification(false, member, $"index {member} is not a vertex");
            if (member >= graph.CandidateCount)
                return Invalid(member, "is not a candidate");
            if (isMember[member])
                return Invalid(member, "is listed twice");
            isMember[member] = true;
        }

        foreach (int vertex in problem.Excluded ?? [])
        {
            if (isMember[vertex])
                return Invalid(vertex, "is excluded, but is a member");
        }

        foreach (int vertex in problem.Required ?? [])
        {
            if (!isMember[vertex])
                return Invalid(vertex, "is required, but is not a member");
            isNeeded[vertex] = true;
        }

        if (members.Length > problem.Centers)
        {
            return new Verification(false, null,
                $"the set has {members.Length} members, for only {problem.Centers} centers");
        }

        if (witnesses is not null && Witnesses.Verify(problem, isMember, witnesses) is { } witnessed)
            return witnessed;
        if (problem.IsGrid)
            return VerifyGrid(problem, members.ToArray(), isNeeded);
        if (problem.HasConditions)
            return VerifyConditions(problem, members.ToArray());

        IDominators dominators = (IDominators?)MeasuredMembers.Of(problem, members) ?? new NearestMembers(problem, members);
        IEnumerable<int> targets = problem.Largest ? [] : TargetsOf(problem);
        if (problem.Reachable)
            targets = [.. WithinReach(problem, dominators, isNeeded)];
        if (problem.IsPartial)
            return VerifyPartial(problem, members.ToArray(), [.. targets], dominators, isNeeded);
        foreach (int target in targets)
        {
            int count = dominators.CountOf(target);
            if (count == 0)
                return Undominated(graph, target);
            if (count < problem.Fold)
                return Invalid(target, $"has {count} of the {problem.Fold} members in reach that it needs");
            for (int rank = 0; count == problem.Fold && rank < count; rank++)
                isNeeded[dominators.Of(target, rank)] = true;
        }

        if (problem.Centers is not null)
            return VerifyRadius(problem, members, targets, (MeasuredMembers)dominators);
        if (problem.Connected && !members.IsEmpty
            && MemberConnectivity.FindUnreached(graph, isMember, members[0], isNeeded) is >= 0 and int apart)
        {
            return Invalid(apart, $"is not connected to member {graph.Describe(members[0])} through members");
        }

        int[] buffer = new int[problem.Independent ? graph.MaxDegree : 0];
        if (problem.Independent)
        {
            foreach (int member in members)
            {
                foreach (int neighbor in graph.GetNeighbors(member, buffer))
                {
                    if (isMember[neighbor])
                        return Invalid(member, $"is adjacent to member {graph.Describe(neighbor)}");
                }
            }
        }

        return problem.Largest ? VerifyMaximal(problem, isMember) : Valid(graph, members, isNeeded, covered: null);

        Verification Invalid(int vertex, string reason) => new(false, vertex, $"{graph.Mention(vertex)} {reason}");
    }

    internal static Verification Undominated(Graph graph, int target) =>
        new(false, target, $"{graph.Mention(target)} is not {(graph.IsCover ? "covered" : "dominated")}");

    internal static IEnumerable<int> TargetsOf(Problem problem) => problem.Targets?.Distinct()
        ?? Enumerable.Range(problem.Graph.FirstTarget, problem.Graph.VertexCount - problem.Graph.FirstTarget);

    /// <summary>Leaves out the targets that have too few members, but all that they could have. Those are needed.</summary>
    private static IEnumerable<int> WithinReach(Problem problem, IDominators dominators, bool[] isNeeded)
    {
        Holders? holders = null;
        foreach (int target in TargetsOf(problem))
        {
            int count = dominators.CountOf(target);
            bool isBeyondReach = count < problem.Fold && (holders ??= new Holders(problem)).CountOf(target) == count;
            for (int rank = 0; isBeyondReach && rank < count; rank++)
                isNeeded[dominators.Of(target, rank)] = true;
            if (!isBeyondReach)
                yield return target;
        }
    }

    private static Verification VerifyConditions(Problem problem, int[] members)
    {
        var check = new ConditionCheck(problem, members);
        if (check.FindFault() is var (vertex, fault))
            return new Verification(false, vertex, fault) { Covered = check.Covered, Groups = check.Groups };
        int? spare = check.FindSpare();
        string message = ValidMessage(problem.Graph, spare);
        return new Verification(true, spare, message) { Covered = check.Covered, Groups = check.Groups };
    }

    private static Verification VerifyGrid(Problem problem, int[] members, bool[] isNeeded)
    {
        Graph graph = problem.Graph;
        var check = new GridCheck(problem, members);
        if (check.FindFault() is var (bus, failing))
        {
            string failure = failing.Length == 0
                ? ""
                : $" without member {string.Join(" and ", failing.Select(graph.Describe))}";
            return new Verification(false, bus, $"{graph.Mention(bus)} is not observed{failure}");
        }

        int? spare = members.Where(member => !isNeeded[member] && check.CanSpare(member)).Cast<int?>().FirstOrDefault();
        return new Verification(true, spare, ValidMessage(graph, spare));
    }

    private static string ValidMessage(Graph graph, int? spare) =>
        spare is { } member ? $"valid, but not minimal: {graph.Mention(member)} can be removed" : "valid and minimal";

    private static Verification VerifyMaximal(Problem problem, bool[] isMember)
    {
        Graph graph = problem.Graph;
        bool[] isBarred = [.. isMember];
        foreach (int vertex in problem.Excluded ?? [])
            isBarred[vertex] = true;
        foreach ((int from, int to) in graph.GetEdges())
        {
            isBarred[from] |= isMember[to];
            isBarred[to] |= isMember[from];
        }

        return Array.IndexOf(isBarred, false) is >= 0 and int open
            ? new Verification(false, open, $"{graph.Mention(open)} is next to no member, and could be added")
            : new Verification(true, null, "valid and maximal");
    }

    /// <summary>A center is needed if some target has no other within the radius.</summary>
    private static Verification VerifyRadius(Problem problem, ReadOnlySpan<int> members, IEnumerable<int> targets,
        MeasuredMembers nearest)
    {
        double radius = targets.Max(target => (double?)nearest.DistanceOf(target)) ?? 0;
        bool[] isNeeded = new bool[problem.Graph.VertexCount];
        foreach (int vertex in problem.Required ?? [])
            isNeeded[vertex] = true;
        foreach (int target in targets)
            isNeeded[nearest.Of(target)] |= nearest.DistanceOf(target, rank: 1) > radius;
        return Valid(problem.Graph, members, isNeeded, covered: null, radius);
    }

    /// <summary>
    /// Under a budget a member is needed if it alone covers something, and otherwise if that cannot be spared.
    /// </summary>
    private static Verification VerifyPartial(Problem problem, int[] members, int[] targets, IDominators dominators,
        bool[] isNeeded)
    {
        Graph graph = problem.Graph;
        var covered = Exact.Total(targets.Where(target => dominators.CountOf(target) > 0).Select(DemandOf));
        var weight = Exact.Total(members.Select(member => problem.Weights?[member] ?? 1));
        if (problem.Budget is { } budget && weight.Exceeds(Exact.Of(budget).Stretched(Forgiven)))
        {
            string message = $"the set takes {weight} of a budget of {Exact.Of(budget)}";
            return new Verification(false, null, message) { Covered = covered.ToDouble() };
        }

        var total = Exact.Total(targets.Select(DemandOf));
        var coverage = Exact.Of(problem.Coverage ?? 0);
        if ((total * coverage).Stretched(problem.Coverage == 1 ? 0 : -Forgiven).Exceeds(covered))
        {
            int open = Array.Find(targets, target => dominators.CountOf(target) == 0 && DemandOf(target) > 0);
            string message = $"the set covers {covered} of {total}, which is short of a coverage of {coverage}; "
                + $"it misses {graph.Mention(open)}";
            return new Verification(false, open, message) { Covered = covered.ToDouble() };
        }

        Exact enough = (total * coverage).Stretched(-SurelyEnough);
        IEnumerable<int> servedAlone = targets.Where(target => dominators.CountOf(target) == 1 && DemandOf(target) > 0);
        foreach (IGrouping<int, int> own in servedAlone.GroupBy(target => dominators.Of(target)))
        {
            isNeeded[own.Key] |= problem.Coverage is null or 1
                || (enough + Exact.Total(own.Select(DemandOf))).Exceeds(covered);
        }

        return Valid(graph, members, isNeeded, covered.ToDouble());

        double DemandOf(int target) => problem.Demands?[target - graph.FirstTarget] ?? 1;
    }

    private static Verification Valid(Graph graph, ReadOnlySpan<int> members, bool[] isNeeded, double? covered,
        double? radius = null)
    {
        int? spare = members.ToArray().Where(member => !isNeeded[member]).Cast<int?>().FirstOrDefault();
        return new Verification(true, spare, ValidMessage(graph, spare)) { Covered = covered, Radius = radius };
    }
}
