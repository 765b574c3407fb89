namespace DomSet;

/// <summary>How to solve.</summary>
public sealed record SolverOptions
{
    /// <summary>The work of a search that has no limit of its own: a few seconds on a current processor.</summary>
    internal const long DefaultWork = 2_000_000_000;

    /// <summary>The algorithm.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>
    /// When a search returns its best set, counted from the call. The first set is always finished, however short this is.
    /// With <see cref="Timeout.InfiniteTimeSpan"/>, it goes on until it has a proof or is cancelled.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Stops a search after this many steps, each of roughly a nanosecond. With the same seed, it gives the same answer
    /// on every run and with any number of threads. Without either limit, <see cref="Algorithm.Search"/> does two
    /// billion.
    /// </summary>
    public long? WorkLimit { get; init; }

    /// <summary>The seed of a search's random choices.</summary>
    public long Seed { get; init; }

    /// <summary>
    /// The most threads that a solve uses. The default, 0, is one per processor. Solves that run at once share the
    /// processors.
    /// </summary>
    public int Threads { get; init; }

    /// <summary>The weight of the outer cover set in the balance of PP2 and PP3, from 0 to 1.</summary>
    public double Alpha { get; init; } = 1;

    /// <summary>The weight of the inner cover set in the balance of PP2 and PP3, from 0 to 1.</summary>
    public double Beta { get; init; } = 1;

    /// <summary>
    /// A set to start from. The paper's purifiers take it in place of Greedy's picks, in this order, and it must dominate.
    /// A search or a variant completes it if it does not.
    /// </summary>
    public IReadOnlyList<int>? Initial { get; init; }

    /// <summary>Whether <see cref="Initial"/> is to be completed even where a fresh start would be better.</summary>
    internal bool KeepsInitial { get; init; }

    /// <summary>Set where the graph lacks some of its edges.</summary>
    internal Solving.OuterBounds? OuterBounds { get; init; }
    /// <summary>For tests: stands in for the process's memory.</summary>
    internal long? MemoryLimit { get; init; }

    /// <summary>For tests: called whenever a search looks at its limits.</summary>
    internal Action? OnPoll { get; init; }

    /// <summary>For experiments: the name of a method that the search does without.</summary>
    internal string? LeftOut { get; init; }

    /// <summary>For experiments: told the name of a method whenever it has its turn.</summary>
    internal Action<string>? OnMethod { get; init; }

    /// <summary>Checks the options, and returns the algorithm that they stand for.</summary>
    internal Algorithm Resolve()
    {
        Paper.RequireBalanceWeights(Alpha, Beta);
        if ((TimeLimit < TimeSpan.Zero && TimeLimit != Timeout.InfiniteTimeSpan) || WorkLimit < 0 || Threads < 0)
            throw new ArgumentException("A limit or a thread count cannot be negative.");
        if (Algorithm is < Algorithm.Automatic or > Algorithm.Exact)
            throw new ArgumentException($"{Algorithm} is not an algorithm.");
        if (Algorithm == Algorithm.Greedy && Initial is not null)
            throw new NotSupportedException("Greedy takes no initial set.");
        if (Algorithm != Algorithm.Automatic)
            return Algorithm;
        return TimeLimit is null && WorkLimit is null ? Algorithm.Purify : Algorithm.Search;
    }
}
