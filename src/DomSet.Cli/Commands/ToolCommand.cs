using System.CommandLine;

namespace DomSet.Cli.Commands;

/// <summary>One command of the tool. Its help lists the options in the order in which they are declared.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    public abstract string Examples { get; }

    /// <summary>Returns the exit code.</summary>
    public abstract int Run(ParseResult parsed);

    public Option<string> Value(string flag, string placeholder, string help, params string[] aliases) =>
        Added(new Option<string>(flag, aliases) { HelpName = placeholder, Description = help });

    /// <summary>An option whose values are read from its tokens, as an array type would cost start-up time.</summary>
    public Option<string> Repeatable(string flag, string placeholder, string help)
    {
        Option<string> option = Value(flag, placeholder, help);
        option.Arity = ArgumentArity.OneOrMore;
        option.CustomParser = _ => "";
        return option;
    }

    public Option<bool> Flag(string flag, string help) =>
        Added(new Option<bool>(flag) { Description = help, Arity = ArgumentArity.Zero });

    protected Argument<string> Positional(string placeholder, string help, bool optional = false)
    {
        var argument = new Argument<string>(placeholder)
        {
            Description = help,
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        Arguments.Add(argument);
        return argument;
    }

    /// <summary>The parser would take a mistyped option for a file name.</summary>
    protected string? PathOf(string? text) =>
        text is ['-', _, ..] && !Path.Exists(text)
            ? throw new ArgumentException($"{Spelling.UnknownOption(this, text)} See 'domset {Name} --help'.")
            : text;

    private T Added<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }
}
