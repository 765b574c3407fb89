using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The set-cover form: choose sets of least total cost such that each element is in one. Every element is in some set.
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

    /// <summary>Whether all sets have the same cost, above 0.</summary>
    public bool IsUniform { get; }

    public int SetCount => Costs.Length;

    public int ElementCount => Sets.ColumnCount;

    public long EntryCount => Sets.EntryCount;

    public double Density => EntryCount / Math.Max(1.0, (double)SetCount * ElementCount);

    public Cover AsSparse() => Sets.IsDense ? Convert(rows => rows.AsSparse()) : this;

    public Cover AsDense() => Sets.IsDense ? this : Convert(rows => rows.AsDense());

    public long CostOf(ReadOnlySpan<int> sets)
    {
        long cost = 0;
        foreach (int set in sets)
            cost += Costs[set];
        return cost;
    }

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
        return new Cover(sets, Costs, _elements == Sets ? sets : null);
    }
}
