using DomSet.Gate;

namespace DomSet.Experiments;

/// <summary>One benchmark for the gate, whose true slowdown is known. Each run's time has a log-normal factor.</summary>
/// <param name="slowdown">The new side's time over the old one's.</param>
/// <param name="noise">The standard deviation of the logarithm of a run's time.</param>
/// <param name="random">The source of the noise.</param>
internal sealed class SimulatedRunner(double slowdown, double noise, Random random) : IRunner
{
    private const string Name = "simulated";

    private readonly Measurements _before = new();
    private readonly Measurements _after = new();

    /// <summary>The gate's verdicts with its usual rounds, the same on every call.</summary>
    public static Verdict[] Judge(double slowdown, double noise, double threshold, int trials)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, trials).Select(_ => new SimulatedRunner(slowdown, noise, random))
            .Select(runner => Trial.Hold(runner, Trial.UsualRounds, Trial.UsualGrowth * Trial.UsualRounds, threshold)[0])];
    }

    public Sides Run(int rounds, IReadOnlyList<string>? benchmarks)
    {
        for (int round = 0; round < rounds; round++)
        {
            _before.Runs.Add([NextFactor()]);
            _after.Runs.Add([slowdown * NextFactor()]);
        }

        return new Sides(Only(_before), Only(_after));
    }

    private static Dictionary<string, Measurements> Only(Measurements side) => new() { [Name] = side };

    private double NextFactor()
    {
        double normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        return Math.Exp(noise * normal);
    }
}
