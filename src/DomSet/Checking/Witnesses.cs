namespace DomSet.Checking;

/// <summary>
/// Checks a set of many vectors by the member that an answer names for each target: one distance each, and no pairs.
/// </summary>
internal static class Witnesses
{
    /// <summary>So many targets without a true witness are compared with every member.</summary>
    private const int MostScanned = 100;

    /// <summary>Null where the witnesses cannot tell.</summary>
    /// <param name="problem">On vectors.</param>
    /// <param name="isMember">Per vertex.</param>
    /// <param name="witnesses">Per vertex, or -1. Nothing that they say is trusted.</param>
    public static Verification? Verify(Problem problem, bool[] isMember, int[] witnesses)
    {
        if (problem is not
            {
                Fold: 1, Distance: 1, Centers: null, IsPartial: false, HasConditions: false, IsGrid: false,
                Independent: false, Connected: false, Reachable: false,
            })
        {
            return null;
        }

        var surroundings = new Surroundings(problem.Graph);
        int[] doubtful = [.. Verifier.TargetsOf(problem).Where(target => !Serves(witnesses[target], target))];
        foreach (int target in doubtful.Take(MostScanned))
        {
            if (!Enumerable.Range(0, problem.Graph.CandidateCount).Any(member => Serves(member, target)))
                return Verifier.Undominated(problem.Graph, target);
        }

        return doubtful.Length > MostScanned
            ? null
            : new Verification(true, null, "valid; whether it is minimal was not checked") { KnowsMinimality = false };

        bool Serves(int member, int target) => member >= 0 && isMember[member] && !(problem.Total && member == target)
            && surroundings.AreNear(member, target);
    }
}
