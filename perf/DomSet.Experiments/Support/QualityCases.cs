using static DomSet.Experiments.Models;
using static DomSet.Generators;

namespace DomSet.Experiments;

/// <summary>One row of the quality table. A work limit of 0 asks for the quick answer.</summary>
internal sealed record QualityCase(string Name, double Work, Func<Problem> Load, Algorithm Algorithm = Algorithm.Search)
{
    /// <summary>The first two cells of its row.</summary>
    public string Key => FormattableString.Invariant($"{Name}\t{Work:0e0}");
}

/// <summary>Every question on generated instances of a real size. Each local search has a case that needs it.</summary>
internal static class QualityCases
{
    private const double Work = 1e9;

    public static QualityCase[] All { get; } = [.. Searched(), .. Searched().Where(HasQuickRow).Select(Quick)];

    private const int TownCount = 10_000;

    private static Problem Sparse => new(PaperSparse(50_000, 100_000));

    private static Problem Towns => Points(TownCount, 14);

    private static double Spacing => Towns.Graph.Neighborhoods!.Stated / 4;

    private static Problem Homes => Points(200_000, 4000);

    private static Problem Far => new(Uniform(100_000, 400_000)) { Distance = 3 };

    private static IEnumerable<QualityCase> Searched() =>
    [
        new("plain: 30 million edges", 7e9, () => new(Uniform(3_000_000, 30_000_000))),
        new("plain: tree and edges", Work, () => Sparse),
        new("plain: uniform", Work, () => new(Uniform(20_000, 80_000))),
        new("plain: preferential", Work, () => new(PreferentialAttachment(50_000, 3))),
        new("plain: grid", Work, () => new(Grid(250, 400))),
        new("plain: dense", Work, () => new(Uniform(2000, 200_000))),
        new("plain: denser", Work, () => new(Uniform(1500, 300_000))),
        new("plain: narrow grid", Work, () => new(Grid(10, 200)), Algorithm.Exact),
        new("plain: small and dense", Work, () => new(Uniform(150, 2500)), Algorithm.Exact),
        new("weights: uniform", Work, () => Weighted(new(Uniform(20_000, 80_000)))),
        new("weights: dense", Work, () => Weighted(new(Uniform(2000, 200_000)))),
        new("cover: hitting set", Work, () => Cover(3000, 30_000, 4)),
        new("cover: many sets", Work, () => Weighted(Cover(100_000, 1000, 800))),
        new("total: points", Work, () => WithoutLoners(Towns) with { Total = true }),
        new("distance: near", Work, () => Sparse with { Distance = 2 }),
        new("distance: far", Work, () => new(Grid(400, 400)) { Distance = 40 }),
        new("distance: budget", Work, () => Far with { Budget = 50 }),
        new("distance: coverage", Work, () => Far with { Coverage = 0.9 }),
        new("distance: fold", Work, () => Far with { Fold = 2, Reachable = true }),
        new("distance: independent", Work, () => Far with { Independent = true }),
        new("connected: few members", Work, () => new(Uniform(1500, 12_000)) { Connected = true }),
        new("connected: many members", Work, () => new(PaperSparse(30_000, 60_000)) { Connected = true }),
        new("connected: weights", Work, () => Weighted(new(Grid(40, 40))) with { Connected = true }),
        new("budget: points", Work, () => Towns with { Budget = 400 }),
        new("budget: weights and demands", Work, () => Weighted(Towns) with { Budget = 15_000, Demands = Amounts(10_000) }),
        new("coverage: points", Work, () => Towns with { Coverage = 0.9 }),
        new("coverage: tree and edges", Work, () => Weighted(new(PaperSparse(5000, 5500))) with { Coverage = 0.9 }),
        new("coverage: few neighbours", 3 * Work, () => Points(5000, 5) with { Coverage = 0.9 }, Algorithm.Exact),
        new("fold: points", Work, () => WithoutLoners(Towns) with { Fold = 2 }),
        new("fold: weights", Work, () => Weighted(WithoutLoners(Points(3000, 20))) with { Fold = 2 }),
        new("independent: points", Work, () => Towns with { Independent = true }),
        new("independent: weights", Work, () => Weighted(Points(3000, 20)) with { Independent = true }),
        new("largest: uniform", Work, () => new(Uniform(20_000, 80_000)) { Independent = true, Largest = true }),
        new("largest: weights", Work, () => Weighted(Towns) with { Independent = true, Largest = true }),
        new("radius: small", Work, () => Towns),
        new("radius: large", Work, () => Homes),
        new("radius: weights", Work, () => Weighted(Homes)),
        new("radius: fold", Work, () => Homes with { Fold = 2 }),
        new("radius: budget", Work, () => Homes with { Budget = 40 }),
        new("radius: coverage", Work, () => Homes with { Coverage = 0.9 }),
        new("conditions: needs and spacing", Work, () =>
            Towns with { Needs = [.. Enumerable.Range(0, TownCount).Select(town => town % 3 == 0 ? 0 : 1)], Apart = Spacing }),
        new("conditions: groups", Work, () => Towns with { Groups = Districts(least: 20, share: null) }),
        new("conditions: budget", Work, () => Towns with { Budget = 400, Apart = Spacing, Groups = Districts(5, 0.4) }),
        new("conditions: capacity", Work, () => Towns with { Capacities = [.. Enumerable.Repeat(9.0, TownCount)] }),
        new("power: grid", Work, () => new(PaperSparse(3000, 3900)) { Power = true }),
        new("centers: points", Work, () => Centers(100_000, 2, 40)),
        new("centers: required", Work, () => Centers(5000, 2, 20) with { Required = [0, 1, 2] }),
        new("centers: vectors", Work, () => Centers(5000, 8, 30)),
        new("centers: hops", Work, () => new(Grid(100, 100)) { Centers = 25 }),
    ];

    private static VertexGroup[] Districts(int least, double? share) =>
    [
        .. Enumerable.Range(0, TownCount).Chunk(250)
            .Select((towns, number) => new VertexGroup($"{number}", towns) { Min = least, Coverage = share }),
    ];

    private static bool HasQuickRow(QualityCase searched) => searched is { Algorithm: Algorithm.Search, Work: Work };

    private static QualityCase Quick(QualityCase searched) => searched with { Work = 0, Algorithm = Algorithm.Purify };
}
