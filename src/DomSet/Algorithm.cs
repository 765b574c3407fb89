namespace DomSet;

/// <summary>The ways to find a dominating set.</summary>
public enum Algorithm
{
    /// <summary><see cref="Purify"/>, or <see cref="Search"/> when a time limit or a work limit is given.</summary>
    Automatic,

    /// <summary>The paper's first stage alone. Its set need not be minimal.</summary>
    Greedy,

    /// <summary>Greedy, then the authors' earlier purifier. Its set need not be minimal.</summary>
    PP0,

    /// <summary>Greedy, then purification of each cluster from its leaves up.</summary>
    PP1,

    /// <summary>Greedy, then growth of the firm set by the highest balance.</summary>
    PP2,

    /// <summary>Greedy, then removal by the lowest balance.</summary>
    PP3,

    /// <summary>Greedy, then removal in reverse pick order.</summary>
    PP4,

    /// <summary>
    /// The smallest of PP1 to PP4, the first on a tie. On a variant: a set-cover greedy, pruned until it is minimal.
    /// </summary>
    Purify,

    /// <summary>Reductions, local search and lower bounds, until a limit or a proof of optimality.</summary>
    Search,

    /// <summary>Like <see cref="Search"/>, with most of the effort in branch and reduce. It has no default limit.</summary>
    Exact,
}
