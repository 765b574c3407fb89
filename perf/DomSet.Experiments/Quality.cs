using System.CommandLine;
using System.Globalization;

namespace DomSet.Experiments;

/// <summary>
/// Keeps the table of what each question's answers and bounds are under work limits. Those make it the same on every run,
/// so any difference comes from the code.
/// </summary>
internal static class Quality
{
    private const string Header = "case\twork\tvalue\tbound\toptimal";

    /// <summary>Processors may differ in the last digit of a logarithm, which sends a search another way.</summary>
    private const double Chance = 0.001;

    public static Command Command()
    {
        var table = new Argument<string>("TABLE") { Description = "The committed table, perf/quality.tsv." };
        var write = new Option<bool>("--write") { Description = "Rewrite the table." };
        var without = new Option<string>("--without") { Description = "Switch off the method of this name." };
        var only = new Option<string>("--only") { Description = "Take only the cases whose names have this text." };
        var command = new Command("quality", "Fail if an answer, a bound or a proof is worse than in the table.")
        {
            table, write, without, only,
        };
        command.SetAction(parsed => parsed.GetValue(write)
            ? Write(parsed.GetRequiredValue(table), parsed.GetValue(only) ?? "")
            : Check(parsed.GetRequiredValue(table), parsed.GetValue(only) ?? "", parsed.GetValue(without)));
        return command;
    }

    private static QualityCase[] Named(string text) =>
        Array.FindAll(QualityCases.All, row => row.Name.Contains(text, StringComparison.Ordinal));

    private static int Write(string path, string only)
    {
        Row[] fresh = Solve(Named(only), leftOut: null);
        string[] lines = [.. fresh.Select(row => row.ToString()), .. File.Exists(path) ? File.ReadLines(path) : []];
        IEnumerable<string?> rows = QualityCases.All
            .Select(quality => Array.Find(lines, line => line.StartsWith($"{quality.Key}\t", StringComparison.Ordinal)));
        File.WriteAllText(path, string.Concat(rows.OfType<string>().Prepend(Header).Select(row => $"{row}\n")));
        return 0;
    }

    private static int Check(string path, string only, string? leftOut)
    {
        Dictionary<string, Dictionary<string, string>> committed =
            Tables.ReadTsv(path).ToDictionary(row => $"{row["case"]}\t{row["work"]}");
        Row[] rows = Solve(Named(only), leftOut);
        int failed = 0;
        foreach (Row row in rows)
        {
            string? loss = committed.Remove(row.Key, out Dictionary<string, string>? old)
                ? row.LossAgainst(old)
                : "not in the table";
            failed += loss is null ? 0 : 1;
            if (loss is not null)
                Console.WriteLine($"FAILED {row.Key}: {loss}");
            else if (string.Join('\t', old!.Values) != row.ToString())
                Console.WriteLine($"changed {row}, from {old["value"]} and {old["bound"]}; --write records it");
        }

        string[] gone = [.. committed.Keys.Where(key => key.Contains(only, StringComparison.Ordinal))];
        Array.ForEach(gone, key => Console.WriteLine($"FAILED {key}: the case is gone"));
        Console.WriteLine($"{rows.Length - failed} passed, {failed + gone.Length} failed");
        return failed + gone.Length == 0 && rows.Length > 0 ? 0 : 1;
    }

    private static Row[] Solve(QualityCase[] cases, string? leftOut)
    {
        var rows = new Row[cases.Length];
        Graphs.Workers.Run(cases.Length, threads: 0, index => rows[index] = Solve(cases[index], leftOut));
        return rows;
    }

    private static Row Solve(QualityCase quality, string? leftOut)
    {
        Problem problem = quality.Load();
        long? work = quality.Work > 0 ? (long)quality.Work : null;
        var options = new SolverOptions { Algorithm = quality.Algorithm, WorkLimit = work, Threads = 1, LeftOut = leftOut };
        Solution solution = Solver.Solve(problem, options);
        if (Verifier.Verify(problem, solution.Vertices) is { IsValid: false } check)
            throw new InvalidDataException($"{quality.Name}: {check.Message}");
        bool isMaximised = problem.Largest || problem.Budget is not null;
        var standing = SolverProgress.Of(solution, TimeSpan.Zero);
        return new Row(quality.Key, standing.Value, standing.Bound, solution.IsOptimal, isMaximised);
    }

    private sealed record Row(string Key, double Value, double Bound, bool IsOptimal, bool IsMaximised)
    {
        public override string ToString() =>
            FormattableString.Invariant($"{Key}\t{Value:G9}\t{Bound:G9}\t{(IsOptimal ? "yes" : "no")}");

        public string? LossAgainst(Dictionary<string, string> old)
        {
            double value = double.Parse(old["value"], CultureInfo.InvariantCulture);
            double bound = double.Parse(old["bound"], CultureInfo.InvariantCulture);
            double sign = IsMaximised ? -1 : 1;
            if (sign * (Value - value) > Chance * value)
                return $"the value went from {value} to {Value:G9}";
            if (sign * (bound - Bound) > Chance * bound)
                return $"the bound went from {bound} to {Bound:G9}";
            return old["optimal"] == "yes" && !IsOptimal ? "the proof is lost" : null;
        }
    }
}
