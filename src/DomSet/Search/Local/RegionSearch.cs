using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Regions;

namespace DomSet.Search;

/// <summary>
/// Solves one region of the best set after another exactly, with the rest fixed: by reductions and elimination, or with
/// needs or conflicts by branching. Regions grow until they take a set effort for their size, and that aim rises when they
/// stop gaining.
/// </summary>
internal sealed class RegionSearch(Part part, SeededRandom random) : IMethod
{
    private const int StepsPerEntryToBuild = 100;

    private readonly Neighborhood _neighborhood = new(part.Cover);
    private double _size = Settings.FirstSize;
    private double _stepsPerEntry = Settings.StepsPerEntry;

    public static MethodKind Kind { get; } = new("region search", "region search", Turn.Improving,
        Terms.Costs | Terms.Needs | Terms.Conflicts, (part, random) => new RegionSearch(part, random))
    {
        Suits = Suits,
        IdleMerit = Settings.IdleMerit,
        Trial = Settings.Trial,
        ShortestRound = Settings.StepsPerEntry,
    };

    public void Run(Allowance allowance)
    {
        Cover cover = part.Cover;
        long between = Tuning.StepsPerEntryBetweenMerges * cover.EntryCount;
        while (allowance.Spend(cover.EntryCount) && part.Incumbent.HasSolution)
        {
            _neighborhood.Load(part.Incumbent.Sets);
            for (long end = allowance.Steps + between; allowance.Steps < end && !allowance.IsSpent;)
                SolveRegion(allowance);
            part.Incumbent.Merge(_neighborhood.Chosen);
        }
    }

    private static bool Suits(Part part) =>
        (part.Cover.IsPlain || part.IsWeightedWithTerms) && Elimination.Suits(part)
        && part.Cover.SetCount >= Settings.FewestSets
        && part.Cover.EntryCount <= (long)Settings.LongestMeanSet * part.Cover.SetCount;

    private void SolveRegion(Allowance allowance)
    {
        Cover region = _neighborhood.Around(random.Next(part.Cover.SetCount), (int)_size, random);
        long entries = region.EntryCount + region.SetCount;
        allowance.Spend(StepsPerEntryToBuild * entries);
        long before = allowance.Steps;
        double aim = _stepsPerEntry * entries;
        bool[]? choice = allowance.Lend(Settings.Patience * aim, share => Solve(region, share));
        if (allowance.IsSpent)
            return;

        bool wasEasy = choice is not null && allowance.Steps - before < aim;
        _size = Math.Clamp(wasEasy ? _size * Settings.SizeStep : _size / Settings.SizeStep, 1, part.Cover.SetCount);
        if (choice is not null && _neighborhood.Replace(choice) > 0)
            _stepsPerEntry = Math.Max(Settings.StepsPerEntry, _stepsPerEntry / Settings.Ambition);
        else
            _stepsPerEntry *= Math.Pow(Settings.Ambition, (double)region.SetCount / part.Cover.SetCount);
    }

    private bool[]? Solve(Cover region, Allowance allowance)
    {
        if (region.IsPlain)
            return Elimination.SolveAtOnce(region, random, allowance);
        var incumbent = new Incumbent(region, _neighborhood.ChosenWithin(), 0);
        new BranchAndReduce(allowance).Run(incumbent, root: null);
        return Selection.ToFlags(incumbent.Sets, region.SetCount);
    }
}
