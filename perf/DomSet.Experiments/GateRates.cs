using System.CommandLine;
using DomSet.Gate;

namespace DomSet.Experiments;

/// <summary>How often the gate gives each verdict, where the truth is known.</summary>
internal static class GateRates
{
    private const int Trials = 10_000;
    private const double Threshold = 0.1;

    private static readonly double[] Slowdowns = [1, 1.1, 1.25, 2];
    private static readonly double[] Noises = [0.03, 0.1, 0.3];

    public static Command Command()
    {
        var command = new Command("gate-rates", "The gate's shares of ok, inconclusive and slower on simulated noise.");
        command.SetAction(_ =>
        {
            Tables.Header(["True ratio", .. Noises.Select(noise => $"Noise {100 * noise:F0}%")]);
            foreach (double slowdown in Slowdowns)
                Tables.Row([$"{slowdown}", .. Noises.Select(noise => Shares(slowdown, noise))]);
        });
        return command;
    }

    private static string Shares(double slowdown, double noise)
    {
        Verdict[] verdicts = SimulatedRunner.Judge(slowdown, noise, Threshold, Trials);
        int slower = verdicts.Count(verdict => verdict.HasFailed);
        int inconclusive = verdicts.Count(verdict => verdict.IsInconclusive);
        int[] counts = [Trials - slower - inconclusive, inconclusive, slower];
        return string.Join(" / ", counts.Select(count => $"{100.0 * count / Trials:0.##}"));
    }
}
