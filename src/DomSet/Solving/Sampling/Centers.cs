using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Sampling;

namespace DomSet.Solving;

/// <summary>
/// The least radius within which some number of members serve all targets. The search covers a sample at a radius below the
/// best one. A radius at which the sample is shown to need more members is a bound.
/// </summary>
internal sealed class Centers : IImplicitSearch
{
    /// <summary>
    /// A radius counts as smaller only by this part, which is above rounding and within what optimal allows.
    /// </summary>
    public const double Margin = 3e-13;

    private const double FirstBoldness = 0.5;
    private const double LeastBoldness = 0.01;

    private readonly Job _job;
    private readonly MetricInstance _metric;
    private readonly Sampler _sampler;
    private readonly SampleBound _bound;

    /// <summary>Of the members that are not required.</summary>
    private readonly int _most;

    /// <summary>By which part the search tries to beat the best radius.</summary>
    private double _stride = Settings.LongestStride;

    /// <summary>The part of the way from the bound to the best radius at which the next bound is tried.</summary>
    private double _boldness = FirstBoldness;
    private double _provingSteps = Settings.FirstSlice;
    private FarthestFirst? _first;
    private bool _hasFloor;

    public Centers(Job job, MetricInstance metric, SeededRandom random)
    {
        _job = job;
        _metric = metric;
        _sampler = new Sampler(metric, random);
        _bound = new SampleBound(_sampler, random);
        _most = metric.Problem.Centers!.Value - metric.Required.Length;
    }

    private double Best => RadiusOf(_job.Measure.Missed);

    private double Bound => RadiusOf(_job.Bound);

    private Radius BelowBest => new(Best * (1 - Margin));

    /// <summary>
    /// The bits of doubles that are not negative rise with them, so a job can compare radii as whole numbers.
    /// </summary>
    public static long RankOf(double radius) => BitConverter.DoubleToInt64Bits(radius);

    public static double RadiusOf(long rank) => BitConverter.Int64BitsToDouble(rank);

    public void Start(int[] start, SearchLimits limits, WorkLimit guard)
    {
        if (_most < 0)
            throw Unsolvable.TooManyRequired(_metric.Problem, _metric.Required);

        // Along arcs, an initial set can spare the search for any first one.
        int[] given = _metric.Space.IsDirected && start.Length == 0 ? _job.Initial ?? [] : start;
        if (given.Length > 0)
            Offer(new FarthestFirst(_metric, [.. _metric.WithoutRequired(given).Take(_most)], _most, guard), limits);
        if (start.Length > 0 && _job.HasAnswer)
            return;
        _first = new FarthestFirst(_metric, [], _most, guard);
        Offer(_first, limits);
        if (!_job.HasAnswer)
            FindAny(_first.Witnesses[^1], limits, guard);
        if (_first.IsOptimal || _most == 0)
            _job.RaiseBound(_job.Measure.Missed);
    }

    public void Polish(SearchLimits limits, WorkLimit guard)
    {
        if (_first is null)
            return;
        RaiseBound(Math.Min(Best, _first.Bound() * (1 - Margin / 2)));
        for (double end = guard.Steps + Settings.QuickSteps; guard.Steps < end && Prepare(guard);)
            Improve(Math.Min(end - guard.Steps, Settings.FirstSlice), guard);
    }

    public Effort[] Efforts(SearchLimits limits, WorkLimit guard) =>
    [
        new("centers search", "local search", 1, steps => Prepare(guard) && Improve(steps, guard)),
        new("centers bound", "lower bound", Settings.RadiusBoundShare, _ => Prepare(guard) && TryBound(guard)),
        new("centers proof", "exact search", limits.WantsProof ? 1 : Settings.ProofShare, steps =>
            Prepare(guard) && Prove(steps, limits, guard)),
    ];

    /// <summary>
    /// No radius is below the way from any target to its nearest candidate. Returns whether there is one left to try.
    /// </summary>
    private bool Prepare(WorkLimit guard)
    {
        if (!_hasFloor && !_job.IsProven)
        {
            int[] far = Array.FindAll(_metric.Targets.Vertices, target => !_metric.IsCandidate(target));
            Group targets = _metric.Space.Targets(far);
            List<Gap> gaps = far.Length == 0
                ? []
                : targets.Survey(_metric.WithRequired(_metric.Candidates.Vertices), 1, new Radius(Bound));
            RaiseBound(gaps.Count == 0 ? 0 : gaps.Max(gap => gap.Distance));
            guard.ThrowIfExpired(targets.TakeSteps());
            _sampler.Members = _metric.WithoutRequired(_job.Sets);
            _sampler.Forget();
            _sampler.Spread(BelowBest, guard);
            _hasFloor = true;
        }

        return !_job.IsProven;
    }

    /// <summary>A bound that leaves no smaller radius to try is a proof.</summary>
    private void RaiseBound(double radius) =>
        _job.RaiseBound(MetricInstance.Including(radius).Distance >= BelowBest.Distance
            ? _job.Measure.Missed
            : RankOf(radius));

    /// <summary>
    /// Pruning takes twice as long as finding the set, and a signal is heeded only once there is an answer.
    /// </summary>
    private void Offer(FarthestFirst first, SearchLimits limits)
    {
        if (!double.IsFinite(first.Radius))
            return;
        int[] members = _metric.WithRequired([.. first.Members]);
        _metric.Remember(members, first.Radius);
        _job.Offer(members);
        limits.Try(() => Offer([.. first.Members], first.Radius, limits.GuardWithGrace()));
    }

    private void Offer(int[] members, WorkLimit guard) =>
        Offer(members, _metric.RadiusOf(_metric.WithRequired(members)), guard);

    private void Offer(int[] members, double radius, WorkLimit guard)
    {
        int[] minimal = _metric.Minimal(members, MetricInstance.Including(radius), guard);
        if (minimal.Length == _metric.Required.Length + members.Length)
            _metric.Remember(minimal, radius);
        _job.Offer(minimal);
        RaiseBound(Bound);
        guard.ThrowIfExpired(_metric.Targets.TakeSteps());
    }

    /// <summary>Along arcs, whether so few members reach all targets at any distance is itself a hard question.</summary>
    private void FindAny(int unserved, SearchLimits limits, WorkLimit guard)
    {
        if (_first!.IsOptimal)
            throw Unsolvable.Unserved(_metric.Problem, unserved);
        int[] members = _sampler.Complete(Radius.Unlimited, guard);
        while (members.Length > _most || !_sampler.Check(members, Radius.Unlimited, guard))
        {
            SampledCover sampled = _sampler.Draw(Radius.Unlimited, [], [], double.PositiveInfinity, guard);
            Finding finding = limits.Grant(Tuning.Queries.FirstSolutionSteps, Find);
            finding = finding.IsCertain ? finding : Find(limits);
            members = sampled.MembersOf(finding.Sets ?? throw (finding.IsCertain
                ? Unsolvable.TooFewCenters(_metric.Problem, unserved)
                : limits.Stopped("it found centers that reach all targets, or proved that there are none")));

            Finding Find(SearchLimits lent) => CoverQuery.Find(sampled.ToCover(guard), [], [], _most, lent);
        }

        Offer(members, guard);
    }

    private bool Improve(double steps, WorkLimit guard)
    {
        double radius = Math.Clamp(Best * (1 - _stride), MetricInstance.Including(Bound).Distance, BelowBest.Distance);
        double patience = _stride > Settings.ShortestStride ? Math.Min(steps, Settings.FirstSlice) : steps;
        int[]? members = _sampler.Seek(new Radius(radius), _most, patience, guard);
        _stride = members is null ? _stride / 4 : Math.Clamp(2 * _stride, Settings.ShortestStride, Settings.LongestStride);
        _stride = _stride < Settings.ShortestStride ? 0 : _stride;
        if (members is not null)
            Offer(members, guard);
        return true;
    }

    private bool TryBound(WorkLimit guard)
    {
        double radius =
            Math.Clamp(Bound + _boldness * (Best - Bound), MetricInstance.Including(Bound).Distance, BelowBest.Distance);
        bool isTooSmall = _bound.Of(new Radius(radius), _most + 1, Settings.Iterations, guard) > _most;

        // The sample grows, so a radius that has failed is worth another try later.
        _boldness = isTooSmall ? Math.Min(2 * _boldness, FirstBoldness) : _boldness < LeastBoldness
            ? FirstBoldness : _boldness / 2;
        if (isTooSmall)
            RaiseBound(_metric.Space.Next(radius));
        return true;
    }

    /// <summary>Decides whether the sample can be served within less than the best radius.</summary>
    private bool Prove(double steps, SearchLimits limits, WorkLimit guard)
    {
        if (_sampler.WholeSteps > steps || _provingSteps > steps)
            return false;
        Radius radius = BelowBest;
        SampledCover sampled = _sampler.Draw(radius, [], [], steps, guard);
        Finding finding = limits.Lend(steps, lent => CoverQuery.Find(sampled.ToCover(guard), [], [], _most, lent));
        if (!finding.IsCertain)
            _provingSteps = 2 * steps;
        else if (finding.Sets is null)
            _job.RaiseBound(_job.Measure.Missed);
        else if (sampled.MembersOf(finding.Sets) is var members && _sampler.Check(members, radius, guard))
            Offer(members, guard);
        return true;
    }
}
