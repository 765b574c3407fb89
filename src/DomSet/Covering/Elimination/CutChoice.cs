namespace DomSet.Covering;

/// <summary>
/// Chooses elements to cut out of a merge tree: again and again the one that saves most work for what it loses.
/// </summary>
internal static class CutChoice
{
    /// <summary>Joins that are so many times cheaper than the dearest have no say.</summary>
    private const double Negligible = 1e-3;
    private const int StepsPerLink = 2;

    /// <summary>Elements whose removal brings the tree's work down to a part of what it is.</summary>
    /// <param name="tree">Not changed.</param>
    /// <param name="growth">The bits of work per element of a join's width.</param>
    /// <param name="part">From 0 to 1.</param>
    /// <param name="lossOf">What cutting an element is expected to cost the bound, above 0.</param>
    /// <param name="workLimit">For the work.</param>
    public static List<int> Choose(MergeTree tree, double growth, double part, Func<int, double> lossOf, WorkLimit workLimit)
    {
        double total = 0;
        var joins = new List<Join>();
        double least = Negligible * part * Math.Pow(2, growth * tree.Width);
        for (int node = tree.LeafCount; node < tree.NodeCount; node++)
        {
            double work = Math.Pow(2, growth * tree.WidthOf(node));
            total += work;
            if (work >= least)
                joins.Add(new Join(ElementsOf(tree, node)) { Work = work });
        }

        var cut = new List<int>();
        double[] savings = new double[tree.Cover.ElementCount];
        double shrinkage = Math.Pow(2, -growth);
        for (double aim = part * total; total > aim
            && workLimit.Spend(joins.Sum(join => 3L * StepsPerLink * join.Elements.Count));)
        {
            int best = MostSaving(joins, savings, lossOf);
            if (best < 0)
                break;
            cut.Add(best);
            foreach (Join join in joins)
            {
                if (!join.Elements.Remove(best))
                    continue;
                total -= join.Work * (1 - shrinkage);
                join.Work *= shrinkage;
            }
        }

        return cut;
    }

    private static List<int> ElementsOf(MergeTree tree, int node) =>
        [.. tree.Boundary(tree.Left(node)).ToArray().Concat(tree.Boundary(tree.Right(node)).ToArray())
            .Select(link => link.Element).Distinct()];

    private static int MostSaving(List<Join> joins, double[] savings, Func<int, double> lossOf)
    {
        foreach (Join join in joins)
        {
            foreach (int element in join.Elements)
                savings[element] += join.Work;
        }

        int best = -1;
        double bestRatio = 0;
        foreach (Join join in joins)
        {
            foreach (int element in join.Elements)
            {
                if (savings[element] > 0 && savings[element] / lossOf(element) > bestRatio)
                {
                    best = element;
                    bestRatio = savings[element] / lossOf(element);
                }

                savings[element] = 0;
            }
        }

        return best;
    }

    private sealed record Join(List<int> Elements)
    {
        public double Work { get; set; }
    }
}
