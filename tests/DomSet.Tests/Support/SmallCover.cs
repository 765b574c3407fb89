using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Tests;

/// <summary>Random covers with given terms, and the definition of those terms on bit masks.</summary>
internal static class SmallCover
{
    /// <summary>It may have no solution, and may lack a term by chance.</summary>
    public static Cover Create(PlainCover shape, Terms terms, Random random)
    {
        Cover plain = shape.Cover;
        int count = plain.SetCount;
        int dearest = terms.HasFlag(Terms.Costs) ? random.Pick(2, 3, 50) : 1;
        long[] costs = [.. Enumerable.Range(0, count).Select(_ => random.Next(dearest == 3 ? 0 : 1, dearest + 1))];
        if (dearest == 2)
            costs = [.. costs.Select((_, set) => set == 0 ? 2L : 1)];
        long[] worths = [.. Enumerable.Range(0, plain.ElementCount).Select(_ => random.Next(1, 9))];
        bool isBudget = terms.HasFlag(Terms.Budget);
        long limit = (long)(random.NextDouble() * (isBudget ? costs.Sum() : worths.Sum()) / 2);
        return new Cover(plain.Sets, costs)
        {
            Needs = terms.HasFlag(Terms.Needs)
                ? [.. worths.Select((_, element) => random.Next(1, Math.Min(3, plain.Elements.Length(element)) + 1))]
                : null,
            Conflicts = terms.HasFlag(Terms.Conflicts) ? RandomGraph(count, count / 3, random, isConnected: false) : null,
            Quota = (terms & Terms.Quota) == Terms.None ? null : Quota.Of(worths, limit, isBudget),
            Connection = terms.HasFlag(Terms.Connection)
                ? new Connection(RandomGraph(count, count, random, isConnected: true), new Cover(plain.Sets, costs),
                    Bitset.Of(count, [.. Enumerable.Range(0, count)]))
                : null,
        };
    }

    /// <summary>Every solution, the best first.</summary>
    public static (int[] Sets, long Value)[] Solutions(Cover cover)
    {
        int[] holders = Masks(cover.Elements);
        int[] rivals = cover.Conflicts is null ? new int[cover.SetCount] : Masks(cover.Conflicts);
        int[] links = cover.Connection is null ? null : Masks(cover.Connection.Graph);
        var solutions = new List<(int[] Sets, long Value)>();
        for (int choice = 0; choice < 1 << cover.SetCount; choice++)
        {
            long missed = 0;
            for (int element = 0; element < holders.Length; element++)
            {
                if (int.PopCount(holders[element] & choice) < (cover.Needs?[element] ?? 1))
                    missed += cover.Quota?.Worths[element] ?? 1;
            }

            bool isBudget = cover.Quota?.IsBudget == true;
            if (!isBudget && missed > (cover.Quota?.Limit ?? 0))
                continue;
            int[] sets = [.. Enumerable.Range(0, cover.SetCount).Where(set => (choice >> set & 1) != 0)];
            long cost = sets.Sum(set => cover.Costs[set]);
            bool isFree = Array.TrueForAll(sets, set => (rivals[set] & choice) == 0);
            if (isFree && (!isBudget || cost <= cover.Quota.Limit)
                && (links is null || BruteForce.IsConnected(links, choice)))
            {
                solutions.Add((sets, isBudget ? missed : cost));
            }
        }

        return [.. solutions.OrderBy(solution => solution.Value)];
    }

    private static int[] Masks(Adjacency rows) =>
        [.. Enumerable.Range(0, rows.RowCount).Select(row => BruteForce.Mask(rows.Sparse[row].ToArray()))];

    private static Adjacency RandomGraph(int count, int edges, Random random, bool isConnected)
    {
        IEnumerable<(int, int)> tree = Enumerable.Range(1, isConnected ? count - 1 : 0).Select(set =>
            (set, random.Next(set)));
        IEnumerable<(int, int)> more = Enumerable.Range(0, edges).Select(_ => (random.Next(count), random.Next(count)));
        return new PlainGraph(count, tree.Concat(more)).Build(GraphRepresentation.Csr).Adjacency;
    }
}
