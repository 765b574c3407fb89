using System.CommandLine;

namespace DomSet.Cli;

/// <summary>Names a mistyped command or option, with the nearest right one.</summary>
internal static class Spelling
{
    /// <summary>
    /// The parser takes a mistyped option for a file name, and then blames what follows. Returns null if there is none.
    /// </summary>
    public static string? FindMistake(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        foreach (System.CommandLine.Parsing.Token token in parsed.Tokens.TakeWhile(token => token.Value != "--"))
        {
            bool isValue = command.Options.Any(option =>
                parsed.GetResult(option)?.Tokens.Any(own => ReferenceEquals(own, token)) == true);
            if (token.Type != System.CommandLine.Parsing.TokenType.Argument || isValue)
                continue;
            if (token.Value is ['-', _, ..] && !Path.Exists(token.Value))
                return UnknownOption(command, token.Value);
            if (command is RootCommand)
                return UnknownCommand(command, token.Value);
        }

        return null;
    }

    public static string UnknownOption(Command command, string text)
    {
        string name = text.Split('=')[0];
        return $"there is no option '{name}'{Suggestion(name, command.Options.Select(option => option.Name))}";
    }

    /// <summary>The end of a sentence that has named a wrong word.</summary>
    private static string Suggestion(string wrong, IEnumerable<string> choices)
    {
        string core = wrong.TrimStart('-').ToLowerInvariant();
        string? nearest = choices.MinBy(choice => Distance(core, choice.TrimStart('-')));
        bool isNear = nearest is not null && Distance(core, nearest.TrimStart('-')) <= Math.Max(1, core.Length / 3);
        nearest = isNear
            ? nearest
            : choices.FirstOrDefault(choice => core.Length > 2 && choice.Contains(core, StringComparison.Ordinal));
        return nearest is null ? "." : $"; did you mean '{nearest}'?";
    }

    private static string UnknownCommand(Command root, string name) => File.Exists(name)
        ? $"there is no command '{name}'; did you mean 'domset solve {name}'?"
        : $"there is no command '{name}'{Suggestion(name, root.Subcommands.Select(command => command.Name))}";

    /// <summary>The letters that must be added, removed, changed or swapped with a neighbour.</summary>
    private static int Distance(string first, string second)
    {
        int[,] edits = new int[first.Length + 1, second.Length + 1];
        for (int row = 0; row <= first.Length; row++)
        {
            for (int column = 0; column <= second.Length; column++)
                edits[row, column] = row == 0 || column == 0 ? row + column : Cheapest(row, column);
        }

        return edits[first.Length, second.Length];

        int Cheapest(int row, int column)
        {
            int change = edits[row - 1, column - 1] + (first[row - 1] == second[column - 1] ? 0 : 1);
            int best = Math.Min(change, Math.Min(edits[row - 1, column], edits[row, column - 1]) + 1);
            bool isSwap = row > 1 && column > 1 && first[row - 1] == second[column - 2]
                && first[row - 2] == second[column - 1];
            return isSwap ? Math.Min(best, edits[row - 2, column - 2] + 1) : best;
        }
    }
}
