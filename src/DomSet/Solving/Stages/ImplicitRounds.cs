using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>The search without the whole cover, for all that is left of the limit.</summary>
internal sealed class ImplicitRounds : Stage
{
    public override string Name => "sample";

    public override Terms Honours => Terms.AllButConnection | Terms.Centers | Terms.LazyRows;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.ImplicitSearch is { } search)
            Run(job, search, double.MaxValue, limits, guard);
        return null;
    }

    /// <summary>
    /// The effort that is furthest behind its share goes next. An effort may also charge the limits itself.
    /// </summary>
    public static void Run(Job job, IImplicitSearch search, double mostSteps, SearchLimits limits, WorkLimit guard)
    {
        Effort[] efforts = Array.FindAll(search.Efforts(limits, guard), effort => effort.Name != limits.LeftOut);
        double[] used = new double[efforts.Length];
        while (efforts.Length > 0 && !limits.IsOver && !job.IsProven && used.Sum() < mostSteps)
        {
            int next = Enumerable.Range(0, efforts.Length).MinBy(index => used[index] / efforts[index].Share);
            using var phase = new Phase(efforts[next].Phase, efforts[next].Name);
            using var credit = new Credit(efforts[next].Name);
            (long steps, long charged) = (guard.Steps, limits.WorkDone);
            double slice = Math.Max(Tuning.Sampling.FirstSlice, Tuning.Sampling.SliceOfPast * used[next]);
            bool hasWorked = efforts[next].Work(Math.Min(slice, limits.Remaining));
            limits.Charge(guard.Steps - steps + Tuning.Rounds.ShortestSlice);
            used[next] += hasWorked ? limits.WorkDone - charged : slice;
            job.Poll();
        }
    }
}
