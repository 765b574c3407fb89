using System.Globalization;

namespace DomSet.Checking;

/// <summary>Sums and comparisons of weights and demands, as a person would make them.</summary>
internal static class Amounts
{
    /// <summary>Relative. It forgives the rounding of numbers such as a third.</summary>
    private const double Tolerance = 1e-13;
    private const double LargestDecimal = 1e18;

    /// <summary>Decimal numbers add up exactly as decimals, where those can hold them.</summary>
    public static double Total(IEnumerable<double> amounts)
    {
        double[] all = [.. amounts];
        if (Array.TrueForAll(all, amount => amount < LargestDecimal && (double)(decimal)amount == amount))
            return (double)all.Sum(amount => (decimal)amount);

        // Kahan's summation.
        double sum = 0;
        double lost = 0;
        foreach (double amount in all)
        {
            double next = sum + (amount + lost);
            lost = amount + lost - (next - sum);
            sum = next;
        }

        return sum;
    }

    public static bool Exceeds(double amount, double limit) => amount > limit * (1 + Tolerance);

    public static string Text(double amount) => amount.ToString(CultureInfo.InvariantCulture);
}
