using System.Text;
using static DomSet.Experiments.Models;

namespace DomSet.Experiments;

/// <summary>One benchmark problem. It is loaded only when it is run.</summary>
internal sealed record Benchmark(string Family, string Name, Algorithm Algorithm, Func<Problem> Load);

/// <summary>The published benchmark families, and those of our generators under each question.</summary>
internal static class Families
{
    public static IEnumerable<Benchmark> All(string data) => Published(data).Concat(Generated()).Concat(Questions());

    private static IEnumerable<Benchmark> Published(string data)
    {
        return
        [
            .. Folder("pace-exact", Algorithm.Exact, (path, _) => Read(path)),
            .. Folder("pace-small", Algorithm.Exact, (path, _) => Read(path)),
            .. Folder("paper-instances", Algorithm.Exact, (path, _) => Read(path)),
            .. Folder("independent", Algorithm.Exact, (path, _) => VertexCover(path)),
            .. Folder("pace-large", Algorithm.Search, (path, _) => Read(path)),
            .. Folder("covers", Algorithm.Search, (path, row) => Read(path, FormatOf(row["format"]))),
            .. Folder("connected", Algorithm.Search, (path, _) => Read(path) with { Connected = true }),
        ];

        IEnumerable<Benchmark> Folder(string folder, Algorithm algorithm, Func<string, Dictionary<string, string>,
            Problem> load)
        {
            foreach (Dictionary<string, string> row in Tables.ReadTsv(Path.Combine(data, folder, "index.tsv")))
            {
                string? kind = folder == "pace-exact" ? row["family"] : row.GetValueOrDefault("format");
                kind += folder == "pace-exact" && row["optimum"] == "" ? ", open" : "";
                string family = kind == "" ? folder : $"{folder}, {kind}";
                string path = Path.Combine(data, folder, row["file"]);
                yield return new Benchmark(family, row["file"], algorithm, () => load(path, row));
            }
        }
    }

    private static IEnumerable<Benchmark> Generated()
    {
        (string Family, string Name, Func<Graph> Create)[] graphs =
        [
            ("grids", "14 × 14", () => Generators.Grid(14, 14)),
            ("grids", "250 × 400", () => Generators.Grid(250, 400)),
            ("sparse models", "uniform 20,000", () => Generators.Uniform(20_000, 80_000)),
            ("sparse models", "tree and edges 50,000", () => Generators.PaperSparse(50_000, 100_000)),
            ("sparse models", "preferential 50,000", () => Generators.PreferentialAttachment(50_000, 3)),
            ("dense models", "uniform 1,000", () => Generators.Uniform(1000, 50_000)),
            ("dense models", "uniform 500", () => Generators.Uniform(500, 12_000)),
            ("dense models", "uniform 1,500", () => Generators.Uniform(1500, 300_000)),
            ("dense models", "uniform 2,000", () => Generators.Uniform(2000, 200_000)),
            ("dense models", "uniform 4,000", () => Generators.Uniform(4000, 1_500_000)),
        ];
        foreach ((string family, string name, Func<Graph> create) in graphs)
        {
            yield return new Benchmark(family, name, Algorithm.Search, () => new Problem(create()));
            yield return new Benchmark($"{family}, weighted", name, Algorithm.Search, () => Weighted(new Problem(create())));
        }

        foreach ((string name, Func<Graph> create, Algorithm algorithm) in new (string, Func<Graph>, Algorithm)[]
        {
            ("uniform 40", () => Generators.Uniform(40, 100), Algorithm.Exact),
            ("grid 6 × 6", () => Generators.Grid(6, 6), Algorithm.Exact),
            ("tree and edges 30,000", () => Generators.PaperSparse(30_000, 60_000), Algorithm.Search),
        })
        {
            yield return new Benchmark("connected models", name, algorithm, () =>
                new Problem(create()) { Connected = true });
        }
    }

    private static IEnumerable<Benchmark> Questions()
    {
        (string Name, Func<Problem, Problem> Ask)[] questions =
        [
            ("budget", problem => problem with { Budget = Math.Floor(Solver.Solve(problem).Weight / 2) }),
            ("coverage", problem => problem with { Coverage = 0.9 }),
            ("fold", problem => WithoutLoners(problem) with { Fold = 2 }),
            ("independent domination", problem => problem with { Independent = true }),
        ];
        foreach ((string question, Func<Problem, Problem> ask) in questions)
        {
            yield return new Benchmark(question, "points 1,000", Algorithm.Search, () => ask(Points(1000, 14)));
            yield return new Benchmark(question, "points 10,000", Algorithm.Search, () => ask(Points(10_000, 6)));
            yield return new Benchmark(question, "few neighbours", Algorithm.Search, () => ask(Points(20_000, 5)));
            yield return new Benchmark(question, "many neighbours", Algorithm.Search, () => ask(Points(20_000, 25)));
            yield return new Benchmark(question, "tree and edges", Algorithm.Search,
                () => ask(Weighted(new Problem(Generators.PaperSparse(5000, 5500)))));
            yield return new Benchmark(question, "weighted points", Algorithm.Search, () => ask(Weighted(Points(3000, 20))));
        }
    }

    private static GraphFormat FormatOf(string name) => name switch
    {
        "scp" => GraphFormat.Scp,
        "rail" => GraphFormat.Rail,
        _ => GraphFormat.HittingSet,
    };

    private static Problem VertexCover(string path)
    {
        Graph graph = Read(path).Graph;
        IEnumerable<int[]> edges = graph.GetEdges().Select(edge => new[] { edge.From, edge.To });
        return new Problem(Graph.ForHittingSet(graph.VertexCount, edges));
    }

    /// <summary>The library does not unpack xz.</summary>
    private static Problem Read(string path, GraphFormat format = GraphFormat.Automatic)
    {
        var options = new ReadOptions { Format = format };
        if (!path.EndsWith(".xz", StringComparison.Ordinal))
            return GraphFile.Read(path, options).Problem;
        bool isArchive = path.EndsWith(".tar.xz", StringComparison.Ordinal);
        ProcessRun unpacked = isArchive ? ProcessRun.Of("tar", "-xOf", path) : ProcessRun.Of("xz", "-dc", path);
        return GraphFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(unpacked.Output)), options).Problem;
    }
}
