using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>
/// Solves with a simplex basis: by its LU factors, and then one eta vector for each column that has been replaced since
/// (the product form). The rows and the basis are both numbered by their steps in the elimination.
/// </summary>
internal sealed class BasisInverse(int size)
{
    private const int StepsPerFactoredEntry = 14;

    private readonly SparseLu _lu = new(size);
    private readonly SparseMatrix _basis = new();
    private readonly SparseMatrix _lowerRows = new();
    private readonly SparseMatrix _upperColumns = new();
    private readonly SparseMatrix _etas = new();
    private readonly List<(int Place, double Pivot)> _etaPivots = [];

    public int[] StepOfRow => _lu.StepOfRow;

    public int[] RowOfStep { get; } = new int[size];

    public int UpdateCount => _etaPivots.Count;

    /// <summary>Its work so far.</summary>
    public long Steps { get; set; }

    /// <summary>What the last factoring took.</summary>
    public long FactoringSteps { get; private set; }

    /// <summary>What the eta vectors have taken since.</summary>
    public long UpdateSteps { get; private set; }

    /// <summary>Puts the basis in the order of the steps. Returns false if it is singular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(SparseMatrix columns, int[] basis)
    {
        _basis.Truncate(0);
        foreach (int variable in basis)
            _basis.AppendLine(columns.PlacesOf(variable), columns.ValuesOf(variable));
        Undo(keptUpdates: 0);
        bool isRegular = _lu.Factor(_basis);
        FactoringSteps = StepsPerFactoredEntry * (_basis.EntryCount + 2L * size) + 3 * _lu.NucleusWork;
        UpdateSteps = 0;
        Steps += FactoringSteps;
        if (!isRegular)
            return false;
        _lowerRows.TransposeOf(_lu.Lower, size);
        _upperColumns.TransposeOf(_lu.Upper, size);
        int[] before = [.. basis];
        for (int line = 0; line < size; line++)
        {
            basis[_lu.StepOfColumn[line]] = before[line];
            RowOfStep[_lu.StepOfRow[line]] = line;
        }

        return true;
    }

    /// <summary>Replaces the basis's column at a place by one that <see cref="Solve"/> has transformed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int place, ReadOnlySpan<int> support, double[] column)
    {
        foreach (int other in support)
        {
            if (other != place)
                _etas.Append(other, column[other]);
        }

        _etas.EndLine();
        _etaPivots.Add((place, column[place]));
    }

    public void Undo(int keptUpdates)
    {
        _etas.Truncate(keptUpdates);
        _etaPivots.RemoveRange(keptUpdates, _etaPivots.Count - keptUpdates);
    }

    /// <summary>FTRAN: multiplies by the inverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(SparseVector vector)
    {
        Substitute(vector, _lu.Lower, pivots: null, isForward: true);
        Substitute(vector, _upperColumns, _lu.Pivots, isForward: false);
        long entries = UpdateCount;
        for (int eta = 0; eta < UpdateCount; eta++)
        {
            (int place, double pivot) = _etaPivots[eta];
            if (Math.Abs(vector.Values[place]) <= SparseVector.Negligible)
                continue;
            vector.Values[place] /= pivot;
            vector.AddMultiple(-vector.Values[place], _etas.PlacesOf(eta), _etas.ValuesOf(eta));
            entries += _etas.PlacesOf(eta).Length;
        }

        CountUpdateSteps(2 * entries);
    }

    /// <summary>BTRAN: multiplies by the inverse's transpose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(SparseVector vector)
    {
        for (int eta = UpdateCount - 1; eta >= 0; eta--)
        {
            (int place, double pivot) = _etaPivots[eta];
            double value = (vector.Values[place] - _etas.Dot(eta, vector.Values)) / pivot;
            vector.Values[place] = 0;
            if (value != 0)
                vector.Add(place, value);
        }

        CountUpdateSteps(_etas.EntryCount + 5L * UpdateCount);
        Substitute(vector, _lu.Upper, _lu.Pivots, isForward: true);
        Substitute(vector, _lowerRows, pivots: null, isForward: false);
    }

    private void CountUpdateSteps(long steps)
    {
        UpdateSteps += steps;
        Steps += steps;
    }

    /// <summary>A triangular solve that visits only the marked places. Each line marks only places that come later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(SparseVector vector, SparseMatrix lines, double[]? pivots, bool isForward)
    {
        ulong[] marks = vector.Marks;
        double[] values = vector.Values;
        long steps = marks.Length;
        for (int count = 0; count < marks.Length; count++)
        {
            int word = isForward ? count : marks.Length - 1 - count;
            for (ulong done = 0, left; (left = marks[word] & ~done) != 0;)
            {
                int bit = isForward ? BitOperations.TrailingZeroCount(left) : BitOperations.Log2(left);
                done |= 1UL << bit;
                int step = 64 * word + bit;
                if (Math.Abs(values[step]) <= SparseVector.Negligible)
                    continue;
                if (pivots is not null)
                    values[step] /= pivots[step];
                ReadOnlySpan<int> places = lines.PlacesOf(step);
                vector.AddMultiple(-values[step], places, lines.ValuesOf(step));
                steps += 8 + 2 * places.Length;
            }
        }

        Steps += steps;
    }
}
