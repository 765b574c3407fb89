using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// One step of the pipeline. It may add to a job's answer, bound or cover, or turn the job into simpler ones.
/// </summary>
internal abstract class Stage : IDeclaresTerms
{
    /// <summary>In a trace.</summary>
    public abstract string Name { get; }

    public abstract Terms Honours { get; }

    public virtual Terms Requires => Terms.None;

    /// <summary>Returns null if the work goes on with the same job.</summary>
    /// <param name="job">It stays valid if the stage throws.</param>
    /// <param name="limits">To choose what can be afforded, and to charge.</param>
    /// <param name="guard">For long work to spend.</param>
    public abstract Step? Apply(Job job, SearchLimits limits, WorkLimit guard);

    /// <summary>Brief work on an opening stage's answer, which a limit may end.</summary>
    public virtual void Polish(Job job, SearchLimits limits, WorkLimit guard)
    {
    }
}

/// <summary>Simpler jobs that stand for one: its optimum is the sum of theirs and of what is settled.</summary>
/// <param name="Whole">The one job.</param>
/// <param name="Parts">Each with a cover and an answer.</param>
/// <param name="Settled">What the stage has decided.</param>
/// <param name="Lift">Makes a solution of the one job from the parts' present answers.</param>
internal sealed record Step(Job Whole, Job[] Parts, Measure Settled, Func<int[]> Lift)
{
    public long SettledValue => Whole.ValueOf(Settled);

    public void LiftBack() => Whole.Offer(Lift(), SettledValue + Parts.Sum(part => part.Bound));
}
