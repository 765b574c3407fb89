using System.Diagnostics;

namespace DomSet.Cli;

/// <summary>One graph's row of the paper's Tables 1 and 3.</summary>
internal sealed class Comparison
{
    public static readonly string[] Stages = ["greedy", "pp0", "pp1", "pp2", "pp3", "pp4"];

    public Comparison(GraphFile file, double alpha, double beta, TimeSpan? timeLimit)
    {
        Graph graph = file.Graph;
        (Name, Vertices, Edges) = (file.Name, graph.VertexCount, graph.EdgeCount);
        long started = Stopwatch.GetTimestamp();
        int[] picks = Paper.Greedy(graph);
        (Sizes[0], Seconds[0]) = (picks.Length, Stopwatch.GetElapsedTime(started).TotalSeconds);
        for (int stage = 1; stage < Stages.Length; stage++)
        {
            started = Stopwatch.GetTimestamp();
            PurificationResult result = Paper.Purify(graph, picks, Algorithm.Greedy + stage, alpha, beta);
            Seconds[stage] = Stopwatch.GetElapsedTime(started).TotalSeconds;
            (Sizes[stage], RemovedByProcedure[stage], RemovedBySweep[stage]) =
                (result.Vertices.Length, result.RemovedByProcedure.Length, result.RemovedBySweep.Length);
        }

        Solution solution = Solver.Solve(graph, new SolverOptions
        {
            Algorithm = timeLimit is null ? Algorithm.Purify : Algorithm.Exact,
            TimeLimit = timeLimit,
            Alpha = alpha,
            Beta = beta
        });
        (LowerBound, Optimum, UpperBound) =
            ((int)solution.LowerBound, solution.IsOptimal ? solution.Size : null, Bounds.Upper(graph));
        double logarithmic = Vertices * Math.Log(graph.MinDegree + 1.0) / (graph.MinDegree + 1.0);
        UpperBoundAsPrinted = (int)Math.Min(Math.Min(Vertices / 2, Vertices - graph.MaxDegree), logarithmic);
    }

    public string Name { get; }

    public int Vertices { get; }

    public long Edges { get; }

    /// <summary>This and the next three are indexed like <see cref="Stages"/>.</summary>
    public int[] Sizes { get; } = new int[Stages.Length];

    public double[] Seconds { get; } = new double[Stages.Length];

    public int[] RemovedByProcedure { get; } = new int[Stages.Length];

    public int[] RemovedBySweep { get; } = new int[Stages.Length];

    public int LowerBound { get; }

    public int? Optimum { get; }

    public int UpperBound { get; }

    /// <summary>The paper's Fact 1 with its missing term, for comparison with Table 3. It is not a valid bound.</summary>
    public int UpperBoundAsPrinted { get; }

    /// <summary>The size of the best purifier over the lower bound.</summary>
    public double Ratio => LowerBound == 0 ? 1 : (double)Sizes[2..].Min() / LowerBound;

    /// <summary>By how many percent a purifier's set is smaller than PP0's.</summary>
    public double Reduction(int stage) => Sizes[1] == 0 ? 0 : 100.0 * (Sizes[1] - Sizes[stage]) / Sizes[1];
}
