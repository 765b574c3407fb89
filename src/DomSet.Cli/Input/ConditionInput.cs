using System.CommandLine;
using System.Globalization;
using DomSet.Cli.Commands;
namespace DomSet.Cli;

/// <summary>The options that add conditions to a problem.</summary>
internal sealed class ConditionInput(ToolCommand command)
{
    private readonly Option<string> _needs =
        command.Value("--needs", "FILE", "A table of each target's own fold, from 0 up. The others have that of --fold.");
    private readonly Option<string> _apart =
        command.Value("--apart", "D", "Any two members are more than D apart: in the unit of --radius, or else in hops.");
    private readonly Option<string> _groups =
        command.Repeatable("--groups", "FILE", "A table of vertices and their groups, or FILE#COLUMN. Repeatable.");
    private readonly Option<string> _groupMin =
        command.Value("--group-min", "N", "The fewest members in each group. N may be a table of groups and numbers.");
    private readonly Option<string> _groupMax =
        command.Value("--group-max", "N", "The most members in each group, likewise.");
    private readonly Option<string> _groupCoverage =
        command.Value("--group-coverage", "F", "Cover at least this fraction of each group's demand.");
    private readonly Option<string> _capacity =
        command.Value("--capacity", "C", "A member serves at most C of demand, which may be split. C may be a table.");
    private readonly Option<string> _prefer =
        command.Value("--prefer", "FILE", "Of equally good sets, seek one with the greatest sum of these scores.");
    private readonly Option<bool> _power =
        command.Flag("--power", "Power domination: an observed vertex with one unobserved neighbour observes that too.");
    private readonly Option<string> _zeroInjection = command.Value("--zero-injection", "FILE",
        "With --power, only these vertices propagate. Alone, each gives one equation. A list, or a MATPOWER case.");

    public IEnumerable<string?> Paths(ParseResult parsed) =>
        new[] { _needs, _groupMin, _groupMax, _groupCoverage, _capacity, _prefer, _zeroInjection }
            .Select(parsed.GetValue).Concat(parsed.GetAll(_groups) ?? []);

    public void RequireSound(ParseResult parsed)
    {
        parsed.GetLength(_apart);
        if (!parsed.Has(_groups) && Array.Find([_groupMin, _groupMax, _groupCoverage], parsed.Has) is { } limit)
            throw new ArgumentException($"{limit.Name} needs --groups");
    }

    public Problem AddTo(Problem problem, GraphFile file, ParseResult parsed, SideInput sides) => problem with
    {
        Needs = NeedsOf(problem, sides.Read(_needs, (files, stream, name) => files.ReadNeeds(stream, name))),
        Apart = ApartOf(file, parsed),
        Groups = ReadGroups(parsed, sides),
        Capacities = IsNumber(parsed.GetValue(_capacity))
            ? [.. Enumerable.Repeat(parsed.GetNumber(_capacity, double.MaxValue / int.MaxValue)!.Value,
                file.Graph.CandidateCount)]
            : sides.Read(_capacity, (files, stream, name) => files.ReadOfCandidates(stream, name, "capacity")),
        Scores = sides.Read(_prefer, (files, stream, name) => files.ReadOfCandidates(stream, name, "score")),
        Power = parsed.Has(_power),
        ZeroInjection = sides.Read(_zeroInjection, (files, stream, name) => files.ReadZeroInjection(stream, name)),
    };

    private static bool IsNumber(string? text) => double.TryParse(text, CultureInfo.InvariantCulture, out _);

    private static bool IsCount(double number) => number is >= 0 and <= int.MaxValue && double.IsInteger(number);

    private static int[]? NeedsOf(Problem problem, double[]? needs) => needs?.Select((need, place) =>
        double.IsNaN(need) ? problem.Fold
        : IsCount(need) ? (int)need
        : throw new ArgumentException("--needs takes whole numbers from 0, but "
            + $"{problem.Graph.Mention(problem.Graph.FirstTarget + place)} has {need}")).ToArray();

    private double? ApartOf(GraphFile file, ParseResult parsed)
    {
        (double? apart, bool isInMetres) = parsed.GetLength(_apart);
        return isInMetres
            ? apart / (file.MetresPerUnit
                ?? throw new ArgumentException("--apart has a unit, but the data has none; give a plain number"))
            : apart;
    }

    private VertexGroup[]? ReadGroups(ParseResult parsed, SideInput sides)
    {
        if (parsed.GetAll(_groups) is not { } paths)
            return null;
        VertexGroup[] groups = sides.Given(_groups) as VertexGroup[] ??
        [
            .. paths.SelectMany(path => sides.ReadFile(path, (files, stream, name) => files.ReadGroups(stream, name)))
                .GroupBy(pair => pair.Group, pair => pair.Vertex, (name, vertices) => new VertexGroup(name, [.. vertices])),
        ];
        double[] least = LimitsOf(_groupMin, IsCount, "whole numbers from 0");
        double[] most = LimitsOf(_groupMax, IsCount, "whole numbers from 0");
        double[] shares = LimitsOf(_groupCoverage, share => share is >= 0 and <= 1, "numbers from 0 to 1");
        if (groups.Length == 0)
            throw new ArgumentException("--groups puts no vertex in a group");
        Graph graph = sides.Graph;
        if (parsed.Has(_groupMax) && !groups.Any(group => group.Vertices.Any(vertex => vertex < graph.CandidateCount)))
            throw new ArgumentException("--group-max limits members, but --groups puts no candidate in a group");
        if (parsed.Has(_groupCoverage) && !groups.Any(group => group.Vertices.Any(vertex => vertex >= graph.FirstTarget)))
            throw new ArgumentException("--group-coverage is about targets, but --groups puts none in a group");
        return [.. groups.Select((group, place) => group with
        {
            Min = double.IsNaN(least[place]) ? 0 : (int)least[place],
            Max = double.IsNaN(most[place]) ? null : (int)most[place],
            Coverage = double.IsNaN(shares[place]) ? null : shares[place],
        })];

        // Per group, and NaN where it has none.
        double[] LimitsOf(Option<string> option, Func<double, bool> isSound, string sound)
        {
            string? text = parsed.GetValue(option);
            double[] limits = IsNumber(text) || text is null
                ? [.. Enumerable.Repeat(parsed.GetNumber(option, int.MaxValue) ?? double.NaN, groups.Length)]
                : sides.Read(option, (files, stream, name) => files.ReadGroupLimits(stream, name, groups))!;
            return Array.FindIndex(limits, limit => !double.IsNaN(limit) && !isSound(limit)) is >= 0 and int place
                ? throw new ArgumentException(
                    $"{option.Name} takes {sound}, not {limits[place]} for {groups[place].Mention}")
                : limits;
        }
    }
}
