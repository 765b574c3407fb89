using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Sampling;

namespace DomSet.Solving;

/// <summary>
/// A bound on the cost of the members that are not required. The LP of a sampled cover puts prices on the sampled targets. A
/// candidate's load is the sum of the prices that it reaches, and any solution's loads add up to at least the sum of all
/// prices, each times its need. The bound is the cheapest way to buy that much load, in fractions, from all candidates.
/// Those that are bargains join the next cover.
/// </summary>
internal sealed class SampleBound(Sampler sampler, SeededRandom random)
{
    /// <summary>Prices are rounded to whole parts of their sum, so that loads are exact.</summary>
    private const double Parts = 1L << 40;

    /// <summary>Above the relative error of one operation.</summary>
    private const double Epsilon = 2.3e-16;

    /// <summary>An offered bargain is the best of up to so many.</summary>
    private const int Tournament = 16;

    private readonly MetricInstance _metric = sampler.MetricInstance;
    private Dictionary<int, double> _priceOf = [];
    private double[] _prices = [];
    private int[] _offered = [];

    public long Of(Radius radius, long upper, int iterations, WorkLimit guard)
    {
        SampledCover sampled = sampler.Draw(radius, [], _offered, Settings.DrawingSteps, guard);
        Cover cover = sampled.ToCover(guard);
        int[] targets = sampler.TargetsOf(sampled);
        double[]? lastPrices = _priceOf.Count == 0 ? null : Array.ConvertAll(targets, _priceOf.GetValueOrDefault);
        var relaxation = new LagrangianBound(cover, lastPrices);
        long bound = relaxation.Improve(sampled.IsWhole ? upper : long.MaxValue, iterations, guard);
        _prices = relaxation.Duals;
        _priceOf = targets.Zip(_prices).ToDictionary();
        if (sampled.IsWhole)
            return bound;
        _offered = sampled.MembersOf(Enumerable.Range(0, cover.SetCount).Where(set => relaxation.Primals[set] > 0));
        double total = _prices.Sum();
        return total > 0 ? OverAllCandidates(cover, targets, radius, Parts / total, guard) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long OverAllCandidates(Cover cover, int[] targets, Radius radius, double partsPerCost, WorkLimit guard)
    {
        Group candidates = _metric.Candidates;
        long[] changes = new long[candidates.Size + 1];
        double wanted = 0;
        for (int element = 0; element < cover.ElementCount; element++)
        {
            long price = (long)(_prices[element] * partsPerCost);
            wanted += (double)price * cover.NeedOf(element);
            if (price != 0)
            {
                foreach (Run run in candidates.Find(targets[element], radius))
                {
                    changes[run.Start] += price;
                    changes[run.End] -= price;
                }
            }

            guard.ThrowIfExpired(candidates.TakeSteps());
        }

        List<Offer> bargains = [];
        long[] costs = _metric.CandidateCosts;
        long load = 0;
        for (int place = 0; place < candidates.Size; place++)
        {
            load += changes[place];
            if (load > partsPerCost * costs[place])
                bargains.Add(new Offer(candidates.Vertices[place], costs[place], load));
        }

        guard.ThrowIfExpired(3L * candidates.Size + 30L * bargains.Count);

        // The best bargains lie close together, so the draw leans toward them without taking only those.
        _offered = [.. _offered, .. Enumerable.Range(0, Math.Min(bargains.Count, Settings.OfferedBargains)).Select(_ =>
            Draw())];
        return Buy(wanted * (1 - Epsilon * cover.ElementCount), bargains, partsPerCost);

        int Draw() => Enumerable.Range(0, 1 + random.Next(Tournament))
            .Select(_ => bargains[random.Next(bargains.Count)]).MinBy(offer => offer.Price).Candidate;
    }

    /// <summary>What the bargains leave is bought at a price that no other candidate is below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Buy(double wanted, List<Offer> bargains, double partsPerCost)
    {
        using var cheapest = new VertexHeap();
        cheapest.Reset(bargains.Count);
        for (int index = 0; index < bargains.Count; index++)
            cheapest.Push(index, -bargains[index].Price);
        double cost = 0;
        int terms = 0;
        long left = (long)Math.Min(wanted, long.MaxValue / 2);
        for (; left > 0 && cheapest.Count > 0; terms++)
        {
            Offer offer = bargains[cheapest.Pop()];
            long bought = Math.Min(left, offer.Load);
            cost += bought * offer.Price;
            left -= bought;
        }

        cost += left / partsPerCost;
        return (long)Math.Ceiling(cost * (1 - Epsilon * (terms + 8)));
    }

    private readonly record struct Offer(int Candidate, long Cost, long Load)
    {
        public double Price => (double)Cost / Load;
    }
}
