using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// How much of each element's demand each open set serves, within its capacity. Demand can pass from one set to another
/// without any loss, so spare capacity is simply moved toward the unserved demand, a level of a breadth-first search at a
/// time. The flow is greatest once no such search reaches a set with capacity to spare.
/// </summary>
internal sealed class Flow(SparseRows sets, long[] capacities, long[] demands)
{
    private const int NoLevel = int.MaxValue;
    private const int Outside = -1;
    private const int LocalPhases = 3;

    /// <summary>Among more sets, their memory is asked for so many places ahead.</summary>
    private const int FewSets = 1000;
    private const int Lookahead = 3;
    // In the journal, in place of an element.
    private const int Opened = -1;
    private const int Closed = -2;

    private readonly Element[] _elements = Array.ConvertAll(demands, demand => new Element { Unserved = demand });
    private readonly long[] _spare = new long[sets.RowCount];
    private readonly bool[] _isOpen = new bool[sets.RowCount];

    private readonly int[] _levels = [.. Enumerable.Repeat(Outside, sets.RowCount)];
    private readonly List<int> _region = [];
    private readonly List<int> _reached = [];
    private readonly List<(int Element, int Set, long Amount)> _journal = [];

    /// <summary>Each element has a stretch of these, with a part for each open set that holds it.</summary>
    private Part[] _parts = new Part[2 * demands.Length];
    private int _partsInUse;
    private bool _isInTrial;
    private int _setsWithSpare;

    public long Missed { get; private set; } = demands.Sum();

    /// <summary>The list entries that it has visited.</summary>
    public long Steps { get; private set; }

    public long LoadOf(int set) => capacities[set] - _spare[set];

    public long UnservedOf(int element) => _elements[element].Unserved;

    /// <summary>What a closed set could serve without moving any demand.</summary>
    public long GainOf(int set)
    {
        long gain = 0;
        foreach (int element in sets[set])
            gain += _elements[element].Unserved;
        return Math.Min(gain, capacities[set]);
    }

    /// <summary>It serves first the elements that the fewest other sets could.</summary>
    public void Open(int set)
    {
        Link(set);
        foreach (int element in sets[set])
        {
            if (_elements[element].Count == 1)
                Serve(element, ref PartsOf(element)[^1]);
        }

        foreach (int element in sets[set])
            Serve(element, ref PartsOf(element)[^1]);
    }

    public void Close(int set)
    {
        foreach (int element in sets[set])
        {
            ref Part part = ref PartOf(element, set);
            Move(element, ref part, -part.Amount);
        }

        Unlink(set);
    }

    public void BeginTrial() => _isInTrial = true;

    public void EndTrial(bool isKept)
    {
        _isInTrial = false;
        for (int place = _journal.Count - 1; place >= 0 && !isKept; place--)
        {
            (int element, int set, long amount) = _journal[place];
            if (element == Opened)
                Unlink(set);
            else if (element == Closed)
                Link(set);
            else
                Move(element, ref PartOf(element, set), -amount);
        }

        _journal.Clear();
    }

    /// <summary>Improves the flow among about so many open sets around some sets.</summary>
    public void Reroute(List<int> around, int most)
    {
        if (Missed == 0 || _setsWithSpare == 0)
            return;
        around.ForEach(IncludeNeighbors);
        for (int place = 0; place < _region.Count && _region.Count < most; place++)
            IncludeNeighbors(_region[place]);
        Improve(LocalPhases);
    }

    public void Maximize()
    {
        if (Missed > 0)
            _region.AddRange(Selection.ToList(_isOpen));
        Improve(int.MaxValue);
        if (Missed == 0)
            _reached.Clear();
    }

    /// <summary>
    /// Right after <see cref="Maximize"/>: the elements of a minimum cut. Their sets are full, and serve no other.
    /// </summary>
    public bool[] Bottleneck()
    {
        bool[] isWithin = Array.ConvertAll(_elements, element => element.Unserved > 0);
        foreach (int set in _reached)
        {
            foreach (int element in sets[set])
                isWithin[element] |= PartOf(element, set).Amount > 0;
        }

        return isWithin;
    }

    private void IncludeNeighbors(int set)
    {
        Steps += 2 * sets.Length(set);
        foreach (int element in sets[set])
        {
            foreach (Part part in PartsOf(element))
            {
                if (_levels[part.Set] != Outside)
                    continue;
                _levels[part.Set] = NoLevel;
                _region.Add(part.Set);
            }
        }
    }

    private void Improve(int phases)
    {
        for (long before = -1; phases > 0 && Missed != before && Missed > 0; phases--)
        {
            before = Missed;
            Label();
            for (int place = _reached.Count - 1; place >= 0; place--)
            {
                if (place >= FewSets)
                    Expect(_reached[place - 2 * Lookahead], _reached[place - Lookahead]);
                Pull(_reached[place]);
            }
        }

        foreach (int set in CollectionsMarshal.AsSpan(_region))
            _levels[set] = Outside;
        _region.Clear();
    }

    /// <summary>A set of level 0 has unserved demand in reach, and one of the next can relieve one of this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Label()
    {
        _reached.Clear();
        foreach (int set in CollectionsMarshal.AsSpan(_region))
        {
            Steps += sets.Length(set);
            _levels[set] = HasUnserved(set) ? 0 : NoLevel;
            if (_levels[set] == 0)
                _reached.Add(set);
        }

        for (int place = 0; place < _reached.Count && _reached.Count < _region.Count; place++)
        {
            if (place + FewSets < _reached.Count)
                Expect(_reached[place + 2 * Lookahead], _reached[place + Lookahead]);
            int set = _reached[place];
            Steps += 3 * sets.Length(set);
            foreach (int element in sets[set])
            {
                if (_elements[element].Count == 1 || PartOf(element, set).Amount == 0)
                    continue;
                foreach (Part part in PartsOf(element))
                {
                    if (_levels[part.Set] != NoLevel)
                        continue;
                    _levels[part.Set] = _levels[set] + 1;
                    _reached.Add(part.Set);
                }
            }
        }
    }

    private bool HasUnserved(int set)
    {
        foreach (int element in sets[set])
        {
            if (_elements[element].Unserved > 0)
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pull(int set)
    {
        int lower = _levels[set] - 1;
        foreach (int element in sets[set])
        {
            if (_spare[set] == 0)
                return;
            Steps += 3;
            ref Part own = ref PartOf(element, set);
            Serve(element, ref own);
            foreach (ref Part other in PartsOf(element))
            {
                if (lower < 0 || _levels[other.Set] != lower)
                    continue;
                Move(element, ref other, -Math.Min(other.Amount, _spare[set]));
                Serve(element, ref own);
            }
        }
    }

    private void Serve(int element, ref Part part) =>
        Move(element, ref part, Math.Min(_elements[element].Unserved, _spare[part.Set]));

    private void Move(int element, ref Part part, long amount)
    {
        if (amount == 0)
            return;
        part.Amount += amount;
        SetSpare(part.Set, _spare[part.Set] - amount);
        _elements[element].Unserved -= amount;
        Missed -= amount;
        Note(element, part.Set, amount);
    }

    private void SetSpare(int set, long spare)
    {
        _setsWithSpare += Math.Sign(spare) - Math.Sign(_spare[set]);
        _spare[set] = spare;
    }

    private void Link(int set)
    {
        foreach (int element in sets[set])
        {
            ref Element own = ref _elements[element];
            if (own.Count == own.Room)
                MakeRoom(ref own);
            _parts[own.First + own.Count++] = new Part { Set = set };
        }

        _isOpen[set] = true;
        SetSpare(set, capacities[set]);
        Note(Opened, set, 0);
    }

    /// <summary>Its parts move to a new stretch of twice the length.</summary>
    private void MakeRoom(ref Element element)
    {
        element.Room = Math.Max(2, 2 * element.Room);
        if (_partsInUse + element.Room > _parts.Length)
            Array.Resize(ref _parts, _parts.Length + _parts.Length / 2 + element.Room);
        _parts.AsSpan(element.First, element.Count).CopyTo(_parts.AsSpan(_partsInUse));
        element.First = _partsInUse;
        _partsInUse += element.Room;
    }

    private void Unlink(int set)
    {
        foreach (int element in sets[set])
        {
            PartOf(element, set) = PartsOf(element)[^1];
            _elements[element].Count--;
        }

        _isOpen[set] = false;
        SetSpare(set, 0);
        Note(Closed, set, 0);
    }

    private void Note(int element, int set, long amount)
    {
        Steps += element < 0 ? 3 * sets.Length(set) : 2;
        if (_isInTrial)
            _journal.Add((element, set, amount));
    }

    private Span<Part> PartsOf(int element) => _parts.AsSpan(_elements[element].First, _elements[element].Count);

    private ref Part PartOf(int element, int set)
    {
        int place = _elements[element].First;
        while (_parts[place].Set != set)
            place++;
        return ref _parts[place];
    }

    /// <summary>
    /// Asks for the memory of a set's elements, and for the parts of another set's, which should be there by now.
    /// </summary>
    private void Expect(int set, int sooner)
    {
        foreach (int element in sets[set])
            Prefetch.At<Element>(_elements, element);
        foreach (int element in sets[sooner])
            Prefetch.At<Part>(_parts, _elements[element].First);
    }

    private struct Element
    {
        public long Unserved;
        public int First;
        public int Count;
        public int Room;
    }
    private struct Part
    {
        public int Set;
        public long Amount;
    }
}
