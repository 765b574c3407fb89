namespace DomSet.Gate;

internal static class Statistics
{
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>
    /// The exact one-sided Mann-Whitney test: the chance that <paramref name="higher"/> would win at least this many of
    /// all pairs if both samples came from one distribution. A tie is no win.
    /// </summary>
    public static double ChanceOfBeingSoHigh(double[] higher, double[] lower)
    {
        int losses = higher.Sum(value => lower.Count(other => value <= other));

        // chances[j][u]: with i values of one sample and j of the other, the chance of exactly u losses.
        double[][] chances = [.. Enumerable.Range(0, lower.Length + 1).Select(_ => (double[])[1, .. new double[losses]])];
        for (int i = 1; i <= higher.Length; i++)
        {
            for (int j = 1; j <= lower.Length; j++)
            {
                for (int u = 0; u <= losses; u++)
                    chances[j][u] = (i * chances[j][u] + (u >= i ? j * chances[j - 1][u - i] : 0)) / (i + j);
            }
        }

        return chances[^1].Sum();
    }
}
