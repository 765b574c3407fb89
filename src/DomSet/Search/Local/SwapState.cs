using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// A choice of sets, and its two random moves. Its energy is a rate times its cost, plus the penalties
/// of what it leaves open. A move takes each of its outcomes with its Boltzmann weight, by adding Gumbel noise to each and
/// taking the lowest.
/// </summary>
internal sealed class SwapState
{
    private const int NoiseCount = 1 << 12;

    private readonly Cover _cover;
    private readonly CoverState _state;
    private readonly PartialCoverRecord _record;
    private readonly SeededRandom _random;
    private readonly float[] _costs;
    private readonly float[] _noise = new float[NoiseCount];
    private readonly int[] _relief;
    private readonly int[] _neighbors;

    /// <summary>Starts with no set chosen.</summary>
    public SwapState(Cover cover, Func<int, int> penaltyOfElement, PartialCoverRecord record, SeededRandom random)
    {
        _cover = cover;
        _record = record;
        _random = random;
        _state = new CoverState(cover, [], _ => 0, penaltyOfElement);
        _costs = Array.ConvertAll(cover.Costs, cost => (float)cost);
        _relief = new int[cover.SetCount];
        _neighbors = new int[cover.SetCount + 1];
        Members = new IndexedList(cover.SetCount);
        Open = new IndexedList(cover.ElementCount);
        Missed = cover.PartialCover!.TotalProfit;
        for (int element = 0; element < cover.ElementCount; element++)
            Open.Add(element);
        for (int place = 0; place < NoiseCount; place++)
            _noise[place] = (float)Math.Log(-Math.Log(random.NextUnit() * (1 - 1e-9)));
    }

    public IndexedList Members { get; }

    public IndexedList Open { get; }

    public bool[] Chosen => _state.Chosen;

    public long Cost { get; private set; }

    public long Missed { get; private set; }

    /// <summary>The energy of a unit of cost.</summary>
    public float Rate { get; set; }

    public float Temperature { get; set; }

    /// <summary>The steps since the caller last set this to 0.</summary>
    public long Steps { get; set; }

    /// <summary>What flipping a set would add to the penalties.</summary>
    public int ChangeOf(int set) => _state.Deltas[set];

    public void MoveTo(ReadOnlySpan<int> sets)
    {
        bool[] wanted = Selection.ToFlags(sets, _costs.Length);
        for (int set = 0; set < wanted.Length; set++)
        {
            if (wanted[set] != Chosen[set])
                Flip(set);
        }
    }

    /// <summary>
    /// A random member stays, leaves, or gives way to a set that holds some of what only it covers. Returns whether the
    /// energy has risen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveMember()
    {
        int member = Members[_random.Next(Members.Count)];
        int[] deltas = _state.Deltas;
        int[] relief = _relief;
        float[] noise = _noise;
        float rate = Rate;
        float temperature = Temperature;
        int draw = _random.Next(NoiseCount);

        // Energies are relative to the state without the member.
        float staying = rate * _costs[member] - deltas[member];
        float lowest = staying + temperature * noise[draw++ & (NoiseCount - 1)];
        float leaving = temperature * noise[draw++ & (NoiseCount - 1)];
        int next = leaving < lowest ? -1 : member;
        float energy = leaving < lowest ? 0 : staying;
        lowest = Math.Min(lowest, leaving);
        foreach (int set in FindNeighbors(member))
        {
            float swapped = rate * _costs[set] + (deltas[set] - relief[set]);
            float noisy = swapped + temperature * noise[draw++ & (NoiseCount - 1)];
            relief[set] = 0;
            if (noisy >= lowest || Chosen[set])
                continue;
            next = set;
            energy = swapped;
            lowest = noisy;
        }

        if (next == member)
            return false;
        Flip(member);
        if (next >= 0)
            Flip(next);
        _record.NoteState(Cost, Missed);
        return energy > staying;
    }

    /// <summary>A random open element stays open, or takes one of its sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TryAddition()
    {
        ReadOnlySpan<int> sets = _state.Elements[Open[_random.Next(Open.Count)]];
        int[] deltas = _state.Deltas;
        float[] noise = _noise;
        float rate = Rate;
        float temperature = Temperature;
        int draw = _random.Next(NoiseCount);
        float lowest = temperature * noise[draw++ & (NoiseCount - 1)];
        int next = -1;
        foreach (int set in sets)
        {
            float noisy = rate * _costs[set] + deltas[set] + temperature * noise[draw++ & (NoiseCount - 1)];
            if (noisy >= lowest || Chosen[set])
                continue;
            next = set;
            lowest = noisy;
        }

        Steps += 15 + sets.Length;
        if (next < 0)
            return;
        Flip(next);
        _record.NoteState(Cost, Missed);
    }

    /// <summary>
    /// Lists the sets that hold what the member's leaving would open, and notes those penalties as their relief.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> FindNeighbors(int member)
    {
        int[] relief = _relief;
        int[] neighbors = _neighbors;
        int count = 0;
        int steps = 30 + 2 * _state.Sets.Length(member);
        foreach (int element in _state.Sets[member])
        {
            if (_state.Coverages[element].Count != 1)
                continue;
            int penalty = _state.Coverages[element].Penalty;
            foreach (int set in _state.Elements[element])
            {
                neighbors[count] = set;
                count += relief[set] == 0 ? 1 : 0;
                relief[set] += penalty;
            }

            steps += _state.Elements.Length(element);
        }

        Steps += steps + 2 * count;
        return neighbors.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int set)
    {
        Steps += _state.Flip(set, new Observer(this, _cover.PartialCover!.Profits));
        bool isChosen = Chosen[set];
        _record.NoteFlip(set, isChosen);
        Cost += isChosen ? _cover.Costs[set] : -_cover.Costs[set];
        if (isChosen)
            Members.Add(set);
        else
            Members.Remove(set);
    }

    private readonly struct Observer(SwapState owner, long[] profits) : CoverState.IObserver
    {
        public void Covered(int element)
        {
            owner.Open.Remove(element);
            owner.Missed -= profits[element];
        }

        public void Uncovered(int element)
        {
            owner.Open.Add(element);
            owner.Missed += profits[element];
        }
    }
}
