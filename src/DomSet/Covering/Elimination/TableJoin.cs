using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>
/// Joins two tables. A joined state covers what either covers, and pays for the elements that become inner uncovered.
/// <para>
/// Large tables are not joined pair by pair. What one state needs of the other table depends only on the inner elements
/// that it covers. So for each such pattern the other table is first pruned as if those were settled, which leaves a
/// small part of it, and only that part is paired.
/// </para>
/// </summary>
internal sealed class TableJoin(long[] prices, WorkLimit workLimit)
{
    private const int GroupedFromPairs = 1 << 11;
    private const int GroupedFromStates = 12;
    private const int StepsPerPair = 10;
    private const int StepsPerState = 50;
    private const int StepsPerJoin = 300;

    private readonly MaskPrices _outerPrices = new();
    private readonly MaskPrices _innerPrices = new();
    private readonly StateCollector _joined = new(workLimit);
    private readonly StateCollector _settled = new(workLimit);
    private readonly Side _left = new();
    private readonly Side _right = new();

    public long Bytes => _joined.Bytes + _settled.Bytes + _left.Bytes + _right.Bytes;

    /// <summary>The most that <see cref="Bytes"/> may reach.</summary>
    public long MostBytes { get; set; }

    /// <summary>
    /// The node's states, which are valid until the next join. Returns false if work limit or memory ran out.
    /// </summary>
    public bool TryJoin(MergeTree tree, int node, State[] left, State[] right, out ReadOnlySpan<State> states)
    {
        AssignBits(tree.Boundary(tree.Left(node)), tree.Boundary(tree.Right(node)), tree.Boundary(node));
        _left.Load(left);
        _right.Load(right);
        workLimit.Spend(StepsPerJoin + StepsPerState * (long)(left.Length + right.Length));

        long pairs = (long)left.Length * right.Length;
        _joined.Reset(_outerPrices, pairs);
        bool isGrouped = pairs >= GroupedFromPairs && Math.Min(left.Length, right.Length) >= GroupedFromStates
            && _innerPrices.Count > 0;
        if (!isGrouped)
            JoinAllPairs();
        else if (_left.OuterCount >= _right.OuterCount)
            JoinByPatterns(_left, _right);
        else
            JoinByPatterns(_right, _left);
        bool fits = Bytes <= MostBytes;
        states = fits ? _joined.Prune() : default;
        return fits && !workLimit.IsSpent;
    }

    private void AssignBits(ReadOnlySpan<MergeTree.Link> left, ReadOnlySpan<MergeTree.Link> right,
        ReadOnlySpan<MergeTree.Link> outer)
    {
        _outerPrices.Clear();
        _innerPrices.Clear();
        _left.OuterCount = 0;
        _right.OuterCount = 0;
        for (int first = 0, second = 0; first < left.Length || second < right.Length;)
        {
            int fromLeft = first < left.Length ? left[first].Element : int.MaxValue;
            int fromRight = second < right.Length ? right[second].Element : int.MaxValue;
            int element = Math.Min(fromLeft, fromRight);
            bool stays = _outerPrices.Count < outer.Length && outer[_outerPrices.Count].Element == element;
            Mask bit = (stays ? _outerPrices : _innerPrices).Add(prices[element]);
            if (fromLeft == element)
                _left.Assign(first++, bit, stays);
            if (fromRight == element)
                _right.Assign(second++, bit, stays);
        }

        _outerPrices.Close();
        _innerPrices.Close();
    }

    private bool MayGoOn(long pairs) => workLimit.Spend(StepsPerPair * pairs) && Bytes <= MostBytes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinAllPairs()
    {
        ReadOnlySpan<Entry> seconds = _right.Entries;
        foreach (ref readonly Entry first in _left.Entries)
        {
            Mask open = _innerPrices.All.Without(first.Inner);
            foreach (ref readonly Entry second in seconds)
            {
                long cost = first.Cost + second.Cost + _innerPrices.Of(open.Without(second.Inner));
                _joined.Offer(first.Outer | second.Outer, cost, new Origin(first.Place, second.Place));
            }

            if (!MayGoOn(seconds.Length))
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinByPatterns(Side grouped, Side other)
    {
        Span<Entry> firsts = grouped.Entries;
        firsts.Sort();
        ReadOnlySpan<State> partners = default;
        for (int index = 0; index < firsts.Length && MayGoOn(partners.Length); index++)
        {
            ref readonly Entry first = ref firsts[index];
            if (index == 0 || !first.Inner.Is(firsts[index - 1].Inner))
                partners = Settle(other.Entries, _innerPrices.All.Without(first.Inner));
            foreach (ref readonly State partner in partners)
            {
                int place = partner.Origin.Left;
                Origin origin = grouped == _left ? new Origin(first.Place, place) : new Origin(place, first.Place);
                _joined.Offer(first.Outer | partner.Covered, first.Cost + partner.Cost, origin);
            }
        }
    }

    /// <summary>A table's undominated states once each has paid for the open inner elements that it misses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<State> Settle(ReadOnlySpan<Entry> entries, Mask open)
    {
        _settled.Reset(_outerPrices, entries.Length / 8);
        foreach (ref readonly Entry entry in entries)
            _settled.Offer(entry.Outer, entry.Cost + _innerPrices.Of(open.Without(entry.Inner)), new Origin(entry.Place, 0));
        workLimit.Spend(StepsPerPair * (long)entries.Length);
        return _settled.Prune();
    }

    /// <summary>A state with its bits moved to the join's: those of the new boundary, and those that become inner.</summary>
    private readonly record struct Entry(Mask Outer, Mask Inner, long Cost, int Place) : IComparable<Entry>
    {
        public int CompareTo(Entry other)
        {
            if (Inner.Low != other.Inner.Low)
                return Inner.Low.CompareTo(other.Inner.Low);
            return Inner.High != other.Inner.High ? Inner.High.CompareTo(other.Inner.High) : Place.CompareTo(other.Place);
        }
    }

    private sealed class Side
    {
        private readonly Mask[] _outerBits = new Mask[Mask.Bits];
        private readonly Mask[] _innerBits = new Mask[Mask.Bits];
        private Entry[] _entries = new Entry[16];
        private int _count;

        public int OuterCount { get; set; }

        public Span<Entry> Entries => _entries.AsSpan(0, _count);

        public long Bytes => (long)Unsafe.SizeOf<Entry>() * _entries.Length;

        public void Assign(int place, Mask bit, bool isOuter)
        {
            _outerBits[place] = isOuter ? bit : default;
            _innerBits[place] = isOuter ? default : bit;
            OuterCount += isOuter ? 1 : 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Load(State[] states)
        {
            _count = states.Length;
            if (_entries.Length < _count)
                _entries = new Entry[_count + _count / 2];
            for (int place = 0; place < states.Length; place++)
            {
                Mask covered = states[place].Covered;
                _entries[place] = new Entry(covered.Map(_outerBits), covered.Map(_innerBits), states[place].Cost, place);
            }
        }
    }
}
