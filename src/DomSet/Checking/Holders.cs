namespace DomSet.Checking;

/// <summary>Counts the candidates that could dominate a target, up to one more than it needs.</summary>
internal sealed class Holders
{
    private readonly Problem _problem;
    private readonly HashSet<int> _excluded;
    private readonly Surroundings? _surroundings;
    private readonly NearestMembers? _nearest;

    public Holders(Problem problem)
    {
        _problem = problem;
        _excluded = [.. problem.Excluded ?? []];
        if (problem.Centers is not null || (problem.HasDistances && !problem.Graph.HasUsefulEdges))
            _surroundings = new Surroundings(problem.Graph);
        else
            _nearest = new NearestMembers(problem, [.. Enumerable.Range(0, problem.Graph.CandidateCount).Except(_excluded)]);
    }

    public int CountOf(int target)
    {
        if (_nearest is not null)
            return _nearest.CountOf(target);
        return _surroundings!.Reaching(target, atAnyDistance: _problem.Centers is not null)
            .Where(candidate => !_excluded.Contains(candidate) && !(_problem.Total && candidate == target))
            .Take(Math.Min(_problem.Fold, int.MaxValue - 1) + 1).Count();
    }
}
