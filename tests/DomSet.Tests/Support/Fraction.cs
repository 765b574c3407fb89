using System.Globalization;
using System.Numerics;

namespace DomSet.Tests;

/// <summary>Exact arithmetic for the references: any double's text is a whole number of one tiny unit.</summary>
internal static class Fraction
{
    private const int Places = 350;

    public static BigInteger One { get; } = BigInteger.Pow(10, Places);

    public static BigInteger Of(double value)
    {
        string[] parts = value.ToString(CultureInfo.InvariantCulture).Split('E');
        int power = parts.Length == 1 ? 0 : int.Parse(parts[1], CultureInfo.InvariantCulture);
        return BigInteger.Parse($"{parts[0]}E{power + Places}", NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    public static double ToDouble(BigInteger value) => double.Parse($"{value}E-{Places}", CultureInfo.InvariantCulture);

    /// <summary>Whether one exceeds another by more than the part 10^-digits of it.</summary>
    public static bool Exceeds(BigInteger value, BigInteger other, int digits) =>
        (value - other) * BigInteger.Pow(10, digits) > BigInteger.Abs(other);

    /// <summary>A source of amounts of one awkward kind.</summary>
    public static Func<double> Awkward(Random random) => random.Pick<Func<double>>(
        () => random.Next(1, 20_000) / 100.0,
        () => Math.Round(random.Pick(1, 2, 2, 4) * 100.0 / 3, random.Pick(2, 14)),
        () => random.Next(1, 4) / 3.0 * random.Pick(1, 1000),
        () => 1.0 / random.Next(1, 12),
        () => 0.1 + 100 * random.NextDouble(),
        () => Text($"{random.Next(1, 4)}e{3 * random.Next(-2, 5)}"),
        () => Text($"{Math.Pow(10, 24 * random.NextDouble() - 6):G3}"),
        () => random.Pick(1, 2, 3, 1, 2, 3, (1 + random.NextDouble()) * 1e20, 2e23),
        () => random.Pick(0, 0.1, 0.2, 0.1 + 0.2, 0.3, 1e20),
        () => random.Pick(5e-324, 1e-310, 3e-300, 1, 1e300, 7e299) * random.Pick(1, 1, 2, 3),
        () => 1e15 + random.Next(5),
        () => 1 + random.Next(4) * random.Pick(1e-15, 1e-13, 1e-11));

    private static double Text(FormattableString text) =>
        double.Parse(FormattableString.Invariant(text), CultureInfo.InvariantCulture);
}
