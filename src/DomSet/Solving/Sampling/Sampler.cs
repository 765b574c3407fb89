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
internal sealed class Sampler(Ground ground, SeededRandom random)
{
    private readonly List<int> _targets = [];
    private readonly HashSet<int> _sampled = [];
    private readonly List<int> _penalties = [];
    private readonly Shortlist _shortlist = new(ground, random);
    private SampledCover? _cover;

    /// <summary>What a candidate has taken in the last fresh cover.</summary>
    private double _stepsPerCandidate = Settings.FirstStepsPerCandidate;

    /// <summary>The search may take so many more steps before its candidates are drawn afresh.</summary>
    private double _credit;

    public Ground Ground => ground;

    public IReadOnlyList<int> Targets => _targets;

    /// <summary>Where the search stands. It need not be a solution.</summary>
    public int[] Members { get; set; } = [];

    /// <summary>What a cover with all candidates would take to build.</summary>
    public double WholeSteps => _stepsPerCandidate * ground.Candidates.Size;

    /// <summary>Starts the sample with targets all over the space.</summary>
    public void Spread(Radius radius, Allowance guard)
    {
        if (!ground.Space.HasCells)
            return;
        Cells cells = ground.Targets.Split(Settings.TargetSpread * radius.Distance, random);
        int[] leaders = Array.ConvertAll(cells.Leaders, place => ground.Targets.Vertices[place]);
        foreach (Gap gap in ground.Space.Targets(leaders).Survey(ground.Required, ground.Need, radius))
            Add(gap.Target);
        guard.Insist(ground.Targets.TakeSteps());
    }

    /// <summary>Makes a solution of the members, as Greedy would.</summary>
    public int[] Complete(Radius radius, Allowance guard)
    {
        do
        {
            SampledCover sampled = CoverAt(radius, guard);
            Cover cover = sampled.ToCover(guard);
            Members = sampled.MembersOf(GreedyCover.Complete(cover, sampled.SetsOf(Members), guard));
        }
        while (!Check(Members, radius, guard));
        return Members;
    }

    /// <summary>Searches for a solution of at most some cost, for about so many steps. Returns null if it finds none.</summary>
    public int[]? Seek(Radius radius, long most, double steps, Allowance guard)
    {
        for (double end = guard.Steps + steps; guard.Steps < end;)
        {
            SampledCover sampled = CoverAt(radius, guard);
            long before = guard.Steps;
            Cover cover = sampled.ToCover(guard);
            var found = new Incumbent(cover, start: null, lowerBound: -1) { Enough = most };
            var search = new RowWeighting(found, random, new Walk(sampled.SetsOf(Members), [.. _penalties]));
            guard.Insist(Settings.StepsPerEntryToResume * cover.EntryCount);
            guard.Lend(Math.Max(Math.Min(_credit, end - guard.Steps), cover.EntryCount + Tuning.Rounds.ShortestSlice), search.Run);
            Walk walk = search.Walk;
            _penalties.Clear();
            _penalties.AddRange(walk.Penalties);
            Members = sampled.MembersOf(found.IsProven ? found.Sets : walk.Sets);
            bool isSolved = found.IsProven && Check(Members, radius, guard);
            _credit -= guard.Steps - before;
            if (isSolved)
                return Members;
        }

        return null;
    }

    /// <summary>Whether some members serve all targets. If not, the sample grows.</summary>
    public bool Check(int[] members, Radius radius, Allowance guard)
    {
        List<Gap> gaps = ground.GapsOf(members, radius, guard);
        Dictionary<int, Gap> farthest = [];
        foreach (Gap gap in gaps)
        {
            // Targets that no member leads to are drawn at random, ever more of them as the sample grows.
            int key = gap.Member >= 0 ? gap.Member : -1 - random.Next(Settings.DrawnGaps + _targets.Count);
            if (!farthest.TryGetValue(key, out Gap other) || gap.Distance > other.Distance)
                farthest[key] = gap;
        }

        int before = _targets.Count;
        foreach (Gap gap in farthest.Values)
            Add(gap.Target);
        guard.Insist(10L * gaps.Count);

        // A target can lie so near the radius that its two ways of being measured differ.
        return _targets.Count == before && gaps.TrueForAll(gap => !Add(gap.Target));
    }

    /// <summary>Takes the members' cover anew, from other candidates.</summary>
    public void Forget() => _cover = null;

    /// <summary>A fresh cover of the sample, with only the maximal sets of the candidates that it draws.</summary>
    /// <param name="radius">Every target must have enough candidates within it.</param>
    /// <param name="kept">Candidates that it must have.</param>
    /// <param name="offered">Further ones to consider.</param>
    /// <param name="steps">If all candidates take no more than this, all are considered.</param>
    /// <param name="guard">Counts the work.</param>
    public SampledCover Draw(Radius radius, int[] kept, IEnumerable<int> offered, double steps, Allowance guard)
    {
        bool isWhole = WholeSteps <= steps;
        HashSet<int> drawn = isWhole ? [] : [.. kept, .. offered];
        if (!isWhole)
        {
            _shortlist.AddSpread(radius, drawn, guard);
            _shortlist.AddAround(kept, radius, drawn, guard, Settings.DrawsPerRing);
        }

        long before = guard.Steps;
        SampledCover raw = Build(isWhole ? ground.Candidates : ground.Space.Candidates([.. drawn]), radius, guard);
        if (raw.Lacking.Count > 0)
        {
            foreach (int target in raw.Lacking)
                _shortlist.AddNear(target, radius, ground.Need + Settings.DrawsPerRing, drawn);
            raw = isWhole ? raw : Build(ground.Space.Candidates([.. drawn]), radius, guard);
            if (raw.Lacking is [int unserved, ..])
                throw Unsolvable.Unserved(ground.Problem, unserved);
        }

        Cover all = raw.ToCover(guard);
        List<int> maximal = MaximalSets.Of(all.Sets.Sparse, all.Costs, ground.Need, random, guard);
        _stepsPerCandidate = (double)(guard.Steps - before) / Math.Max(1, all.SetCount);
        if (!isWhole && guard.Steps - before < Settings.RefinedBelow * steps)
            _shortlist.Coarseness /= 2;
        SampledCover result = Build(ground.Space.Candidates([.. raw.MembersOf(maximal).Union(kept)]), radius, guard);
        result.IsWhole = isWhole;
        return result;
    }

    private SampledCover Build(Group pool, Radius radius, Allowance guard)
    {
        guard.Insist((long)Settings.StepsPerPooled * pool.Size);
        return new SampledCover(ground, pool, radius).Extend(_targets, guard);
    }

    private SampledCover CoverAt(Radius radius, Allowance guard)
    {
        if (_cover is not null && _credit > 0)
        {
            _cover = (_cover.Radius == radius ? _cover : _cover.At(radius)).Extend(_targets, guard);
            if (_cover.Lacking.Count == 0)
                return _cover;
        }

        long before = guard.Steps;
        _cover = Draw(radius, Members, Settings.KeepsPool > 0 ? _cover?.Candidates ?? [] : [], Settings.DrawingSteps, guard);
        _credit = Settings.SearchPerDrawing * (guard.Steps - before + Tuning.Rounds.ShortestSlice);
        return _cover;
    }

    private bool Add(int target)
    {
        if (!_sampled.Add(target))
            return false;
        _targets.Add(target);
        int typical = _penalties.Count == 0 ? 0 : (int)(Settings.NewPenalty * _penalties[random.Next(_penalties.Count)]);
        _penalties.Add(Math.Max(typical, Tuning.Weighting.FirstPenalty));
        return true;
    }
}
