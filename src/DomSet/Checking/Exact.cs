using System.Globalization;
using System.Numerics;

namespace DomSet.Checking;

/// <summary>The verifier's own exact decimal number: Digits × 10^Exponent.</summary>
internal readonly record struct Exact(BigInteger Digits, int Exponent)
{
    public static Exact operator +(Exact left, Exact right) => left.Exponent < right.Exponent
        ? right + left
        : new Exact(left.Digits * BigInteger.Pow(10, left.Exponent - right.Exponent) + right.Digits, right.Exponent);

    public static Exact operator *(Exact left, Exact right) =>
        new(left.Digits * right.Digits, left.Exponent + right.Exponent);

    /// <summary>What a double's shortest round-trip text says.</summary>
    public static Exact Of(double value)
    {
        if (value == (int)value)
            return new Exact((int)value, 0);
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        string[] halves = parts[0].Split('.');
        int exponent = parts is [_, string power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0;
        int places = halves is [_, string fraction] ? fraction.Length : 0;
        return new Exact(long.Parse(string.Concat(halves), CultureInfo.InvariantCulture), exponent - places);
    }

    public static Exact Total(IEnumerable<double> values) =>
        values.Aggregate(default(Exact), (sum, value) => sum + Of(value));

    /// <summary>This, changed by a part of itself.</summary>
    public Exact Stretched(double part) => this + this * Of(part);

    public bool Exceeds(Exact other) => (this + other with { Digits = -other.Digits }).Digits.Sign > 0;

    /// <summary>The nearest finite double.</summary>
    public double ToDouble() =>
        Math.Min(double.MaxValue,
            double.Parse(FormattableString.Invariant($"{Digits}e{Exponent}"), CultureInfo.InvariantCulture));

    public override string ToString() => ToDouble().ToString(CultureInfo.InvariantCulture);
}
