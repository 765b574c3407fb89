using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DomSet.Covering;

/// <summary>
/// Gaussian elimination of a sparse square matrix. Columns and rows with one entry go first, as they cause no fill, and
/// are nearly all of a simplex basis. The nucleus that they leave is eliminated in the manner of Markowitz.
/// </summary>
internal sealed class SparseLu(int size)
{
    private const double LeastPivot = 1e-9;

    /// <summary>A pivot is at least this part of its column's largest entry.</summary>
    private const double Threshold = 0.1;
    private const int Open = -1;

    private readonly SparseMatrix _rows = new();
    private readonly int[] _rowCounts = new int[size];
    private readonly int[] _columnCounts = new int[size];
    private readonly Stack<int> _singletons = new();
    private readonly PriorityQueue<int, int> _shortestColumns = new();

    /// <summary>The nucleus, with its numbers by columns and its pattern by rows. Rows may name closed columns.</summary>
    private readonly List<Entry>?[] _nucleusColumns = new List<Entry>?[size];
    private readonly List<int>?[] _nucleusRows = new List<int>?[size];

    /// <summary>Per row, 1 more than its place in the pivot's column, or 0.</summary>
    private readonly int[] _slots = new int[size];
    private readonly int[] _lastSeenIn = new int[size];
    private SparseMatrix _columns = null!;
    private int _stamp;

    /// <summary>Per step, the multipliers of the later steps' rows.</summary>
    public SparseMatrix Lower { get; } = new();

    /// <summary>Per step, its row's entries in the later steps' columns.</summary>
    public SparseMatrix Upper { get; } = new();

    public double[] Pivots { get; } = new double[size];

    public int[] StepOfRow { get; } = new int[size];

    public int[] StepOfColumn { get; } = new int[size];

    /// <summary>The entries that the last call has visited in the nucleus.</summary>
    public long NucleusWork { get; private set; }

    /// <summary>Returns false if the matrix is singular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(SparseMatrix columns)
    {
        _columns = columns;
        _rows.TransposeOf(columns, size);
        Lower.Truncate(0);
        Upper.Truncate(0);
        Array.Fill(StepOfRow, Open);
        Array.Fill(StepOfColumn, Open);
        NucleusWork = 0;
        for (int line = 0; line < size; line++)
        {
            _rowCounts[line] = _rows.PlacesOf(line).Length;
            _columnCounts[line] = columns.PlacesOf(line).Length;
        }

        TakeSingletons(byColumns: true);
        TakeSingletons(byColumns: false);
        if (!EliminateNucleus())
            return false;
        Lower.Renumber(StepOfRow);
        Upper.Renumber(StepOfColumn);
        return true;
    }

    /// <summary>A line with one open entry is a pivot, and the line that crosses it there is a factor as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeSingletons(bool byColumns)
    {
        (SparseMatrix lines, SparseMatrix crossing) = byColumns ? (_columns, _rows) : (_rows, _columns);
        (int[] stepOfLine, int[] stepOfCrossing) = byColumns ? (StepOfColumn, StepOfRow) : (StepOfRow, StepOfColumn);
        (int[] counts, int[] crossingCounts) = byColumns ? (_columnCounts, _rowCounts) : (_rowCounts, _columnCounts);
        SparseMatrix factor = byColumns ? Upper : Lower;
        for (int line = size - 1; line >= 0; line--)
        {
            if (stepOfLine[line] == Open && counts[line] == 1)
                _singletons.Push(line);
        }

        while (_singletons.TryPop(out int line))
        {
            if (counts[line] != 1)
                continue;
            int entry = 0;
            while (stepOfCrossing[lines.PlacesOf(line)[entry]] != Open)
                entry++;
            int crossed = lines.PlacesOf(line)[entry];
            double pivot = lines.ValuesOf(line)[entry];
            if (Math.Abs(pivot) < LeastPivot)
                continue;
            stepOfLine[line] = stepOfCrossing[crossed] = Lower.LineCount;
            crossingCounts[crossed] = 0;
            ReadOnlySpan<int> others = crossing.PlacesOf(crossed);
            ReadOnlySpan<double> values = crossing.ValuesOf(crossed);
            for (int place = 0; place < others.Length; place++)
            {
                if (stepOfLine[others[place]] != Open)
                    continue;
                factor.Append(others[place], byColumns ? values[place] : values[place] / pivot);
                if (--counts[others[place]] == 1)
                    _singletons.Push(others[place]);
            }

            EndStep(pivot);
        }
    }

    private void EndStep(double pivot)
    {
        Pivots[Lower.LineCount] = pivot;
        Lower.EndLine();
        Upper.EndLine();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool EliminateNucleus()
    {
        LoadNucleus();
        while (_shortestColumns.TryDequeue(out int column, out int count))
        {
            if (StepOfColumn[column] != Open)
                continue;
            List<Entry> entries = _nucleusColumns[column]!;
            if (count < entries.Count)
            {
                _shortestColumns.Enqueue(column, entries.Count);
                continue;
            }

            int place = ChoosePivot(CollectionsMarshal.AsSpan(entries));
            if (place < 0)
                return false;
            Eliminate(column, entries, place);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadNucleus()
    {
        _shortestColumns.Clear();
        for (int row = 0; row < size; row++)
        {
            if (StepOfRow[row] == Open)
                (_nucleusRows[row] ??= []).Clear();
        }

        for (int column = 0; column < size; column++)
        {
            if (StepOfColumn[column] != Open)
                continue;
            List<Entry> entries = _nucleusColumns[column] ??= [];
            entries.Clear();
            ReadOnlySpan<int> rows = _columns.PlacesOf(column);
            for (int place = 0; place < rows.Length; place++)
            {
                if (StepOfRow[rows[place]] != Open)
                    continue;
                entries.Add(new Entry(rows[place], _columns.ValuesOf(column)[place]));
                _nucleusRows[rows[place]]!.Add(column);
            }

            _shortestColumns.Enqueue(column, entries.Count);
        }
    }

    /// <summary>The entry with the shortest row among the large ones, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChoosePivot(ReadOnlySpan<Entry> entries)
    {
        double least = LeastPivot;
        foreach (Entry entry in entries)
            least = Math.Max(least, Threshold * Math.Abs(entry.Value));
        int best = -1;
        for (int place = 0; place < entries.Length; place++)
        {
            bool isShorter = best < 0 || _rowCounts[entries[place].Row] < _rowCounts[entries[best].Row];
            if (isShorter && Math.Abs(entries[place].Value) >= least)
                best = place;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int column, List<Entry> entries, int place)
    {
        (int row, double pivot) = Remove(entries, place);
        StepOfRow[row] = StepOfColumn[column] = Lower.LineCount;
        Span<Entry> multipliers = CollectionsMarshal.AsSpan(entries);
        for (int slot = 0; slot < multipliers.Length; slot++)
        {
            ref Entry multiplier = ref multipliers[slot];
            multiplier.Value /= pivot;
            Lower.Append(multiplier.Row, multiplier.Value);
            _slots[multiplier.Row] = slot + 1;
            _rowCounts[multiplier.Row]--;
        }

        foreach (int other in CollectionsMarshal.AsSpan(_nucleusRows[row]))
        {
            if (StepOfColumn[other] == Open)
                Subtract(other, row, multipliers);
        }

        foreach (Entry multiplier in multipliers)
            _slots[multiplier.Row] = 0;
        EndStep(pivot);
    }

    /// <summary>Takes the pivot's row out of a column, and its multiples out of the column's other entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(int column, int pivotRow, ReadOnlySpan<Entry> multipliers)
    {
        List<Entry> entries = _nucleusColumns[column]!;
        Span<Entry> before = CollectionsMarshal.AsSpan(entries);
        int place = 0;
        while (before[place].Row != pivotRow)
            place++;
        double value = Remove(entries, place).Value;
        NucleusWork += before.Length + multipliers.Length;
        if (Math.Abs(value) > SparseVector.Negligible)
        {
            Upper.Append(column, value);
            _stamp++;
            foreach (ref Entry entry in before[..^1])
            {
                if (_slots[entry.Row] > 0)
                    entry.Value -= value * multipliers[_slots[entry.Row] - 1].Value;
                _lastSeenIn[entry.Row] = _stamp;
            }

            foreach ((int row, double multiplier) in multipliers)
            {
                if (_lastSeenIn[row] == _stamp)
                    continue;
                entries.Add(new Entry(row, -value * multiplier));
                _nucleusRows[row]!.Add(column);
                _rowCounts[row]++;
            }
        }

        if (entries.Count < before.Length)
            _shortestColumns.Enqueue(column, entries.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Entry Remove(List<Entry> entries, int place)
    {
        Entry removed = entries[place];
        entries[place] = entries[^1];
        entries.RemoveAt(entries.Count - 1);
        return removed;
    }

    private record struct Entry(int Row, double Value);
}
