using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Tests;

/// <summary>Random covers with given terms, and the definition of those terms on bit masks.</summary>
internal static class SmallCover
{
    /// <summary>It may have no solution, and may lack a term by chance.</summary>
    public static Cover Create(Cover plain, Terms terms, Random random)
    {
        int count = plain.SetCount;
        int dearest = terms.HasFlag(Terms.Costs) ? random.Pick(2, 3, 50) : 1;
        long[] costs = [.. Enumerable.Range(0, count).Select(_ => random.Next(dearest == 3 ? 0 : 1, dearest + 1))];
        if (dearest == 2)
            costs = [.. costs.Select((_, set) => set == 0 ? 2L : 1)];
        long[] profits = [.. Enumerable.Range(0, plain.ElementCount).Select(_ => random.Next(1, 9))];
        bool isBudget = terms.HasFlag(Terms.Budget);
        long limit = (long)(random.NextDouble() * (isBudget ? costs.Sum() : profits.Sum()) / 2);
        if (terms.HasFlag(Terms.Rewards))
            costs = [.. costs.Select(cost => cost - random.Next(dearest + 1))];
        var cover = new Cover(plain.Sets, costs)
        {
            Needs = terms.HasFlag(Terms.Needs)
                ? [.. profits.Select((_, element) => random.Next(1, Math.Min(3, plain.Elements.Length(element)) + 1))]
                : null,
            Conflicts = terms.HasFlag(Terms.Conflicts) ? RandomGraph(count, count / 3, random, isConnected: false) : null,
            PartialCover = (terms & Terms.PartialCover) == Terms.None ? null : PartialCover.Of(profits, limit, isBudget),
            Connection = terms.HasFlag(Terms.Connection)
                ? new Connection(RandomGraph(count, count, random, isConnected: true), new Cover(plain.Sets, costs),
                    Bitset.Of(count, [.. Enumerable.Range(0, count)]))
                : null,
        };
        return terms.HasFlag(Terms.SideRows) ? cover with { Sides = RandomSides(cover, random) } : cover;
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
                    missed += cover.PartialCover?.Profits[element] ?? 1;
            }

            if (cover.Sides?.Capacities is { } capacities)
                missed = Unserved(holders, cover.PartialCover.Profits, capacities, choice);
            if (cover.Sides is not null && !KeepsSides(cover, holders, choice))
                continue;
            bool isBudget = cover.PartialCover?.IsBudget == true;
            if (!isBudget && missed > (cover.PartialCover?.Limit ?? 0))
                continue;
            int[] sets = [.. Enumerable.Range(0, cover.SetCount).Where(set => (choice >> set & 1) != 0)];
            long cost = sets.Sum(set => cover.Costs[set]) + (cover.Sides?.BaseCost ?? 0);
            bool isFree = Array.TrueForAll(sets, set => (rivals[set] & choice) == 0);
            if (isFree && (!isBudget || cost <= cover.PartialCover.Limit)
                && (links is null || BruteForce.IsConnected(links, choice)))
            {
                solutions.Add((sets, isBudget ? missed : cost));
            }
        }

        return [.. solutions.OrderBy(solution => solution.Value)];
    }

    /// <summary>
    /// By the minimum cut: the most by which the demand that only some members reach passes their capacity.
    /// </summary>
    public static T Unserved<T>(int[] holders, T[] demands, T[] capacities, int choice)
        where T : System.Numerics.INumber<T>
    {
        T most = T.Zero;
        for (int full = choice; ; full = (full - 1) & choice)
        {
            T excess = T.Zero;
            for (int element = 0; element < holders.Length; element++)
                excess += (holders[element] & choice & ~full) == 0 ? demands[element] : T.Zero;
            for (int set = 0; set < capacities.Length; set++)
                excess -= (full >> set & 1) != 0 ? capacities[set] : T.Zero;
            most = T.Max(most, excess);
            if (full == 0)
                return most;
        }
    }

    private static SideRows RandomSides(Cover cover, Random random)
    {
        bool hasCapacities = cover is { PartialCover: not null, Needs: null, SetCount: <= 8 } && random.Next(2) == 0;
        int[] some = random.Subset(cover.SetCount, 0.5);
        int[] others = random.Subset(cover.SetCount, 0.5);
        int[] elements = random.Subset(cover.ElementCount, 0.5);
        int[] required = random.Subset(cover.SetCount, 0.05);
        SideRow[] ofSets = [new(some, random.Next(Math.Min(3, some.Length)), some.Length), new(others, 0, random.Next(1, 5))];
        SideRow[] ofElements = cover.PartialCover is { } partial && !hasCapacities
            ? [new(elements, elements.Sum(element => partial.Profits[element]) / random.Next(2, 4), long.MaxValue,
                partial.Profits)]
            : [];
        return new SideRows(cover, ofSets, ofElements)
        {
            Required = required,
            Free = Bitset.Of(cover.SetCount, [.. random.Subset(cover.SetCount, 0.95).Except(required)]),
            Capacities = hasCapacities ? [.. cover.Costs.Select(_ => random.Next(25))] : null,
            BaseCost = -cover.Costs.Sum(cost => Math.Min(0, cost)),
        };
    }

    private static bool KeepsSides(Cover cover, int[] holders, int choice)
    {
        SideRows sides = cover.Sides;
        return (choice & ~BruteForce.Mask(Bitset.ToArray(sides.Free))) == BruteForce.Mask(sides.Required)
            && sides.OfSets.All(row =>
                int.PopCount(BruteForce.Mask(row.Items) & choice) is int count && count >= row.Low && count <= row.High)
            && sides.OfElements.All(row => row.Low <= row.Items
                .Where(element => int.PopCount(holders[element] & choice) >= (cover.Needs?[element] ?? 1))
                .Sum(element => row.Amounts[element]));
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
