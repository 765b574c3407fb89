using CsCheck;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Tests;

/// <summary>A small random cover, and its optimum by trying all choices.</summary>
internal sealed class PlainCover
{
    private readonly int[][] _holders;

    private PlainCover(int setCount, int elementCount, int seed)
    {
        var random = new Random(seed);
        int widest = random.Next(2, 6), dearest = random.Pick(1, 1, 3, 50);
        _holders = [.. Enumerable.Range(0, elementCount)
            .Select(_ => random.GetItems(Enumerable.Range(0, setCount).ToArray(), random.Next(20) == 0 ? 1 : random.Next(2, widest + 1))
            .Distinct().ToArray())];
        var rows = new RowWriter(elementCount, setCount, _holders.Sum(row => row.Length));
        Array.ForEach(_holders, row => rows.Append(row));
        Cover = new Cover(rows.Finish().Transpose(),
            [.. Enumerable.Range(0, setCount).Select(_ => (long)random.Next(dearest == 3 ? 0 : 1, dearest + 1))]);
        Optimum = Best(_holders, Cover.Costs, _ => true);
    }

    public static Gen<PlainCover> Any =>
        Gen.Select(Gen.Int[2, 13], Gen.Int[1, 26], Gen.Int[0, int.MaxValue], (sets, elements, seed) => new PlainCover(sets, elements, seed));

    public Cover Cover { get; }

    public long Optimum { get; }

    /// <summary>The best choice for what is left in a reducer, as a mask of sets.</summary>
    public static int BestChoice(Reducer reducer) =>
        Choices([.. Enumerable.Range(0, reducer.Elements.Count).Where(reducer.Elements.IsAlive)
            .Select(element => reducer.Elements[element].ToArray())], reducer.Costs.Length)
            .MinBy(choice => Cost(choice, reducer.Costs));

    public long OptimumIf(int set, bool taken) => Best(_holders, Cover.Costs, choice => (choice >> set & 1) != 0 == taken);

    public bool IsCover(int[] sets) => _holders.All(row => row.Intersect(sets).Any());

    public override string ToString() =>
        $"costs {string.Join(' ', Cover.Costs)}; elements {string.Join(", ", _holders.Select(row => string.Join(' ', row)))}";

    private static long Best(int[][] holders, long[] costs, Func<int, bool> allowed) =>
        Choices(holders, costs.Length).Where(allowed).Select(choice => Cost(choice, costs)).DefaultIfEmpty(long.MaxValue).Min();

    private static IEnumerable<int> Choices(int[][] holders, int setCount)
    {
        int[] masks = [.. holders.Select(BruteForce.Mask)];
        return Enumerable.Range(0, 1 << setCount).Where(choice => Array.TrueForAll(masks, mask => (mask & choice) != 0));
    }

    private static long Cost(int choice, long[] costs)
    {
        long cost = 0;
        for (; choice != 0; choice &= choice - 1)
            cost += costs[int.TrailingZeroCount(choice)];
        return cost;
    }
}
