using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The instant bounds in a partial cover. No choice covers more than some given sets do, plus what each of its own sets would
/// add to those. Choosing by these gains within a cost is a knapsack, which is no worse if sets can be taken in part.
/// That is near the truth where few sets are chosen. Where many are, a packing is nearer.
/// </summary>
internal static class GainBound
{
    /// <summary>Far more than the sums can be off by, relative to them.</summary>
    private const double Safety = 1e-9;
    private const int MostEntriesToRepack = 2_000_000;

    /// <summary>Packings are tried at these multiples of the profit per cost that the solution's weakest set adds.</summary>
    private static ReadOnlySpan<double> Markups => [1, 1.4, 2];

    /// <summary>The given sets are none, the first half, and all of a solution.</summary>
    public static long Of(Cover cover, ReadOnlySpan<int> solution)
    {
        // Needs and side rows only take solutions away. A capacity limits what a set gains.
        long bound = cover.Sides?.Capacities is null ? 0 : After(cover, new Evaluation(cover));
        cover = cover.WithoutTerms().With(cover.PartialCover!);
        var given = new Evaluation(cover);
        bound = Math.Max(bound, After(cover, given));
        double weakest = double.PositiveInfinity;
        for (int count = 1; count <= solution.Length; count++)
        {
            long gain = given.GainOf(solution[count - 1]);
            given.Flip(solution[count - 1]);
            weakest = Math.Min(weakest, gain / (double)cover.Costs[solution[count - 1]]);
            if (count == solution.Length / 2 || count == solution.Length)
                bound = Math.Max(bound, After(cover, given));
        }

        if (weakest is 0 or double.PositiveInfinity || cover.Sets.IsDense)
            return bound;
        foreach (double markup in cover.EntryCount <= MostEntriesToRepack ? Markups : Markups[..1])
            bound = Math.Max(bound, Pack(cover, markup * weakest));
        return bound;
    }

    /// <summary>
    /// As <see cref="PackingBound"/>, with a unit of cost standing for so much profit, and no element taking more than its
    /// own. The shares add up to no more than the cost of any choice at that rate, plus the profit that it misses.
    /// </summary>
    private static long Pack(Cover cover, double rate)
    {
        PartialCover partial = cover.PartialCover!;
        double[] slack = Array.ConvertAll(cover.Costs, cost => cost * rate);
        int[] buffer = cover.Elements.NewBuffer();
        double total = 0;
        int[] order = PackingBound.RarestFirst(cover.Elements);
        var checkpoint = new Checkpoint();
        for (int place = 0; place < order.Length; place++)
        {
            checkpoint.Count(cover.Elements.Length(order[place]));
            cover.Elements.Expect(order, place);
            int element = order[place];
            double share = partial.Profits[element];
            ReadOnlySpan<int> sets = cover.Elements.List(element, buffer);
            for (int index = 0; index < sets.Length && share > 0; index++)
                share = Math.Min(share, slack[sets[index]]);
            total += share;
            if (share > 0)
            {
                foreach (int set in sets)
                    slack[set] -= share;
            }
        }

        double left = total * (1 - Safety) - (partial.IsBudget ? rate : 1) * partial.Limit * (1 + Safety);
        return (long)Math.Ceiling(Math.Max(0, partial.IsBudget ? left : left / rate));
    }

    private static long After(Cover cover, Evaluation given)
    {
        var checkpoint = new Checkpoint();
        return Knapsack(cover.PartialCover!, cover.Costs, GainOf, given.Missed);

        long GainOf(int set)
        {
            checkpoint.Count(cover.Sets.Length(set));
            return given.GainOf(set);
        }
    }

    /// <summary>A bound on the value, where so much is missed, and no set adds more than its gain.</summary>
    public static long Knapsack(PartialCover partial, long[] costs, Func<int, long> gainOf, long missed)
    {
        if (!partial.IsBudget && missed <= partial.Limit)
            return 0;
        var items = new Item[costs.Length];
        int count = 0;
        for (int set = 0; set < costs.Length; set++)
        {
            long gain = partial.IsBudget && costs[set] > partial.Limit ? 0 : gainOf(set);
            double key = costs[set] / (double)gain;
            if (gain > 0)
                items[count++] = partial.IsBudget ? new Item(key, costs[set], gain) : new Item(key, gain, costs[set]);
        }

        double sum = Fill(items.AsSpan(0, count), room: partial.IsBudget ? partial.Limit : missed - partial.Limit);
        return partial.IsBudget
            ? Math.Max(0, missed - (long)Math.Floor(sum * (1 + Safety)))
            : (long)Math.Ceiling(sum * (1 - Safety));
    }

    /// <summary>
    /// What the items of the lowest keys give within some room, the last in part. It selects, and does not sort.
    /// </summary>
    private static double Fill(Span<Item> items, long room)
    {
        var random = new SeededRandom(items.Length);
        double sum = 0;
        while (!items.IsEmpty)
        {
            double pivot = items[random.Next(items.Length)].Key;
            (Item lower, Item equal) = (default, default);
            foreach (Item item in items)
            {
                if (item.Key < pivot)
                    lower = new Item(pivot, lower.Used + item.Used, lower.Got + item.Got);
                else if (item.Key == pivot)
                    equal = new Item(pivot, equal.Used + item.Used, equal.Got + item.Got);
            }

            bool isLower = lower.Used > room;
            if (!isLower && lower.Used + equal.Used > room)
                return sum + lower.Got + (double)equal.Got * (room - lower.Used) / equal.Used;
            sum += isLower ? 0 : lower.Got + equal.Got;
            room -= isLower ? 0 : lower.Used + equal.Used;
            int kept = 0;
            foreach (Item item in items)
            {
                if (isLower ? item.Key < pivot : item.Key > pivot)
                    items[kept++] = item;
            }

            items = items[..kept];
        }

        return sum;
    }

    /// <param name="Key">Its cost per gain.</param>
    /// <param name="Used">Of the limit.</param>
    /// <param name="Got">Of the other measure.</param>
    private readonly record struct Item(double Key, long Used, long Got);
}
