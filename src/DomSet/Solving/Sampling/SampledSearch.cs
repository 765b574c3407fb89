using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Sampling;

namespace DomSet.Solving;

/// <summary>The cheapest set that serves all targets within a radius, from a sample of them.</summary>
internal sealed class SampledSearch : IImplicitSearch
{
    private const double StrideGrowth = 1.5;

    private readonly Job _job;
    private readonly MetricInstance _metric;
    private readonly Sampler _sampler;
    private readonly SampleBound _bound;
    private readonly long _requiredCost;

    /// <summary>By how many typical members the search tries to beat the best set.</summary>
    private double _stride = 1;
    private double _provingSteps = Settings.FirstSlice;

    public SampledSearch(Job job, MetricInstance metric, SeededRandom random)
    {
        _job = job;
        _metric = metric;
        _sampler = new Sampler(metric, random);
        _bound = new SampleBound(_sampler, random);
        _requiredCost = job.Instance.CostOf(metric.Required);
    }

    private Radius Radius => _metric.Radius;

    private double LongestStride => 1 + Settings.LongestStride * _job.Sets.Length;

    private long BestCost => _job.Measure.Cost - _requiredCost;

    public void Start(int[] start, SearchLimits limits, WorkLimit guard)
    {
        _sampler.Spread(Radius, guard);
        CompleteFrom(_metric.WithoutRequired(start), guard);
        _job.RaiseBound(_requiredCost);
        _stride = LongestStride;
    }

    public void Polish(SearchLimits limits, WorkLimit guard)
    {
        RaiseBound(Settings.QuickIterations, guard);
        if (_job.Options.KeepsInitial)
            return;
        for (double end = guard.Steps + Settings.QuickSteps; guard.Steps < end && !_job.IsProven;)
            Improve(end - guard.Steps, guard);
    }

    public Effort[] Efforts(SearchLimits limits, WorkLimit guard) =>
    [
        new("sampled search", "local search", 1, steps => Improve(steps, guard)),
        new("sampled bound", "lower bound", Settings.BoundShare, _ => RaiseBound(Settings.Iterations, guard)),
        new("sampled proof", "exact search", limits.WantsProof ? 1 : Settings.ProofShare,
            steps => Prove(steps, limits, guard)),
    ];

    private void CompleteFrom(int[] start, WorkLimit guard)
    {
        _sampler.Members = start;
        _sampler.Forget();
        Offer(_sampler.Complete(Radius, guard), guard);
    }

    private void Offer(int[] members, WorkLimit guard) => _job.Offer(_metric.Minimal(members, Radius, guard));

    private bool Improve(double steps, WorkLimit guard)
    {
        double typical = Math.Max(1, (double)BestCost / Math.Max(1, _job.Sets.Length - _metric.Required.Length));
        long most = Math.Max(BestCost - 1 - (long)((_stride - 1) * typical), _job.Bound - _requiredCost);
        long before = BestCost;
        int[]? members = _sampler.Seek(Radius, most, steps, guard);

        // After a long stride, mending the last gaps often gives back less than was gained.
        if (members is not null || _stride >= Settings.MendedFromStride)
            Offer(members ?? _sampler.Complete(Radius, guard), guard);
        _stride = Math.Clamp(StrideGrowth * (before - BestCost) / typical + _stride / 2, 1, LongestStride);
        return true;
    }

    private bool RaiseBound(int iterations, WorkLimit guard)
    {
        if (!_job.IsProven)
            _job.RaiseBound(_requiredCost + _bound.Of(Radius, BestCost, iterations, guard));
        return true;
    }

    /// <summary>Solves the sample with all candidates. Its bound holds for all targets, and its set may.</summary>
    private bool Prove(double steps, SearchLimits limits, WorkLimit guard)
    {
        if (_sampler.WholeSteps > steps || _provingSteps > steps)
            return false;
        int[] best = _metric.WithoutRequired(_job.Sets);
        SampledCover sampled = _sampler.Draw(Radius, best, [], steps, guard);
        var part = new Job(sampled.ToCover(guard), sampled.SetsOf(best), bound: 0);
        RowGeneration.Relax(_job, part, _requiredCost, steps, limits);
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
