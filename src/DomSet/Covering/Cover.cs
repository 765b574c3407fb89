using System.Diagnostics;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The set-cover form: choose sets of least total cost such that each element is in one. Every element is in enough sets.
/// Its <see cref="Covering.Terms"/> combine, except that a connection takes only costs. A copy keeps them all.
/// </summary>
internal sealed record Cover
{
    private Adjacency? _elements;

    public Cover(Adjacency sets, long[] costs, Adjacency? elements = null)
    {
        Sets = sets;
        Costs = costs;
        _elements = elements;
    }

    /// <summary>Per set, its elements.</summary>
    public Adjacency Sets { get; private init; }

    /// <summary>Per element, its sets.</summary>
    public Adjacency Elements => _elements ??= Sets.Transpose();

    public long[] Costs
    {
        get;
        init
        {
            field = value;
            IsUniform = value.Length == 0 || (value[0] > 0 && !value.AsSpan().ContainsAnyExcept(value[0]));
        }
    }

    /// <summary>Per element, how many chosen sets must hold it, if that is not always one.</summary>
    public int[]? Needs { get; init; }

    /// <summary>Per set, those that cannot be chosen with it. With these, there may be no solution.</summary>
    public Adjacency? Conflicts { get; init; }

    public PartialCover? PartialCover { get; init; }

    public Connection? Connection { get; init; }

    public SideRows? Sides { get; init; }

    public Terms Terms =>
        (IsUniform ? Terms.None : Terms.Costs)
        | (Needs is null ? Terms.None : Terms.Needs)
        | (Conflicts is null ? Terms.None : Terms.Conflicts)
        | (PartialCover is null ? Terms.None : PartialCover.IsBudget ? Terms.Budget : Terms.Coverage)
        | (Connection is null ? Terms.None : Terms.Connection)
        | (Sides is null ? Terms.None : Sides.BaseCost == 0 ? Terms.SideRows : Terms.SideRows | Terms.Rewards);

    /// <summary>Whether any choice that holds every element will do.</summary>
    public bool IsPlain => !Has(Terms.All & ~Terms.Costs);

    public bool HasBudget => PartialCover is { IsBudget: true };

    /// <summary>Whether all sets have the same cost, above 0.</summary>
    public bool IsUniform { get; private init; }

    public int SetCount => Costs.Length;

    public int ElementCount => Sets.ColumnCount;

    public long EntryCount => Sets.EntryCount;

    /// <summary>Each set has a row of elements, and each element a row of sets.</summary>
    public long RowCount => (long)SetCount + ElementCount;

    public double Density => EntryCount / Math.Max(1.0, (double)SetCount * ElementCount);

    /// <summary>No choice has a higher value.</summary>
    public long HighestValue => HasBudget ? PartialCover!.TotalProfit : CostOf([]) + Costs.Sum(cost => Math.Max(0, cost));

    /// <summary>Whether it has any of these.</summary>
    public bool Has(Terms terms) => (Terms & terms) != Terms.None;

    public Cover AsSparse() =>
        Sets.IsDense || Conflicts is { IsDense: true } ? Convert(rows => rows.AsSparse()) : this;

    public Cover AsDense() =>
        Sets.IsDense && Conflicts is not { IsDense: false } ? this : Convert(rows => rows.AsDense());

    public long CostOf(ReadOnlySpan<int> sets)
    {
        long cost = Sides?.BaseCost ?? 0;
        foreach (int set in sets)
            cost += Costs[set];
        return cost;
    }

    public int NeedOf(int element) => Needs?[element] ?? 1;

    /// <summary>The cover must be in lists.</summary>
    public ReadOnlySpan<int> ConflictsOf(int set) => Conflicts is null ? [] : Conflicts.Sparse[set];

    /// <summary>The conflicts among some sets, by their places in the list; or null if they have none.</summary>
    /// <param name="sets">Distinct.</param>
    /// <param name="places">Room for a number per set of the cover, whatever it holds.</param>
    public Adjacency? ConflictsAmong(ReadOnlySpan<int> sets, int[] places)
    {
        if (Conflicts is null)
            return null;
        long most = 0;
        for (int place = 0; place < sets.Length; place++)
        {
            places[sets[place]] = place;
            most += Conflicts.Length(sets[place]);
        }

        var rows = new RowWriter(sets.Length, sets.Length, most);
        int[] row = new int[sets.Length];
        foreach (int set in sets)
        {
            int length = 0;
            foreach (int rival in ConflictsOf(set))
            {
                if (places[rival] < sets.Length && sets[places[rival]] == rival)
                    row[length++] = places[rival];
            }

            rows.Append(row.AsSpan(0, length));
        }

        return rows.Finish() is { EntryCount: > 0 } conflicts ? conflicts : null;
    }

    /// <summary>The scratch space of <see cref="ConflictsAmong"/>.</summary>
    public int[] NewPlaces() => Conflicts is null ? [] : new int[SetCount];

    public Measure Measure(ReadOnlySpan<int> sets)
    {
        if (PartialCover is null)
            return new Measure(sets.Length, CostOf(sets));
        if (Sides is not null)
            return new Evaluation(this, sets).Measure;
        long missed = PartialCover.TotalProfit;
        foreach (int element in Bitset.ToArray(Sets.Union(sets)))
            missed -= PartialCover.Profits[element];
        return new Measure(sets.Length, CostOf(sets), missed);
    }

    /// <summary>What is minimised, and what bounds are on: the cost, or under a budget the missed profit.</summary>
    public long ValueOf(Measure measure) => HasBudget ? measure.Missed : measure.Cost;

    public long ValueOf(ReadOnlySpan<int> sets) => HasBudget ? Measure(sets).Missed : CostOf(sets);

    /// <summary>Per element, how many of these sets hold it.</summary>
    public int[] CountHolders(ReadOnlySpan<int> sets)
    {
        int[] counts = new int[ElementCount];
        int[] buffer = Sets.NewBuffer();
        for (int index = 0; index < sets.Length; index++)
        {
            Sets.Expect(sets, index);
            foreach (int element in Sets.List(sets[index], buffer))
                counts[element]++;
        }

        return counts;
    }

    /// <summary>Whether these distinct sets are a solution, apart from any connection.</summary>
    public bool Admits(ReadOnlySpan<int> sets) => new Evaluation(this, sets).IsFeasible;

    public Cover With(PartialCover partial) => this with { PartialCover = partial };

    /// <summary>The same sets and costs, which must hold every element once.</summary>
    public Cover WithoutTerms() => new(Sets, Costs, _elements);

    /// <summary>Some of its sets, by their places in the list. The cover must be in lists.</summary>
    public Cover Restrict(int[] sets) => Restrict(RowsOf(sets), sets, Array.ConvertAll(sets, set => Costs[set]), NewPlaces());

    /// <summary>The same where the caller has made the rows. With fewer elements, it must also renew their terms.</summary>
    public Cover Restrict(Adjacency rows, int[] sets, long[] costs, int[] places, Adjacency? transposed = null) =>
        Has(Terms.Connection | Terms.SideRows)
            ? throw new UnreachableException("These terms cannot be restricted to some of the sets.")
            : this with { Sets = rows, _elements = transposed, Costs = costs, Conflicts = ConflictsAmong(sets, places) };

    /// <summary>The elements of some sets. The cover must be in lists.</summary>
    public Adjacency RowsOf(int[] sets)
    {
        var rows = new RowWriter(sets.Length, ElementCount, sets.Sum(set => (long)Sets.Sparse.Length(set)));
        for (int place = 0; place < sets.Length; place++)
        {
            Sets.Expect(sets, place);
            rows.Append(Sets.Sparse[sets[place]]);
        }

        return rows.Finish();
    }

    /// <summary>The first of an element's cheapest sets. The cover must be in lists.</summary>
    public int CheapestSetOf(int element)
    {
        ReadOnlySpan<int> sets = Elements.Sparse[element];
        int cheapest = sets[0];
        if (!IsUniform)
        {
            foreach (int set in sets)
                cheapest = Costs[set] < Costs[cheapest] ? set : cheapest;
        }

        return cheapest;
    }

    private Cover Convert(Func<Adjacency, Adjacency> convert)
    {
        Adjacency sets = convert(Sets);
        Adjacency? conflicts = Conflicts is null ? null : convert(Conflicts);
        return this with { Sets = sets, _elements = _elements == Sets ? sets : null, Conflicts = conflicts };
    }
}
