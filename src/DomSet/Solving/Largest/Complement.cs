using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Numbers;

namespace DomSet.Solving;

/// <summary>
/// A largest independent set is what a cheapest vertex cover leaves out. The free vertices are those that are not required,
/// next to a required one, or excluded. This makes their cover, and leads from its solutions and bounds back to the set.
/// </summary>
internal sealed class Complement
{
    private readonly Instance _instance;
    private readonly ScaledWeights? _prices;
    private readonly Amount _required;

    /// <summary>Of the required and the free vertices.</summary>
    private readonly Amount _total;
    private readonly int _count;

    public Complement(Instance instance, Adjacency rivals, ScaledWeights? prices)
    {
        _instance = instance;
        _prices = prices;
        Rivals = rivals;
        _count = instance.Required.Length + Bitset.Count(Free);
        _required = Amount.Sum(Weights, instance.Required);
        _total = Weights is null ? _count : _required + Amount.Sum(Weights, Bitset.ToArray(Free));
    }

    /// <summary>Per vertex, those that an edge joins it to in either direction.</summary>
    public Adjacency Rivals { get; }

    public ulong[] Free => _instance.Allowed;

    private IReadOnlyList<double>? Weights => _instance.Problem.Weights;

    /// <summary>The free vertices but for these.</summary>
    public int[] Without(ReadOnlySpan<int> vertices)
    {
        ulong[] rest = [.. Free];
        foreach (int vertex in vertices)
            Bitset.Remove(rest, vertex);
        return Bitset.ToArray(rest);
    }

    /// <summary>Null if the set is not maximal, as one with a vertex of weight 0 outside it can be.</summary>
    public Appraisal? Appraise(int[] solution)
    {
        int[] members = Without(solution);
        ulong[] isMember = Bitset.Of(Rivals.RowCount, members);
        int[] buffer = Rivals.NewBuffer();
        if (_prices is not null
            && solution.Any(vertex => Weights![vertex] == 0 && Rivals.ListInside(vertex, isMember, buffer).IsEmpty))
        {
            return null;
        }

        Array.ForEach(_instance.Required, vertex => Bitset.Add(isMember, vertex));
        members = Bitset.ToArray(isMember);
        return new Appraisal(members.Length, Amount.Sum(Weights, members).ToDouble(), Covered: null) { Members = members };
    }

    public Appraisal Estimate(Measure cover)
    {
        Amount weight = _total + _required - (_prices?.MostOf(cover.Size, cover.Cost) ?? _required + cover.Cost);
        return new Appraisal(_count - cover.Size, Math.Max(0, weight.ToDouble()), Covered: null);
    }

    public double UpperBoundOf(long bound) =>
        (_total + _required - (_prices?.LeastOf(bound) ?? _required + bound)).ToDouble(Rounding.Up);

    /// <summary>Each edge between free vertices is an element.</summary>
    public Cover ToCover(MemoryCap memory, WorkLimit guard)
    {
        const int BytesPerEntry = 24;
        if (Rivals.EntryCount > Array.MaxLength / 2 || !memory.Allows(BytesPerEntry * Rivals.EntryCount))
            throw memory.Refusal(BytesPerEntry * Rivals.EntryCount, "the graph's edges as a cover");
        int[] ends = new int[Rivals.EntryCount];
        int[] buffer = Rivals.NewBuffer();
        int count = 0;
        foreach (int vertex in Bitset.ToArray(Free))
        {
            guard.ThrowIfExpired(Rivals.Length(vertex) + 1);
            foreach (int other in Rivals.ListInside(vertex, Free, buffer))
            {
                if (other < vertex)
                    continue;
                ends[count++] = vertex;
                ends[count++] = other;
            }
        }

        int[] offsets = [.. Enumerable.Range(0, count / 2 + 1).Select(edge => 2 * edge)];
        var edges = new Adjacency(new SparseRows(offsets, ends, Rivals.RowCount));
        return new Cover(edges.Transpose(), _instance.Costs, edges);
    }

    /// <summary>Turns the classes of the cover's sets into those of the independent set's vertices.</summary>
    public Classification Reverse(Classification ofCover)
    {
        ulong[] never = Bitset.Of(Rivals.RowCount,
            [.. ofCover.Always.Where(IsFree), .. ofCover.Never.Where(vertex => !IsFree(vertex))]);
        ulong[] open = Bitset.Of(Rivals.RowCount, [.. ofCover.Undecided]);
        int[] buffer = Rivals.NewBuffer();
        List<int> always = [.. _instance.Required, .. ofCover.Never.Where(IsFree)];
        List<int> sometimes = [];
        List<int> undecided = [.. ofCover.Undecided];

        // A vertex of weight 0 is left out of a maximal set only for a neighbour.
        foreach (int vertex in ofCover.Sometimes)
        {
            int[] rivals = Weights?[vertex] == 0 ? Rivals.ListOutside(vertex, never, buffer).ToArray() : [vertex];
            (rivals.Length == 0 ? always : rivals.All(rival => Bitset.Contains(open, rival))
                ? undecided : sometimes).Add(vertex);
        }

        return new Classification([.. always.Order()], [.. sometimes], Bitset.ToArray(never), [.. undecided.Order()]);

        bool IsFree(int vertex) => Bitset.Contains(Free, vertex);
    }
}
