using System.Text;
using System.Text.Json;
using DomSet.Cli.Commands;
using DomSet.Cli.Pictures;
using DomSet.Formats;
using DomSet.Spaces;

namespace DomSet.Cli.Serving;

/// <summary>
/// What a request can ask. A reply has the command's JSON fields, with vertices as arrays of their indices.
/// </summary>
internal sealed class Questions(Request request)
{
    /// <summary>Sets that are found sooner than this go out together.</summary>
    private static readonly TimeSpan SetInterval = TimeSpan.FromMilliseconds(100);

    public void Answer(string ask)
    {
        if (ask == "keys")
        {
            NameVertices();
            return;
        }

        request.ReadSolverOptions().Resolve();
        (GraphFile file, Problem problem) = request.ReadProblem();
        Action<GraphFile, Problem> answer = ask switch
        {
            "solve" => Solve,
            "verify" => Verify,
            "classify" => Classify,
            "enumerate" => Enumerate,
            "assign" => Assign,
            _ => Draw,
        };
        answer(file, problem);
    }

    /// <summary>
    /// For data whose vertices only the reading tells: a file's by name, and a cover's by the numbers of their keys.
    /// </summary>
    private void NameVertices()
    {
        Graph graph = request.Data.Read(request.Reading).Graph;
        int[] vertices = [.. Enumerable.Range(0, graph.VertexCount)];
        request.Reply(json =>
        {
            json.WriteBoolean("cover", graph.IsCover);
            json.WritePropertyName("candidates");
            AnswerJson.WriteVertices(graph, vertices.AsSpan(0, graph.CandidateCount), json);
            json.WritePropertyName("elements");
            AnswerJson.WriteVertices(graph, vertices.AsSpan(graph.CandidateCount), json);
        });
    }

    private void Solve(GraphFile file, Problem problem)
    {
        int[]? initial = request.Header.GetProperty("keywords").TryGetProperty("initial", out JsonElement path)
            ? request.Array<int>("initial") ?? ReadSet(problem, path)
            : null;
        _ = file.Graph.RoughEdgeCount;
        TimeSpan readTime = request.Elapsed;
        SolverOptions options = request.ReadSolverOptions() with { Initial = initial };
        var watcher = new ProgressRelay(request);
        Solution solution =
            Solver.Solve(problem, options, options.Resolve() > Algorithm.Purify ? watcher : null, request.Cancellation);
        if (solution.RanShortOfMemory)
            request.Warn(SolutionReport.ShortOfMemory);
        var report = new SolutionReport(file, problem, solution, readTime, request.Elapsed - readTime);
        (string, Array)[] unreached = solution.Unreached is null ? [] : [("unreached", solution.Unreached.ToArray())];
        request.Reply(json =>
        {
            AnswerJson.WriteMeasures(problem, solution, json);
            report.WriteRun(json);
        }, [("members", solution.MemberArray), ("history", watcher.Packed()), .. unreached]);
    }

    private int[] ReadSet(Problem problem, JsonElement path) => GraphInput.ReadBeside(problem.Graph, path.GetString()!,
        request.Reading, (files, stream, name) => files.ReadAnswer(stream, name), request.Warn);

    private void Verify(GraphFile file, Problem problem)
    {
        int[] members = request.Array<int>("members") ?? ReadSet(problem, request.Header.GetProperty("members"));
        Verification result = Verifier.Verify(problem, members);
        request.Reply(json =>
            VerifyCommand.WriteFields(problem.Graph, result, members.Length, VerifyCommand.WeightOf(problem, members), json),
            ("vertex", result.Vertex is { } vertex ? new[] { vertex } : []));
    }

    private void Classify(GraphFile file, Problem problem)
    {
        Classification classes = Solver.Classify(problem, request.ReadSolverOptions(), request.Cancellation);
        request.Reply(json => FileReport.WriteObject(file, json), ("always", classes.Always.ToArray()),
            ("sometimes", classes.Sometimes.ToArray()), ("never", classes.Never.ToArray()),
                ("undecided", classes.Undecided.ToArray()));
    }

    /// <summary>The sets go out as they are found, so that a cancellation has little left to send.</summary>
    private void Enumerate(GraphFile file, Problem problem)
    {
        var command = (EnumerateCommand)request.Command;
        using OptimaListing listing =
            command.List(request.Parsed, problem, request.ReadSolverOptions(), request.Cancellation);
        List<int> members = [];
        List<int> sizes = [];
        TimeSpan next = request.Elapsed + SetInterval;
        foreach (Solution solution in listing.Sets())
        {
            members.AddRange(solution.Vertices);
            sizes.Add(solution.Size);
            if (request.Elapsed < next)
                continue;
            Flush();
            next = request.Elapsed + SetInterval;
        }

        Flush();
        request.Reply(json =>
        {
            json.WriteNumber("count", listing.Count);
            json.WriteBoolean("complete", listing.WhyIncomplete is null);
            FileReport.WriteObject(file, json);
        });

        void Flush()
        {
            request.Tell("sets", json => json.WriteString("text", FileReport.Counted(listing.Count, "optimal set")),
                ("members", members.ToArray()), ("sizes", sizes.ToArray()));
            members.Clear();
            sizes.Clear();
        }
    }

    private void Assign(GraphFile file, Problem problem)
    {
        problem.Validate();
        Formats.Answer answer = Solved().Assign(problem);
        Formats.Answer.Row[] rows = [.. answer.Rows];
        List<(string, Array)> columns =
            [("vertex", Array.ConvertAll(rows, row => row.Vertex)),
                ("dominator", Array.ConvertAll(rows, row => row.Dominator))];
        if (answer.Distances is not null)
            columns.Add((answer.Measure, Array.ConvertAll(rows, row => row.Distance)));
        if (answer.Parts is not null)
            columns.Add(("share", Array.ConvertAll(rows, row => row.Share)));
        request.Reply(_ => { }, [.. columns]);
    }

    private void Draw(GraphFile file, Problem problem)
    {
        if (request.Data.Kind != "path")
        {
            file = file.With(file.Graph.WithLabels(request.Header.GetProperty("labels").EnumerateArray()
                .Select(label => label.GetString()!)),
                PositionsOf(file.Graph));
            problem = problem with { Graph = file.Graph };
        }

        Solution solution = Solved();
        problem = solution.AsSeen(problem);
        file = file.With(problem.Graph, file.Positions);
        TimeSpan took = TimeSpan.FromSeconds(request.Header.GetProperty("solved").GetProperty("seconds")
            .GetProperty("solve").GetDouble());
        List<SolverProgress> history =
            [.. ProgressRelay.Unpack(request.Array<double>("history")!), SolverProgress.Of(solution, took)];
        string markup =
            Picture.Markup(new Scene(file, problem, solution, history), request.Header.GetProperty("page").GetBoolean());
        request.Reply(_ => { }, ("markup", Encoding.UTF8.GetBytes(markup)));
    }

    private Positions? PositionsOf(Graph graph)
    {
        if (graph.Space is PointSpace places)
            return Positions.Of(places, graph.Neighborhoods?.Stated);
        if (request.Data.Kind != "graph" || graph.IsCover)
            return null;
        var collector = new Positions.Collector();
        foreach ((int vertex, JsonElement attributes) in request.Data.Json("places").EnumerateArray().Index())
        {
            foreach (JsonProperty attribute in attributes.EnumerateObject())
                collector.Set(vertex, attribute.Name, attribute.Value.GetString()!);
        }

        return collector.Finish(graph.VertexCount);
    }

    /// <summary>An earlier answer, from its fields.</summary>
    private Solution Solved()
    {
        JsonElement fields = request.Header.GetProperty("solved");
        int[] members = request.Array<int>("members")!;
        var algorithm = (Algorithm)AlgorithmNames.All.IndexOf(fields.GetProperty("algorithm").GetString()!);
        return new Solution(members, Number("weight") ?? members.Length, Number("lowerBound")!.Value,
            fields.GetProperty("optimal").GetBoolean(), algorithm)
        {
            Covered = Number("covered"),
            CoveredBound = Number("coveredBound"),
            UpperBound = Number("upperBound"),
            Radius = Number("radius"),
            RadiusBound = Number("radiusBound"),
            Unreached = request.Array<int>("unreached"),
            Loads = Items("loads")?.Select(load => load.GetDouble()).ToArray(),
            Groups = Items("groups")?.Select(group => new GroupResult(group.GetProperty("name").GetString()!,
                group.GetProperty("members").GetInt32(), group.GetProperty("covered").GetDouble(),
                group.GetProperty("demand").GetDouble())).ToArray(),
        };

        IEnumerable<JsonElement>? Items(string name) =>
            fields.TryGetProperty(name, out JsonElement items) ? items.EnumerateArray() : null;

        double? Number(string name) => fields.TryGetProperty(name, out JsonElement value) ? value.GetDouble() : null;
    }
}
