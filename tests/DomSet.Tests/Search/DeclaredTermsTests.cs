using CsCheck;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Solving;

namespace DomSet.Tests;

/// <summary>
/// Each method, rule, bound and reducing stage alone, under each mixture of its terms, against brute force.
/// </summary>
public class DeclaredTermsTests
{
    private const int Cases = 200;

    /// <summary>All that a cover can have. Costs are drawn for each case.</summary>
    private static readonly Terms[] Mixtures =
    [
        Terms.Connection,
        .. from needs in new[] { Terms.None, Terms.Needs }
           from conflicts in new[] { Terms.None, Terms.Conflicts }
           from partial in new[] { Terms.None, Terms.Budget, Terms.Coverage }
           from sides in new[] { Terms.None, Terms.SideRows, Terms.SideRows | Terms.Rewards }
           where sides != Terms.None || partial == Terms.None || (needs | conflicts) == Terms.None
           where !(partial == Terms.Budget && sides.HasFlag(Terms.Rewards))
           select needs | conflicts | partial | sides,
    ];

    private static readonly Dictionary<string, IDeclaresTerms> Workers = new(
    [
        .. MethodKind.All.Select(kind => KeyValuePair.Create(kind.Name, (IDeclaresTerms)kind)),
        .. Rule.All.Select(rule => KeyValuePair.Create(rule.Name, (IDeclaresTerms)rule)),
        .. InstantBound.All.Select(bound => KeyValuePair.Create(bound.Name, (IDeclaresTerms)bound)),
        new("peel", new Peel()),
        new("reduction", new Reduction()),
    ]);

    public static IEnumerable<object[]> Claims =>
        from worker in Workers
        from term in Mixtures
        where worker.Value.Serves(term)
        select new object[] { worker.Key, term.ToString() };

    [Theory]
    [MemberData(nameof(Claims))]
    public void ItIsTrueAndOftenApplies(string name, string claim)
    {
        IDeclaresTerms worker = Workers[name];
        int runs = 0;
        int applied = 0;
        int optimal = 0;
        Gen.Select(ShapesFor(name), Property.Randoms).Check(Cases, input =>
        {
            Terms terms = Enum.Parse<Terms>(claim) | (input.Item2.Pick(Terms.None, Terms.Costs) & worker.Honours);
            terms |= terms.HasFlag(Terms.Rewards) ? Terms.Costs : Terms.None;
            Cover cover = SmallCover.Create(input.Item1.Cover, terms, input.Item2);
            (int[] Sets, long Value)[] solutions = SmallCover.Solutions(cover);
            if (cover.Terms != terms || solutions.Length == 0)
                return;
            Outcome outcome = Run(worker, cover, solutions[solutions.Length * 3 / 4].Sets);
            long value = Assert.Single(solutions, solution => solution.Sets.SequenceEqual(outcome.Sets.Order())).Value;
            Assert.InRange(solutions[0].Value, outcome.Bound, value);
            runs++;
            applied += outcome.HasApplied ? 1 : 0;
            optimal += value == solutions[0].Value ? 1 : 0;
        });
        Assert.True(applied >= Cases / 15, $"it applied in only {applied} of {runs} runs");
        if (worker is MethodKind { Turn: Turn.Improving })
            Assert.True(optimal >= 0.85 * runs, $"it found only {optimal} of {runs} optima");
        else if (worker is Rule or Stage or MethodKind { Phase: "exact search" })
            Assert.Equal(runs, optimal);
    }

    [Fact]
    public void NoWorkerIsGivenATermThatItDoesNotList()
    {
        Assert.Equal(["forced set", "dominated set"], Rule.For(Terms.Budget).Select(rule => rule.Name));
        Assert.Empty(Rule.For(Terms.Connection));
        Assert.False(SwapAnnealing.Kind.Serves(Terms.Costs));
        Assert.False(BitsetProof.Kind.Serves(Terms.Conflicts | Terms.Costs));
    }

    private static Gen<PlainCover> ShapesFor(string name) => name switch
    {
        "clique folding" => PlainCover.Cliques.Where(shape => shape.Cover.SetCount <= 12),
        "clique bound" or "independent-set search" => PlainCover.Pairs.Where(shape => shape.Cover.SetCount <= 10),
        _ => PlainCover.Any.Where(shape => shape.Cover.SetCount <= 10),
    };

    private static Outcome Run(IDeclaresTerms worker, Cover cover, int[] start) => worker switch
    {
        MethodKind kind => RunMethod(kind, cover, start),
        Rule rule => RunRule(rule, cover),
        Stage stage => RunStage(stage, cover, start),
        InstantBound bound when bound.Compute(cover, start) is var value => new Outcome(start, value, value > 0),
        _ => throw new ArgumentException(worker.ToString()),
    };

    /// <summary>
    /// It gets the prices and the plan that other methods would have left for it, and no limit on its size.
    /// </summary>
    private static Outcome RunMethod(MethodKind kind, Cover cover, int[] start)
    {
        var random = new SeededRandom(1);
        var incumbent = new Incumbent(cover, start, 0);
        var part = new Part(incumbent);
        if (Relaxation.Kind.Serves(cover.Terms))
            part.Relaxation = new LagrangianBound(cover);
        part.Relaxation?.Improve(long.MaxValue, 200, WorkLimit.Unlimited());
        if (kind == CoreSearch.Kind || kind == RegionSearch.Kind || kind == PricedElimination.Kind)
            new LinearRelaxation(part).Run(WorkLimits.Of(1_000_000));
        if (kind == LagrangianDecomposition.Kind)
            part.Plan = EliminationPlan.Create(cover, Mask.Bits, isThorough: true, random, WorkLimit.Unlimited());

        (long before, long boundBefore) = (incumbent.Cost, incumbent.LowerBound);
        IMethod method = kind.Create(part, random);
        (method as IClaimant)?.Claim(new Round(1e7, 1e7, IsLast: false, WantsProof: true));
        var workLimit = new WorkLimit(method is IClaimant and not RegionSearch ? 10_000_000 : 200_000, timed: false, () =>
            incumbent.IsProven);
        if (!incumbent.IsProven)
            workLimit.Attempt(() => method.Run(workLimit));
        bool hasApplied = incumbent.Cost < before || incumbent.LowerBound > boundBefore;
        return new Outcome(incumbent.Pruned(WorkLimit.Unlimited()), incumbent.LowerBound, hasApplied);
    }

    private static Outcome RunRule(Rule rule, Cover cover)
    {
        var without = new Reducer(cover) { Rules = [] };
        var reducer = new Reducer(cover) { Rules = [rule] };
        Assert.True(without.Run(WorkLimit.Unlimited()) && reducer.Run(WorkLimit.Unlimited()));
        bool[] chosen = new bool[cover.SetCount];
        long bound = reducer.FixedValue;
        foreach (Component component in Component.Split(reducer))
        {
            (int[] sets, long value) = SmallCover.Solutions(component.Cover)[0];
            component.Mark(sets, chosen);
            bound += value;
        }

        reducer.Log.Lift(chosen);
        return new Outcome(Selection.ToList(chosen), bound, RowsLeft(reducer) != RowsLeft(without));

        static (int, int) RowsLeft(Reducer reducer) => (Live(reducer.Sets), Live(reducer.Elements));
        static int Live(ShrinkingRows rows) => Enumerable.Range(0, rows.Count).Count(rows.IsAlive);
    }

    /// <summary>A cover is peeled where there is no room to reduce it.</summary>
    private static Outcome RunStage(Stage stage, Cover cover, int[] start)
    {
        var options = new SolverOptions { MemoryLimit = stage is Peel ? 1 : null };
        var limits = new SearchLimits(Algorithm.Exact, options, cover.SetCount, 0, default);
        var job = new Job(cover, start, 0);
        Step step = stage.Apply(job, limits, WorkLimit.Unlimited());
        foreach (Job part in step?.Parts ?? [job])
        {
            (int[] sets, long value) = SmallCover.Solutions(part.Cover)[0];
            part.Offer(sets, value);
        }

        step?.LiftBack();
        Assert.True(job.IsProven);
        return new Outcome(job.Sets, job.Bound, step?.Parts.Sum(part => part.Cover.SetCount) < cover.SetCount);
    }

    private sealed record Outcome(int[] Sets, long Bound, bool HasApplied);
}
