using System.CommandLine;

namespace DomSet.Experiments;

/// <summary>The paper's Figures 2 to 4, from our own runs.</summary>
internal static class PaperFigures
{
    private static readonly int[] Sizes = [500, 1000, 2000, 4000, 8000, 15_000];
    private static readonly double[] Percents = [0.1, 0.3, 1, 3, 10, 30, 50, 90];
    private static readonly Algorithm[] Purifiers = [Algorithm.PP1, Algorithm.PP2, Algorithm.PP3, Algorithm.PP4];

    public static Command Command()
    {
        var instances = new Argument<string>("FOLDER")
        {
            Description =
            "Graphs for Figure 2, with an index.tsv. Those that exact proves in a second are shown."
        };
        var output = new Argument<string>("OUT") { Description = "The folder for the pictures." };
        var command = new Command("figures", "Draw the paper's Figures 2 to 4.") { instances, output };
        command.SetAction(parsed =>
        {
            string folder = Directory.CreateDirectory(parsed.GetRequiredValue(output)).FullName;
            DrawQuality(parsed.GetRequiredValue(instances), Path.Combine(folder, "figure2.png"));
            DrawTimesByPurifier(Path.Combine(folder, "figure3.png"));
            DrawTimesByDensity(Path.Combine(folder, "figure4.png"));
        });
        return command;
    }

    private static void DrawQuality(string folder, string path)
    {
        var exact = new SolverOptions { Algorithm = Algorithm.Exact, TimeLimit = TimeSpan.FromSeconds(1) };
        (Graph Graph, Solution Best)[] proven =
            [.. Tables.ReadTsv(Path.Combine(folder, "index.tsv"))
                .Select(row => Graph.Read(Path.Combine(folder, row["file"])))
            .Select(graph => (Graph: graph, Best: Solver.Solve(graph, exact))).Where(result => result.Best.IsOptimal)
            .OrderBy(result => result.Best.Size).ThenBy(result => result.Graph.VertexCount)];
        using var chart = new Chart("Figure 2: best purifier, optimum and U", "graph, by optimum",
            "vertices in the set")
        { LogarithmicY = true };
        chart.Add("U", proven.Select((result, index) => (index + 1.0, (double)Bounds.Upper(result.Graph))));
        chart.Add("best of PP1 to PP4",
            proven.Select((result, index) => (index + 1.0, (double)Solver.Solve(result.Graph).Size)));
        chart.Add("optimum", proven.Select((result, index) => (index + 1.0, (double)result.Best.Size)));
        chart.Save(path);
    }

    private static void DrawTimesByPurifier(string path)
    {
        Graph[] graphs = [.. Sizes.Select(size => Generators.PaperSparse(size, size + size / 100))];
        using var chart = new Chart("Figure 3: time with Greedy, on the sparse model", "vertices", "ms");
        foreach (Algorithm algorithm in Purifiers.Append(Algorithm.Purify))
        {
            string name = algorithm == Algorithm.Purify ? "all four" : $"{algorithm}";
            chart.Add(name, graphs.Select(graph => ((double)graph.VertexCount, Time(graph, algorithm))));
        }

        chart.Save(path);
    }

    private static void DrawTimesByDensity(string path)
    {
        using var chart = new Chart("Figure 4: slowest purifier with Greedy, on uniform graphs",
            "density, %", "ms")
        { LogarithmicX = true, LogarithmicY = true };
        foreach (int size in Sizes[1..])
        {
            Graph WithDensity(double percent) => Generators.Uniform(size, (long)(percent / 200 * size * (size - 1)));
            double Slowest(Graph graph) => Purifiers.Max(algorithm => Time(graph, algorithm));
            chart.Add($"{size} vertices", Percents.Select(percent => (percent, Slowest(WithDensity(percent)))));
        }

        chart.Save(path);
    }

    private static double Time(Graph graph, Algorithm algorithm)
    {
        using var workspace = new SolverWorkspace();
        int[] members = new int[graph.VertexCount];
        var options = new SolverOptions { Algorithm = algorithm };
        return Tables.Median(Enumerable.Range(0, 21)
            .Select(_ => Tables.Milliseconds(() => workspace.Solve(graph, members, options))));
    }
}
