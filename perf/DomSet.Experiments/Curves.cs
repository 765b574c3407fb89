using System.CommandLine;

namespace DomSet.Experiments;

/// <summary>Plots the size of the best set against time, as one search reports it.</summary>
internal static class Curves
{
    public static Command Command()
    {
        var files = new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore };
        var seconds = new Option<double>("--seconds") { DefaultValueFactory = _ => 10 };
        var output = new Option<string>("--output", "-o") { DefaultValueFactory = _ => "curves.png" };
        var command = new Command("curves", "Plot size against time, on one thread.") { files, seconds, output };
        command.SetAction(parsed =>
        {
            using var chart = new Chart("Best size during one search", "seconds after reading",
                "% above the final size")
            { LogarithmicX = true };
            foreach (string file in parsed.GetRequiredValue(files))
            {
                chart.Add(Path.GetFileNameWithoutExtension(file), Record(Graph.Read(file), parsed.GetValue(seconds)),
                    markers: false);
            }

            chart.Save(parsed.GetRequiredValue(output));
        });
        return command;
    }

    private static IEnumerable<(double Seconds, double Percent)> Record(Graph graph, double seconds)
    {
        var reports = new Reports();
        int final = 0;
        double milliseconds = Tables.Milliseconds(() =>
            final = Solver.Solve(graph, new SolverOptions { TimeLimit = TimeSpan.FromSeconds(seconds), Threads = 1 },
                reports).Size);
        reports.Add((milliseconds / 1000, final));

        // A size holds until the next report, so the line is a staircase.
        return reports.SelectMany((report, index) =>
            new[] { (report.Seconds, reports[Math.Max(0, index - 1)].Size), report })
            .Select(point => (point.Item1, 100.0 * (point.Size - final) / Math.Max(1, final)));
    }

    private sealed class Reports : List<(double Seconds, int Size)>, IProgress<SolverProgress>
    {
        public void Report(SolverProgress value) => Add((value.Elapsed.TotalSeconds, value.Size));
    }
}
