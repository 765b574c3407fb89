using System.Text.RegularExpressions;

namespace DomSet.Graphs;

/// <summary>
/// A message is written once, and names what settles it by the command's flag. For the library's callers each flag
/// becomes the option that they would set. Quoted text is the user's own, or another program's command, and stays.
/// </summary>
internal static partial class Wording
{
    /// <summary>Set once, by the command.</summary>
    public static bool KeepsFlags { get; set; }

    public static string Of(string message) => KeepsFlags
        ? message
        : Reword(message, OptionOf).Replace("'domset compare'", "GraphFile.ReadAll", StringComparison.Ordinal);

    /// <summary>Replaces each flag, given its name and any value that follows it.</summary>
    public static string Reword(string message, Func<string, string, string> reword) =>
        QuoteOrFlag().Replace(message, match =>
        match.Groups["flag"] is { Success: true } flag ? reword(flag.Value, match.Groups["value"].Value) : match.Value);

    private static string OptionOf(string flag, string value)
    {
        string option = flag switch
        {
            "header" => "HasHeader",
            "directed" => "GraphOptions.Directed",
            "demand" => "Demands",
            "capacity" => "Capacities",
            "prefer" => "Scores",
            "group-coverage" => "VertexGroup.Coverage",
            "exclude" => "Excluded",
            "graph-weights" => "ReadVertexWeights",
            _ => Capitalized(flag),
        };
        return value.Length == 0 ? option : $"{option} = {ValueOf(value)}";
    }

    private static string ValueOf(string value) => value switch
    {
        "yes" => "true",
        "no" => "false",
        "edgelist" => "EdgeList",
        "adjlist" => "AdjacencyList",
        "hgr" => "HittingSet",
        _ => Capitalized(value),
    };

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    // A quoted text is cut short in a message. The limit keeps an open quote from being scanned to the end again and again.
    [GeneratedRegex("""
        "(?>(?:[^"\\]|\\.){0,400})" | (?<!\w)'[^']*' |
        --(?<flag>header|format|metric)\ (?<value>yes|no|edgelist|adjlist|matrix|metis|sif|hgr|scp|rail|sphere|euclidean)\b |
        --(?<flag>[a-z][a-z-]+)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex QuoteOrFlag();
}
