using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Solves the rows so far, asks a separator, adds its rows, and goes on from the same set.</summary>
internal static class RowGeneration
{
    /// <summary>Makes a solution of any members. Mending each new row at once finds many more of them.</summary>
    /// <param name="separator">Of the problem.</param>
    /// <param name="members">Distinct candidates.</param>
    /// <param name="mend">Makes a solution of a cover from some of its sets.</param>
    /// <param name="guard">Counts the work.</param>
    public static int[] Complete(ISeparator separator, int[] members, Func<Cover, int[], int[]> mend, WorkLimit guard)
    {
        do
        {
            IKnownRows rows = separator.Rows(members, guard);
            members = rows.MembersOf(mend(rows.ToCover(guard), rows.SetsOf(members)));
        }
        while (separator.Separate(members, guard));
        return members;
    }
    /// <summary>Searches the rows so far with all methods. Their bound holds for the whole, and so the job gets it.</summary>
    /// <param name="job">The whole problem.</param>
    /// <param name="rows">With a solution. They must lack no candidate that could make them cheaper.</param>
    /// <param name="settledCost">What every solution pays beside them.</param>
    /// <param name="steps">For the search.</param>
    /// <param name="limits">They are charged.</param>
    public static void Relax(Job job, Job rows, long settledCost, double steps, SearchLimits limits)
    {
        rows.RaiseBound(job.Bound - settledCost);
        limits.Lend(steps, lent => Pipeline.Improved(rows, lent));
        job.RaiseBound(settledCost + rows.Bound);
    }
}
