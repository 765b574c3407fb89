using DomSet.Bits;
using DomSet.Numbers;

namespace DomSet.Solving;

/// <summary>An instance's weights and budget: as costs, and exactly.</summary>
internal sealed class ScaledWeights
{
    /// <summary>Per candidate, its weight if that is in the scale, or else 0.</summary>
    private readonly double[] _scaled;

    private readonly Amount _required;

    /// <summary>The most that a set may weigh.</summary>
    private readonly Amount? _accepted;

    /// <param name="problem">Without weights, each candidate weighs 1.</param>
    /// <param name="required">Distinct.</param>
    /// <param name="allowed">Loses the candidates that are too dear.</param>
    /// <param name="ceiling">The weight of a known answer, or infinity.</param>
    public ScaledWeights(Problem problem, int[] required, ulong[] allowed, double ceiling)
    {
        _required = Amount.Sum(problem.Weights, required);
        Amount? room = null;
        if (problem.Budget is { } budget)
        {
            _accepted = Amount.Of(budget) * (1 + Amount.Of(Tolerance.Accepted));
            room = Amount.Of(budget) * (1 + Amount.Of(Tolerance.Aimed)) - _required;
            ceiling = room >= 0 ? room.ToDouble(Rounding.Down) : throw Unsolvable.OverBudget(problem, required, _required);
        }

        _scaled = new double[problem.Graph.CandidateCount];
        for (int candidate = 0; candidate < _scaled.Length; candidate++)
        {
            double weight = problem.Weights?[candidate] ?? 1;
            if (weight > ceiling)
                Bitset.Remove(allowed, candidate);
            _scaled[candidate] = Bitset.Contains(allowed, candidate) ? weight : 0;
        }

        Array.ForEach(required, vertex => _scaled[vertex] = 0);
        Scale = new Scale(_scaled, Rounding.Down);
        if (room is null)
            return;
        long relaxed = Scale.UnitsOf(room);
        long accepted = Scale.UnitsOf(_accepted! - _required);
        Limit = new Limit(relaxed, Math.Clamp(accepted - Scale.ErrorOf(_scaled.Length, accepted), 0, relaxed));
    }

    public Scale Scale { get; }

    /// <summary>Under a budget, on the cost of the members that are not required.</summary>
    public Limit? Limit { get; }

    public bool Accepts(Amount weight) => _accepted is null || weight <= _accepted;

    /// <summary>No solution weighs less if its further members cost at least this.</summary>
    public Amount LeastOf(long cost) => _required + Scale.LeastOf(_scaled.Length, cost);

    /// <summary>No solution weighs more if its further members are no more, and cost no more.</summary>
    public Amount MostOf(int size, long cost) => _required + Scale.MostOf(size, cost);

    /// <summary>Whether the scale is not a plain one, and most of what it holds is heavier than this.</summary>
    public bool IsSwayedByThoseAbove(double weight) =>
        !Scale.IsProportional && _scaled.Sum(other => other > weight ? other : -other) > 0;
}
