using System.CommandLine;
using System.Text.Json;

namespace DomSet.Experiments;

/// <summary>How time and memory grow with ten times the input. The start-up of an empty graph is subtracted, or it would hide the growth.</summary>
internal static class Scaling
{
    private const int Small = 300_000;

    public static Command Command()
    {
        Option<string> tool = ProcessRun.ToolOption();
        var command = new Command("scaling", "Solve five families at two sizes, ten times apart.") { tool };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(tool)));
        return command;
    }

    private static void Run(string tool)
    {
        (string Name, Func<int, Graph> Create)[] families =
        [
            ("sparse", size => Generators.PaperSparse(size, size + size / 100)),
            ("path", size => Generators.Grid(1, size)),
            ("star", size => Graph.FromEdges(size, [.. Enumerable.Range(1, size - 1).Select(leaf => (0, leaf))])),
            ("grid", size => Generators.Grid(size / 1000, 1000)),
            ("dense", size => Generators.Uniform((int)Math.Sqrt(60.0 * size), 15L * size)),
        ];
        (double Seconds, double? Megabytes) empty = Measure(tool, Generators.Grid(1, 1));
        Tables.Header("Family", "Edges", "Seconds", "Ratio", "MB", "Ratio");
        foreach ((string name, Func<int, Graph> create) in families)
        {
            Graph[] graphs = [create(Small), create(10 * Small)];
            (double Seconds, double? Megabytes)[] runs =
                [.. graphs.Select(graph => Measure(tool, graph)).Select(run => (run.Seconds - empty.Seconds, run.Megabytes - empty.Megabytes))];
            Tables.Row(name, $"{graphs[0].EdgeCount} → {graphs[1].EdgeCount}",
                $"{runs[0].Seconds:F3} → {runs[1].Seconds:F3}", $"{runs[1].Seconds / runs[0].Seconds:F1}",
                $"{runs[0].Megabytes:F0} → {runs[1].Megabytes:F0}", $"{runs[1].Megabytes / runs[0].Megabytes:F1}");
        }
    }

    private static (double Seconds, double? Megabytes) Measure(string tool, Graph graph)
    {
        string file = Path.GetTempFileName();
        graph.Write(file, GraphFormat.Pace);
        ProcessRun[] runs = [.. Enumerable.Range(0, 5).Select(_ => ProcessRun.Of(tool, "solve", file, "--json"))];
        File.Delete(file);
        return (Tables.Median(runs.Select(run => JsonElement.Parse(run.Output).GetProperty("seconds")
            .EnumerateObject().Sum(phase => phase.Value.GetDouble()))), runs.Max(run => run.Megabytes));
    }
}
