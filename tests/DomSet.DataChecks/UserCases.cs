using System.Text.Json;
using System.Text.RegularExpressions;

namespace DomSet.Tests;

/// <summary>
/// One case of inputs/, users/ and the like: arguments, and the result, warning or refusal that must come of them.
/// </summary>
internal static class UserCases
{
    /// <summary>Returns what is wrong, or null.</summary>
    public static string Check(JsonElement wanted, string folder)
    {
        string[] arguments = [.. wanted.GetProperty("args").EnumerateArray().Select(argument => argument.GetString())];
        string[] command =
            [ChildProcess.ToolPath, "solve", .. arguments, "--algorithm", "exact", "--json", "--time-limit", "5"];
        ChildProcess.Outcome outcome = ChildProcess.Run("dotnet", command, folder: folder);
        bool hasResult = wanted.TryGetProperty("result", out JsonElement result);
        bool isAnswered = hasResult && outcome.ExitCode == 0 && HasResult(outcome.Json, result);
        bool isRight = wanted.TryGetProperty("says", out _)
            ? Matches("says", "warning|error") && (isAnswered || !hasResult)
            : isAnswered || Matches("or_says", "warning|error") || Matches("refused", "error")
                || Matches("or_refused", "error");
        return isRight ? null : outcome.Error;

        bool Matches(string field, string kinds) => wanted.TryGetProperty(field, out JsonElement pattern)
            && outcome.ExitCode is 0 or 2
            && Regex.Matches(outcome.Error, $"^domset: (?:{kinds}): (.*)$", RegexOptions.Multiline)
                .Any(message => Regex.IsMatch(message.Groups[1].Value, pattern.GetString()));
    }

    private static bool HasResult(JsonElement answer, JsonElement result) =>
        result.EnumerateObject().All(field => field.Name switch
    {
        "answer" => Names(field.Value).SetEquals(Names(answer.GetProperty("vertices"))),
        "optimal" => answer.GetProperty("optimal").GetBoolean() == field.Value.GetBoolean(),
        "vertices" or "edges" => answer.GetProperty("graph").GetProperty(field.Name).GetInt64() == field.Value.GetInt64(),
        "radius" => Math.Abs(answer.GetProperty("radius").GetDouble() / field.Value.GetDouble() - 1) <= 1e-6,
        _ => answer.TryGetProperty(field.Name, out JsonElement value) && value.GetDouble() == field.Value.GetDouble(),
    });

    private static HashSet<string> Names(JsonElement list) => [.. list.EnumerateArray().Select(name => name.ToString())];
}
