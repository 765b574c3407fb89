using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// The whole way of a problem:
/// <code>
/// Problem → Instance → opening stages → simplifying stages → search of each part
///              ↑                                                     ↓
///    finer or tighter ← exact check ← closing stages ← each stage lifts its answers and bounds back
/// </code>
/// Limits, cancellation and a lack of memory are met here alone: once there is an answer, a stage that cannot finish is
/// passed over, and the answer stays as it was.
/// </summary>
internal sealed class Pipeline(SearchLimits limits, Tally tally)
{
    /// <summary>These give the first answer and the cover. Each passes where it has nothing to add.</summary>
    private static readonly Stage[] Opening =
    [
        new ImplicitStart(),
        new LargestStart(),
        new PaperStart(),
        new SweepStart(),
        new Translation(),
        new GreedyStart(),
        new ConnectedStart(),
    ];

    /// <summary>These lead to the covers that are searched.</summary>
    private static readonly Stage[] Simplifying = [new Unmerging(), new Listing(), new Peel(), new Reduction()];

    /// <summary>These need no cover, and get the time that one could not use: all of it, where none was built.</summary>
    private static readonly Stage[] Closing = [new LongHops(), new ImplicitRounds()];

    /// <summary>Solves a valid problem with a resolved algorithm.</summary>
    public static Solution Solve(Problem problem, Algorithm algorithm, SolverOptions options,
        IProgress<SolverProgress>? progress, long started, CancellationToken cancellation)
    {
        if (problem.Reachable)
        {
            (Problem narrowed, int[] unreached) = Reachability.Narrow(problem);
            Solution served = Solve(narrowed, algorithm, options, progress, started, cancellation);
            served.Unreached = Array.AsReadOnly(unreached);
            return served;
        }

        if (problem.Scores is { } scores)
            return Preference.Solve(problem, scores, algorithm, options, progress, started, cancellation);

        bool isPapers = algorithm < Algorithm.Purify
            || (algorithm == Algorithm.Purify && !MetricInstance.IsWantedBy(problem));
        if (problem.Variant is null && isPapers && !options.KeepsInitial)
            return PaperStart.Solve(problem.Graph, algorithm, options, options.Initial?.ToArray());

        var limits = new SearchLimits(algorithm, options, problem.Graph.VertexCount, started, cancellation);
        var best = new BestAnswer(options.OuterBounds);
        var reporter = new Reporter(best, progress, started) { PublishesMetrics = limits.Searches };
        new Pipeline(limits, new Tally(reporter)).Solve(new Instance(problem, limits.Memory), options, best);
        Solution solution = best.ToSolution(algorithm, limits.RanShortOfMemory);
        reporter.Close();
        return solution;
    }

    /// <summary>Nearly always one round. Another follows only where numbers had to be rounded, and that has told.</summary>
    public void Solve(Instance first, SolverOptions options, BestAnswer best)
    {
        IEnumerable<int>? initial = options.Initial;
        for (Instance? instance = first; instance is not null;)
        {
            best.Instance = instance;
            var job = new Job(instance, options, initial, tally);
            if (best.Set is null)
                Open(job, Opening);
            else if (!limits.Try(() => Open(job, Opening)))
                return;
            bool counts = best.Consider(job.Sets, job.Bound, job.IsProven);
            Instance? finer = best.IsOptimal ? null : instance.Finer(best.Weight);

            // Even a quick largest set gets the reductions, where its cover was cheap to build.
            bool goesOn = limits.Searches || (instance.Complement is not null && job.Cover is not null);
            if (finer is null && goesOn && !job.IsProven)
            {
                Improve(job);
                counts = best.Consider(job.Sets, job.Bound, job.IsProven);
                finer = job.IsProven && !best.IsOptimal ? instance.Finer(best.Weight) : null;
            }

            instance = counts ? finer : instance.Tightened();
            initial = job.Sets;
        }
    }

    /// <summary>The cover and a first answer alone, whatever they take.</summary>
    public void Start(Job job)
    {
        Open(job, [new Translation()]);
        new GreedyStart().OfferBest(job, job.Starts, limits, WorkLimit.Unlimited());
    }

    /// <summary>Simplifies a job that has an answer, searches what is left, and lifts the results back.</summary>
    public void Improve(Job job)
    {
        var trail = new Stack<Step>();
        limits.Try(() => Search(Simplify(job, trail)));
        Lift(trail);
        if (job.HasInstance && limits.Searches)
            Close(job);
    }

    /// <summary>The same for a cover that a stage has made for itself, and that nobody watches.</summary>
    public static Job Improved(Job job, SearchLimits limits)
    {
        new Pipeline(limits, new Tally()).Improve(job);
        return job;
    }

    /// <summary>Nothing cuts the first answer short.</summary>
    private void Open(Job job, Stage[] stages)
    {
        foreach (Stage stage in stages.Where(stage => stage.Serves(job.Terms)))
        {
            using var credit = new Credit(stage.Name);
            if (job.OwesAnswer)
                stage.Apply(job, limits, WorkLimit.Unlimited());
            else if (!job.IsProven)
                limits.Try(() => stage.Apply(job, limits, limits.Guard));
            if (job.HasAnswer && !job.IsProven)
                limits.Try(() => stage.Polish(job, limits, limits.Guard));
        }
    }

    private void Lift(Stack<Step> trail)
    {
        using var credit = new Credit("lift");
        foreach (Step step in trail)
            limits.Finish(step.LiftBack);
    }

    private void Close(Job job)
    {
        Terms terms = job.Instance.Terms;
        foreach (Stage stage in Closing.Where(stage => stage.Serves(terms) && !job.IsProven && !limits.IsOver))
        {
            using var credit = new Credit(stage.Name);
            job.Cover = null;
            limits.Try(() => stage.Apply(job, limits, limits.Guard));
        }
    }

    private Job[] Simplify(Job job, Stack<Step> trail)
    {
        Job[] parts = [job];
        foreach (Stage stage in Simplifying)
        {
            if (parts is not [{ IsProven: false } current] || limits.IsOver)
                break;
            using var credit = new Credit(stage.Name);
            Step? step = null;
            if (stage.Serves(current.Terms))
                limits.Try(() => step = stage.Apply(current, limits, limits.Guard));
            if (step is null)
                continue;
            trail.Push(step);
            parts = step.Parts;
            Report(trail, parts);
        }

        return parts;
    }

    private void Report(Stack<Step> trail, Job[] parts)
    {
        Measure total = default;
        foreach (Measure measure in trail.Select(step => step.Settled).Concat(parts.Select(part => part.Measure)))
            total += measure;
        tally.Reset(total, trail.Sum(step => step.SettledValue) + parts.Sum(part => part.Bound));
    }

    private void Collect(Job part, Incumbent found) =>
        part.Offer(found.Sets == part.Sets ? part.Sets : found.Pruned(limits.GuardWithGrace()), found.LowerBound);

    private void Search(Job[] parts)
    {
        Job[] open = Array.FindAll(parts, part => limits.Searches && part.Cover is not null && !part.IsProven);
        Incumbent[] incumbents = Array.ConvertAll(open, part => new Incumbent(part.Cover!, part.Sets, part.Bound, tally));
        long hugeRows = open.Where(part => Part.IsBeyondCache(part.Cover!)).Sum(part => part.Cover!.RowCount);
        limits.KeepBack(Tuning.Large.ClosingNanosecondsPerRow * hugeRows);
        limits.Try(() => new Scheduler(limits, tally).Run(incumbents));
        foreach ((Job part, Incumbent found) in open.Zip(incumbents))
            limits.Finish(() => Collect(part, found));
    }
}
