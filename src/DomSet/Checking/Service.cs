namespace DomSet.Checking;

/// <summary>Lists whom a candidate reaches, by the graph's distances or by a search of its own.</summary>
internal sealed class Service(Problem problem)
{
    private readonly Graph _graph = problem.Graph;
    private readonly Surroundings? _surroundings = problem.HasDistances ? new Surroundings(problem.Graph) : null;

    /// <summary>With their distances, which are in hops where the graph has none.</summary>
    public (int Vertex, double Distance)[] ReachOf(int candidate)
    {
        List<(int Vertex, double Distance)> reached = _surroundings?.Of(candidate) ?? WithinHops(candidate, problem.Distance);
        return [.. reached.Where(pair => pair.Vertex != candidate || !(problem.Total || _graph.IsCover))];
    }

    /// <summary>Two members that are too close, or null.</summary>
    public (int First, int Second, string How)? FindCrowded(int[] members)
    {
        HashSet<int> required = [.. problem.Required ?? []];
        HashSet<int> chosen = [.. members];
        Surroundings? measured = _graph.StatedRadius is null ? null : new Surroundings(_graph);
        if (problem.Independent && !_graph.IsCover
            && Find(_graph.StatedRadius ?? 1, exempt: []) is var (first, second))
        {
            return (first, second, "is adjacent to");
        }

        if (problem.Apart is { } apart && Find(apart, required) is var (one, other))
            return (one, other, FormattableString.Invariant($"is within {apart} of"));
        return null;

        (int, int)? Find(double distance, HashSet<int> exempt)
        {
            Func<int, IEnumerable<int>> near = measured?.Among(members, distance)
                ?? (member => WithinHops(member, distance).Select(pair => pair.Vertex).Where(chosen.Contains));
            return members.SelectMany(near, (member, rival) => (member, rival))
                .Where(pair => pair.member != pair.rival && !(exempt.Contains(pair.member) && exempt.Contains(pair.rival)))
                .Cast<(int, int)?>().FirstOrDefault();
        }
    }

    private List<(int Vertex, double Distance)> WithinHops(int start, double most)
    {
        List<(int Vertex, double Distance)> reached = [(start, 0)];
        HashSet<int> seen = [start];
        for (int place = 0; place < reached.Count && reached[place].Distance + 1 <= most; place++)
        {
            foreach (int neighbor in _graph.GetNeighbors(reached[place].Vertex))
            {
                if (seen.Add(neighbor))
                    reached.Add((neighbor, reached[place].Distance + 1));
            }
        }

        return reached;
    }
}
