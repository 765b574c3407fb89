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
internal sealed class MergedSearch : IDistanceSearch
{
    private readonly Job _job;
    private readonly Ground _ground;
    private readonly SeededRandom _random;
    private readonly Shortlist _shortlist;
    private readonly Served _served;
    private Cells _cells = null!;
    private double _coarseness;
    private double _searchingSteps;
    private double _boundingSteps;

    public MergedSearch(Job job, Ground ground, SeededRandom random)
    {
        _job = job;
        _ground = ground;
        _random = random;
        _shortlist = new Shortlist(ground, random);
        _served = new Served(job.Instance, ground, _shortlist);
    }

    private bool IsBudget => _ground.Problem.Budget is not null;

    private long Limit => _job.Instance.Limit;

    private Radius Radius => _ground.Radius;

    public void Start(int[] start, SearchLimits limits, Allowance guard)
    {
        if (_coarseness == 0)
            Refine(Settings.Coarseness, guard);
        Mend(start, guard);
    }

    public void Polish(SearchLimits limits, Allowance guard)
    {
        RaiseBound(Settings.QuickSteps, guard);
        if (!_job.Options.KeepsInitial)
            Shift(_job.Sets, Settings.QuickSteps, guard);
    }

    public Turns.Turn[] TurnsOf(SearchLimits limits, Allowance guard) =>
    [
        new("merged search", "local search", 1, steps => Search(steps, limits, guard)),
        new("merged bound", "lower bound", Settings.BoundShare, steps => RaiseBound(steps, guard)),
    ];

    private void Refine(double coarseness, Allowance guard)
    {
        _cells = _ground.Targets.Split(coarseness * Radius.Distance, _random);
        _coarseness = coarseness;
        guard.Insist(_ground.Targets.TakeSteps());
    }

    /// <summary>
    /// Makes a solution of any members: Greedy adds to them on the cells of what is still open, until that is enough.
    /// </summary>
    private void Mend(int[] start, Allowance guard)
    {
        _served.Reset(start, guard);
        while (IsBudget ? _served.Missed > 0 : _served.Missed > Limit)
        {
            (SampledCover sampled, long[] worths) = Merge(_served.OpenWorths(), [], guard);
            long room = IsBudget ? Limit - _served.Cost : Limit;
            int[] added = sampled.MembersOf(GreedyCover.Complete(WithQuota(sampled, worths, room, guard), []));
            _served.Add(added, guard);
            if (IsBudget || added.Length == 0)
                break;
        }

        _job.Offer(_served.Pruned(guard));
    }

    private void Shift(int[] members, double steps, Allowance guard)
    {
        _served.Reset(members, guard);
        for (double end = guard.Steps + steps; guard.Steps < end && _served.Shift(end, guard);)
        {
            if (IsBudget || _served.Missed <= Limit)
                _job.Offer(_served.Pruned(guard));
        }

        Mend(_served.Members, guard);
    }

    private bool Search(double steps, SearchLimits limits, Allowance guard)
    {
        if (steps < _searchingSteps)
            return false;
        (SampledCover sampled, long[] worths) = Merge(_served.Worths, _job.Sets, guard);
        Cover cover = WithQuota(sampled, worths, Limit, guard);
        var part = new Job(cover, GreedyCover.Complete(cover, sampled.SetsOf(_job.Sets)), bound: 0);
        limits.LendToImprove(steps, lent => Pipeline.Improved(part, lent));
        Shift(sampled.MembersOf(part.Sets), steps, guard);
        _searchingSteps = 2 * steps;
        double affordable = Math.Min(steps / Tuning.Merging.StepsPerEntry, Tuning.Merging.RefinedBelowEntries);
        if (cover.EntryCount < affordable && cover.ElementCount < _ground.Targets.Size / 2)
            Refine(_coarseness / Tuning.Merging.Refinement, guard);
        return true;
    }

    /// <summary>Each cell of some worth is an element, and stands where one of its targets of some worth does.</summary>
    private (SampledCover Cover, long[] Worths) Merge(long[] worths, int[] kept, Allowance guard)
    {
        long[] sums = new long[_cells.Leaders.Length];
        int[] places = new int[sums.Length];
        for (int place = 0; place < worths.Length; place++)
        {
            int cell = _cells.CellOf[place];
            sums[cell] += worths[place];

            // A draw by worth, so that a cell counts rightly on average.
            if (worths[place] > 0 && _random.Next(sums[cell]) < worths[place])
                places[cell] = place;
        }

        guard.Insist(5L * worths.Length);
        List<int> targets = [.. places.Where((_, cell) => sums[cell] > 0).Select(place => _ground.Targets.Vertices[place])];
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

    private SampledCover Build(IEnumerable<int> candidates, Radius radius, List<int> targets, Allowance guard) =>
        new SampledCover(_ground, _ground.Space.Candidates([.. candidates]), radius).Extend(targets, guard);

    private Cover WithQuota(SampledCover sampled, long[] worths, long limit, Allowance guard) =>
        sampled.ToCover(guard).With(new Quota(worths, limit, IsBudget));

    /// <summary>
    /// The leaders of all cells, with the radius widened by both spreads and each cell at its cheapest, reach all that a
    /// real set does for no more cost.
    /// </summary>
    private bool RaiseBound(double steps, Allowance guard)
    {
        if (steps < _boundingSteps || _job.IsProven)
            return false;
        long before = guard.Steps;
        double spread = _coarseness * Radius.Distance;
        Group all = _ground.Candidates;
        Cells sites = all.Split(spread, _random);
        long[] costs = sites.Least(_ground.CandidateCosts);
        long[] sums = _cells.Sums(_served.Worths);
        var widened = Radius with { Distance = Ground.Including(Radius.Distance + 2 * spread).Distance };
        List<int> targets = [.. _cells.Leaders.Where((_, cell) => sums[cell] > 0).Select(place =>
            _ground.Targets.Vertices[place])];
        Dictionary<int, long> costOf = sites.Leaders.Zip(costs).ToDictionary(pair => all.Vertices[pair.First], pair =>
            pair.Second);
        SampledCover sampled = Build(costOf.Keys, widened, targets, guard);
        Cover reach = sampled.ToCover(guard);
        Cover cover = reach with
        {
            Costs = Array.ConvertAll(sampled.Candidates, leader => costOf[leader]),
            Quota = new Quota(Array.FindAll(sums, sum => sum > 0), Limit, IsBudget),
        };
        _job.RaiseBound(InstantBound.Of(cover, GreedyCover.Complete(cover, [])));
        long upper = _job.ValueOf(_job.Measure);
        _job.RaiseBound(guard.Lend(steps, part => new LagrangianBound(cover).Improve(upper, int.MaxValue, part)));
        _boundingSteps = 2 * Math.Max(steps, guard.Steps - before);
        return true;
    }
}
