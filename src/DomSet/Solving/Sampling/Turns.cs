using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Gives some kinds of work their turns, so that each gets its share of the steps.</summary>
internal static class Turns
{
    /// <summary>
    /// Goes on until the job is proven, the limit is reached, or it has had the most steps. Work may also charge the limits
    /// itself.
    /// </summary>
    public static void Take(Job job, SearchLimits limits, WorkLimit guard, Turn[] turns, double most = double.MaxValue)
    {
        turns = Array.FindAll(turns, turn => turn.Name != limits.LeftOut);
        double[] used = new double[turns.Length];
        while (turns.Length > 0 && !limits.IsOver && !job.IsProven && used.Sum() < most)
        {
            int next = Enumerable.Range(0, turns.Length).MinBy(index => used[index] / turns[index].Share);
            using var phase = new Phase(turns[next].Phase, turns[next].Name);
            using var credit = new Credit(turns[next].Name);
            long steps = guard.Steps;
            long remaining = limits.Remaining;
            long charged = limits.WorkDone;
            double slice = Math.Max(Tuning.Sampling.FirstSlice, Tuning.Sampling.SliceOfPast * used[next]);
            bool hasWorked = turns[next].Work(Math.Min(slice, remaining));
            limits.Charge(guard.Steps - steps + Tuning.Rounds.ShortestSlice);
            used[next] += hasWorked ? limits.WorkDone - charged : slice;
            job.Poll();
        }
    }

    /// <param name="Name">In a trace.</param>
    /// <param name="Phase">The phase that holds its own.</param>
    /// <param name="Share">Of the steps.</param>
    /// <param name="Work">Works for about so many steps, or returns false if those are too few.</param>
    internal sealed record Turn(string Name, string Phase, double Share, Func<double, bool> Work);
}
