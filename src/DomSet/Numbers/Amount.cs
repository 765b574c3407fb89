using System.Globalization;
using System.Numerics;

namespace DomSet.Numbers;

/// <summary>A decimal number of any size. Nothing is rounded until it is divided, or made a double.</summary>
internal sealed class Amount(BigInteger digits, int exponent)
{
    /// <summary>The text of a double has an exponent within this of 0.</summary>
    private const int FarthestExponent = 350;

    private readonly BigInteger _digits = digits;
    private readonly int _exponent = exponent;

    public static Amount Zero { get; } = new(0, 0);

    public static implicit operator Amount(long whole) => new(whole, 0);

    public static Amount operator +(Amount left, Amount right) => Combine(left, right, BigInteger.Add);

    public static Amount operator -(Amount left, Amount right) => Combine(left, right, BigInteger.Subtract);

    public static Amount operator *(Amount left, Amount right) =>
        new(left._digits * right._digits, left._exponent + right._exponent);

    public static bool operator <(Amount left, Amount right) => (left - right)._digits.Sign < 0;

    public static bool operator >(Amount left, Amount right) => right < left;

    public static bool operator <=(Amount left, Amount right) => !(right < left);

    public static bool operator >=(Amount left, Amount right) => !(left < right);

    /// <summary>What the double's text says.</summary>
    public static Amount Of(double value)
    {
        var text = DecimalText.Of(value);
        return new Amount(text.Digits, text.Exponent);
    }

    public static Amount PowerOfTwo(int power) =>
        power >= 0 ? new Amount(BigInteger.One << power, 0) : new Amount(BigInteger.Pow(5, -power), power);

    /// <summary>The sum of the values at some places. Without values, each counts 1.</summary>
    public static Amount Sum(IReadOnlyList<double>? values, ReadOnlySpan<int> places)
    {
        if (values is null)
            return places.Length;

        Span<Int128> byExponent = stackalloc Int128[2 * FarthestExponent];
        foreach (int place in places)
        {
            var text = DecimalText.Of(values[place]);
            byExponent[text.Exponent + FarthestExponent] += text.Digits;
        }

        Amount sum = Zero;
        for (int index = 0; index < byExponent.Length; index++)
        {
            if (byExponent[index] != 0)
                sum += new Amount(byExponent[index], index - FarthestExponent);
        }

        return sum;
    }

    /// <summary>The greatest amount of which both are whole multiples.</summary>
    public static Amount CommonUnit(Amount left, Amount right) => Combine(left, right, BigInteger.GreatestCommonDivisor);

    /// <summary>How many of a positive unit it holds, from 0 up to a limit.</summary>
    public long Count(Amount unit, Rounding rounding, long most = long.MaxValue)
    {
        int finest = Math.Min(_exponent, unit._exponent);
        (BigInteger count, BigInteger rest) = BigInteger.DivRem(DigitsAt(finest), unit.DigitsAt(finest));
        return (long)BigInteger.Clamp(rounding == Rounding.Up && rest > 0 ? count + 1 : count, 0, most);
    }

    /// <summary>The nearest finite double.</summary>
    public double ToDouble()
    {
        string text = string.Create(CultureInfo.InvariantCulture, $"{_digits}e{_exponent}");
        return Math.Min(double.Parse(text, CultureInfo.InvariantCulture), double.MaxValue);
    }

    /// <summary>The nearest double whose text is on one side of it, or equal. It must not be negative.</summary>
    public double ToDouble(Rounding rounding)
    {
        double nearest = ToDouble();
        if (rounding == Rounding.Down)
            return Of(nearest) > this ? Math.BitDecrement(nearest) : nearest;
        return Of(nearest) < this && nearest < double.MaxValue ? Math.BitIncrement(nearest) : nearest;
    }

    public override string ToString() => ToDouble().ToString(CultureInfo.InvariantCulture);

    private static Amount Combine(Amount left, Amount right, Func<BigInteger, BigInteger, BigInteger> operation)
    {
        int finest = Math.Min(left._exponent, right._exponent);
        return new Amount(operation(left.DigitsAt(finest), right.DigitsAt(finest)), finest);
    }

    private BigInteger DigitsAt(int finer) => finer == _exponent ? _digits : _digits * BigInteger.Pow(10, _exponent - finer);
}
