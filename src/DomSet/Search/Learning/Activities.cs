using System.Runtime.CompilerServices;

namespace DomSet.Search;

/// <summary>A heap of variables by how often they took part in recent conflicts (Moskewicz and others, 2001).</summary>
internal sealed class Activities
{
    private const double Highest = 1e100;

    private double[] _scores = [];
    private int[] _heap = [];

    /// <summary>Per variable, its place in the heap plus 1, or 0.</summary>
    private int[] _places = [];
    private int _count;
    private double _increment = 1;

    public void Reserve(int variables)
    {
        if (_scores.Length >= variables)
            return;
        Array.Resize(ref _scores, 2 * variables);
        Array.Resize(ref _heap, 2 * variables);
        Array.Resize(ref _places, 2 * variables);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int variable)
    {
        if (_places[variable] == 0)
            Rise(_count++, variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bump(int variable)
    {
        _scores[variable] += _increment;
        if (_places[variable] > 0)
            Rise(_places[variable] - 1, variable);
    }

    public void Decay(double factor)
    {
        _increment /= factor;
        if (_increment < Highest)
            return;
        foreach (ref double score in _scores.AsSpan())
            score /= Highest;
        _increment /= Highest;
    }

    /// <summary>The most active one, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Pop()
    {
        if (_count == 0)
            return -1;
        int top = _heap[0];
        int last = _heap[--_count];
        int place = 0;
        for (int child = 1; child < _count; child = 2 * place + 1)
        {
            child += child + 1 < _count && _scores[_heap[child + 1]] > _scores[_heap[child]] ? 1 : 0;
            if (_scores[_heap[child]] <= _scores[last])
                break;
            Put(place, _heap[child]);
            place = child;
        }

        Put(place, last);
        _places[top] = 0;
        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rise(int place, int variable)
    {
        for (; place > 0 && _scores[_heap[(place - 1) / 2]] < _scores[variable]; place = (place - 1) / 2)
            Put(place, _heap[(place - 1) / 2]);
        Put(place, variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int place, int variable)
    {
        _heap[place] = variable;
        _places[variable] = place + 1;
    }
}
