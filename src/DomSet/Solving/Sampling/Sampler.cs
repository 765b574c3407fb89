using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Sampling;

namespace DomSet.Solving;

/// <summary>
/// Covers very many targets by way of a few that decide the answer. It covers a sample of them, checks the set against all,
/// adds each member's farthest gap to the sample, and goes on from the same set. Its members leave out the required ones.
/// </summary>
internal sealed class Sampler(MetricInstance metric, SeededRandom random)
{
    private const int DrawnGaps = 16;
    private const int StepsPerEntryToResume = 3;
    private const int StepsPerPooled = 150;
    private const int FirstStepsPerCandidate = 2000;

    /// <summary>Finding the maximal sets makes a cover take so many times as long.</summary>
    private const int WholePerRaw = 3;

    private readonly TargetSample _sample = new();
    private readonly Shortlist _shortlist = new(metric, random);
    private readonly Group? _required = metric.Required.Length > 0 ? metric.Space.Candidates(metric.Required) : null;
    private SampledCover? _cover;
    private int _draws;

    /// <summary>What a candidate has taken in the last fresh cover.</summary>
    private double _stepsPerCandidate = FirstStepsPerCandidate;

    /// <summary>The search may take so many more steps before its candidates are drawn afresh.</summary>
    private double _credit;

    public MetricInstance MetricInstance => metric;

    /// <summary>Where the search stands. It need not be a solution.</summary>
    public int[] Members { get; set; } = [];

    /// <summary>What a cover with all candidates would take to build.</summary>
    public double WholeSteps => _stepsPerCandidate * metric.Candidates.Size;

    /// <summary>Starts the sample with targets all over the space.</summary>
    public void Spread(Radius radius, WorkLimit guard)
    {
        if (!metric.Space.HasCells)
            return;
        Cells cells = metric.Targets.Split(Settings.TargetSpread * radius.Distance, random);
        int[] leaders = Array.ConvertAll(cells.Leaders, place => metric.Targets.Vertices[place]);
        foreach (Gap gap in metric.Space.Targets(leaders).Survey(metric.Required, metric.Need, radius))
            _sample.Add(gap.Target);
        guard.ThrowIfExpired(metric.Targets.TakeSteps());
    }

    /// <summary>Makes a solution of the members, as Greedy would.</summary>
    public int[] Complete(Radius radius, WorkLimit guard) => Members = RowGeneration.Complete(new Within(this, radius),
        Members, (cover, start) => GreedyCover.Complete(cover, start, guard), guard);
    /// <summary>
    /// Searches for a solution of at most some cost, for about so many steps. Returns null if it finds none.
    /// </summary>
    public int[]? Seek(Radius radius, long most, double steps, WorkLimit guard)
    {
        for (double end = guard.Steps + steps; guard.Steps < end;)
        {
            SampledCover sampled = CoverAt(radius, guard);
            long before = guard.Steps;
            Cover cover = sampled.ToCover(guard);
            var found = new Incumbent(cover, start: null, lowerBound: -1) { Enough = most };
            var resumed = new Walk(sampled.SetsOf(Members), _sample.PenaltiesAt(sampled.Places));
            var search = new RowWeighting(found, random, resumed);
            guard.ThrowIfExpired(StepsPerEntryToResume * cover.EntryCount);
            guard.Lend(Math.Max(Math.Min(_credit, end - guard.Steps), cover.EntryCount + Tuning.Rounds.ShortestSlice),
                search.Run);
            Walk walk = search.Walk;
            _sample.SetPenalties(sampled.Places, walk.Penalties);
            Members = sampled.MembersOf(found.IsProven ? found.Sets : walk.Sets);
            bool isSolved = found.IsProven && Check(Members, radius, guard);
            _credit -= guard.Steps - before;
            if (isSolved)
                return Members;
        }

        return null;
    }

    /// <summary>Whether some members serve all targets. If not, the sample grows.</summary>
    public bool Check(int[] members, Radius radius, WorkLimit guard)
    {
        List<Gap> gaps = metric.GapsOf(members, radius, guard);
        Dictionary<int, Gap> farthest = [];
        foreach (Gap gap in gaps)
        {
            // Targets that no member leads to are drawn at random, ever more of them as the sample grows.
            int key = gap.Member >= 0 ? gap.Member : -1 - random.Next(DrawnGaps + _sample.Targets.Count);
            if (!farthest.TryGetValue(key, out Gap other) || gap.Distance > other.Distance)
                farthest[key] = gap;
        }

        int before = _sample.Targets.Count;
        foreach (Gap gap in farthest.Values)
            _sample.Add(gap.Target);
        guard.ThrowIfExpired(10L * gaps.Count);

        // A target can lie so near the radius that its two ways of being measured differ.
        return _sample.Targets.Count == before && gaps.TrueForAll(gap => !_sample.Add(gap.Target));
    }

    /// <summary>Per element of a cover that it has just drawn, the target.</summary>
    public int[] TargetsOf(SampledCover sampled) => [.. sampled.Places.Select(place => _sample.Targets[place])];

    /// <summary>Takes the members' cover anew, from other candidates.</summary>
    public void Forget() => _cover = null;

    /// <summary>A fresh cover of the sample: by a shortlist, or by the maximal sets among all candidates.</summary>
    /// <param name="radius">Every target must have enough candidates within it.</param>
    /// <param name="kept">Candidates that it must have.</param>
    /// <param name="offered">Further ones to consider.</param>
    /// <param name="steps">If all candidates take no more than this, all are considered.</param>
    /// <param name="guard">Counts the work.</param>
    public SampledCover Draw(Radius radius, int[] kept, IEnumerable<int> offered, double steps, WorkLimit guard)
    {
        if (WholeSteps <= steps)
            return DrawWhole(radius, kept, guard);
        HashSet<int> drawn = [.. kept, .. offered];
        _shortlist.AddSpread(Settings.Coarseness * radius.Distance, drawn, guard);
        _shortlist.AddAround(kept, radius, drawn, guard, Settings.DrawsPerRing);
        long before = guard.Steps;
        SampledCover cover = Build(metric.Space.Candidates([.. drawn]), radius, guard);
        _stepsPerCandidate = (double)WholePerRaw * (guard.Steps - before) / Math.Max(1, drawn.Count);
        if (cover.Lacking.Count == 0)
            return cover;
        foreach (int target in cover.Lacking)
            _shortlist.AddNear(target, radius, Math.Max(metric.Need, Settings.DrawsPerRing), drawn);
        return Sufficient(Build(metric.Space.Candidates([.. drawn]), radius, guard));
    }

    private SampledCover DrawWhole(Radius radius, int[] kept, WorkLimit guard)
    {
        long before = guard.Steps;
        SampledCover raw = Sufficient(Build(metric.Candidates, radius, guard));
        Cover all = raw.ToCover(guard);
        List<int> maximal = MaximalSets.Of(all.Sets.Sparse, all.Costs, metric.Need, random, guard);
        _stepsPerCandidate = (double)(guard.Steps - before) / Math.Max(1, all.SetCount);
        SampledCover cover = Build(metric.Space.Candidates([.. raw.MembersOf(maximal).Union(kept)]), radius, guard);
        cover.IsWhole = true;
        return cover;
    }

    private SampledCover Sufficient(SampledCover cover) =>
        cover.Lacking is [int unserved, ..] ? throw Unsolvable.Unserved(metric.Problem, unserved) : cover;

    private SampledCover Build(Group pool, Radius radius, WorkLimit guard)
    {
        guard.ThrowIfExpired((long)StepsPerPooled * pool.Size);
        return new SampledCover(metric, pool, radius, _required).Extend(_sample.Targets, guard);
    }

    private SampledCover CoverAt(Radius radius, WorkLimit guard)
    {
        if (_cover is not null && _credit > 0)
        {
            _cover = (_cover.Radius == radius ? _cover : _cover.At(radius)).Extend(_sample.Targets, guard);
            if (_cover.Lacking.Count == 0)
                return _cover;
        }

        // Where every candidate is at hand, the search is short of new ground rather than of new sets.
        if (_cover is not null && _credit <= 0
            && (WholeSteps > Settings.DrawingSteps || ++_draws % Settings.DrawsPerFading == 0))
        {
            _sample.Age(WholeSteps > Settings.DrawingSteps ? 1 : Settings.Fading);
        }

        long before = guard.Steps;
        _cover = Draw(radius, Members, [], Settings.DrawingSteps, guard);
        _credit = Settings.SearchPerDrawing * (guard.Steps - before + Tuning.Rounds.ShortestSlice);
        return _cover;
    }

    /// <summary>The targets as the rows of one radius.</summary>
    private sealed class Within(Sampler sampler, Radius radius) : ISeparator
    {
        public IKnownRows Rows(int[] members, WorkLimit guard)
        {
            sampler.Members = members;
            return sampler.CoverAt(radius, guard);
        }

        public bool Separate(int[] members, WorkLimit guard) => !sampler.Check(members, radius, guard);
    }
}
