using System.Diagnostics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The fast answer for any cover: take the set with the most gain per cost, then drop what is not needed. Side rows with a
/// lower limit are met first, each by its own best sets.
/// </summary>
internal sealed class GreedyCover
{
    /// <summary>From so many sets on, a heap no longer fits the cache.</summary>
    private const int BucketsFromSets = 1 << 17;
    private const int Lookahead = 8;

    /// <summary>The gain of a set that only fills a row.</summary>
    private const double TokenGain = 1e-3;

    private readonly Cover _cover;
    private readonly Evaluation _choice;
    private readonly WorkLimit? _guard;
    private readonly long _cheapest;
    private Checkpoint _checkpoint;
    private List<int> _order = [];

    private GreedyCover(Cover cover, WorkLimit? guard)
    {
        _cover = cover;
        _guard = guard;
        _order.AddRange(cover.Sides?.Required ?? []);
        _choice = new Evaluation(cover, [.. _order]);
        _cheapest = cover.HasBudget ? cover.Costs.DefaultIfEmpty().Min() : 0;
    }

    /// <summary>What is still to be covered.</summary>
    private long Wanted => _choice.Missed - (_cover.PartialCover is { IsBudget: false } partial ? partial.Limit : 0);

    /// <summary>Extends distinct sets to a minimal solution of a cover without conflicts or side rows.</summary>
    public static int[] Complete(Cover cover, ReadOnlySpan<int> start, WorkLimit? guard = null) =>
        TryComplete(cover, start, guard) ?? throw new UnreachableException("Only an upper limit can stop a greedy cover.");

    /// <summary>The same for any cover. It takes what it can use of the start, and returns null if it gets stuck.</summary>
    public static int[]? TryComplete(Cover cover, ReadOnlySpan<int> start, WorkLimit? guard = null)
    {
        GreedyCover greedy = new GreedyCover(cover, guard).Extend(start);

        // Cheap sets with little in them can use up just so much that the one valuable set no longer fits.
        if (cover is { HasBudget: true, IsUniform: false, SetCount: > 0 } && start.IsEmpty)
        {
            var other = new GreedyCover(cover, guard);
            other.Extend([other.AllSets().MaxBy(set => other._choice.CanAdd(set) ? other._choice.GainOf(set) : 0)]);
            greedy = other._choice.IsFeasible && other._choice.Missed < greedy._choice.Missed ? other : greedy;
        }

        if (!greedy._choice.IsFeasible)
            return null;
        return cover.HasBudget ? [.. greedy._order] : Prune(cover, greedy._choice, [.. greedy._order]);
    }

    /// <summary>As far as it gets, for a search to go on from.</summary>
    public static int[] Attempt(Cover cover, WorkLimit guard) => [.. new GreedyCover(cover, guard).Extend([])._order];

    /// <summary>A free set ranks above all others.</summary>
    public static double Ratio(double gain, long cost) => gain / (Math.Max(0, cost) + 1e-12);

    /// <summary>Drops the sets that a solution can spare: the dearest first, and then those that lose least.</summary>
    public static int[] Prune(Cover cover, ReadOnlySpan<int> chosen) =>
        Prune(cover, new Evaluation(cover, chosen), chosen.ToArray());

    private static int[] Prune(Cover cover, Evaluation choice, int[] chosen)
    {
        // Where nothing may be lost, the latest go first.
        if (cover.PartialCover is null)
            Array.Reverse(chosen);
        List<int> needed = [];
        List<int> spare = [];
        for (int place = 0; place < chosen.Length; place++)
        {
            cover.Sets.Expect(chosen, place);
            (choice.CanDrop(chosen[place]) ? spare : needed).Add(chosen[place]);
        }

        foreach (int set in spare.OrderByDescending(set => cover.Costs[set]).ThenBy(set => choice.LossOf(set)))
        {
            if (!choice.TryDrop(set))
                needed.Add(set);
        }

        // The bound of a partial cover takes hints from the order of Greedy.
        return cover.PartialCover is null ? [.. needed] : Array.FindAll(chosen, choice.Has);
    }

    private int[] AllSets() => [.. Enumerable.Range(0, _cover.SetCount)];

    private GreedyCover Extend(ReadOnlySpan<int> start)
    {
        if (_cover is { Conflicts: not null, PartialCover: null })
            TakeIndispensable();

        // With profits alone, the worst of the start may be more than is wanted, or than can be paid for.
        if (_cover is { PartialCover: not null, Sides: null, Needs: null })
        {
            CoverWith(start);
        }
        else
        {
            foreach (int set in start)
                TryTake(set);
            _choice.Settle();
        }

        if (_cover.Sides is { } sides)
            MeetRows(sides);
        CoverWith(AllSets());
        while (_choice.Flow is { } flow && IsWorthGoingOn() && Relieve(flow))
            CoverWith(AllSets());
        return this;
    }

    /// <summary>An element's only sets go first, before another can bar them.</summary>
    private void TakeIndispensable()
    {
        int[] buffer = _cover.Elements.NewBuffer();
        for (int element = 0; element < _cover.ElementCount; element++)
        {
            if (_cover.Elements.Length(element) != _cover.NeedOf(element))
                continue;
            foreach (int set in _cover.Elements.List(element, buffer))
                TryTake(set);
        }
    }

    private void MeetRows(SideRows sides)
    {
        for (int place = sides.OfSets.Length; place < sides.All.Length; place++)
        {
            int row = place;
            if (LackOf(row) > 0)
                TakeBest(SetsOf(sides.All[row].Items), set => Math.Min(_choice.GainOf(set, row), LackOf(row)), IsShort);

            bool IsShort() => LackOf(row) > 0;
        }

        for (int place = 0; place < sides.OfSets.Length; place++)
        {
            int row = place;
            TakeBest(sides.All[row].Items, set => _choice.GainOf(set) + TokenGain, () => LackOf(row) > 0);
        }

        long LackOf(int row) => sides.All[row].Low - _choice.Sums[row];
    }

    private int[] SetsOf(int[] elements) => Bitset.ToArray(_cover.Elements.Union(elements));

    private bool IsWorthGoingOn() =>
        Wanted > 0 && (!_cover.HasBudget || _cheapest <= _cover.PartialCover!.Limit - _choice.Cost);

    /// <summary>Under a budget, later sets can make earlier ones useless, which frees money for those passed over.</summary>
    private void CoverWith(ReadOnlySpan<int> sets)
    {
        // A set that meets only part of a need is taken and dropped again, so each further round must have covered more.
        for (long missed = long.MaxValue; _choice.Missed < missed;)
        {
            missed = _choice.Missed;
            TakeBest(sets, set => Math.Min(_choice.GainOf(set), Wanted), IsWorthGoingOn);
            if (!_cover.HasBudget)
                return;
            int size = _order.Count;
            _order = [.. Prune(_cover, _choice, [.. _order])];
            if (_order.Count == size)
                return;
        }
    }

    /// <summary>No set reaches the unserved demand itself, so others must take over from the full sets that do.</summary>
    private bool Relieve(Flow flow)
    {
        long before = flow.Missed;
        _choice.Settle();
        if (flow.Missed < before)
            return true;
        bool[] isWithin = flow.Bottleneck();
        long[] capacities = _cover.Sides!.Capacities!;
        int[] helpers = Array.FindAll(SetsOf(Selection.ToList(isWithin)), set => capacities[set] > 0 && _choice.CanAdd(set));
        long promised = 0;
        foreach (int set in helpers.OrderBy(set => _cover.Costs[set]))
        {
            if (promised < Wanted && TryTake(set))
                promised += capacities[set];
        }

        _choice.Settle();
        return flow.Missed < before;
    }

    /// <summary>
    /// Gains only fall, so a key is an upper bound, and only the top needs a recount.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeBest(ReadOnlySpan<int> sets, Func<int, double> gainOf, Func<bool> goesOn)
    {
        if (!goesOn())
            return;
        if (sets.Length >= BucketsFromSets)
        {
            TakeBestByBuckets(sets, gainOf, goesOn);
            return;
        }

        var heap = new LazyHeap(new ulong[sets.Length + 1], _cover.SetCount);
        foreach (int set in sets)
        {
            if (RatioOf(set, gainOf) is > 0 and double ratio)
                heap.Add(set, ratio);
        }

        heap.Order();
        while (heap.Count > 0 && goesOn())
        {
            int set = heap.Top;
            double ratio = _choice.CanAdd(set) ? RatioOf(set, gainOf) : 0;
            if (ratio == 0)
                heap.Pop();
            else if (!heap.TryLower(ratio))
                TryTake(heap.Pop());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeBestByBuckets(ReadOnlySpan<int> sets, Func<int, double> gainOf, Func<bool> goesOn)
    {
        var queue = new BucketQueue();
        foreach (int set in sets)
        {
            if (RatioOf(set, gainOf) is > 0 and double ratio)
                queue.Push(set, ratio);
        }

        // In ascending order, ties fall as they do in the heap, and the rows are read as they lie in memory.
        ulong[] marks = Bitset.Create(_cover.SetCount);
        while (queue.TakeHighest(marks) is [_, ..] best)
        {
            for (int place = 0; place < best.Length; place++)
            {
                _cover.Sets.Expect(best, place);
                if (!_cover.IsUniform)
                    Prefetch.At<long>(_cover.Costs, best[Math.Min(place + Lookahead, best.Length - 1)]);
                double ratio = RatioOf(best[place], gainOf);
                if (ratio > 0 && queue.IsBelowLast(ratio))
                    queue.Push(best[place], ratio);
                else if (ratio > 0 && TryTake(best[place]) && !goesOn())
                    return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RatioOf(int set, Func<int, double> gainOf)
    {
        int length = _cover.Sets.Length(set);
        _checkpoint.Count(length);
        _guard?.ThrowIfExpired(length);
        return Ratio(gainOf(set), _cover.Costs[_cover.IsUniform ? 0 : set]);
    }

    private bool TryTake(int set)
    {
        if (!_choice.CanAdd(set))
            return false;
        _choice.Take(set);
        _order.Add(set);
        return true;
    }
}
