using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using DomSet;
using DomSet.Tests;
using static DomSet.Tests.Expectations;
using static DomSet.Tests.KnownValues;

if (args is ["round-trip", string written, .. var flags])
    return RoundTrip.Check(written, listsAll: flags is ["--all"]) ? 0 : 1;

// Checks the product on published data, which is not part of the repository. Limits are of work, so the results do not
// depend on the machine.
if (args is not [string data] || !Directory.Exists(data))
{
    Console.Error.WriteLine(
        "Usage: DomSet.DataChecks FOLDER, where FOLDER holds the published data that docs/development.md lists");
    return 2;
}

List<(string Name, Action Run)> checks = [];
int failed = 0;

CheckIndex("formats", (path, row) =>
{
    if (row["vertices"] == "error")
    {
        Expect(ChildProcess.Tool("solve", path).ExitCode == 2, "it was not refused");
        return;
    }

    Graph graph = ReadWithCounts(path, row);
    Expect(Verifier.Verify(graph, Solver.Solve(graph).Vertices).IsMinimal, "the set is not minimal");
    SolveAndVerifyWithTool(path);
});

foreach (JsonElement typed in JsonElement.Parse(File.ReadAllText(Path.Combine(data, "typed.json"))).EnumerateArray())
    Check(typed.GetProperty("name").GetString(), () => CheckTyped(typed));

foreach (string folder in new[] { "inputs", "users", "writers", "numbers", "jobs", "readings" }
    .Select(name => Path.Combine(data, name)))
{
    foreach (JsonElement wanted in JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "index.json"))).EnumerateArray())
    {
        Check(wanted.GetProperty("args").ToString(), () =>
        {
            string fault = UserCases.Check(wanted, folder);
            Expect(fault is null, fault);
        });
    }
}

foreach (JsonElement wanted in JsonElement.Parse(File.ReadAllText(Path.Combine(data, "gate", "index.json"))).EnumerateArray())
{
    Check(wanted.GetProperty("args").ToString(), () =>
    {
        string gate = Path.Combine(AppContext.BaseDirectory, "DomSet.Gate.dll");
        string[] arguments = [gate, .. wanted.GetProperty("args").EnumerateArray().Select(argument => argument.GetString())];
        ChildProcess.Outcome outcome = ChildProcess.Run("dotnet", arguments, folder: Path.Combine(data, "gate"));
        Expect(outcome.ExitCode == wanted.GetProperty("exit").GetInt32()
            && Regex.IsMatch(outcome.Output, wanted.GetProperty("says").GetString()), outcome.Output);
    });
}

CheckIndex("power", (path, row) =>
{
    Graph graph = Graph.Read(path);
    using FileStream stream = File.OpenRead(path);
    var files = new VertexFiles(graph) { Column = row["flags"].Contains('#') ? "zero_injection" : null };
    var problem = new Problem(graph)
    {
        Power = row["flags"].Contains("--power", StringComparison.Ordinal),
        ZeroInjection = row["flags"].Contains("FILE", StringComparison.Ordinal)
            ? files.ReadZeroInjection(stream, path)
            : null,
    };
    Solution solution = Solver.Solve(problem, new SolverOptions { Algorithm = Algorithm.Exact, WorkLimit = 20_000_000_000 });
    bool isRight = row.GetValueOrDefault("optimum") is null or "" || solution.Size == Number(row["optimum"]);
    if (!isRight || !solution.IsOptimal || !Verifier.Verify(problem, solution.Vertices).IsMinimal)
        throw new InvalidDataException($"{row["flags"]}: size {solution.Size}, bound {solution.LowerBound}");
});
CheckIndex("connected", (path, row) => ReadWithCounts(path, row));
CheckIndex("covers", (path, row) =>
{
    GraphFormat format =
        row["format"] switch { "scp" => GraphFormat.Scp, "rail" => GraphFormat.Rail, _ => GraphFormat.HittingSet };
    Problem cover = GraphFile.Read(path, new ReadOptions { Format = format }).Problem;
    int sets = cover.Graph.CandidateCount;
    Expect(sets == Number(row["sets"]) && cover.Graph.VertexCount - sets == Number(row["elements"]), "the counts are wrong");
    Solution solution = Solver.Solve(cover, new SolverOptions { WorkLimit = 300_000_000 });
    Expect(Verifier.Verify(cover, solution.Vertices).IsMinimal, "the cover is not minimal");
    ExpectConsistent(solution, Number(row["best_known"]), row["proven"] == "yes");
});

CheckIndex("paper-instances",
    (path, row) => CheckSmall(ReadWithCounts(path, row), Number(row["best"]), row["proven"] == "yes"));
CheckIndex("pace-small", (path, row) => CheckSmall(ReadWithCounts(path, row), Number(row["optimum"]), proven: true));
CheckIndex("pace-large", (path, row) =>
{
    JsonElement quick = SolveAndVerifyWithTool(path), searched = SolveAndVerifyWithTool(path, "--work-limit", "1.5e9");
    (int size, int best) = (searched.GetProperty("size").GetInt32(), Number(row["published_best"]));
    Expect(quick.GetProperty("graph").GetProperty("vertices").ToString() == row["vertices"]
        && quick.GetProperty("graph").GetProperty("edges").ToString() == row["edges"], "the counts are wrong");
    Expect(size <= 1.01 * best && searched.GetProperty("lowerBound").GetInt32() <= best,
        $"the search gives {size} and a bound of {searched.GetProperty("lowerBound")}, where {best} is known");
    Expect(row["optimum"] == "" || (size == Number(row["optimum"]) && searched.GetProperty("optimal").GetBoolean()),
        "the optimum was not proven");
});

CheckIndex("pace-exact", (path, row) =>
{
    Graph graph = ReadWithCounts(path, row);
    bool mustProve = row["optimum"] != "" && row["family"] is "street-like" or "satisfiability";
    Solution solution = Solver.Solve(graph, new SolverOptions { WorkLimit = mustProve ? 5_000_000_000 : 400_000_000 });
    Expect(Verifier.Verify(graph, solution.Vertices).IsMinimal, "the set is not minimal");
    Expect(solution.IsOptimal || !mustProve, "the optimum was not proven");
    if (row["optimum"] != "")
        ExpectConsistent(solution, Number(row["optimum"]), proven: true);
});

foreach (Dictionary<string, string> row in ReadTable(Path.Combine(data, "known-values.tsv")))
{
    string name = string.Join(' ', row.Values);
    long vertices = Boards.VertexCount(row["graph"], Number(row["n"]));
    if (row["variant"] is "plain" or "total" or "connected" && vertices <= 2500)
        Check(name, () => CheckKnownValue(row));
    else if (row["variant"] == "independent" && vertices <= (row["graph"] == "grid" ? 16 * 16 : 12 * 12))
        Check(name, () => CheckIndependent(row));
    else if (row["variant"] == "count_minimum" && vertices <= (row["graph"] == "grid" ? 11 * 11 : 8 * 8))
        Check(name, () => CheckCount(row));
}

foreach (Graph graph in new[] { Generators.PaperSparse(15_000, 15_150), Generators.PreferentialAttachment(12_000, 2) })
    Check($"the classes of {graph.VertexCount} vertices", () => CheckClasses(graph));

Parallel.ForEach(Partitioner.Create(checks, loadBalance: true),
    new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, Run);
Console.WriteLine($"{checks.Count - failed} passed, {failed} failed");
return failed == 0 && checks.Count > 0 ? 0 : 1;

static Graph ReadWithCounts(string path, Dictionary<string, string> row)
{
    GraphFile file = GraphFile.Read(path);
    Graph graph = file.Graph;

    // These files are graphs as they stand, so no warning may ask for another reading.
    string doubt = file.Warnings.FirstOrDefault(warning =>
        Regex.IsMatch(warning, "--(columns|where|radius|cover|encoding)"));
    Expect(doubt is null, doubt);
    Expect(graph.VertexCount == Number(row["vertices"]) && graph.EdgeCount == Number(row["edges"]),
        $"read {graph.VertexCount} vertices and {graph.EdgeCount} edges");
    return graph;
}

static IEnumerable<Dictionary<string, string>> ReadTable(string path)
{
    string[][] lines = [.. File.ReadLines(path).Select(line => line.Split('\t'))];
    return lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary(cell => cell.First, cell => cell.Second));
}

static void CheckSmall(Graph graph, int best, bool proven)
{
    for (Algorithm algorithm = Algorithm.Greedy; algorithm <= Algorithm.Search; algorithm++)
    {
        Solution solution = Solver.Solve(graph, new SolverOptions { Algorithm = algorithm, WorkLimit = 200_000_000 });
        Verification check = Verifier.Verify(graph, solution.Vertices);
        Expect(algorithm <= Algorithm.PP0 ? check.IsValid : check.IsMinimal, $"{algorithm}: {check.Message}");
        ExpectConsistent(solution, best, proven);
        Expect(algorithm != Algorithm.Search || solution.Size <= best, $"the search gives {solution.Size}, not {best}");
    }
}

static JsonElement SolveAndVerifyWithTool(string path, params string[] options)
{
    using var scratch = new TemporaryFolder();
    ChildProcess.Outcome solved = ChildProcess.Tool(["solve", path, "--json", .. options]);
    ChildProcess.Outcome verified = ChildProcess.Tool("verify", path, scratch.Write("answer.json", solved.Output));
    Expect(verified.Output.StartsWith("valid and minimal", StringComparison.Ordinal),
        solved.Error + verified.Output + verified.Error);
    return solved.Json;
}

static void CheckTyped(JsonElement typed)
{
    using var scratch = new TemporaryFolder();
    string path = scratch.Write(typed.GetProperty("file").GetString(), typed.GetProperty("text").GetString());
    if (typed.TryGetProperty("refused_at_line", out JsonElement line))
    {
        ChildProcess.Outcome refusal = ChildProcess.Tool("solve", path);
        Expect(refusal.ExitCode == 2 && refusal.Error.Contains($": line {line}:", StringComparison.Ordinal), refusal.Error);
        return;
    }

    JsonElement answer = SolveAndVerifyWithTool(path, "--algorithm", "exact"), graph = answer.GetProperty("graph");
    string found = $"{graph.GetProperty("vertices")} {graph.GetProperty("edges")} {answer.GetProperty("size")}";
    string wanted = $"{typed.GetProperty("vertices")} {typed.GetProperty("edges")} {typed.GetProperty("optimum")}";
    Expect(found == wanted, answer.ToString());
    if (typed.TryGetProperty("answer", out JsonElement expected))
    {
        Expect(ChildProcess.Tool("solve", path).Lines.Skip(1)
            .SequenceEqual(expected.EnumerateArray().Select(name => name.GetString())),
            "another answer was printed");
    }
}

void CheckIndex(string folder, Action<string, Dictionary<string, string>> check)
{
    foreach (Dictionary<string, string> row in ReadTable(Path.Combine(data, folder, "index.tsv")))
    {
        string file = row.Values.First();
        Check($"{folder}/{file}", () => check(Path.Combine(data, folder, file), row));
    }
}

void Check(string name, Action check) => checks.Add((name, check));

void Run((string Name, Action Run) check)
{
    try
    {
        check.Run();
    }
    catch (Exception error)
    {
        Console.WriteLine($"FAILED {check.Name}: {error.Message}");
        Interlocked.Increment(ref failed);
    }
}
