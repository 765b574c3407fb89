using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Numbers;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// A problem in whole numbers, and the way back from those. Only what can decide the answer goes into the scale: required
/// vertices are paid for beforehand, and those dearer than the budget or than a known answer are out. Weights are rounded
/// down and demands up, so a bound for the instance is one for the problem, but a set counts only after the exact check.
/// </summary>
internal sealed class Instance
{
    /// <summary>The cost of a candidate that is not in the scale. It leaves equal costs equal.</summary>
    private const long NominalCost = 1;

    private readonly MemoryCap _memory;
    private readonly double _ceiling;

    /// <summary>Null where costs are simply counts.</summary>
    private readonly ScaledWeights? _prices;

    private double? _reachSteps;

    public Instance(Problem problem, MemoryCap memory)
        : this(problem, memory, double.PositiveInfinity, isTightened: false)
    {
    }

    private Instance(Problem problem, MemoryCap memory, double ceiling, bool isTightened)
    {
        Problem = problem;
        IsTightened = isTightened;
        _memory = memory;
        _ceiling = ceiling;
        Graph graph = problem.Graph;
        Required = Ascending([.. problem.Required ?? []]);
        foreach (int vertex in Required.Intersect(problem.Excluded ?? []))
            throw new NoSolutionException(graph, vertex, "is both required and excluded");
        Allowed = Bitset.Create(graph.VertexCount);
        Bitset.Fill(Allowed, graph.CandidateCount);
        foreach (int vertex in problem.Excluded ?? [])
            Bitset.Remove(Allowed, vertex);

        Adjacency? rivals = problem.Largest ? CoverTranslation.ConflictsOf(graph, Required) : null;
        if (rivals is not null)
        {
            foreach (int vertex in Bitset.ToArray(rivals.Union(Required)))
                Bitset.Remove(Allowed, vertex);
        }

        if (problem.Weights is not null || problem.IsPartial || problem.HasConditions)
            _prices = new ScaledWeights(problem, Required, Allowed, ceiling);
        Costs = _prices?.Scale.Units ?? new long[graph.CandidateCount];
        Array.ForEach(Required, vertex => Bitset.Add(Allowed, vertex));
        foreach (int vertex in Settled)
            Bitset.Remove(Allowed, vertex);
        if (_prices is null)
            Array.Fill(Costs, 1);
        else
            SetNominalCosts();
        Complement = rivals is null ? null : new Complement(this, rivals, _prices);
        MetricInstance = MetricInstance.IsWantedBy(problem) ? new MetricInstance(this) : null;
        Conditions = problem.HasConditions ? new Conditions(this) : null;
        Demands = problem.IsPartial && Conditions is null ? new Demands(this) : null;
    }

    public Problem Problem { get; }

    /// <summary>
    /// Whether its limit is so low that every solution passes the exact check. Its bounds say nothing then.
    /// </summary>
    public bool IsTightened { get; }

    /// <summary>Per candidate.</summary>
    public long[] Costs { get; }

    /// <summary>The candidates that its solutions may list.</summary>
    public ulong[] Allowed { get; }

    /// <summary>Ascending.</summary>
    public int[] Required { get; }

    /// <summary>
    /// The members that its solutions leave out. In a partial cover, and for a largest set, required ones are settled first.
    /// </summary>
    public int[] Settled => Problem is { IsPartial: true, HasConditions: false } or { Largest: true } ? Required : [];

    /// <summary>Ascending.</summary>
    public int[] Targets => field ??= Problem.Targets is null
        ? [.. Enumerable.Range(Problem.Graph.FirstTarget, TargetCount)]
        : Ascending([.. Problem.Targets]);

    /// <summary>Known without listing them, where all are targets.</summary>
    public int TargetCount => Problem.Targets is null ? Problem.Graph.VertexCount - Problem.Graph.FirstTarget : Targets.Length;

    /// <summary>For a largest independent set. Its solutions are then the allowed vertices that are no members.</summary>
    public Complement? Complement { get; }

    /// <summary>Null unless it is answered from distances, without the graph.</summary>
    public MetricInstance? MetricInstance { get; }

    /// <summary>In a partial cover, the targets' demands.</summary>
    public Demands? Demands { get; }

    public Conditions? Conditions { get; }

    /// <summary>Whether a bound on its value is one for the problem.</summary>
    public bool IsRelaxation => !IsTightened && Conditions?.IsSample != true;

    /// <summary>Those that its cover may have.</summary>
    public Terms Terms =>
        (Problem.Weights is null ? Terms.None : Terms.Costs)
        | (Problem.Fold == 1 ? Terms.None : Terms.Needs)
        | (Problem.Largest ? Terms.Complement : Problem.Independent ? Terms.Conflicts : Terms.None)
        | (Problem.Budget is null ? Terms.None : Terms.Budget)
        | (Problem.Coverage is null ? Terms.None : Terms.Coverage)
        | (Problem.Connected ? Terms.Connection : Terms.None)
        | (Problem.Centers is null ? Terms.None : Terms.Centers)
        | (Problem.HasConditions ? Terms.SideRows : Terms.None)
        | (Problem.IsGrid ? Terms.LazyRows : Terms.None);

    /// <summary>Whether nothing has been rounded.</summary>
    public bool IsExact => _prices?.Scale.IsExact != false && Demands?.Scale.IsExact != false;

    /// <summary>Whether it has lost candidates for being dearer than an answer, and so is known to have one.</summary>
    public bool IsFiner => double.IsFinite(_ceiling);

    /// <summary>What building the neighbourhoods of its distance or its large radius would take.</summary>
    public double ReachSteps =>
        _reachSteps ??= MetricInstance is null
            ? Reach.EstimateSteps(Problem.Graph, Problem.Distance)
            : MetricInstance.JoiningSteps;

    /// <summary>Whether it has a distance whose neighbourhoods take too long to wait for.</summary>
    public bool HasDearHops => Problem.Distance > 1 && ReachSteps > Tuning.Distance.CheapSteps
        + Tuning.Distance.CheapStepsPerEntry * (Problem.Graph.VertexCount + Problem.Graph.Adjacency.EntryCount);

    /// <summary>In a partial cover: the limit on the cost, or on the missed profit.</summary>
    public long Limit => (IsTightened ? Limits.Safe : Limits.Relaxed) + RequiredCost;

    public Limit Limits => _prices!.Limit ?? Demands!.Limit!.Value;

    /// <summary>The scale of what is minimised. Null where that is a count.</summary>
    public Scale? ValueScale => Problem.Budget is null ? _prices?.Scale : Demands!.Scale;

    /// <summary>What the required vertices add to the cost of each solution.</summary>
    private long RequiredCost => NominalCost * (Required.Length - Settled.Length);

    public long CostOf(int[] candidates) =>
        _prices is null ? candidates.Length : candidates.Sum(candidate => Costs[candidate]);

    /// <summary>For a job without a cover.</summary>
    public Measure MeasureOf(int[] solution) => new(solution.Length, CostOf(solution),
        Problem.Centers is null ? Demands?.MissedBy(solution) ?? 0 : Centers.RankOf(MetricInstance!.RadiusOf(solution)));

    public long ValueOf(Measure measure) => Problem is { Budget: null, Centers: null } ? measure.Cost : measure.Missed;

    /// <summary>The targets that some of these candidates reach, and perhaps other vertices.</summary>
    public ulong[] ReachedBy(int[] candidates) => MetricInstance?.ReachedBy(candidates) ?? Reach.From(Problem, candidates);

    public int[] AllowedAmong(IEnumerable<int> vertices) =>
        [.. vertices.Select(Problem.Graph.Checked).Where(vertex => Bitset.Contains(Allowed, vertex)).Distinct()];

    /// <summary>The same without the candidates that weigh more than an answer, if those had a say in the scale.</summary>
    public Instance? Finer(double answer) =>
        Problem is { Budget: null, Largest: false } && _prices?.IsSwayedByThoseAbove(answer) == true
        ? new Instance(Problem, _memory, answer, isTightened: false)
        : null;

    /// <summary>For when a solution has failed the exact check.</summary>
    public Instance? Tightened() => IsTightened ? null : new Instance(Problem, _memory, _ceiling, isTightened: true);

    /// <summary>The exact check: what a solution amounts to, or null if it misses the budget or the coverage.</summary>
    public Appraisal? Appraise(int[] solution)
    {
        if (Complement is not null)
            return Complement.Appraise(solution);
        int[] members = Ascending([.. Settled, .. solution]);
        Amount? covered = Demands?.CoveredBy(solution);
        if (Conditions?.AreMetBy(members, out covered) == false)
            return null;
        Appraisal? appraisal = _prices is null
            ? Estimate(MeasureOf(solution))
            : Check(members.Length, Amount.Sum(Problem.Weights, members), covered);
        return appraisal is null ? null : appraisal with { Members = members };
    }

    /// <summary>The same from a solution's measure alone, with any rounding counted against it.</summary>
    public Appraisal? Estimate(Measure measure)
    {
        if (Complement is not null)
            return Complement.Estimate(measure);
        int size = Settled.Length + measure.Size;
        return _prices is null
            ? new Appraisal(size, size, Covered: null) { Radius = RadiusOf(measure.Missed) }
            : Check(size, _prices.MostOf(size, measure.Cost - RequiredCost), Demands?.LeastCovered(measure.Missed)
                ?? Conditions?.LeastCovered(measure.Missed));
    }

    /// <summary>No solution weighs less, given a bound on the value.</summary>
    public double LowerBoundOf(long bound)
    {
        if (Problem.Centers is not null || Problem.Largest)
            return Required.Length;
        bool isOnCost = Problem.Budget is null && IsRelaxation;
        return _prices?.LeastOf(isOnCost ? Math.Max(0, bound - RequiredCost) : 0).ToDouble(Rounding.Down) ?? bound;
    }

    /// <summary>Under a budget, no solution covers more.</summary>
    public double? CoveredBoundOf(long bound)
    {
        long missed = IsRelaxation ? bound : 0;
        return Problem.Budget is null
            ? null
            : (Demands?.MostCovered(missed) ?? Conditions!.MostCovered(missed)).ToDouble(Rounding.Up);
    }

    /// <summary>For centers, the radius that a value stands for.</summary>
    public double? RadiusOf(long value) =>
        Problem.Centers is null ? null : MetricInstance!.Space.Stated(Centers.RadiusOf(value));

    private Appraisal? Check(int size, Amount weight, Amount? covered) =>
        _prices!.Accepts(weight) && (covered is null || Demands?.Accepts(covered) != false)
            ? new Appraisal(size, weight.ToDouble(), covered?.ToDouble())
            : null;

    private int[] Ascending(int[] vertices) => Bitset.ToArray(Bitset.Of(Problem.Graph.VertexCount, vertices));

    private void SetNominalCosts()
    {
        for (int candidate = 0; candidate < Costs.Length; candidate++)
            Costs[candidate] = Bitset.Contains(Allowed, candidate) ? Costs[candidate] : NominalCost;
        Array.ForEach(Required, vertex => Costs[vertex] = NominalCost);
    }
}

/// <summary>A solution in the problem's own numbers.</summary>
internal sealed record Appraisal(int Size, double Weight, double? Covered)
{
    public double? Radius { get; init; }

    /// <summary>Ascending. An estimate has none.</summary>
    public int[] Members { get; init; } = [];
}

/// <summary>A budget or a coverage in units.</summary>
/// <param name="Relaxed">Every solution of the problem keeps to this.</param>
/// <param name="Safe">Every choice that keeps to this passes the exact check. It is no higher.</param>
internal readonly record struct Limit(long Relaxed, long Safe);
