using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Elimination;

namespace DomSet.Search;

/// <summary>
/// Proves a component that has narrow cuts, however large it is. It plans first, improves the plan while that costs
/// less than it saves, and starts on the tables only when their forecast fits what the component can afford.
/// It ignores conflicts, so with those its optimum may only be a bound.
/// </summary>
internal sealed class Elimination(Part part, SeededRandom random) : IClaimant
{
    private const int ExtraAfterLackOfRoom = 8;

    private readonly bool _looksNarrow = LooksNarrow(part.Cover);
    private bool _isTooWide;
    private bool _wasRebuilt;
    private bool _isSolved;

    /// <summary>Planning is tried again only with more than a failed try had.</summary>
    private double _failedPlanning;

    /// <summary>The most that solving may take in this round.</summary>
    private double _horizon;

    public static MethodKind Kind { get; } = new("elimination", "elimination", Turn.Opening,
        Terms.Costs | Terms.Conflicts, (part, random) => new Elimination(part, random))
    {
        Suits = Suits,
    };

    /// <summary>
    /// The memory of a run of so many steps. Asking the runtime takes time, and a short run cannot need much.
    /// </summary>
    public static long MostBytes(double steps) => steps < Settings.MostBytes / 64
        ? Settings.MostBytes
        : Math.Min(Settings.MostBytes, new MemoryCap(null).Bytes / 4);

    public static bool Suits(Part part) =>
        part.IsList && HasShortRows(part.Cover);

    public static bool HasShortRows(Cover cover) =>
        cover.Sets.MaxLength <= Mask.Bits && cover.Elements.MaxLength <= Settings.MostHolders;

    /// <summary>
    /// The optimum of a plain cover in lists, by reductions and one plan for each component; or null if that does not fit.
    /// </summary>
    public static bool[]? SolveAtOnce(Cover cover, SeededRandom random, WorkLimit workLimit)
    {
        var reducer = new Reducer(cover);
        reducer.Run(workLimit);
        bool[] choice = new bool[cover.SetCount];
        foreach (Component component in Component.Split(reducer))
        {
            if (!HasShortRows(component.Cover)
                || EliminationPlan.Create(component.Cover, Mask.Bits, isThorough: true, random, workLimit) is not { } plan)
            {
                return null;
            }

            var eliminator = new Eliminator(plan.Tree, workLimit)
            {
                MostBytes = MostBytes(workLimit.Amount),
                Forecast = plan.Forecast,
            };
            if (!eliminator.Run())
                return null;
            component.Mark(eliminator.BestCover(), choice);
        }

        reducer.Log.Lift(choice);
        return choice;
    }

    public double Claim(Round round)
    {
        if (_isSolved)
            return 0;
        double planning = (double)Settings.PlanningStepsPerEntry * part.Cover.EntryCount + Tuning.Rounds.ShortestSlice;
        double share = round.WantsProof ? Tuning.Exact.ShareForProof : Settings.SolvingShare;
        _horizon = Math.Min(share * round.Affordable, Math.Max(Settings.RoundsAhead * round.Amount, 2 * planning));
        if (part.Plan is not { } plan)
        {
            bool isGamble = !round.WantsProof && !_looksNarrow;
            bool isAffordable = planning <= (isGamble ? Settings.GambleShare : Settings.PlanningAhead) * round.Affordable;
            return !_isTooWide && isAffordable && _horizon > 2 * _failedPlanning ? _horizon : 0;
        }

        if (plan.Estimate <= _horizon)
            return _horizon;
        bool isWithinReach = plan.Estimate <= Settings.WithinReach * share * round.Affordable && !round.IsLast;
        return isWithinReach ? Settings.RotationShare * round.Amount : 0;
    }

    public void Run(WorkLimit workLimit)
    {
        bool maySolve = workLimit.Amount >= (long)_horizon / 2;
        if ((part.Plan ?? Plan(workLimit)) is not { } plan)
            return;
        if (!_wasRebuilt && plan.Estimate > Settings.SolvingPerPlanning * plan.Effort && IsWithinReach(plan, workLimit))
        {
            using var phase = new Phase("order");
            plan.Rebuild(Settings.LongestBoundary, random, workLimit);
            _wasRebuilt = !workLimit.IsSpent;
        }

        if (!maySolve)
        {
            Rotate(plan, workLimit.Left, workLimit);
            return;
        }

        while (plan.Estimate <= workLimit.Left && !workLimit.IsSpent && !part.Incumbent.IsProven && !_isSolved)
        {
            double wanted = plan.Estimate / Settings.SolvingPerPlanning - plan.Effort;
            if (wanted > plan.Effort / 2)
                Rotate(plan, Math.Min(wanted, plan.Effort), workLimit);
            else
                workLimit.Lend(workLimit.Left, share => Solve(plan, share));
        }
    }

    /// <summary>
    /// Planning learns only at its end that a component is too wide. Components are numbered breadth first, so the spread
    /// of an element's sets is about the width of the search's front.
    /// </summary>
    private static bool LooksNarrow(Cover cover)
    {
        SparseRows elements = cover.Elements.Sparse;
        return cover.EntryCount <= Settings.SmallEntries
            || Enumerable.Range(0, elements.RowCount)
            .All(element => elements[element][^1] - elements[element][0] <= Settings.NarrowFront);
    }

    /// <summary>A quick plan is up to a third wider than a good one, so much is forgiven.</summary>
    private static bool IsWithinReach(EliminationPlan plan, WorkLimit workLimit) =>
        plan.Effort < workLimit.Left / Settings.SolvingPerPlanning;

    private void Rotate(EliminationPlan plan, double amount, WorkLimit workLimit)
    {
        using var phase = new Phase("rotate");
        workLimit.Lend(amount, share => plan.Rotate(random, share));
    }

    private EliminationPlan? Plan(WorkLimit workLimit)
    {
        using var phase = new Phase("order");
        part.Plan = EliminationPlan.Create(part.Cover, Settings.LongestBoundary, isThorough: false, random, workLimit);
        _isTooWide = part.Plan is null && !workLimit.IsSpent;
        _failedPlanning = workLimit.Amount;
        return part.Plan;
    }

    private void Solve(EliminationPlan plan, WorkLimit workLimit)
    {
        using var phase = new Phase("tables");
        Incumbent incumbent = part.Incumbent;
        long upper = incumbent.Upper;
        double estimate = plan.Estimate;
        var eliminator = new Eliminator(plan.Tree, workLimit)
        {
            MostBytes = MostBytes(estimate),
            Forecast = plan.Forecast,
        };
        if (!eliminator.Run())
        {
            plan.Forecast.NoteFailure(plan.Tree,
                eliminator.LackedRoom ? ExtraAfterLackOfRoom * Math.Max(workLimit.Amount, estimate) : workLimit.Used);
            return;
        }

        _isSolved = true;
        part.Plan = null;
        if (eliminator.Optimum < upper)
            Offer(eliminator.BestCover());
        incumbent.RaiseBound(Math.Min(eliminator.Optimum, upper));
    }

    /// <summary>An optimum with conflicts is still of use away from them.</summary>
    private void Offer(int[] optimum)
    {
        if (part.Cover.Conflicts is null)
            part.Incumbent.Offer(optimum);
        else
            part.Incumbent.MergeCompleted(optimum);
    }
}
