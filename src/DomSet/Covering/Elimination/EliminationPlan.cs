using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>The narrowest merge tree that has been found for a cover, and what solving along it should cost.</summary>
internal sealed class EliminationPlan
{
    /// <summary>Below this, prices can be added up over two masks without overflow.</summary>
    private const long HighestPrice = 1L << 54;

    /// <summary>Below this, all of them can.</summary>
    private const double HighestTotal = 1L << 62;

    private EliminationPlan(MergeTree tree, long effort)
    {
        Tree = tree;
        Effort = effort;
        Forecast = new EliminationForecast(tree.Cover);
    }

    public MergeTree Tree { get; private set; }

    public EliminationForecast Forecast { get; }

    /// <summary>What has gone into the tree so far.</summary>
    public long Effort { get; private set; }

    public double Estimate => Forecast.StepsOf(Tree);

    /// <summary>Returns null if the cover is too wide, or if the work limit runs out.</summary>
    public static EliminationPlan? Create(Cover cover, int longestBoundary, bool isThorough, SeededRandom random,
        WorkLimit workLimit)
    {
        long before = workLimit.Steps;
        long[] prices = Eliminator.PricesOf(cover);
        if (Array.Exists(prices, price => price > HighestPrice) && prices.Sum(price => (double)price) > HighestTotal)
            return null;
        MergeTree? tree = GreedyOrder.Build(cover, prices, longestBoundary, isThorough, random, workLimit);
        return tree is null ? null : new EliminationPlan(tree, workLimit.Steps - before);
    }

    /// <summary>Builds another tree with more care, and keeps the better.</summary>
    public void Rebuild(int longestBoundary, SeededRandom random, WorkLimit workLimit)
    {
        long before = workLimit.Steps;
        Consider(GreedyOrder.Build(Tree.Cover, Tree.Prices, longestBoundary, isThorough: true, random, workLimit));
        Effort += workLimit.Steps - before;
    }

    /// <summary>Spends the whole work limit on rotations, and keeps the better tree.</summary>
    public void Rotate(SeededRandom random, WorkLimit workLimit)
    {
        MergeTree copy = Tree.Copy(Tree.Cover, Tree.Prices);
        new TreeAnnealing(copy, random).Run(workLimit);
        Consider(copy);
        Effort += workLimit.Used;
    }

    private void Consider(MergeTree? tree)
    {
        if (tree is not null && Forecast.StepsOf(tree) < Estimate)
            Tree = tree;
    }
}
