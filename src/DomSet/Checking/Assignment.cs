namespace DomSet.Checking;

/// <summary>Each vertex's nearest member, by the input's own measure if it has one, and otherwise in hops.</summary>
/// <param name="Dominators">Per vertex, or -1.</param>
/// <param name="Values">Per vertex, the measure of its pair with that member. It is not finite where there is none.</param>
/// <param name="AreSimilarities">Whether the greatest value is the nearest.</param>
internal sealed record Assignment(int[] Dominators, double[]? Values, bool AreSimilarities)
{
    /// <summary>With capacities, the largest first. A target's member is then that of its largest.</summary>
    public Portion[]? Portions { get; private init; }

    public static Assignment Of(Problem problem, ReadOnlySpan<int> members)
    {
        Assignment nearest = Nearest(problem, members);
        return problem.Capacities is null ? nearest : WithinCapacities(problem, [.. members.ToArray().Distinct()], nearest);
    }

    private static Assignment WithinCapacities(Problem problem, int[] members, Assignment nearest)
    {
        Portion[] portions =
            [.. new ConditionCheck(problem, members).Portions!.All.OrderByDescending(portion => portion.Amount.ToDouble())];
        double[]? distances = problem.HasDistances ? nearest.Values : null;
        int first = problem.Graph.FirstTarget;
        nearest.Dominators.AsSpan(first).Fill(-1);
        distances?.AsSpan(first).Fill(double.NaN);
        foreach (Portion portion in Enumerable.Reverse(portions))
        {
            nearest.Dominators[portion.Target] = portion.Member;
            distances?[portion.Target] = portion.Distance;
        }

        return new Assignment(nearest.Dominators, distances, AreSimilarities: false) { Portions = portions };
    }

    private static Assignment Nearest(Problem problem, ReadOnlySpan<int> members)
    {
        Assignment assignment = problem is { HasDistances: false, Distance: 1, Graph.Values: { } values }
            ? ByValues(problem, members, values)
            : ByDistances(problem, members);
        if (problem.Total)
            return assignment;

        // A site is no target, but a chosen one has itself too. No table says how similar a thing is to itself.
        foreach (int member in members)
        {
            assignment.Dominators[member] = member;
            assignment.Values?[member] = assignment.AreSimilarities ? double.NaN : 0;
        }

        return assignment;
    }

    private static Assignment ByDistances(Problem problem, ReadOnlySpan<int> members)
    {
        var measured = MeasuredMembers.Of(problem, members);
        IDominators nearest = (IDominators?)measured ?? new NearestMembers(problem, members);
        int[] dominators = [.. Enumerable.Range(0, problem.Graph.VertexCount).Select(vertex => nearest.Of(vertex))];
        double[]? distances = measured is null ? null : [.. dominators.Select((_, vertex) => measured.DistanceOf(vertex))];
        return new Assignment(dominators, distances, AreSimilarities: false);
    }

    /// <summary>A pair that is listed twice counts with its better value, and the earlier member wins a tie.</summary>
    private static Assignment ByValues(Problem problem, ReadOnlySpan<int> members, PairValues table)
    {
        int count = problem.Graph.VertexCount;
        bool[] isMember = new bool[count];
        foreach (int member in members)
            isMember[member] = true;
        int[] dominators = [.. Enumerable.Repeat(-1, count)];
        double[] values = [.. Enumerable.Repeat(double.NaN, count)];
        for (int index = 0; index < table.Count; index++)
        {
            (int from, int to, double value) = table[index];
            Offer(from, to, value);
            if (!problem.Graph.IsDirected)
                Offer(to, from, value);
        }

        return new Assignment(dominators, values, table.AreSimilarities);

        void Offer(int member, int vertex, double value)
        {
            if (!isMember[member] || member == vertex)
                return;
            bool isNearer = table.AreSimilarities ? value > values[vertex] : value < values[vertex];
            if (dominators[vertex] >= 0 && !isNearer && !(value == values[vertex] && member < dominators[vertex]))
                return;
            dominators[vertex] = member;
            values[vertex] = value;
        }
    }
}
