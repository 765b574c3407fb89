namespace DomSet.Gate;

/// <summary>What each side has measured, by the benchmark's name.</summary>
internal sealed record Sides(IReadOnlyDictionary<string, Measurements> Before, IReadOnlyDictionary<string, Measurements> After)
{
    public static Sides Load(string before, string after)
    {
        var old = new Reports(before);
        var current = new Reports(after);
        return new Sides(old.NamedBeside(current), current.NamedBeside(old));
    }
}

/// <summary>Runs two sides in turns.</summary>
internal interface IRunner
{
    /// <summary>Adds rounds of some benchmarks, or with null of all, and returns everything that it has measured.</summary>
    Sides Run(int rounds, IReadOnlyList<string>? benchmarks);
}

/// <summary>Doubles the rounds of the benchmarks that are still in doubt, until none is or the limit is reached.</summary>
internal static class Trial
{
    public const int UsualRounds = 6;

    /// <summary>The limit as a multiple of the first rounds, unless it is given. That makes three looks.</summary>
    public const int UsualGrowth = 4;

    public static List<Verdict> Hold(IRunner runner, int rounds, int mostRounds, double threshold)
    {
        List<Verdict> verdicts = Verdict.Compare(runner.Run(rounds, null), threshold);
        while (rounds < mostRounds && verdicts.FindAll(verdict => verdict.IsInconclusive) is [_, ..] doubtful)
        {
            int further = Math.Min(rounds, mostRounds - rounds);
            string[] benchmarks = [.. doubtful.Select(verdict => verdict.After?.FullName ?? verdict.Name).Distinct()];
            verdicts = Verdict.Compare(runner.Run(further, benchmarks), threshold);
            rounds += further;
        }

        return verdicts;
    }
}
