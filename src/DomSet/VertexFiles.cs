using DomSet.Formats;

namespace DomSet;

/// <summary>
/// Reads the files that go with a graph and name its vertices, as the tool does. Streams stay open, and messages call them
/// by the given name. A fault is a <see cref="GraphFormatException"/> that names the line.
/// </summary>
/// <param name="graph">The graph whose labels the files use.</param>
/// <param name="options">For the encoding and the limits.</param>
public sealed class VertexFiles(Graph graph, ReadOptions? options = null)
{
    private readonly Graph _graph = graph ?? throw new ArgumentNullException(nameof(graph));
    private readonly ReadOptions _options = options ?? new ReadOptions();
    private readonly List<string> _warnings = [];

    /// <summary>Doubts about the files so far, each behind its file's name.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>
    /// The column, GeoJSON property or node attribute that holds the weights or demands. Of a list, only the rows in which it
    /// is true or not 0 count. By default the header and the content decide.
    /// </summary>
    public string? Column { get; init; }

    /// <summary>A list for <see cref="Problem.Required"/> or <see cref="Problem.Excluded"/>.</summary>
    public int[] ReadCandidates(Stream stream, string name = "input") => ReadList(stream, name, areTargets: false);

    /// <summary>A list for <see cref="Problem.Targets"/>. In a set cover these have names of their own.</summary>
    public int[] ReadTargets(Stream stream, string name = "input") => ReadList(stream, name, areTargets: true);

    /// <summary>A table with a weight for each candidate.</summary>
    public double[] ReadWeights(Stream stream, string name = "input") => ReadOfCandidates(stream, name, "weight");

    /// <summary>A table for <see cref="Problem.Demands"/>, with a row for each target.</summary>
    /// <param name="stream">The table.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="targets">The problem's targets, if not all vertices are. The others need no row.</param>
    public double[] ReadDemands(Stream stream, string name = "input", IEnumerable<int>? targets = null)
    {
        targets ??= Enumerable.Range(_graph.FirstTarget, _graph.VertexCount - _graph.FirstTarget);
        double[] demands = ReadAmounts(stream, name, "demand", areTargets: true, targets.Select(_graph.Checked));
        return Array.ConvertAll(demands[_graph.FirstTarget..], demand => double.IsNaN(demand) ? 0 : demand);
    }

    /// <summary>The members of an answer, in any form that the tool or a <see cref="Solution"/> writes.</summary>
    public int[] ReadAnswer(Stream stream, string name = "input")
    {
        if (Column is not null)
            return ReadCandidates(stream, name);
        AnswerReader answer = InspectAnswer(stream, name);
        return answer.Fault is { } fault ? throw fault : answer.Members;
    }

    /// <summary>Tells an answer that is wrong from a file that cannot be read.</summary>
    internal AnswerReader InspectAnswer(Stream stream, string name) =>
        Read(stream, name, (lines, _) => new AnswerReader(lines, new VertexNames(_graph)).Read());

    internal double[] ReadOfCandidates(Stream stream, string name, string noun) =>
        ReadAmounts(stream, name, noun, areTargets: false,
            Enumerable.Range(0, _graph.CandidateCount))[.._graph.CandidateCount];

    /// <summary>NaN for a target without a row.</summary>
    internal double[] ReadNeeds(Stream stream, string name) =>
        ReadAmounts(stream, name, "need", areTargets: true, needed: [])[_graph.FirstTarget..];

    internal List<(int Vertex, string Group)> ReadGroups(Stream stream, string name) =>
        Read(stream, name, (lines, warnings) => new GroupReader(AsTable(lines), _graph, warnings).Read(Column));

    /// <summary>NaN for a group without a row.</summary>
    internal double[] ReadGroupLimits(Stream stream, string name, VertexGroup[] groups)
    {
        HashSet<string> known = [.. groups.Select(group => group.Name)];
        Dictionary<string, double> limits = Read(stream, name, (lines, _) => GroupReader.ReadLimits(lines, known, Column));
        return Array.ConvertAll(groups, group => limits.GetValueOrDefault(group.Name, double.NaN));
    }

    /// <summary>A list, or the buses of a MATPOWER case that have no load and no generator in service.</summary>
    internal int[] ReadZeroInjection(Stream stream, string name) => Read(stream, name, (lines, warnings) =>
    {
        string? column = Column
            ?? (AttributeTables.FormatOf(lines) == GraphFormat.Matpower ? MatpowerReader.ZeroInjection : null);
        LineReader table = AttributeTables.Of(lines, _options, wantsColumn: column is not null);
        return new ListReader(table, new VertexNames(_graph), warnings).Read(column);
    });

    private int[] ReadList(Stream stream, string name, bool areTargets) =>
        Read(stream, name, (lines, warnings) =>
        {
            bool isAnswer = Column is null && lines.Unread.IndexOf("\"member\""u8) >= 0
                && lines.Unread.IndexOf("\"vertex\""u8) >= 0;
            return new ListReader(isAnswer ? lines : AsTable(lines), new VertexNames(_graph, areTargets), warnings)
                .Read(Column);
        });

    private LineReader AsTable(LineReader lines) => AttributeTables.Of(lines, _options, wantsColumn: Column is not null);

    private double[] ReadAmounts(Stream stream, string name, string noun, bool areTargets, IEnumerable<int> needed) =>
        Read(stream, name, (lines, warnings) =>
        {
            double[] amounts = noun == "weight" && Column is null && JUnitTimes.Matches(lines.Unread)
                ? JUnitTimes.Read(lines, _graph, _options.MaxNesting)
                : new AmountReader(AsTable(lines), new VertexNames(_graph, areTargets), warnings, noun).Read(Column);
            int missing = needed.FirstOrDefault(vertex => double.IsNaN(amounts[vertex]), -1);
            return missing < 0
                ? amounts
                : throw lines.Error($"the file ends without a {noun} for {_graph.MentionByLabel(missing)}");
        });

    private T Read<T>(Stream stream, string name, Func<LineReader, List<string>, T> read)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return SideFile.Read(stream, name, _options, _warnings, read);
    }
}
