using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Covering;

/// <summary>
/// The linear relaxation of a cover with any terms but a connection. The columns are the sets, and then, in a partial
/// cover, how far each element counts. Rows of which there are too many to list are found for the values at hand.
/// </summary>
internal sealed class CoverProgram
{
    private const double LeastViolation = 1e-4;
    private const double Zero = 1e-9;
    private const int RowsPerRun = 1024;
    /// <summary>A flow for fractions of sets has so many units in all.</summary>
    private const double FlowUnits = 1L << 40;

    private readonly Cover _cover;
    private readonly Dictionary<(int Ones, int Need), double[]> _factors = [];
    /// <param name="cover">In lists.</param>
    /// <param name="workLimit">It is charged.</param>
    public CoverProgram(Cover cover, WorkLimit workLimit)
    {
        _cover = cover;
        Program = WithObjective(cover);
        for (int element = 0; element < cover.ElementCount; element++)
            Program.Rows.Add(NeedRow(element, cover.Elements.Sparse[element].ToArray(), cover.NeedOf(element)));
        if (cover.PartialCover is { } partial)
            Program.Rows.Add(LimitRow = RowOf(partial));
        if (cover.PartialCover is { IsBudget: false, Limit: 0 })
            Program.Lower.AsSpan(cover.SetCount).Fill(1);
        if (cover.Sides is { } sides)
            AddSides(sides);
        Cliques = CliqueFinder.AmongConflicts(cover, workLimit).ConvertAll(clique =>
            LinearRow.Within(double.NegativeInfinity, 1, clique, FactorsOf(clique.Length)));
        workLimit.Spend(10 * cover.EntryCount);
    }

    public LinearProgram Program { get; }

    /// <summary>That of a budget or a coverage.</summary>
    public LinearRow? LimitRow { get; }

    /// <summary>The clique inequalities, which the program does not have yet.</summary>
    public List<LinearRow> Cliques { get; }

    /// <summary>
    /// So many of the first columns can be taken to be 0 or 1. With capacities, an element may count in part.
    /// </summary>
    public int WholeColumns => _cover.Sides?.Capacities is null ? Program.ColumnCount : _cover.SetCount;

    /// <summary>Whether every solution can be taken to have 0 or 1 there, and a fraction may hide a gap.</summary>
    public bool IsWorthBranchingOn(int column) => column < _cover.SetCount || _cover.NeedOf(column - _cover.SetCount) > 1;

    /// <summary>For a first-order method, with all cliques. It gets no further rows.</summary>
    public PrimalDual ToPrimalDual()
    {
        // Runs of one length let the processor foresee where each row ends.
        LinearRow[] rows =
            [.. Program.Rows.Concat(Cliques).Chunk(RowsPerRun).SelectMany(run => run.OrderBy(row => row.Columns.Length))];
        Program.Rows.Clear();
        Program.Rows.AddRange(rows);
        // An element's multiplier is about its profit, or its part of a set's cost.
        double balance = _cover.HasBudget
            ? (double)_cover.PartialCover!.TotalProfit / Math.Max(1, _cover.ElementCount)
            : _cover.Costs.Sum(cost => (double)Math.Abs(cost)) / Math.Max(1, _cover.EntryCount);
        return new PrimalDual(Program, balance > 0 ? 2 * balance : 1);
    }

    /// <summary>Rows that every solution keeps to, and these values do not. The most broken come first.</summary>
    public IEnumerable<LinearRow> Separate(double[] values, WorkLimit workLimit)
    {
        IEnumerable<LinearRow> rows = Cliques;
        if (_cover is { PartialCover: not null, Needs: not null })
            rows = rows.Concat(NeedCuts(values));
        if (_cover.Sides?.Capacities is { } capacities)
            rows = rows.Concat(Bottlenecks(values, capacities).SelectMany(elements => CapacityCuts(elements, capacities)));
        List<LinearRow> broken = [.. rows.Where(row => row.ViolationBy(values) > LeastViolation)];
        int passes = _cover.Sides?.Capacities is null ? 2 : 10 + broken.Count;
        workLimit.Spend(passes * _cover.EntryCount + 30L * Cliques.Count);
        return broken.OrderByDescending(row => row.ViolationBy(values));
    }

    /// <summary>
    /// Ones, and then the negative need if that is above 0. Rows share these, which keeps them in the cache.
    /// </summary>
    private double[] FactorsOf(int ones, int need = 0)
    {
        if (_factors.TryGetValue((ones, need), out double[]? known))
            return known;
        double[] factors = new double[need > 0 ? ones + 1 : ones];
        Array.Fill(factors, 1);
        if (need > 0)
            factors[^1] = -need;
        return _factors[(ones, need)] = factors;
    }
    private static double[] AsFactors(IEnumerable<long> amounts) => [.. amounts.Select(amount => (double)amount)];

    private static LinearProgram WithObjective(Cover cover)
    {
        double[] objective = new double[cover.SetCount + (cover.PartialCover is null ? 0 : cover.ElementCount)];
        if (cover.PartialCover is not { IsBudget: true } partial)
        {
            AsFactors(cover.Costs).CopyTo(objective, 0);
            return new LinearProgram(objective, cover.Sides?.BaseCost ?? 0);
        }

        AsFactors(partial.Profits.Select(profit => -profit)).CopyTo(objective, cover.SetCount);
        return new LinearProgram(objective, partial.TotalProfit);
    }

    private int ColumnOf(int element) => _cover.SetCount + element;

    private LinearRow NeedRow(int element, int[] sets, int need) => _cover.PartialCover is null
        ? LinearRow.AtLeast(need, sets, FactorsOf(sets.Length))
        : LinearRow.AtLeast(0, [.. sets, ColumnOf(element)], FactorsOf(sets.Length, need));

    private LinearRow RowOf(PartialCover partial) => partial.IsBudget
        ? LinearRow.Within(double.NegativeInfinity, partial.Limit, [.. Enumerable.Range(0, _cover.SetCount)],
            AsFactors(_cover.Costs))
        : LinearRow.AtLeast(partial.TotalProfit - partial.Limit, [.. Enumerable.Range(ColumnOf(0), _cover.ElementCount)],
            AsFactors(partial.Profits));

    private void AddSides(SideRows sides)
    {
        for (int set = 0; set < _cover.SetCount; set++)
            Program.Upper[set] = Bitset.Bit(sides.Free, set);
        foreach (int set in sides.Required)
            Program.Lower[set] = Program.Upper[set] = 1;
        foreach (SideRow row in sides.OfSets)
            Program.Rows.Add(LinearRow.Within(row.Low, row.High, row.Items, AsFactors(row.Items.Select(row.AmountOf))));
        foreach (SideRow row in sides.OfElements)
        {
            int[] columns = Array.ConvertAll(row.Items, ColumnOf);
            Program.Rows.Add(LinearRow.AtLeast(row.Low, columns, AsFactors(row.Items.Select(row.AmountOf))));
        }

        if (sides.Capacities is { } capacities)
            Program.Rows.AddRange(CapacityCuts([.. Enumerable.Range(0, _cover.ElementCount)], capacities));
    }

    /// <summary>Without some of its sets, an element that counts needs as many fewer. Those are its most used ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<LinearRow> NeedCuts(double[] values)
    {
        List<LinearRow> cuts = [];
        for (int element = 0; element < _cover.ElementCount; element++)
        {
            double counted = values[ColumnOf(element)];
            int need = _cover.NeedOf(element);
            double rest = 0;
            int above = 0;
            foreach (int set in _cover.Elements.Sparse[element])
            {
                above += values[set] > counted ? 1 : 0;
                rest += values[set] > counted ? 0 : values[set];
            }

            if (above == 0 || rest >= (need - above) * counted - LeastViolation)
                continue;
            cuts.Add(NeedRow(element, SetsUpTo(counted, element), need - above));
        }

        return cuts;

        int[] SetsUpTo(double most, int element) =>
            Array.FindAll(_cover.Elements.Sparse[element].ToArray(), set => values[set] <= most);
    }

    /// <summary>The connected pieces of a minimum cut, where sets and elements are there in part.</summary>
    private IEnumerable<int[]> Bottlenecks(double[] values, long[] capacities)
    {
        long[] profits = _cover.PartialCover!.Profits;
        double scale = FlowUnits / Math.Max(1, _cover.PartialCover.TotalProfit);
        long[] rooms =
            [.. capacities.Select((capacity, set) => (long)Math.Ceiling(scale * capacity * Math.Max(0, values[set])))];
        long[] demands =
            [.. profits.Select((profit, element) => (long)(scale * profit * Math.Max(0, values[ColumnOf(element)])))];
        var flow = new Flow(_cover.Sets.Sparse, rooms, demands);
        int[] used = [.. Enumerable.Range(0, _cover.SetCount).Where(set => values[set] > Zero)];
        Array.ForEach(used, flow.Open);
        flow.Maximize();
        bool[] isWithin = flow.Bottleneck();
        var pieces = Graphs.DisjointSets.Singletons(new int[_cover.ElementCount]);
        foreach (int set in used)
        {
            int first = -1;
            foreach (int element in _cover.Sets.Sparse[set])
            {
                if (isWithin[element])
                    pieces.Union(first < 0 ? first = element : first, element);
            }
        }

        int[] within = Selection.ToList(isWithin);
        int[] roots = new int[_cover.ElementCount];
        foreach (int element in within)
            roots[element] = pieces.Find(element);
        return within.GroupBy(element => roots[element], (_, elements) => elements.ToArray());
    }

    /// <summary>
    /// No set serves more of some elements than its capacity, or than it holds of them. And whole sets must serve all of
    /// them that may not be missed.
    /// </summary>
    private IEnumerable<LinearRow> CapacityCuts(int[] elements, long[] capacities)
    {
        PartialCover partial = _cover.PartialCover!;
        long[] held = new long[_cover.SetCount];
        foreach (int element in elements)
        {
            foreach (int set in _cover.Elements.Sparse[element])
                held[set] = Math.Min(capacities[set], held[set] + partial.Profits[element]);
        }

        int[] sets = [.. Enumerable.Range(0, held.Length).Where(set => held[set] > 0)];
        long[] profits = Array.ConvertAll(elements, element => partial.Profits[element]);
        yield return LinearRow.AtLeast(0, [.. sets, .. elements.Select(ColumnOf)],
            AsFactors([.. sets.Select(set => held[set]), .. profits.Select(profit => -profit)]));

        // Mixed-integer rounding, with the largest share as the divisor.
        long wanted = partial.IsBudget ? 0 : profits.Sum() - partial.Limit;
        long largest = held.DefaultIfEmpty().Max();
        if (wanted <= 0 || largest == 0 || wanted % largest == 0)
            yield break;
        long rest = wanted % largest;
        yield return LinearRow.AtLeast((wanted / largest + 1) * rest, sets,
            AsFactors(sets.Select(set => Math.Min(held[set], rest))));
    }
}
