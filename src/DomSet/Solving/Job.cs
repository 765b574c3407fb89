using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// A task in whole numbers, with the best answer and bound that are known for it. The first job of a round is a whole
/// instance, and has a cover only once a stage has built one. Those that stages make of it are covers alone.
/// </summary>
internal sealed class Job
{
    private readonly Tally? _tally;
    private readonly Instance? _instance;
    private readonly SolverOptions? _options;

    /// <param name="instance">The task.</param>
    /// <param name="options">For the paper's algorithms, and how to treat the initial set.</param>
    /// <param name="initial">Any vertices to start from, or null.</param>
    /// <param name="tally">Told of each answer.</param>
    public Job(Instance instance, SolverOptions options, IEnumerable<int>? initial, Tally tally)
    {
        _instance = instance;
        _options = options;
        _tally = tally;
        Initial = initial is null ? null : instance.AllowedAmong(initial);
    }

    public Job(Cover cover, int[] solution, long bound)
    {
        Cover = cover;
        Offer(solution, bound);
    }

    public Instance Instance => _instance ?? throw new InvalidOperationException("This job is a cover alone.");

    public bool HasInstance => _instance is not null;

    public SolverOptions Options => _options ?? throw new InvalidOperationException("This job is a cover alone.");

    /// <summary>Its sets are the instance's candidates, if there is an instance.</summary>
    public Cover? Cover { get; set; }

    /// <summary>Distinct candidates that the answer must be no worse than, until a stage has taken them in.</summary>
    public int[]? Initial { get; set; }

    /// <summary>What answers it from distances, if anything has begun to.</summary>
    public IImplicitSearch? ImplicitSearch { get; set; }

    public bool HasAnswer { get; private set; }

    public bool OwesAnswer => !HasAnswer || Initial is not null;

    public int[] Sets { get; private set; } = [];

    public Measure Measure { get; private set; }

    public long Bound { get; private set; }

    public bool IsProven => HasAnswer && ValueOf(Measure) <= Bound;

    public Terms Terms => Cover?.Terms ?? Instance.Terms;

    /// <summary>
    /// What a first answer is made of: nothing, unless the initial set is only to be mended; and then that set.
    /// </summary>
    public int[][] Starts => Initial is null ? [[]] : Options.KeepsInitial ? [Initial] : [[], Initial];

    public long ValueOf(Measure measure) => Cover?.ValueOf(measure) ?? Instance.ValueOf(measure);

    /// <summary>Takes a solution if it is no worse, and a bound if it is higher.</summary>
    public void Offer(int[] solution, long bound = 0)
    {
        Measure measure = Cover?.Measure(solution) ?? Instance.MeasureOf(solution);
        if (!HasAnswer || ValueOf(measure) <= ValueOf(Measure))
        {
            Sets = solution;
            Measure = measure;
            HasAnswer = true;
        }

        RaiseBound(bound);
    }

    public void RaiseBound(long bound)
    {
        Bound = Math.Max(Bound, bound);
        _tally?.Reset(Measure, Bound);
    }

    /// <summary>Lets the watcher report what it has held back.</summary>
    public void Poll() => _tally?.Poll();
}
