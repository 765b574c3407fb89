namespace DomSet.Cli;

/// <summary>Explains arguments that a shell has passed on otherwise than their writer will have meant.</summary>
internal static class ShellHints
{
    /// <summary>To be called after a failure, as such an argument can also be meant.</summary>
    public static void Explain(string[] args)
    {
        if (Array.Find(args, HasSingleQuote) is { } quoted)
        {
            Terminal.Note($"domset: the argument {quoted} arrived with its single quotes, which cmd.exe does not remove. "
                + "Use double quotes, as in --where \"distance<=500\"");
        }
        else if (Array.Find(args, argument => argument.Count(letter => letter == '"') == 1) is { } unbalanced)
        {
            Terminal.Note($"domset: the argument {unbalanced} arrived with a lone quote. "
                + "On Windows, leave out a backslash before a closing quote");
        }
    }

    private static bool HasSingleQuote(string argument) =>
        argument.Split('=') is [['\'', ..], ..] or [['-', '-', ..], ['\'', ..], ..];
}
