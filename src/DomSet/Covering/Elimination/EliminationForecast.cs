namespace DomSet.Covering;

/// <summary>
/// Estimates an elimination's work before it starts and while it runs. A join of width w takes about
/// base × 2^(growth × w) steps. The growth depends on the kind of cover, so it is fitted to the joins so far.
/// </summary>
internal sealed class EliminationForecast(Cover cover)
{
    private const double BaseSteps = 300;

    /// <summary>The first guess of the growth is this over the mean size of a set. It errs on the low side.</summary>
    private const double GrowthTimesSetSize = 1.3;
    private const double HighestGrowth = 4;
    private const int Halvings = 16;

    /// <summary>Less work than this is mostly overhead, and says little about the growth.</summary>
    private const long FirstReview = 2_000_000;
    private const double ReviewSpacing = 1.3;

    /// <summary>A run gives up when what is ahead is forecast at so many times what is left of its work limit.</summary>
    private const double Tolerance = 1.5;

    private int[] _joinsDone = [];
    private int[] _joinsLeft = [];
    private double _nextReview;
    private long _usedBefore;

    public double Growth { get; private set; } =
        GrowthTimesSetSize * cover.SetCount / Math.Max(cover.SetCount, cover.EntryCount);

    /// <summary>Also for a tree that is too wide for masks, so that it can be compared with another.</summary>
    public double StepsOf(MergeTree tree) => StepsOf(tree.CountJoinsByWidth(), Growth);

    /// <summary>Starts to follow a run.</summary>
    public void Begin(MergeTree tree, WorkLimit workLimit)
    {
        _joinsLeft = tree.CountJoinsByWidth();
        _joinsDone = new int[_joinsLeft.Length];
        _nextReview = FirstReview;
        _usedBefore = workLimit.Used;
    }

    /// <summary>Takes note of a finished join, and returns whether the run still has a chance.</summary>
    public bool Note(int width, WorkLimit workLimit)
    {
        _joinsLeft[width]--;
        _joinsDone[width]++;
        double used = workLimit.Used - _usedBefore;
        if (workLimit.Steps < _nextReview)
            return true;
        _nextReview = ReviewSpacing * workLimit.Steps;

        // Under the clock, compiling and collecting would pass for growth in the first joins.
        Growth = Fit(_joinsDone, Math.Min(used, workLimit.Steps * Tolerance));
        return StepsOf(_joinsLeft, Growth) <= Tolerance * workLimit.Left;
    }

    /// <summary>Makes sure that a tree which failed after so much work is forecast to take clearly more.</summary>
    public void NoteFailure(MergeTree tree, double used) =>
        Growth = Math.Max(Growth, Fit(tree.CountJoinsByWidth(), 2 * used));

    private static double StepsOf(int[] joinsByWidth, double growth)
    {
        double factor = Math.Pow(2, growth);
        double total = 0;
        for (int width = joinsByWidth.Length - 1; width >= 0; width--)
            total = total * factor + joinsByWidth[width];
        return BaseSteps * total;
    }

    /// <summary>The growth at which these joins take so many steps.</summary>
    private static double Fit(int[] joinsByWidth, double steps)
    {
        double low = 0;
        double high = HighestGrowth;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            if (StepsOf(joinsByWidth, middle) < steps)
                low = middle;
            else
                high = middle;
        }

        return high;
    }
}
