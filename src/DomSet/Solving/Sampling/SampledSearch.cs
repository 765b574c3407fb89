using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Sampling;

namespace DomSet.Solving;

/// <summary>The cheapest set that serves all targets within a radius, from a sample of them.</summary>
internal sealed class SampledSearch : IDistanceSearch
{
    private const double StrideGrowth = 1.5;

    private readonly Job _job;
    private readonly Ground _ground;
    private readonly Sampler _sampler;
    private readonly SampleBound _bound;
    private readonly long _requiredCost;

    /// <summary>By how many typical members the search tries to beat the best set.</summary>
    private double _stride = 1;
    private double _provingSteps = Settings.FirstSlice;

    public SampledSearch(Job job, Ground ground, SeededRandom random)
    {
        _job = job;
        _ground = ground;
        _sampler = new Sampler(ground, random);
        _bound = new SampleBound(_sampler, random);
        _requiredCost = job.Instance.CostOf(ground.Required);
    }

    private Radius Radius => _ground.Radius;

    private double LongestStride => 1 + Settings.LongestStride * _job.Sets.Length;

    private long BestCost => _job.Measure.Cost - _requiredCost;

    public void Start(int[] start, SearchLimits limits, Allowance guard)
    {
        _sampler.Spread(Radius, guard);
        CompleteFrom(_ground.WithoutRequired(start), guard);
        _job.RaiseBound(_requiredCost);
        _stride = LongestStride;
    }

    public void Polish(SearchLimits limits, Allowance guard)
    {
        RaiseBound(Settings.QuickIterations, guard);
        if (_job.Options.KeepsInitial)
            return;
        for (double end = guard.Steps + Settings.QuickSteps; guard.Steps < end && !_job.IsProven;)
            Improve(end - guard.Steps, guard);
    }

    public Turns.Turn[] TurnsOf(SearchLimits limits, Allowance guard) =>
    [
        new("sampled search", "local search", 1, steps => Improve(steps, guard)),
        new("sampled bound", "lower bound", Settings.BoundShare, _ => RaiseBound(Settings.Iterations, guard)),
        new("sampled proof", "exact search", limits.WantsProof ? 1 : Settings.ProofShare,
            steps => Prove(steps, limits, guard)),
    ];

    private void CompleteFrom(int[] start, Allowance guard)
    {
        _sampler.Members = start;
        _sampler.Forget();
        Offer(_sampler.Complete(Radius, guard), guard);
    }

    private void Offer(int[] members, Allowance guard) => _job.Offer(_ground.Minimal(members, Radius, guard));

    private bool Improve(double steps, Allowance guard)
    {
        double typical = Math.Max(1, (double)BestCost / Math.Max(1, _job.Sets.Length - _ground.Required.Length));
        long most = Math.Max(BestCost - 1 - (long)((_stride - 1) * typical), _job.Bound - _requiredCost);
        long before = BestCost;
        int[]? members = _sampler.Seek(Radius, most, steps, guard);

        // After a long stride, mending the last gaps often gives back less than was gained.
        if (members is not null || _stride >= Settings.MendedFromStride)
            Offer(members ?? _sampler.Complete(Radius, guard), guard);
        _stride = Math.Clamp(StrideGrowth * (before - BestCost) / typical + _stride / 2, 1, LongestStride);
        return true;
    }

    private bool RaiseBound(int iterations, Allowance guard)
    {
        if (!_job.IsProven)
            _job.RaiseBound(_requiredCost + _bound.Of(Radius, BestCost, iterations, guard));
        return true;
    }

    /// <summary>Solves the sample with all candidates. Its bound holds for all targets, and its set may.</summary>
    private bool Prove(double steps, SearchLimits limits, Allowance guard)
    {
        if (_sampler.WholeSteps > steps || _provingSteps > steps)
            return false;
        int[] best = _ground.WithoutRequired(_job.Sets);
        SampledCover sampled = _sampler.Draw(Radius, best, [], steps, guard);
        var part = new Job(sampled.ToCover(guard), sampled.SetsOf(best), _job.Bound - _requiredCost);
        limits.Lend(steps, lent => Pipeline.Improved(part, lent));
        _job.RaiseBound(_requiredCost + part.Bound);
        _provingSteps = part.IsProven ? _provingSteps : 2 * steps;
        int[] members = sampled.MembersOf(part.Sets);
        if (part.Measure.Cost >= BestCost)
            return true;
        CompleteFrom(members, guard);
        _sampler.Members = members;
        _sampler.Forget();
        return true;
    }
}
