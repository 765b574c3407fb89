using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>Compressed rows or columns of numbers, called lines. It is written line by line, and keeps its room.</summary>
internal sealed class SparseMatrix
{
    private const int FirstRoom = 64;

    private int[] _offsets = new int[FirstRoom];
    private int[] _places = new int[FirstRoom];
    private double[] _values = new double[FirstRoom];

    public int LineCount { get; private set; }

    public int EntryCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PlacesOf(int line) => _places.AsSpan(_offsets[line], _offsets[line + 1] - _offsets[line]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> ValuesOf(int line) => _values.AsSpan(_offsets[line], _offsets[line + 1] - _offsets[line]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int line, double[] vector)
    {
        ReadOnlySpan<int> places = PlacesOf(line);
        ReadOnlySpan<double> values = ValuesOf(line);
        double sum = 0;
        for (int entry = 0; entry < places.Length; entry++)
            sum += values[entry] * vector[places[entry]];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int place, double value)
    {
        if (EntryCount == _places.Length)
            Reserve(2 * EntryCount);
        _places[EntryCount] = place;
        _values[EntryCount++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndLine()
    {
        if (++LineCount == _offsets.Length)
            Array.Resize(ref _offsets, 2 * LineCount);
        _offsets[LineCount] = EntryCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendLine(ReadOnlySpan<int> places, ReadOnlySpan<double> values)
    {
        for (int entry = 0; entry < places.Length; entry++)
            Append(places[entry], values[entry]);
        EndLine();
    }

    /// <summary>Keeps the first so many lines.</summary>
    public void Truncate(int lines)
    {
        LineCount = lines;
        EntryCount = _offsets[lines];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Renumber(int[] newPlaces)
    {
        foreach (ref int place in _places.AsSpan(0, EntryCount))
            place = newPlaces[place];
    }

    /// <summary>Becomes the transpose of another, whose places are below <paramref name="lines"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TransposeOf(SparseMatrix other, int lines)
    {
        if (_offsets.Length < lines + 2)
            _offsets = new int[lines + 2];
        Reserve(other.EntryCount);
        LineCount = lines;
        EntryCount = other.EntryCount;
        int[] offsets = _offsets;
        Array.Clear(offsets, 0, lines + 2);
        foreach (int place in other._places.AsSpan(0, EntryCount))
            offsets[place + 2]++;
        for (int line = 0; line < lines; line++)
            offsets[line + 2] += offsets[line + 1];
        for (int line = 0; line < other.LineCount; line++)
        {
            for (int entry = other._offsets[line]; entry < other._offsets[line + 1]; entry++)
            {
                int slot = offsets[other._places[entry] + 1]++;
                _places[slot] = line;
                _values[slot] = other._values[entry];
            }
        }
    }

    private void Reserve(int entries)
    {
        if (entries <= _places.Length)
            return;
        Array.Resize(ref _places, entries + entries / 4);
        Array.Resize(ref _values, _places.Length);
    }
}
