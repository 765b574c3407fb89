using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using DomSet.Cli.Commands;
using DomSet.Graphs;

namespace DomSet.Cli.Serving;

/// <summary>A keyword has a value of a type that its option does not take.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1064", Justification = "It never leaves the server.")]
internal sealed class KeywordException(string message) : Exception(message);

/// <summary>
/// Python's keywords are the flags in snake case. This leads from those to arguments, and back in messages.
/// </summary>
internal static partial class Keywords
{
    /// <summary>What messages call data that is no file.</summary>
    public const string DataName = "data";

    private static HashSet<string> Switches =>
        field ??= [.. new SolveCommand().Options.OfType<Option<bool>>().Select(option => option.Name[2..])];

    public static ParseResult Parse(QuestionCommand command, JsonElement keywords)
    {
        List<string> arguments = [.. command.Arguments.Select(_ => "-")];
        foreach (JsonProperty keyword in keywords.EnumerateObject())
        {
            string flag = "--" + keyword.Name.Replace('_', '-');
            Option option = command.Options.FirstOrDefault(option => option.Name == flag)
                ?? throw new KeywordException($"{command.Name} has no keyword {keyword.Name}");
            if (option is not Option<bool>)
                arguments.AddRange(TextsOf(option, keyword.Value).Select(text => $"{flag}={text}"));
            else if (keyword.Value.ValueKind is not (JsonValueKind.True or JsonValueKind.False))
                throw new KeywordException($"{keyword.Name} takes True or False");
            else if (keyword.Value.GetBoolean())
                arguments.Add(flag);
        }

        ParseResult parsed = command.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.Errors is [var error, ..] ? throw new ArgumentException(error.Message) : parsed;
    }

    public static string NameOf(Option option) => option.Name[2..].Replace('-', '_');

    /// <summary>A message with keywords for its flags. Data that is no file has rows, which count from 0.</summary>
    public static string Reword(string message, bool isOfFile)
    {
        message = Wording.Reword(message, (flag, value) => flag.Replace('-', '_') + value switch
        {
            "" => Switches.Contains(flag) ? "=True" : "",
            "yes" => "=True",
            "no" => "=False",
            _ => $"=\"{value}\"",
        });
        if (isOfFile)
            return message;
        message = message.StartsWith($"{DataName}: ", StringComparison.Ordinal) ? message[(DataName.Length + 2)..] : message;
        return Line().Replace(message, line => $"row {long.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture) - 1}");
    }

    private static IEnumerable<string> TextsOf(Option option, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array when option.Arity.MaximumNumberOfValues > 1 =>
            value.EnumerateArray().Select(item => TextOf(option, item)),
        JsonValueKind.Array when option.Name == "--columns" =>
            [string.Join(',', value.EnumerateArray().Select(item => $"\"{TextOf(option, item).Replace("\"", "\"\"")}\""))],
        JsonValueKind.True or JsonValueKind.False when option.Name == "--header" => [value.GetBoolean() ? "yes" : "no"],
        _ => [TextOf(option, value)],
    };

    private static string TextOf(Option option, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String when value.GetString() is { Length: > 0 } text => text,

        // Python's 2.0 is a whole number too.
        JsonValueKind.Number => value.GetRawText() is [.. var whole, '.', '0'] ? whole : value.GetRawText(),
        _ => throw new KeywordException($"{option.Name} takes a number or a text, not {value.GetRawText()}"),
    };

    [GeneratedRegex(@"\bline ([0-9]{1,18})\b")]
    private static partial Regex Line();
}
