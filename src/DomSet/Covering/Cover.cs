using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The set-cover form: choose sets of least total cost such that each element is in one. Every element is in enough sets.
/// Beside uneven costs, it has at most one of the <see cref="Covering.Terms"/>.
/// </summary>
internal sealed class Cover
{
    private Adjacency? _elements;

    public Cover(Adjacency sets, long[] costs, Adjacency? elements = null)
    {
        Sets = sets;
        Costs = costs;
        _elements = elements;
        IsUniform = costs.Length == 0 || (costs[0] > 0 && !costs.AsSpan().ContainsAnyExcept(costs[0]));
    }

    /// <summary>Per set, its elements.</summary>
    public Adjacency Sets { get; }

    /// <summary>Per element, its sets.</summary>
    public Adjacency Elements => _elements ??= Sets.Transpose();

    public long[] Costs { get; }

    /// <summary>Per element, how many chosen sets must hold it, if that is not always one.</summary>
    public int[]? Needs { get; init; }

    /// <summary>Per set, those that cannot be chosen with it. With these, there may be no solution.</summary>
    public Adjacency? Conflicts { get; init; }

    public Quota? Quota { get; init; }

    public Connection? Connection { get; init; }

    public Terms Terms =>
        (IsUniform ? Terms.None : Terms.Costs)
        | (Needs is null ? Terms.None : Terms.Needs)
        | (Conflicts is null ? Terms.None : Terms.Conflicts)
        | (Quota is null ? Terms.None : Quota.IsBudget ? Terms.Budget : Terms.Coverage)
        | (Connection is null ? Terms.None : Terms.Connection);

    /// <summary>Whether any choice that holds every element will do.</summary>
    public bool IsPlain => !Has(Terms.All & ~Terms.Costs);

    public bool HasBudget => Quota is { IsBudget: true };

    /// <summary>Whether all sets have the same cost, above 0.</summary>
    public bool IsUniform { get; }

    public int SetCount => Costs.Length;

    public int ElementCount => Sets.ColumnCount;

    public long EntryCount => Sets.EntryCount;

    /// <summary>Each set has a row of elements, and each element a row of sets.</summary>
    public long RowCount => (long)SetCount + ElementCount;

    public double Density => EntryCount / Math.Max(1.0, (double)SetCount * ElementCount);

    /// <summary>Whether it has any of these.</summary>
    public bool Has(Terms terms) => (Terms & terms) != Terms.None;

    public Cover AsSparse() =>
        Sets.IsDense || Conflicts is { IsDense: true } ? Convert(rows => rows.AsSparse()) : this;

    public Cover AsDense() =>
        Sets.IsDense && Conflicts is not { IsDense: false } ? this : Convert(rows => rows.AsDense());

    public long CostOf(ReadOnlySpan<int> sets)
    {
        long cost = 0;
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
        long missed = Quota?.TotalWorth ?? 0;
        foreach (int element in Quota is null ? [] : Bitset.ToArray(Sets.Union(sets)))
            missed -= Quota!.Worths[element];
        return new Measure(sets.Length, CostOf(sets), missed);
    }

    /// <summary>What is minimised, and what bounds are on: the cost, or under a budget the missed worth.</summary>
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
    public bool Admits(ReadOnlySpan<int> sets)
    {
        if (Quota is not null)
            return Quota.Allows(Measure(sets));
        int[] counts = CountHolders(sets);
        for (int element = 0; element < counts.Length; element++)
        {
            if (counts[element] < NeedOf(element))
                return false;
        }

        ulong[] barred = Bitset.Create(SetCount);
        foreach (int set in Conflicts is null ? [] : sets)
        {
            if (Bitset.Contains(barred, set))
                return false;
            Conflicts!.Mark(set, barred);
        }

        return true;
    }

    public Cover With(Quota quota) => new(Sets, Costs, Elements) { Quota = quota };

    /// <summary>The first of an element's cheapest sets. The cover must be in lists.</summary>
    public int CheapestSetOf(int element)
    {
        ReadOnlySpan<int> sets = Elements.Sparse[element];
        int cheapest = sets[0];
        foreach (int set in IsUniform ? [] : sets)
            cheapest = Costs[set] < Costs[cheapest] ? set : cheapest;
        return cheapest;
    }

    private Cover Convert(Func<Adjacency, Adjacency> convert)
    {
        Adjacency sets = convert(Sets);
        return new Cover(sets, Costs, _elements == Sets ? sets : null)
        {
            Needs = Needs,
            Conflicts = Conflicts is null ? null : convert(Conflicts),
            Quota = Quota,
            Connection = Connection,
        };
    }
}
