using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Sampling;

namespace DomSet.Solving;

/// <summary>
/// A budget or a coverage on very many targets. Near targets are merged into cells and the candidates are thinned, and that
/// cover is searched. Its set is then mended and polished on the real targets, where alone it counts.
/// </summary>
internal sealed class MergedSearch : IImplicitSearch
{
    private readonly Job _job;
    private readonly MetricInstance _metric;
    private readonly SeededRandom _random;
    private readonly Shortlist _shortlist;
    private readonly Served _served;
    private Cells _cells = null!;
    private double _coarseness;
    private double _searchingSteps;
    private double _boundingSteps;
    private double _boundedCoarseness;
    public MergedSearch(Job job, MetricInstance metric, SeededRandom random)
    {
        _job = job;
        _metric = metric;
        _random = random;
        _shortlist = new Shortlist(metric, random);
        _served = new Served(job.Instance, metric, _shortlist);
    }

    private bool IsBudget => _metric.Problem.Budget is not null;

    private long Limit => _job.Instance.Limit;

    private Radius Radius => _metric.Radius;

    public void Start(int[] start, SearchLimits limits, WorkLimit guard)
    {
        if (_coarseness == 0)
            Refine(Settings.Coarseness, guard);
        Mend(start, guard);
    }

    public void Polish(SearchLimits limits, WorkLimit guard)
    {
        RaiseBound(Settings.QuickSteps, guard);
        if (!_job.Options.KeepsInitial)
            Shift(_job.Sets, Settings.QuickSteps, guard);
    }

    public Effort[] Efforts(SearchLimits limits, WorkLimit guard) =>
    [
        new("merged search", "local search", 1, steps => Search(steps, limits, guard)),
        new("merged bound", "lower bound", Settings.BoundShare, steps => RaiseBound(steps, guard)),
    ];

    private void Refine(double coarseness, WorkLimit guard)
    {
        _cells = _metric.Targets.Split(coarseness * Radius.Distance, _random);
        _coarseness = coarseness;
        guard.ThrowIfExpired(_metric.Targets.TakeSteps());
    }

    /// <summary>
    /// Makes a solution of any members: Greedy adds to them on the cells of what is still open, until that is enough.
    /// </summary>
    private void Mend(int[] start, WorkLimit guard)
    {
        _served.Reset(start, guard);
        while (IsBudget ? _served.Missed > 0 : _served.Missed > Limit)
        {
            (SampledCover sampled, long[] profits) = Merge(_served.OpenProfits(), [], guard);
            long room = IsBudget ? Limit - _served.Cost : Limit;
            int[] added = sampled.MembersOf(GreedyCover.Complete(WithPartialCover(sampled, profits, room, guard), []));
            _served.Add(added, guard);
            if (IsBudget || added.Length == 0)
                break;
        }

        _job.Offer(_served.Pruned(guard));
    }

    private void Shift(int[] members, double steps, WorkLimit guard)
    {
        _served.Reset(members, guard);
        for (double end = guard.Steps + steps; guard.Steps < end && _served.Shift(end, guard);)
        {
            if (IsBudget || _served.Missed <= Limit)
                _job.Offer(_served.Pruned(guard));
        }

        Mend(_served.Members, guard);
    }

    private bool Search(double steps, SearchLimits limits, WorkLimit guard)
    {
        if (steps < _searchingSteps)
            return false;
        (SampledCover sampled, long[] profits) = Merge(_served.Profits, _job.Sets, guard);
        Cover cover = WithPartialCover(sampled, profits, Limit, guard);
        var part = new Job(cover, GreedyCover.Complete(cover, sampled.SetsOf(_job.Sets)), bound: 0);
        limits.LendToImprove(steps, lent => Pipeline.Improved(part, lent));
        Shift(sampled.MembersOf(part.Sets), steps, guard);
        _searchingSteps = 2 * steps;
        double affordable = Math.Min(steps / Tuning.Merging.StepsPerEntry, Tuning.Merging.RefinedBelowEntries);
        if (cover.EntryCount < affordable && cover.ElementCount < _metric.Targets.Size / 2)
            Refine(_coarseness / Tuning.Merging.Refinement, guard);
        return true;
    }

    /// <summary>Each cell of some profit is an element, and stands where one of its targets of some profit does.</summary>
    private (SampledCover Cover, long[] Profits) Merge(long[] profits, int[] kept, WorkLimit guard)
    {
        long[] sums = new long[_cells.Leaders.Length];
        int[] places = new int[sums.Length];
        for (int place = 0; place < profits.Length; place++)
        {
            int cell = _cells.CellOf[place];
            sums[cell] += profits[place];

            // A draw by profit, so that a cell counts rightly on average.
            if (profits[place] > 0 && _random.Next(sums[cell]) < profits[place])
                places[cell] = place;
        }

        guard.ThrowIfExpired(5L * profits.Length);
        List<int> targets = [.. places.Where((_, cell) => sums[cell] > 0).Select(place => _metric.Targets.Vertices[place])];
        HashSet<int> drawn = [.. kept];
        _shortlist.AddSpread(_coarseness * Radius.Distance, drawn, guard);
        SampledCover sampled = Build(drawn, Radius, targets, guard);
        if (sampled.Lacking.Count > 0)
        {
            sampled.Lacking.ForEach(target => _shortlist.AddNear(target, Radius, 1, drawn));
            sampled = Build(drawn, Radius, targets, guard);
        }

        return (sampled, Array.FindAll(sums, sum => sum > 0));
    }

    private SampledCover Build(IEnumerable<int> candidates, Radius radius, List<int> targets, WorkLimit guard) =>
        new SampledCover(_metric, _metric.Space.Candidates([.. candidates]), radius).Extend(targets, guard);

    private Cover WithPartialCover(SampledCover sampled, long[] profits, long limit, WorkLimit guard) =>
        sampled.ToCover(guard).With(new PartialCover(profits, limit, IsBudget));

    /// <summary>
    /// The leaders of all cells, with the radius widened by both spreads and each cell at its cheapest, reach all that a
    /// real set does for no more cost.
    /// </summary>
    private bool RaiseBound(double steps, WorkLimit guard)
    {
        // Finer cells give a better bound for the same work.
        if (steps < (_coarseness < _boundedCoarseness ? _boundingSteps / 4 : _boundingSteps) || _job.IsProven)
            return false;
        steps = Math.Max(steps, _boundingSteps / 2);
        _boundedCoarseness = _coarseness;
        long before = guard.Steps;
        double spread = _coarseness * Radius.Distance;
        Group all = _metric.Candidates;
        Cells sites = all.Split(spread, _random);
        long[] costs = sites.Least(_metric.CandidateCosts);
        long[] sums = _cells.Sums(_served.Profits);
        var widened = Radius with { Distance = MetricInstance.Including(Radius.Distance + 2 * spread).Distance };
        List<int> targets = [.. _cells.Leaders.Where((_, cell) => sums[cell] > 0).Select(place =>
            _metric.Targets.Vertices[place])];
        Dictionary<int, long> costOf = sites.Leaders.Zip(costs).ToDictionary(pair => all.Vertices[pair.First], pair =>
            pair.Second);
        SampledCover sampled = Build(costOf.Keys, widened, targets, guard);
        Cover reach = sampled.ToCover(guard);
        Cover cover = reach with
        {
            Costs = Array.ConvertAll(sampled.Candidates, leader => costOf[leader]),
            PartialCover = new PartialCover(Array.FindAll(sums, sum => sum > 0), Limit, IsBudget),
        };
        _job.RaiseBound(InstantBound.Of(cover, GreedyCover.Complete(cover, [])));
        long upper = _job.ValueOf(_job.Measure);
        PrimalDual relaxation = new CoverProgram(cover, guard).ToPrimalDual();
        _job.RaiseBound(guard.Lend(steps, part => relaxation.Improve(upper, part)));
        _boundingSteps = 2 * Math.Max(steps, guard.Steps - before);
        return true;
    }
}
