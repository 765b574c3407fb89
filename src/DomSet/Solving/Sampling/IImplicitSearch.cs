using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Answers one kind of question from distances, without the graph, and offers what it finds to its job.</summary>
internal interface IImplicitSearch
{
    /// <summary>Makes a solution of any allowed candidates, or of none, and offers it.</summary>
    void Start(int[] start, SearchLimits limits, WorkLimit guard);

    /// <summary>The brief work that a quick answer gets too.</summary>
    void Polish(SearchLimits limits, WorkLimit guard);

    /// <summary>What it does with more time: its search first, and then any bounds and proofs.</summary>
    Effort[] Efforts(SearchLimits limits, WorkLimit guard);
}

/// <param name="Name">In a trace.</param>
/// <param name="Phase">The phase that holds its own.</param>
/// <param name="Share">Of the steps, beside the search's 1.</param>
/// <param name="Work">Works for about so many steps, or returns false if those are too few.</param>
internal sealed record Effort(string Name, string Phase, double Share, Func<double, bool> Work);
