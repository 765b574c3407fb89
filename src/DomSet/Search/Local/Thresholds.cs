using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Exponentially distributed acceptance thresholds, 64 at a time, as random windows of a shuffled table. A table cannot
/// hold the distribution's far tail, on which all progress depends at low temperatures, so those rare values are drawn
/// one by one.
/// </summary>
internal sealed class Thresholds
{
    private readonly SeededRandom _random;
    private readonly float[] _quantiles;
    private readonly int[] _table;
    private readonly int _size;
    private double _temperature;

    /// <summary>The place of the next rare value, counted from the start of the current block.</summary>
    private int _nextRare = 64;

    public Thresholds(SeededRandom random, int setCount)
    {
        _random = random;
        _size = Math.Clamp(2 * setCount, 256, 2048);
        int[] order = [.. Enumerable.Range(0, _size)];
        random.Shuffle(order);
        _quantiles = new float[_size + 64];
        _table = new int[_size + 64];
        for (int place = 0; place < _quantiles.Length; place++)
            _quantiles[place] = (float)-Math.Log((order[place % _size] + 1.5) / (_size + 1));
    }

    /// <summary>The steps that a change of temperature takes.</summary>
    public int Steps => _table.Length;

    public void SetTemperature(double temperature)
    {
        _temperature = temperature;
        for (int place = 0; place < _table.Length; place++)
            _table[place] = (int)(_quantiles[place] * temperature);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> NextBlock()
    {
        _nextRare -= 64;
        return _table.AsSpan(_random.Next(_size), 64);
    }

    /// <summary>The next rare threshold of the current block, if it has one left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTakeRare(out int lane, out double limit)
    {
        (lane, limit) = (_nextRare, 0);
        if (lane >= 64)
            return false;
        limit = -_temperature * Math.Log(_random.NextUnit() / _size);
        _nextRare += 1 + _random.Next(2 * _size - 1);
        return true;
    }
}
