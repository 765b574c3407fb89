using CsCheck;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Tests;

/// <summary>A small random cover, and its optimum by trying all choices.</summary>
internal sealed class PlainCover
{
    private readonly int[][] _holders;

    private PlainCover(int setCount, IEnumerable<IEnumerable<int>> holders, int dearest, Random random)
    {
        _holders = [.. holders.Select(row => row.Distinct().ToArray())];
        Cover = Build(_holders,
            [.. Enumerable.Range(0, setCount).Select(_ => (long)random.Next(dearest == 3 ? 0 : 1, dearest + 1))]);
        Optimum = Best(_holders, Cover.Costs, _ => true);
    }

    public static Gen<PlainCover> Any => Scattered(Gen.Int[1, 26]);

    /// <summary>So many elements that a boundary needs both words of a mask.</summary>
    public static Gen<PlainCover> Wide => Scattered(Gen.Int[70, 120]);

    /// <summary>Vertex covers: every element has two sets.</summary>
    public static Gen<PlainCover> Pairs => Property.Randoms.Select(random =>
    {
        int sets = random.Next(3, 14);
        double density = random.Pick(0.3, 0.5, 0.8);
        IEnumerable<int[]> pairs = PairsOf([.. Enumerable.Range(0, sets)])
            .Where((_, index) => index == 0 || random.NextDouble() < density);
        return new PlainCover(sets, pairs, random.Pick(1, 1, 3, 50), random);
    });

    /// <summary>
    /// Cliques whose sets each have about one further element, as a satisfiability problem's clauses have.
    /// </summary>
    public static Gen<PlainCover> Cliques => Property.Randoms.Select(random =>
    {
        int outer = random.Next(2, 6);
        int sets = outer;
        List<int[]> holders = [.. PairsOf([.. Enumerable.Range(0, outer)]).Where(_ => random.Next(3) == 0)];
        while (sets <= 9)
        {
            int[] clique = [.. Enumerable.Range(sets, random.Next(3, 5))];
            holders.AddRange(PairsOf(clique).Where(_ => random.Next(30) > 0));
            foreach (int set in clique.Concat(clique.Where(_ => random.Next(15) == 0)))
            {
                holders.Add([set,
                    .. Enumerable.Range(0, random.Pick(0, 1, 1, 1, 2)).Select(_ => random.Next(random.Pick(outer, sets)))]);
            }

            sets += clique.Length;
        }

        return new PlainCover(sets, holders, random.Pick(1, 1, 1, 2), random);
    });

    public Cover Cover { get; }

    public long Optimum { get; }

    /// <summary>Holds all sets, and knows no bound.</summary>
    public Incumbent Worst => new(Cover, [.. Enumerable.Range(0, Cover.SetCount)], 0);

    public static Cover Build(int[][] holders, long[] costs)
    {
        var rows = new RowWriter(holders.Length, costs.Length, holders.Sum(row => row.Length));
        Array.ForEach(holders, row => rows.Append(row));
        return new Cover(rows.Finish().Transpose(), costs);
    }

    /// <summary>The best choice for what is left in a reducer, as a mask of sets.</summary>
    public static int BestChoice(Reducer reducer) =>
        Choices([.. Enumerable.Range(0, reducer.Elements.Count).Where(reducer.Elements.IsAlive)
            .Select(element => reducer.Elements[element].ToArray())], reducer.Costs.Length)
            .MinBy(choice => Cost(choice, reducer.Costs));

    public long OptimumIf(int set, bool taken) => Best(_holders, Cover.Costs, choice => (choice >> set & 1) != 0 == taken);

    public bool IsCover(int[] sets) => _holders.All(row => row.Intersect(sets).Any());

    public override string ToString() =>
        $"costs {string.Join(' ', Cover.Costs)}; elements {string.Join(", ", _holders.Select(row => string.Join(' ', row)))}";

    private static Gen<PlainCover> Scattered(Gen<int> elementCounts) =>
        Gen.Select(Gen.Int[2, 13], elementCounts, Property.Randoms, (sets, elements, random) =>
        {
            int widest = elements > 64 ? 9 : random.Next(2, 6);
            int Size() => elements > 64 ? random.Next(4, widest) : random.Next(20) == 0 ? 1 : random.Next(2, widest + 1);
            IEnumerable<int[]> holders = Enumerable.Range(0, elements)
                .Select(_ => random.GetItems(Enumerable.Range(0, sets).ToArray(), Size()));
            return new PlainCover(sets, holders, random.Pick(1, 1, 3, 50), random);
        });

    private static IEnumerable<int[]> PairsOf(int[] sets) =>
        sets.SelectMany(first => sets.Where(second => second > first).Select(second => new[] { first, second }));

    private static long Best(int[][] holders, long[] costs, Func<int, bool> allowed) =>
        Choices(holders, costs.Length).Where(allowed).Select(choice => Cost(choice, costs)).DefaultIfEmpty(long.MaxValue)
            .Min();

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
