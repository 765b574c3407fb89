using DomSet.Checking;

namespace DomSet;

/// <summary>
/// Checks a set for domination and minimality. It shares no code with the solvers, so it can catch their faults.
/// </summary>
public static class Verifier
{
    /// <summary>By this part a budget, or a coverage below 1, may be missed.</summary>
    private const double Forgiven = 9e-15;

    /// <summary>A member can be spared if the others come this near to the coverage.</summary>
    private const double SurelyEnough = 1e-15;

    /// <summary>Checks a set against the plain problem on a graph.</summary>
    public static Verification Verify(Graph graph, ReadOnlySpan<int> members) => Verify(new Problem(graph), members);

    /// <summary>
    /// Per vertex, a nearest member that dominates it, or -1. A member has itself, except under total domination.
    /// </summary>
    public static int[] FindDominators(Problem problem, ReadOnlySpan<int> members)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate();
        foreach (int member in members)
            problem.Graph.Checked(member);
        var nearest = new NearestMembers(problem, members);
        return [.. Enumerable.Range(0, problem.Graph.VertexCount).Select(vertex => nearest.Of(vertex))];
    }

    /// <summary>Checks a set against a problem, in linear time.</summary>
    public static Verification Verify(Problem problem, ReadOnlySpan<int> members)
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

        var dominators = new NearestMembers(problem, members);
        IEnumerable<int> targets =
            problem.Targets?.Distinct() ?? Enumerable.Range(graph.FirstTarget, graph.VertexCount - graph.FirstTarget);
        if (problem.HasQuota)
            return VerifyQuota(problem, members.ToArray(), [.. targets], dominators, isNeeded);
        foreach (int target in targets)
        {
            int count = dominators.CountOf(target);
            if (count == 0)
                return Invalid(target, graph.IsCover ? "is not covered" : "is not dominated");
            if (count < problem.Fold)
                return Invalid(target, $"has {count} of the {problem.Fold} members in reach that it needs");
            for (int rank = 0; count == problem.Fold && rank < count; rank++)
                isNeeded[dominators.Of(target, rank)] = true;
        }

        if (problem.Connected && !members.IsEmpty
            && MemberConnectivity.FindUnreached(graph, isMember, members[0], isNeeded) is >= 0 and int apart)
        {
            return Invalid(apart, $"is not connected to member {graph.Describe(members[0])} through members");
        }

        int[] buffer = new int[problem.Independent ? graph.MaxDegree : 0];
        foreach (int member in problem.Independent ? members : [])
        {
            foreach (int neighbor in graph.GetNeighbors(member, buffer))
            {
                if (isMember[neighbor])
                    return Invalid(member, $"is adjacent to member {graph.Describe(neighbor)}");
            }
        }

        return Valid(graph, members, isNeeded, covered: null);

        Verification Invalid(int vertex, string reason) => new(false, vertex, $"{graph.Mention(vertex)} {reason}");
    }

    /// <summary>
    /// Under a budget a member is needed if it alone covers something, and otherwise if that cannot be spared.
    /// </summary>
    private static Verification VerifyQuota(Problem problem, int[] members, int[] targets, NearestMembers dominators,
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
            isNeeded[own.Key] |= problem.Coverage is null or 1 || (enough + Exact.Total(own.Select(DemandOf))).Exceeds(covered);
        return Valid(graph, members, isNeeded, covered.ToDouble());

        double DemandOf(int target) => problem.Demands?[target - graph.FirstTarget] ?? 1;
    }

    private static Verification Valid(Graph graph, ReadOnlySpan<int> members, bool[] isNeeded, double? covered)
    {
        foreach (int member in members)
        {
            if (isNeeded[member])
                continue;
            string message = $"valid, but not minimal: {graph.Mention(member)} can be removed";
            return new Verification(true, member, message) { Covered = covered };
        }

        return new Verification(true, null, "valid and minimal") { Covered = covered };
    }
}
