using System.CommandLine;
using System.Text.Json;

namespace DomSet.Experiments;

/// <summary>
/// How time and memory grow with ten times the input. The start-up of an empty graph is subtracted, or it would hide
/// the growth.
/// </summary>
internal static class Scaling
{
    private const int Small = 300_000;

    public static Command Command()
    {
        Option<string> tool = ProcessRun.ToolOption();
        var command = new Command("scaling", "Solve seven families at two sizes, ten times apart.") { tool };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(tool)));
        return command;
    }

    private static void Run(string tool)
    {
        Family[] families =
        [
            Numbered("sparse", size => Generators.PaperSparse(size, size + size / 100)),
            Numbered("path", size => Generators.Grid(1, size)),
            Numbered("star", size => Graph.FromEdges(size, [.. Enumerable.Range(1, size - 1).Select(leaf => (0, leaf))])),
            Numbered("grid", size => Generators.Grid(size / 1000, 1000)),
            Numbered("dense", size => Generators.Uniform((int)Math.Sqrt(60.0 * size), 15L * size)),
            new("named table", (size, file) => File.WriteAllLines(file, NamedRows(size)), []),
            new("points", (size, file) => File.WriteAllLines(file, PointRows(size)), ["--radius", "2"]),
        ];
        Sample empty = Measure(tool, families[1], 1);
        Tables.Header("Family", "Edges", "Seconds", "Ratio", "MB", "Ratio");
        foreach (Family family in families)
        {
            Sample small = Measure(tool, family, Small).Less(empty);
            Sample large = Measure(tool, family, 10 * Small).Less(empty);
            Tables.Row(family.Name, $"{small.Edges} → {large.Edges}",
                $"{small.Seconds:F3} → {large.Seconds:F3}", $"{large.Seconds / small.Seconds:F1}",
                $"{small.Megabytes:F0} → {large.Megabytes:F0}", $"{large.Megabytes / small.Megabytes:F1}");
        }
    }

    private static Family Numbered(string name, Func<int, Graph> create) =>
        new(name, (size, file) => create(size).Write(file, GraphFormat.Pace), []);

    /// <summary>Ten rows for each name, in no order.</summary>
    private static IEnumerable<string> NamedRows(int size)
    {
        var random = new Random(1);
        int names = size / 6;
        return Enumerable.Range(0, 10 * names)
            .Select(_ => $"9606.P{random.Next(names):D9},9606.P{random.Next(names):D9}").Prepend("protein1,protein2");
    }

    /// <summary>One point per unit of area.</summary>
    private static IEnumerable<string> PointRows(int size)
    {
        var random = new Random(1);
        double side = Math.Sqrt(size / 3);
        return Enumerable.Range(0, size / 3)
            .Select(_ => FormattableString.Invariant($"{side * random.NextDouble():F4},{side * random.NextDouble():F4}"))
            .Prepend("x,y");
    }

    private static Sample Measure(string tool, Family family, int size)
    {
        string file = Path.GetTempFileName();
        family.Write(size, file);
        ProcessRun[] runs =
            [.. Enumerable.Range(0, 5).Select(_ => ProcessRun.Of([tool, "solve", file, "--json", .. family.Options]))];
        File.Delete(file);
        JsonElement[] answers = Array.ConvertAll(runs, run => JsonElement.Parse(run.Output));
        double seconds = Tables.Median(answers.Select(answer => answer.GetProperty("seconds").EnumerateObject()
            .Sum(phase => phase.Value.GetDouble())));
        return new Sample(answers[0].GetProperty("graph").GetProperty("edges").GetInt64(), seconds,
            runs.Max(run => run.Megabytes));
    }

    private sealed record Family(string Name, Action<int, string> Write, string[] Options);

    private sealed record Sample(long Edges, double Seconds, double? Megabytes)
    {
        public Sample Less(Sample floor) => new(Edges, Seconds - floor.Seconds, Megabytes - floor.Megabytes);
    }
}
