using System.CommandLine;

namespace DomSet.Experiments;

/// <summary>
/// Solves each benchmark with all methods, and again without each one that had a turn. The limit is of work, so the result
/// does not depend on the machine. A run with all methods and another seed shows how much of a change is chance.
/// </summary>
internal static class LeaveOneOut
{
    private const string Chance = "(another seed)";

    public static Command Command()
    {
        var data = new Argument<string>("FOLDER") { Description = "The published data that docs/development.md lists." };
        var work = new Option<double>("--work") { Description = "The work limit of a run.", DefaultValueFactory = _ => 2e9 };
        var most = new Option<int>("--most") { Description = "Benchmarks of a family.", DefaultValueFactory = _ => 12 };
        var only = new Option<string>("--only") { Description = "Take only the families whose names have this text." };
        var method = new Option<string>("--method") { Description = "Leave out only the method of this name." };
        var command = new Command("leave-one-out", "Show what each family loses without each method.")
        {
            data, work, most, only, method,
        };
        command.SetAction(parsed =>
        {
            IEnumerable<Benchmark> benchmarks = Families.All(parsed.GetRequiredValue(data))
                .Where(benchmark => benchmark.Family.Contains(parsed.GetValue(only) ?? "", StringComparison.Ordinal));
            Run(benchmarks, parsed.GetValue(most), (long)parsed.GetValue(work), parsed.GetValue(method));
        });
        return command;
    }

    private static void Run(IEnumerable<Benchmark> benchmarks, int most, long work, string? only)
    {
        Tables.Header("Family", "Without", "Runs", "Worse", "Better", "Answer", "Bound", "Proofs");
        foreach (IGrouping<string, Benchmark> family in benchmarks.GroupBy(benchmark => benchmark.Family))
        {
            Change[] changes = [.. Spread([.. family], most).SelectMany(benchmark => Compare(benchmark, work, only))];
            foreach (IGrouping<string, Change> method in changes.GroupBy(change => change.Method).OrderBy(group =>
                group.Key))
            {
                Tables.Row(family.Key, method.Key, method.Count(),
                    method.Count(change => change.Answer > 0),
                    method.Count(change => change.Answer < 0),
                    $"{method.Average(change => change.Answer):+0.000%;-0.000%;0}",
                    $"{method.Average(change => change.Bound):+0.000%;-0.000%;0}",
                    $"{method.Sum(change => change.Proofs):+0;-0;0}");
            }
        }
    }

    private static IEnumerable<Benchmark> Spread(Benchmark[] family, int most)
    {
        int count = Math.Min(most, family.Length);
        return Enumerable.Range(0, count).Select(place => family[place * family.Length / count]);
    }

    private static IEnumerable<Change> Compare(Benchmark benchmark, long work, string? only)
    {
        Problem problem = benchmark.Load();
        var options = new SolverOptions { Algorithm = benchmark.Algorithm, WorkLimit = work, Threads = 1 };
        var methods = new SortedSet<string>(StringComparer.Ordinal);
        Solution whole = Solver.Solve(problem, options with { OnMethod = method => methods.Add(method) });
        yield return Change.Of(Chance, whole, Solver.Solve(problem, options with { Seed = 1 }));
        foreach (string method in methods.Where(method => only is null || method == only))
            yield return Change.Of(method, whole, Solver.Solve(problem, options with { LeftOut = method }));
    }

    /// <summary>What a run has lost against the one with all methods. Under a budget, the signs are turned.</summary>
    /// <param name="Method">What was left out.</param>
    /// <param name="Answer">Relative; above 0 is worse.</param>
    /// <param name="Bound">Relative; below 0 is worse.</param>
    /// <param name="Proofs">-1 if the proof was lost.</param>
    private sealed record Change(string Method, double Answer, double Bound, int Proofs)
    {
        public static Change Of(string method, Solution whole, Solution other)
        {
            int proofs = (other.IsOptimal ? 1 : 0) - (whole.IsOptimal ? 1 : 0);
            if (whole.CoveredBound is null)
                return new(method, Rise(whole.Weight, other.Weight), Rise(whole.LowerBound, other.LowerBound), proofs);
            return new(method, -Rise(whole.Covered, other.Covered), -Rise(whole.CoveredBound, other.CoveredBound), proofs);
        }

        private static double Rise(double? before, double? after) => before > 0 ? (after / before - 1) ?? 0 : 0;
    }
}
