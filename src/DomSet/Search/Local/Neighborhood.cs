using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// A cover, and one region of it at a time as a problem of its own: the region's sets, and the elements that the chosen
/// sets outside it leave open. Any cover of that problem can replace the region's choice. A region has no set that
/// conflicts with a chosen one outside it.
/// </summary>
internal sealed class Neighborhood(Cover cover)
{
    private const int Unseen = 0;
    private const int Closed = -1;

    private readonly SparseRows _sets = cover.Sets.Sparse;
    private readonly SparseRows _elements = cover.Elements.Sparse;
    private readonly bool[] _isInRegion = new bool[cover.SetCount];

    /// <summary>Per element that the region touches, its number there plus 1, or that it is covered from outside.</summary>
    private readonly int[] _places = new int[cover.ElementCount];
    private readonly int[] _placeOfSet = cover.NewPlaces();
    private readonly List<int> _region = [];
    private readonly List<int> _items = [];
    private readonly List<int> _needs = [];

    public bool[] Chosen { get; } = new bool[cover.SetCount];

    public void Load(ReadOnlySpan<int> sets)
    {
        Array.Clear(Chosen);
        foreach (int set in sets)
            Chosen[set] = true;
    }

    /// <summary>
    /// The problem of the sets nearest to a centre, which are numbered in the order in which they were reached.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cover Around(int center, int size, SeededRandom random)
    {
        Gather(center, size, random);
        if (cover.Conflicts is not null)
            _region.RemoveAll(TryLeaveOut);
        _needs.Clear();
        int[] offsets = new int[_region.Count + 1];
        long[] costs = new long[_region.Count];
        _items.Clear();
        for (int index = 0; index < _region.Count; index++)
        {
            foreach (int element in _sets[_region[index]])
            {
                if (_places[element] == Unseen)
                    _places[element] = Place(element);
                if (_places[element] != Closed)
                    _items.Add(_places[element] - 1);
            }

            offsets[index + 1] = _items.Count;
            costs[index] = cover.Costs[_region[index]];
        }

        int[] items = [.. _items];
        for (int index = 0; index < _region.Count; index++)
        {
            CsrAssembly.SortRow(items.AsSpan(offsets[index]..offsets[index + 1]));
            _isInRegion[_region[index]] = false;
            foreach (int element in _sets[_region[index]])
                _places[element] = Unseen;
        }

        return new Cover(new Adjacency(new SparseRows(offsets, items, _needs.Count)), costs)
        {
            Needs = cover.Needs is null ? null : [.. _needs],
            Conflicts = cover.ConflictsAmong(CollectionsMarshal.AsSpan(_region), _placeOfSet),
        };
    }

    /// <summary>The chosen sets of the last region, by their numbers there.</summary>
    public int[] ChosenWithin() => [.. Enumerable.Range(0, _region.Count).Where(index => Chosen[_region[index]])];

    /// <summary>Takes a cover of the last region if it is no worse, and returns what that saves.</summary>
    public long Replace(ReadOnlySpan<bool> choice)
    {
        long saving = 0;
        for (int index = 0; index < _region.Count; index++)
            saving += ((Chosen[_region[index]] ? 1 : 0) - (choice[index] ? 1 : 0)) * cover.Costs[_region[index]];
        for (int index = 0; index < _region.Count && saving >= 0; index++)
            Chosen[_region[index]] = choice[index];
        return Math.Max(saving, 0);
    }

    /// <summary>
    /// Breadth first, but now and then from a random place of the front, so that no two regions have one shape.
    /// </summary>
    private void Gather(int center, int size, SeededRandom random)
    {
        _region.Clear();
        _region.Add(center);
        _isInRegion[center] = true;
        for (int head = 0; head < _region.Count && _region.Count < size; head++)
        {
            int other = head + random.Next(_region.Count - head);
            if (random.Next(2) == 0)
                (_region[head], _region[other]) = (_region[other], _region[head]);
            foreach (int element in _sets[_region[head]])
            {
                foreach (int set in _elements[element])
                {
                    if (!_isInRegion[set] && _region.Count < 2 * size)
                    {
                        _region.Add(set);
                        _isInRegion[set] = true;
                    }
                }
            }
        }
    }

    private int Place(int element)
    {
        int need = cover.NeedOf(element);
        foreach (int set in _elements[element])
        {
            if (Chosen[set] && !_isInRegion[set] && --need == 0)
                return Closed;
        }

        _needs.Add(need);
        return _needs.Count;
    }

    private bool TryLeaveOut(int set)
    {
        foreach (int rival in cover.ConflictsOf(set))
            _isInRegion[set] &= !Chosen[rival] || _isInRegion[rival];
        return !_isInRegion[set];
    }
}
