using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>The outcome of a solve, in each form that it can be written in.</summary>
internal sealed record SolutionReport(GraphFile File, Problem Problem, Solution Solution, TimeSpan ReadTime,
    TimeSpan SolveTime)
{
    /// <summary>Extensions that promise another content than an answer's text.</summary>
    private static readonly string[] ForeignExtensions =
    [
        ".png", ".jpg", ".jpeg", ".gif", ".svg", ".pdf", ".html", ".htm", ".gml", ".gexf", ".xml", ".net", ".paj", ".sif", ".gr",
        ".hgr", ".mtx", ".graph", ".metis", ".col", ".clq", ".edges", ".g6", ".s6", ".tsv", ".xlsx", ".xls", ".ods", ".geojson",
        ".kml", ".shp", ".parquet", ".yaml", ".yml", ".zip", ".tar", ".xz", ".bz2", ".zst", ".7z",
    ];

    public static void WarnOfExtension(string? path, bool json)
    {
        if (path is not null && Array.IndexOf(ForeignExtensions, FormatNames.Extension(path)) >= 0)
        {
            Terminal.Warn($"{path}: this file gets {(json ? "JSON" : "PACE text")}, whatever its extension says; "
                + "the other forms are .csv, .json, .graphml and .dot, and --picture draws");
        }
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
        catch (IOException error) when (!OutputFiles.IsStandardOutput(path))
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
        GraphFormat format = path is null ? GraphFormat.Pace : AnswerWriters.FormatOf(path);
        bool showsGraph = format is not (GraphFormat.Pace or GraphFormat.Json);
        bool hasJson = json || format == GraphFormat.Json;
        if (showsGraph || !hasJson)
            Terminal.OutputBytes(path, stream => Solution.Write(Problem, stream, format));
        if (hasJson)
            WriteJson(showsGraph ? null : path);
    }

    public void Summarize()
    {
        string weight = Problem.Weights is null ? "" : ", weight " + Solution.Weight.ToString(null, null);
        string quality = Solution.IsOptimal ? "optimal" : "lower bound " + Solution.LowerBound.ToString(null, null);
        if (!Solution.IsOptimal && Solution.LowerBound > 0)
        {
            double percent = Math.Ceiling(10000 * (Solution.Weight - Solution.LowerBound) / Solution.LowerBound) / 100;
            quality += ", so at most " + percent.ToString(null, null) + "% above the optimum";
        }

        string times = $"read {ReadTime.TotalSeconds.ToString("F3", null)} s, solve {SolveTime.TotalSeconds.ToString("F3", null)} s";
        if (Solution.RanShortOfMemory)
            Terminal.Warn("memory ran short, so the search left out some of its work; the set is valid, but more memory may give a smaller one");
        Terminal.Note(FileReport.Summary(File));
        Terminal.Note($"{AlgorithmNames.Of(Solution.Algorithm)}: size {Solution.Size}{weight}, {quality} ({times})");
        if (!Solution.IsOptimal && Solution.Algorithm == Algorithm.Purify)
            Terminal.Note("This is the quick answer. For a better one, add --time-limit 10; for a proof, --algorithm exact.");
    }

    private void WriteJson(string? path) =>
        Terminal.OutputBytes(path, stream => AnswerJson.Write(Problem, Solution, stream, json =>
    {
        json.WriteString("instructionSet", Solver.InstructionSet);
        json.WriteStartObject("seconds");
        json.WriteNumber("read", Math.Round(ReadTime.TotalSeconds, 6));
        json.WriteNumber("solve", Math.Round(SolveTime.TotalSeconds, 6));
        json.WriteEndObject();
        json.WriteStartObject("graph");
        FileReport.WriteProperties(File, json);
        json.WriteEndObject();
    }));
}
