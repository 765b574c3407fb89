namespace DomSet.Gate;

/// <summary>Where the ratio of the new time to the old one lies.</summary>
internal sealed record Interval(double Low, double High);

internal static class Statistics
{
    /// <summary>The chance that the true ratio lies beyond one end of its interval.</summary>
    public const double Significance = 0.01;

    /// <summary>The fewest samples a side with which that significance can be reached.</summary>
    public const int FewestSamples = 5;

    private const double NormalQuantile = 2.3263;
    private const int MostPairsCountedExactly = 2500;

    /// <summary>BenchmarkDotNet reports 0 ns for what it cannot tell from an empty method.</summary>
    private const double ShortestTime = 1e-3;

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>
    /// The factors that a Mann-Whitney test cannot reject (Hodges and Lehmann): all ratios of a new sample to an old one,
    /// without the few at either end that chance explains. It assumes no shape of the noise.
    /// </summary>
    public static Interval RatioOf(double[] after, double[] before)
    {
        double[] ratios = [.. after.SelectMany(time => before.Select(old => Ratio(time, old))).Order()];
        int strays = MostStrayPairs(after.Length, before.Length);
        return new Interval(ratios[strays], ratios[^(strays + 1)]);
    }

    public static double Ratio(double after, double before) => Math.Max(after, ShortestTime) / Math.Max(before, ShortestTime);

    /// <summary>
    /// The test's critical value: of samples from one distribution, one side wins this few of all pairs too rarely.
    /// </summary>
    public static int MostStrayPairs(int first, int second)
    {
        double pairs = (double)first * second;
        if (pairs > MostPairsCountedExactly)
            return (int)(pairs / 2 - NormalQuantile * Math.Sqrt(pairs * (first + second + 1) / 12) - 0.5);

        double[] chances = ChancesOfWins(first, second, (int)pairs / 2);
        int wins = 0;
        for (double total = chances[0]; total < Significance; total += chances[wins])
            wins++;
        return wins - 1;
    }

    private static double[] ChancesOfWins(int first, int second, int mostWins)
    {
        // chances[j][u]: with i values of one sample and j of the other, the chance of exactly u wins.
        double[][] chances = [.. Enumerable.Range(0, second + 1).Select(_ => (double[])[1, .. new double[mostWins]])];
        for (int i = 1; i <= first; i++)
        {
            for (int j = 1; j <= second; j++)
            {
                for (int u = 0; u <= mostWins; u++)
                    chances[j][u] = (i * chances[j][u] + (u >= i ? j * chances[j - 1][u - i] : 0)) / (i + j);
            }
        }

        return chances[^1];
    }
}
