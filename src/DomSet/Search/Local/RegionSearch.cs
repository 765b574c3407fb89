using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Regions;

namespace DomSet.Search;

/// <summary>
/// Relaxation induced neighbourhood search (Danna, Rothberg and Le Pape), by regions. Around some members that the LP
/// does not want, it opens the members and the LP's favourite sets, and lets branch and cut solve what that leaves.
/// Regions grow while they are solved in time, and shrink otherwise.
/// </summary>
internal sealed class RegionSearch(Part part, SeededRandom random) : IClaimant
{
    /// <summary>A value within this of 0 or 1 counts as that.</summary>
    private const double Decided = 0.01;
    private const int StepsPerRow = 30;
    private const int StepsPerOpenEntry = 150;

    private double _size = Settings.FirstSize;
    private double _steps = Settings.FirstSteps;

    /// <summary>Falls while only small regions can be solved, which annealing does better.</summary>
    private double _promise = 1;
    public static MethodKind Kind { get; } = new("region search", "local search", Turn.Closing,
        Terms.Linear, (part, random) => new RegionSearch(part, random))
    {
        Requires = BranchAndCut.Kind.Requires,
        Suits = part => BranchAndCut.Kind.Suits(part) && part.Cover.SetCount > Settings.FirstSize
            && part.Cover.Sides?.Capacities is null,
    };

    private Cover Cover => part.Cover;

    public double Claim(Round round) =>
        part.Incumbent.HasSolution ? _promise * part.TrustInLp() * Settings.Share * round.Amount : 0;

    public void Run(WorkLimit workLimit)
    {
        if (part.BestGuide() is not { } guide || !part.Incumbent.HasSolution || Cover.Sides?.Capacities is not null)
            return;
        double promised = _promise;
        while (workLimit.Fraction * promised < _promise && workLimit.Spend(StepsPerRow * Cover.RowCount))
        {
            long before = part.Incumbent.Cost;
            bool isSolved = workLimit.Lend(_steps, share => Improve(guide, share));
            _size = Math.Clamp(isSolved ? _size * Settings.Growth : _size / Settings.Growth, Settings.LeastSize,
                Math.Max(Settings.LeastSize, Cover.SetCount));
            _promise = Math.Min(1, _size * _size / (Settings.UsefulSize * Settings.UsefulSize));
            _steps *= part.Incumbent.Cost < before ? 1 : Settings.StepsGrowth;
        }
    }

    /// <summary>Returns whether the region was solved.</summary>
    private bool Improve(LinearGuide guide, WorkLimit workLimit)
    {
        int[] best = part.Incumbent.Sets;
        int[] open = ChooseOpen(best, guide);
        var residual = new Residual(Cover, [.. best.Except(open)], open);
        workLimit.Spend(StepsPerOpenEntry * residual.Cover.EntryCount);
        int[] start = residual.Project(best);
        var inner = new Incumbent(Goal(residual.Cover, start), start, lowerBound: 0);
        new BranchAndCut(new Part(inner)).Search(workLimit);
        if (inner.Sets != start)
            part.Incumbent.Offer(GreedyCover.Prune(Cover, residual.Lift(inner.Sets)));
        return inner.IsProven;
    }

    /// <summary>
    /// Under a coverage, one region seldom saves a whole set. What several cover beyond the limit adds up to one.
    /// </summary>
    private Cover Goal(Cover cover, int[] start) =>
        cover is { PartialCover: { IsBudget: false } partial, IsUniform: true } && random.Next(4) > 0
            ? cover.With(partial with { IsBudget = true, Limit = cover.CostOf(start) })
            : cover;

    /// <summary>In ascending order.</summary>
    private int[] ChooseOpen(int[] best, LinearGuide guide)
    {
        bool[] isMember = Selection.ToFlags(best, Cover.SetCount);
        int[] doubted = Array.FindAll(best, set => guide.Values[set] < 1 - Decided);
        int[] seeds = doubted.Length > 0 ? doubted : best.Length > 0 ? best : [random.Next(Cover.SetCount)];
        bool keepsAgreed = random.Next(2) == 0;
        double setsPerMember = Settings.MostSetsPerMember * random.NextUnit();
        List<int> open = [];
        List<int> others = [];
        int members = 0;
        foreach (int set in Around(seeds).Where(set => Cover.Sides is null || Bitset.Contains(Cover.Sides.Free, set)))
        {
            if (isMember[set] && keepsAgreed && guide.Values[set] > 1 - Decided)
                continue;
            members += isMember[set] ? 1 : 0;
            (isMember[set] || guide.Values[set] > Decided ? open : others).Add(set);
            if (open.Count + setsPerMember * members >= _size)
                break;
        }

        open.AddRange(others.OrderBy(set => guide.ReducedCosts[set]).Take((int)(setsPerMember * members)));
        open.Sort();
        return [.. open];
    }

    /// <summary>
    /// The sets breadth first, from a few of the seeds at once. Further seeds follow where those lead no further.
    /// </summary>
    private IEnumerable<int> Around(int[] seeds)
    {
        bool[] isReached = new bool[Cover.SetCount];
        bool[] isPassed = new bool[Cover.ElementCount];
        List<int> queue = [];
        for (int count = 1 + random.Next(Settings.MostSeeds); count > 0; count--)
            Reach(seeds[random.Next(seeds.Length)]);
        for (int head = 0; head < queue.Count; head++)
        {
            yield return queue[head];
            ReachNeighborsOf(queue[head]);
            for (int draw = 0; draw < Settings.MostSeeds && head == queue.Count - 1; draw++)
                Reach(seeds[random.Next(seeds.Length)]);
        }

        void ReachNeighborsOf(int set)
        {
            foreach (int element in Cover.Sets.Sparse[set])
            {
                if (isPassed[element])
                    continue;
                isPassed[element] = true;
                foreach (int other in Cover.Elements.Sparse[element])
                    Reach(other);
            }
        }

        void Reach(int set)
        {
            if (!isReached[set])
                queue.Add(set);
            isReached[set] = true;
        }
    }
}
