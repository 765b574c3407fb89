using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using DomSet.Cli.Commands;
using DomSet.Formats;

namespace DomSet.Cli.Serving;

/// <summary>One request: it makes the problem as the command would, and gives exactly one last reply.</summary>
internal sealed class Request(Message message, Holdings holdings, Channel channel, CancellationToken cancellation)
{
    /// <summary>The arrays with this prefix are parts of the data, and outlast the request.</summary>
    private const string PartPrefix = "data.";

    private static readonly Dictionary<string, QuestionCommand> Commands = [];

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly List<string> _warnings = [];

    public JsonElement Header => message.Header;

    public HeldData Data { get; } = holdings.Of(message.Header.GetProperty("data"));

    public CancellationToken Cancellation => cancellation;

    public QuestionCommand Command => field ??= CommandOf(Header.GetProperty("command").GetString()!);

    public ParseResult Parsed => field ??= Keywords.Parse(Command, Header.GetProperty("keywords"));

    public ReadOptions Reading => field ??= Command.GraphInput.Options(Parsed) with
    {
        CancellationToken = cancellation,
        ReadVertexWeights = Header.GetProperty("keywords").TryGetProperty("graph_weights", out JsonElement asked)
            && asked.GetBoolean(),
        DropsValues = Ask is not ("assign" or "picture"),
        KeepsPositions = Ask == "picture" && Data.Kind == "path",
    };

    /// <summary>Since the call in Python.</summary>
    public TimeSpan Elapsed =>
        Stopwatch.GetElapsedTime(_started) + TimeSpan.FromSeconds(Header.GetProperty("elapsed").GetDouble());

    private string Ask => Header.GetProperty("ask").GetString()!;

    public void Answer()
    {
        foreach ((string name, Array values) in message.Arrays.Where(array =>
            array.Key.StartsWith(PartPrefix, StringComparison.Ordinal)))
        {
            Data.Add(name[PartPrefix.Length..], values);
        }

        try
        {
            new Questions(this).Answer(Ask);
        }
        catch (MissingPartException missing)
        {
            channel.Write("needs", json => json.WriteString("part", missing.Part));
            return;
        }
        catch (Exception error)
        {
            // Whatever has failed, the parent is waiting for a reply.
            channel.Write("error", json => WriteError(error, json));
        }

        if (Header.GetProperty("last").GetBoolean())
            holdings.Drop(Data["id"].GetInt64());
    }

    public T[]? Array<T>(string name) => message.Arrays.GetValueOrDefault(name) as T[];

    public (GraphFile File, Problem Problem) ReadProblem() =>
        Command.ProblemInput.Read(Parsed, Reading, ReadGraph, Given, Warn);

    /// <summary>Its time limit counts from the call in Python.</summary>
    public SolverOptions ReadSolverOptions()
    {
        SolverOptions options = Command.SolverOptionsOf(Parsed, Reading.Threads);
        if (options.TimeLimit is not { } limit)
            return options;
        TimeSpan left = limit - Elapsed;
        return options with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero };
    }

    public void Warn(string warning) => _warnings.Add(warning);

    public void Tell(string kind, Action<Utf8JsonWriter> writeFields, params (string Name, Array Values)[] arrays) =>
        channel.Write(kind, writeFields, arrays);

    public void Reply(Action<Utf8JsonWriter> writeFields, params (string Name, Array Values)[] arrays) =>
        channel.Write("answer", json =>
    {
        writeFields(json);
        json.WriteStartArray("warnings");
        _warnings.ForEach(warning => json.WriteStringValue(Reword(warning)));
        json.WriteEndArray();
    }, arrays);

    public string Reword(string text) => Keywords.Reword(text, isOfFile: Data.Kind == "path");

    private static QuestionCommand CommandOf(string name) => Commands.GetValueOrDefault(name) ?? (Commands[name] = name switch
    {
        "verify" => new VerifyCommand(),
        "classify" => new ClassifyCommand(),
        "enumerate" => new EnumerateCommand(),
        _ => new SolveCommand(),
    });

    /// <summary>Groups come as pairs of a vertex and the place of a name.</summary>
    private Array? Given(Option option)
    {
        Array? values = message.Arrays.GetValueOrDefault(Keywords.NameOf(option));
        if (option.Name != "--groups" || values is not int[] pairs)
            return values;
        ILookup<int, int> vertices = pairs.Chunk(2).ToLookup(pair => pair[1], pair => pair[0]);
        return Header.GetProperty("groups").EnumerateArray()
            .Select((name, place) => new VertexGroup(name.GetString()!, [.. vertices[place]])).ToArray();
    }

    private GraphFile ReadGraph(ReadOptions options)
    {
        GraphFile file = Data.Read(options);
        _warnings.AddRange(file.Warnings.Select(warning => $"{file.Name}: {warning}"));
        return file;
    }

    private void WriteError(Exception error, Utf8JsonWriter json)
    {
        string type = error switch
        {
            NoSolutionException => "no solution",
            KeywordException => "type",
            OutOfMemoryException => "memory",
            FileNotFoundException => "no file",
            IOException or UnauthorizedAccessException => "system",
            _ when Failures.IsStop(error) => "undecided",
            _ => Failures.IsExpected(error) ? "value" : "engine",
        };
        json.WriteString("type", type);
        json.WriteString("message", type == "engine" ? error.ToString() : Reword(Failures.Describe(error)));
        if (error is NoSolutionException unsolvable)
            json.WriteNumber("vertex", unsolvable.Vertex);
    }
}
