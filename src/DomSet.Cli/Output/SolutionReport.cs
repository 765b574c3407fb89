using System.Text.Json;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>The outcome of a solve, in each form that it can be written in.</summary>
internal sealed record SolutionReport(GraphFile File, Problem Problem, Solution Solution, TimeSpan ReadTime,
    TimeSpan SolveTime)
{
    public const string ShortOfMemory =
        "memory ran short, so the search left out some of its work; the set is valid, but more memory may give a better one";

    /// <summary>The file, with those pairs of its vectors that the solve has found.</summary>
    public GraphFile SeenFile => Solution.SeenGraph is { } seen ? File.With(seen, File.Positions) : File;

    /// <summary>Whether an answer in this file has each vertex's nearest member.</summary>
    public static bool NamesDominators(string? path) =>
        FormatNames.Extension(path ?? "") is ".csv" or ".geojson" or ".graphml" or ".dot" or ".gv";

    public static void WarnOfExtension(string? path, bool json, Graph graph)
    {
        const string Others = "the other forms are .csv, .json, .graphml, .dot and for points .geojson, and --picture draws";
        if (path is not null && AnswerWriters.FormatOf(path, graph) == GraphFormat.Pace)
            OutputFiles.WarnOfExtension(path, $"{(json ? "JSON" : "PACE text")}; {Others}");
    }
    /// <summary>
    /// Writes the answer. If its file fails, the answer goes to standard output, so that the search is not lost.
    /// </summary>
    public bool TryWrite(string? path, bool json)
    {
        try
        {
            Write(path, json);
            return true;
        }
        catch (Exception error) when (error is IOException or InsufficientMemoryException
            && !OutputFiles.IsStandardOutput(path))
        {
            Terminal.Error($"{error.Message}; the answer goes to standard output instead");
            Write(null, json || FormatNames.Extension(path) == ".json");
            return false;
        }
    }

    /// <summary>
    /// A file's extension chooses its form. If that leaves no room for JSON that was asked for, it goes to standard
    /// output.
    /// </summary>
    private void Write(string? path, bool json)
    {
        GraphFormat format = path is null ? GraphFormat.Pace : AnswerWriters.FormatOf(path, Problem.Graph);
        bool showsGraph = format is not (GraphFormat.Pace or GraphFormat.Json);
        bool hasJson = json || format == GraphFormat.Json;
        if (showsGraph || !hasJson)
            Terminal.OutputBytes(path, stream => Solution.Write(Problem, stream, format));
        if (hasJson)
            WriteJson(showsGraph ? null : path);
    }

    public void Summarize()
    {
        string weight = Problem.Weights is null ? "" : ", weight " + Number(Solution.Weight);
        string covered = Solution.Covered is null ? "" : ", covered " + Number(Solution.Covered.Value);
        string radius = Solution.Radius is { } farthest ? ", radius " + Number(farthest) : "";
        string times = $"read {Seconds(ReadTime)} s, solve {Seconds(SolveTime)} s";
        if (Solution.RanShortOfMemory)
            Terminal.Warn(ShortOfMemory);
        Terminal.Note(FileReport.Summary(SeenFile));
        Terminal.Note($"{AlgorithmNames.Of(Solution.Algorithm)}: "
            + $"size {Solution.Size}{weight}{covered}{radius}, {Quality()} ({times})");
        if (Solution.Unreached is { Count: > 0 } unreached)
            Terminal.Note(Describe(unreached));
        if (Problem.MayMiss
            && Solution.Groups?.Where(group => group.Demand > 0).MinBy(group => group.Covered / group.Demand) is { } least)
        {
            Terminal.Note($"{FileReport.Counted(Solution.Groups.Count, "group")}; the least covered is "
                + $"{Graphs.SafeText.ForMessage(least.Name)}, with {Number(least.Covered)} of {Number(least.Demand)}");
        }

        if (!Solution.IsOptimal && Solution.Algorithm == Algorithm.Purify)
            Terminal.Note("This is the quick answer. For a better one, add --time-limit 10; for a proof, --algorithm exact.");
    }

    private static string Number(double value) => value.ToString(null, null);

    private static string Seconds(TimeSpan time) => time.TotalSeconds.ToString("F3", null);

    private string Describe(IReadOnlyList<int> unreached)
    {
        const int MostNamed = 10;
        string names = string.Join(", ", unreached.Take(MostNamed).Select(Problem.Graph.Describe));
        string more = unreached.Count > MostNamed ? ", and more, which --json lists" : "";
        return $"{FileReport.Counted(unreached.Count, "target")} beyond {(Problem.Fold > 1 ? "full " : "")}reach: {names}{more}";
    }

    private string Quality()
    {
        if (Solution.IsOptimal)
            return "optimal";
        if (Solution.CoveredBound is { } most)
            return "no set within the budget covers more than " + Number(most);
        if (Solution.UpperBound is { } heaviest)
            return "upper bound " + Number(heaviest);
        if (Solution.RadiusBound is { } least)
            return "no radius is below " + Number(least);
        string bound = "lower bound " + Number(Solution.LowerBound);
        double percent = Math.Ceiling(10000 * (Solution.Weight - Solution.LowerBound) / Solution.LowerBound) / 100;

        // The bound of a few targets says little of how good the set is.
        return Solution is { LowerBound: > 0, SeenGraph: null }
            ? $"{bound}, so at most {Number(percent)}% above the optimum"
            : bound;
    }

    private void WriteJson(string? path) =>
        Terminal.OutputBytes(path, stream => AnswerJson.Write(Problem, Solution, stream, WriteRun));

    public void WriteRun(Utf8JsonWriter json)
    {
        json.WriteString("instructionSet", Solver.InstructionSet);
        json.WriteStartObject("seconds");
        json.WriteNumber("read", Math.Round(ReadTime.TotalSeconds, 6));
        json.WriteNumber("solve", Math.Round(SolveTime.TotalSeconds, 6));
        json.WriteEndObject();
        FileReport.WriteObject(SeenFile, json);
    }
}
