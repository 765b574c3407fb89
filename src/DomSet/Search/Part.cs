using DomSet.Covering;

namespace DomSet.Search;

/// <summary>One component under search, with what its methods share.</summary>
internal sealed class Part(Incumbent incumbent)
{
    private Cover? _dense;
    private BitsetTasks? _bitsetTasks;

    public Incumbent Incumbent => incumbent;

    public Cover Cover => incumbent.Cover;

    public bool IsList => !Cover.Sets.IsDense;

    /// <summary>
    /// Whether it has needs or conflicts and uneven costs. The LP then says much about which sets are good.
    /// </summary>
    public bool IsWeightedWithTerms => Cover.Has(Terms.Costs) && Cover.Has(Terms.Needs | Terms.Conflicts);

    public bool IsDense => Cover.Sets.IsDense || Cover.Density >= Tuning.Forms.DenseFrom;

    public bool IsHuge => !Cover.Has(Terms.Connection) && !IsDense && IsBeyondCache(Cover);

    public Cover Dense => _dense ??= Cover.AsDense();

    /// <summary>
    /// The prices so far. Only the first thread moves them; others may read them, as any prices will do for a guide.
    /// </summary>
    public LagrangianBound? Relaxation { get; set; }

    /// <summary>From the LP with all rows, as far as that has come.</summary>
    public LinearGuide? Guide { get; set; }

    /// <summary>That LP's multiplier of a budget, in profit per cost, or of a coverage, in cost per profit.</summary>
    public double Rate { get; set; }

    /// <summary>The best plan for an elimination so far, if the component has one.</summary>
    public EliminationPlan? Plan { get; set; }

    public BitsetTasks BitsetTasks => LazyInitializer.EnsureInitialized(ref _bitsetTasks, () => new BitsetTasks(Dense));

    public OpenPaths OpenPaths { get; } = new();

    /// <summary>How many typical sets lie between the bound and the best set.</summary>
    public double Gap =>
        (double)(incumbent.Upper - incumbent.LowerBound) * incumbent.Sets.Length / Math.Max(1, incumbent.Cost);

    /// <summary>
    /// The share of an exact search. Under a plain search, the larger the component or its gap, the less likely a
    /// proof.
    /// </summary>
    public double ExactShare(Round round)
    {
        if (round.WantsProof)
            return Tuning.Exact.ShareForProof;
        double smallness = Math.Min(1, Tuning.Exact.SmallSets / Cover.SetCount);
        double bySize = Tuning.Exact.Share * smallness;
        double byGap = Tuning.Exact.NearShare / (1 + Math.Pow(Gap / Tuning.Exact.NearGap, 4));
        if (Cover.Has(Terms.Connection))
            return bySize * smallness;
        // Needs and conflicts leave few reductions, so a near gap says less.
        return Math.Max(bySize, Cover.IsPlain ? byGap : byGap * smallness * smallness);
    }

    /// <summary>Whether a single pass over a cover takes a good part of a second.</summary>
    public static bool IsBeyondCache(Cover cover) =>
        cover.EntryCount >= Tuning.Large.HugeEntries
            && Math.Min(cover.SetCount, cover.ElementCount) >= Tuning.Large.HugeRows;

    public LinearGuide? BestGuide() =>
        Guide ?? (Relaxation is { } own ? new LinearGuide(own.Primals, own.ReducedCostsAt(own.Duals)) : null);

    /// <summary>From 0 to 1. Where the LP is far from whole, the simplex method is slow and its bound is far off.</summary>
    public double TrustInLp()
    {
        double above = (BestGuide()?.Wholeness ?? 0) - Tuning.Cuts.LeastWholeness;
        return Math.Clamp(above / (Tuning.Cuts.TrustedWholeness - Tuning.Cuts.LeastWholeness), 0, 1);
    }

    /// <summary>Frees what only the methods need, once the component is proven.</summary>
    public void Release()
    {
        _dense = null;
        _bitsetTasks = null;
        Relaxation = null;
        Guide = null;
        Plan = null;
    }
}
