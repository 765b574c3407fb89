using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// What is left of a cover once some sets of a solution are taken for good, and only some others are open. Elements that
/// the open sets cannot tell apart become one. The cover must be in lists, and have no capacities and no connection.
/// </summary>
internal sealed class Residual
{
    private readonly Cover _whole;
    private readonly int[] _taken;
    private readonly Evaluation _settled;

    /// <summary>Per element of the residual, one of those that it stands for.</summary>
    private readonly List<int> _elements = [];
    private readonly List<long> _profits = [];

    /// <param name="whole">The cover.</param>
    /// <param name="taken">Among them, all required sets.</param>
    /// <param name="open">Ascending free sets, among them the rest of the solution.</param>
    public Residual(Cover whole, int[] taken, int[] open)
    {
        _whole = whole;
        _taken = taken;
        _settled = new Evaluation(whole, taken);
        Sets = Array.FindAll(open, set => _settled.RivalsOf(set) == 0);
        Adjacency rows = MergeElements().Transpose();
        long[] costs = Array.ConvertAll(Sets, set => whole.Costs[set]);
        int[] needs = [.. _elements.Select(element => _settled.Lacks[element])];
        Cover = (whole with { Sides = null }).Restrict(rows, Sets, costs, whole.NewPlaces()) with
        {
            Needs = needs.AsSpan().ContainsAnyExcept(1) ? needs : null,
            PartialCover = whole.PartialCover is { } partial ? Shifted(partial) : null,
        };
        if (whole.Sides is { } sides)
            Cover = Cover with { Sides = Shifted(sides) };
    }

    public Cover Cover { get; }

    /// <summary>Per set, its index in the whole.</summary>
    public int[] Sets { get; }

    /// <summary>The open sets of a solution of the whole.</summary>
    public int[] Project(int[] solution) =>
        [.. solution.Select(set => Array.BinarySearch(Sets, set)).Where(place => place >= 0)];

    public int[] Lift(int[] solution) => [.. _taken, .. solution.Select(set => Sets[set])];

    /// <summary>Per element that the open sets can still cover, those sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Adjacency MergeElements()
    {
        SparseRows holders = _whole.RowsOf(Sets).Sparse.Transpose();
        var places = new Dictionary<int, int>(new Likeness(holders, _settled, _whole.Sides));
        for (int element = 0; element < holders.RowCount; element++)
        {
            int lack = _settled.Lacks[element];
            if (lack <= 0 || holders.Length(element) < lack)
                continue;
            if (places.TryAdd(element, _elements.Count))
            {
                _elements.Add(element);
                _profits.Add(0);
            }

            _profits[places[element]] += _whole.PartialCover?.Profits[element] ?? 0;
        }

        var rows = new RowWriter(_elements.Count, Sets.Length, _elements.Sum(holders.Length));
        _elements.ForEach(element => rows.Append(holders[element]));
        return rows.Finish();
    }

    private PartialCover Shifted(PartialCover partial)
    {
        long spent = partial.IsBudget ? _settled.Cost : _settled.Missed - _profits.Sum();
        return new PartialCover([.. _profits], partial.Limit - spent, partial.IsBudget);
    }

    /// <summary>Only the rows that the open sets can still break stay.</summary>
    private SideRows Shifted(SideRows sides)
    {
        List<int>[] items = [.. sides.All.Select(_ => new List<int>())];
        Distribute(Sets, sides.RowsOfSet);
        Distribute(_elements, sides.RowsOfElement);
        List<SideRow> ofSets = [];
        List<SideRow> ofElements = [];
        foreach ((int place, SideRow row) in sides.All.Index())
        {
            bool isOfSets = place < sides.OfSets.Length;
            long[]? amounts = isOfSets ? AmountsOfOpenSets(row) : Cover.PartialCover!.Profits;
            long settled = _settled.Sums[place];
            var shifted = new SideRow([.. items[place]], row.Low - settled, row.High - settled, amounts);
            if (shifted.Low > 0 || shifted.High < shifted.Items.Sum(shifted.AmountOf))
                (isOfSets ? ofSets : ofElements).Add(shifted);
        }

        return new SideRows(Cover, [.. ofSets], [.. ofElements])
        {
            Required = [],
            Free = Bitset.Of(Sets.Length, [.. Enumerable.Range(0, Sets.Length)]),
            BaseCost = -Cover.Costs.Sum(cost => Math.Min(0, cost)),
        };

        void Distribute(IEnumerable<int> originals, SparseRows rowsOfItem)
        {
            foreach ((int item, int original) in originals.Index())
            {
                foreach (int row in rowsOfItem[original])
                    items[row].Add(item);
            }
        }
    }

    private long[]? AmountsOfOpenSets(SideRow row) => row.Amounts is null ? null : Array.ConvertAll(Sets, row.AmountOf);

    /// <summary>Elements are alike if they have the same open sets, the same lack and the same side rows.</summary>
    private sealed class Likeness(SparseRows holders, Evaluation settled, SideRows? sides) : IEqualityComparer<int>
    {
        public bool Equals(int first, int second) =>
            holders[first].SequenceEqual(holders[second])
            && settled.Lacks[first] == settled.Lacks[second]
            && (sides is null || sides.RowsOfElement[first].SequenceEqual(sides.RowsOfElement[second]));

        public int GetHashCode(int element)
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(holders[element]));
            return hash.ToHashCode();
        }
    }
}
