using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>
/// Gomory's mixed-integer cuts for a program whose columns are all 0 or 1, in whole numbers. A row of the tableau only
/// suggests whole multiples of whole rows. Any such sum is an equation in whole variables: the columns and the rows' sums.
/// With each measured from a limit, it reads Σ c·v ≡ f (mod D) for v ≥ 0, and then Σ min(c(D − f), (D − c)f)·v ≥ f(D − f).
/// So a cut is exact and holds for all solutions, whatever the tableau's errors.
/// </summary>
internal sealed class GomoryCuts(LinearProgram program, DualSimplex simplex)
{
    private const int MostDenominator = 120;
    private const int MostRows = 400;
    private const int MostColumns = 600;

    /// <summary>No sum of products of these numbers nears the end of a double's whole numbers.</summary>
    private const double MostFactor = 5000;
    private const double Whole = 1e-6;

    /// <summary>The least distance between the LP's solution and a cut.</summary>
    private const double LeastEfficacy = 0.01;

    private readonly SparseVector _sum = new(program.ColumnCount);
    private readonly SparseVector _cut = new(program.ColumnCount);

    /// <summary>The deepest cuts from some fractional columns. Those that share a row with a deeper one go last.</summary>
    public IEnumerable<LinearRow> Separate(IEnumerable<int> fractions, WorkLimit workLimit)
    {
        List<(LinearRow Row, double Efficacy)> cuts = [];
        HashSet<(int, double)> seen = [];
        foreach (int column in fractions.TakeWhile(_ => !workLimit.IsSpent))
        {
            if (CutOf(simplex.InverseRowOf(column, workLimit), workLimit) is not { } cut)
                continue;
            double efficacy = cut.ViolationBy(simplex.Values) / Math.Sqrt(cut.Factors.Sum(factor => factor * factor));
            if (efficacy >= LeastEfficacy && seen.Add((cut.Columns[0], Math.Round(efficacy, digits: 9))))
                cuts.Add((cut, efficacy));
        }

        return cuts.OrderByDescending(cut => cut.Efficacy).Select(cut => cut.Row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LinearRow? CutOf((int Row, double Multiplier)[] multiples, WorkLimit workLimit)
    {
        long modulus = multiples.Length > MostRows ? 0 : DenominatorOf(multiples);
        if (modulus < 2)
            return null;

        // The equation is Σ k·(row − its sum) = 0. Its constant grows as the variables are moved to their limits.
        _sum.Clear();
        double constant = 0;
        List<(LinearRow Row, long Factor, int Sign, double Limit)> slacks = [];
        foreach ((int place, double multiplier) in multiples)
        {
            LinearRow row = program.Rows[place];
            long multiple = Residue(Math.Round(multiplier * row.Unit * modulus), modulus);
            if (multiple == 0)
                continue;
            if (!IsWhole(row))
                return null;
            double sum = row.SumOf(simplex.Values);
            int sign = sum - row.Low <= row.High - sum ? 1 : -1;
            double limit = (sign > 0 ? row.Low : row.High) / row.Unit;
            _sum.AddMultiple(multiple / row.Unit, row.Columns, row.Factors);
            constant += multiple * limit;
            slacks.Add((row, -multiple * sign, sign, limit));
            workLimit.Spend(20 * row.Columns.Length);
        }

        ReadOnlySpan<int> columns = _sum.Support();
        foreach (int column in columns)
            constant -= IsNearOne(column) ? _sum.Values[column] : 0;
        long rest = Residue(constant, modulus);
        if (rest == 0)
            return null;

        _cut.Clear();
        double low = rest * (modulus - rest);
        foreach (int column in columns)
        {
            int sign = IsNearOne(column) ? -1 : 1;
            long factor = GomoryFactor(sign * _sum.Values[column], rest, modulus);
            _cut.Add(column, sign * factor);
            low -= sign < 0 ? factor : 0;
        }

        foreach ((LinearRow row, long slackFactor, int sign, double limit) in slacks)
        {
            long factor = sign * GomoryFactor(slackFactor, rest, modulus);
            _cut.AddMultiple(factor / row.Unit, row.Columns, row.Factors);
            low += factor * limit;
        }

        return Reduced(low);
    }

    /// <summary>The cut in its lowest terms, unless it is long or has large numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LinearRow? Reduced(double low)
    {
        int[] columns = _cut.Support().ToArray();
        if (columns.Length is 0 or > MostColumns)
            return null;
        long divisor = 0;
        foreach (int column in columns)
            divisor = Divisor(divisor, (long)Math.Abs(_cut.Values[column]));
        double[] factors = Array.ConvertAll(columns, column => _cut.Values[column] / divisor);
        var cut = LinearRow.AtLeast(Math.Ceiling(low / divisor), columns, factors);
        return IsWhole(cut) ? cut : null;
    }

    /// <summary>The least one that makes all multipliers whole, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long DenominatorOf((int Row, double Multiplier)[] multiples)
    {
        long denominator = 1;
        foreach ((int row, double multiplier) in multiples)
        {
            double value = multiplier * program.Rows[row].Unit;
            long known = denominator;
            while (denominator <= MostDenominator && Math.Abs(value * denominator - Math.Round(value * denominator)) > Whole)
                denominator += known;
            if (denominator > MostDenominator)
                return 0;
        }

        return denominator;
    }

    private bool IsNearOne(int column) => simplex.Values[column] > 0.5;

    /// <summary>All rows are made of whole numbers, so this only asks whether those are small enough to be exact.</summary>
    private static bool IsWhole(LinearRow row) => 1 / row.Unit <= MostFactor && row.Columns.Length <= MostColumns;

    private static long GomoryFactor(double factor, long rest, long modulus)
    {
        long residue = Residue(factor, modulus);
        return Math.Min(residue * (modulus - rest), (modulus - residue) * rest);
    }

    private static long Residue(double value, long modulus) => ((long)value % modulus + modulus) % modulus;

    private static long Divisor(long first, long second) => (long)BigInteger.GreatestCommonDivisor(first, second);
}
