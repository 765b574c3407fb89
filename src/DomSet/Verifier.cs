using DomSet.Checking;

namespace DomSet;

/// <summary>
/// Checks a set for domination and minimality. It shares no code with the solvers, so it can catch their faults.
/// </summary>
public static class Verifier
{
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
        return [.. Enumerable.Range(0, problem.Graph.VertexCount).Select(vertex => nearest.Of(vertex).First)];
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
            if (!(isNeeded[vertex] = isMember[vertex]))
                return Invalid(vertex, "is required, but is not a member");
        }

        var dominators = new NearestMembers(problem, members);
        foreach (int target in problem.Targets ?? Enumerable.Range(graph.FirstTarget, graph.VertexCount - graph.FirstTarget))
        {
            (int first, int second) = dominators.Of(target);
            if (first < 0)
                return Invalid(target, graph.IsCover ? "is not covered" : "is not dominated");
            isNeeded[first] |= second < 0;
        }

        if (problem.Connected && !members.IsEmpty
            && MemberConnectivity.FindUnreached(graph, isMember, members[0], isNeeded) is >= 0 and int apart)
        {
            return Invalid(apart, $"is not connected to member {graph.Describe(members[0])} through members");
        }

        foreach (int member in members)
        {
            if (!isNeeded[member])
                return new Verification(true, member, $"valid, but not minimal: {graph.Mention(member)} can be removed");
        }

        return new Verification(true, null, "valid and minimal");

        Verification Invalid(int vertex, string reason) => new(false, vertex, $"{graph.Mention(vertex)} {reason}");
    }
}
