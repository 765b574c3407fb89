using System.CommandLine;
using System.Globalization;

namespace DomSet.Experiments;

/// <summary>The paper's Table 1 on generated graphs of the same sizes, with the proven optimum of each sparse one.</summary>
internal static class Table1
{
    private const int Seeds = 5;
    private static readonly string[] Stages = ["greedy", "pp0", "pp1", "pp2", "pp3", "pp4"];

    public static Command Command()
    {
        var table = new Argument<string>("TSV")
        {
            Description = "The paper's table, with the columns vertices, edges, greedy and pp0 to pp4.",
        };
        var command = new Command("table1",
            "Regenerate Table 1. Exits with 1 if the sparse rows stray from the paper, or one is not solved to optimality.") { table };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(table)));
        return command;
    }

    private static int Run(string path)
    {
        var exact = new SolverOptions { Algorithm = Algorithm.Exact, Threads = 1, WorkLimit = 1_000_000_000 };
        Solver.Solve(Generators.PaperSparse(3000, 4500), exact);
        List<double[]> ratios = [];
        bool allProven = true;
        Tables.Header("Vertices", "Edges", "Greedy", "PP0", "PP1", "PP2", "PP3", "PP4", "Optimum", "Slowest proof, ms");
        foreach (Dictionary<string, string> row in Tables.ReadTsv(path))
        {
            int Cell(string column) => int.Parse(row[column], CultureInfo.InvariantCulture);
            (int vertices, int edges) = (Cell("vertices"), Cell("edges"));
            bool sparse = edges < 2 * vertices;
            Graph[] graphs = [.. Enumerable.Range(1, sparse ? Seeds : 1)
                .Select(seed =>
                sparse ? Generators.PaperSparse(vertices, edges, seed) : Generators.Uniform(vertices, edges, seed))];
            double[] sizes = [.. Stages.Select((_, stage) =>
                graphs.Average(graph =>
                    Solver.Solve(graph, new SolverOptions { Algorithm = Algorithm.Greedy + stage }).Size))];
            List<Solution> optima = [];
            double? slowest = sparse
                ? graphs.Max(graph => Tables.Milliseconds(() => optima.Add(Solver.Solve(graph, exact))))
                : null;
            allProven &= optima.TrueForAll(solution => solution.IsOptimal);
            if (sparse)
                ratios.Add([.. Stages.Select((stage, index) => sizes[index] / Cell(stage))]);
            string optimum = sparse ? $"{optima.Average(solution => solution.Size):F0}" : "";
            Tables.Row([vertices, edges, .. Stages.Select((stage, index) => $"{sizes[index]:F0} ({row[stage]})"),
                optimum, $"{slowest:F1}"]);
        }

        double[] means = [.. Stages.Select((_, stage) => ratios.Average(row => row[stage]))];
        string proofs = allProven ? "all proven" : "NOT ALL PROVEN";
        Tables.Row(["Mean ratio", $"{ratios.Count} sparse rows", .. means.Select(mean => $"{mean:F4}"), proofs, ""]);
        return Math.Abs(means[0] - 1) <= 0.01 && means[2..].All(mean => mean <= 1.01) && allProven ? 0 : 1;
    }
}
