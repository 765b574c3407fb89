namespace DomSet.Formats;

/// <summary>Finds the test in a context of coverage.py, which is "static label|test@group|phase" at its fullest.</summary>
internal sealed class Contexts
{
    private static readonly string[] Phases = ["|run", "|setup", "|teardown"];

    /// <summary>Alone, such a label stands for what runs on import.</summary>
    public HashSet<string> StaticLabels { get; } = [];

    /// <summary>pytest-xdist appends a test's group under --dist loadgroup, and pytest does not take it back.</summary>
    public static string WithoutGroup(string test) =>
        test.LastIndexOf('@') is > 0 and int mark && test.AsSpan(mark).IndexOfAny(']', ':', '/') < 0 ? test[..mark] : test;

    public string TestOf(string context)
    {
        foreach (string phase in Phases)
        {
            if (!context.EndsWith(phase, StringComparison.Ordinal))
                continue;
            context = context[..^phase.Length];
            break;
        }

        // A bar within a test's own name comes after its file, or within its parameters.
        if (context.AsSpan().IndexOfAny('|', '[') is > 0 and int bar && context[bar] == '|'
            && !context.AsSpan(0, bar).Contains("::", StringComparison.Ordinal))
        {
            StaticLabels.Add(context[..bar]);
            context = context[(bar + 1)..];
        }

        return context.Contains('@') && context.Contains("::", StringComparison.Ordinal) ? WithoutGroup(context) : context;
    }
}
