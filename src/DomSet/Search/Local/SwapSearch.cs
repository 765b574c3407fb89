using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Tabu search for dense covers with equal costs: with one set fewer than the best, swap one member to leave the fewest
/// elements uncovered. For each member, summing the rows of the elements that it would leave open gives every set's
/// gain at once.
/// </summary>
internal sealed class SwapSearch : IMethod
{
    private readonly Incumbent _incumbent;
    private readonly SeededRandom _random;
    private readonly BitRows _sets;
    private readonly BitRows _elements;
    private readonly BitChoice _choice;
    private readonly ulong[] _baseGains;
    private readonly ulong[] _gains;
    private readonly ulong[] _allowed;
    private readonly ulong[] _best;
    private readonly int[] _buffer;
    private readonly Queue<int> _tabu = new();
    private int _lastAdded = -1;

    public SwapSearch(Incumbent incumbent, Cover dense, SeededRandom random)
    {
        _incumbent = incumbent;
        _random = random;
        _sets = dense.Sets.Dense;
        _elements = dense.Elements.Dense;
        _choice = new BitChoice(dense);
        _baseGains = new ulong[SlicedCounters.WordsFor(dense.Sets.MaxLength, _elements.Stride)];
        _gains = new ulong[_baseGains.Length];
        _allowed = Bitset.Create(dense.SetCount);
        _best = Bitset.Create(dense.SetCount);
        _buffer = new int[Math.Max(dense.SetCount, dense.ElementCount)];
        _choice.Load(incumbent.Sets);
    }

    public static MethodKind Kind { get; } = new("swap search", "local search", Turn.Improving,
        Terms.None, (part, random) => new SwapSearch(part.Incumbent, part.Dense, random))
    {
        Suits = part => part.IsDense,
    };

    public void Run(WorkLimit workLimit)
    {
        if (_incumbent.Cost <= _choice.Cost)
            _choice.Load(_incumbent.Sets);
        for (long steps = 0; workLimit.Spend(steps); steps += _choice.Recount())
        {
            steps = 0;
            if (!_choice.IsCover)
            {
                steps = Swap();
                continue;
            }

            _incumbent.Offer([.. _choice.Members]);
            if (_choice.Members.Count == 1)
                return;
            _choice.Members.Remove(_choice.Members.MinBy(_choice.Loss));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Swap()
    {
        List<int> members = _choice.Members;
        Bitset.Fill(_allowed, _sets.RowCount);
        foreach (int set in members)
            Bitset.Remove(_allowed, set);
        int tenure = Math.Min(Tuning.Bits.ShortestTenure + _random.Next(Tuning.Bits.TenureSpread),
            (_sets.RowCount - members.Count) / 2);
        while (_tabu.Count > tenure)
            _tabu.Dequeue();
        foreach (int set in _tabu)
            Bitset.Remove(_allowed, set);

        Span<int> open = Bitset.List(_choice.Uncovered, _buffer);
        Array.Clear(_baseGains);
        _elements.Accumulate(new SlicedCounters(_baseGains, _elements.Stride), open);
        long rows = open.Length;
        int bestPlace = -1;
        int bestSet = -1;
        int bestChange = int.MaxValue;
        int ties = 0;
        for (int turn = 0; turn < Math.Min(members.Count, Tuning.Bits.MembersPerSwap); turn++)
        {
            int place = members.Count <= Tuning.Bits.MembersPerSwap ? turn : _random.Next(members.Count);
            if (members[place] == _lastAdded && members.Count > 1)
                continue;
            ReadOnlySpan<int> exposed = _sets.ListInside(members[place], _choice.CoveredOnce, _buffer);
            var gains = new SlicedCounters(_gains, _elements.Stride);
            _baseGains.CopyTo(_gains, 0);
            _elements.Accumulate(gains, exposed);
            _allowed.CopyTo(_best, 0);
            int change = exposed.Length - gains.KeepHighest(_best);
            rows += exposed.Length + 25;
            ties = change < bestChange ? 0 : ties;
            if (change > bestChange || _random.Next(++ties) != 0)
                continue;
            Span<int> winners = Bitset.List(_best, _buffer);
            if (winners.IsEmpty)
                continue;
            bestPlace = place;
            bestSet = winners[_random.Next(winners.Length)];
            bestChange = change;
        }

        if (bestPlace >= 0)
        {
            _tabu.Enqueue(members[bestPlace]);
            members[bestPlace] = bestSet;
            _lastAdded = bestSet;
        }

        return rows * (3 + _elements.Stride / 6) + 50;
    }
}
