namespace DomSet.Formats;

/// <summary>The running times in a JUnit XML report, which most test runners can write, as the weights of tests.</summary>
internal static class JUnitTimes
{
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.TrimStart(" \t\r\n"u8) is [(byte)'<', ..] && head.IndexOf("<testsuite"u8) >= 0;

    /// <summary>
    /// Per vertex its time, or NaN. A test that ran twice has the sum, and one that is no candidate is ignored.
    /// </summary>
    public static double[] Read(LineReader lines, Graph graph, int maxNesting)
    {
        var spelling = new NumberSpelling(["0.5"], (byte)' ');
        ILookup<string, int> byDottedName =
            Enumerable.Range(0, graph.CandidateCount).ToLookup(test => Dotted(graph.GetLabel(test)));

        // LCOV turns all but letters and digits into underscores.
        ILookup<string, int> byPlainName = Enumerable.Range(0, graph.CandidateCount).ToLookup(graph.GetLabel);
        double[] times = new double[graph.VertexCount];
        Array.Fill(times, double.NaN);
        using var xml = new XmlInput(lines, maxNesting);
        while (xml.Next())
        {
            if (!xml.IsElement("testcase") || xml.Reader.GetAttribute("name") is not { } name)
                continue;
            string whole = $"{xml.Reader.GetAttribute("classname")}.{name}";
            IEnumerable<int>[] matches =
            [
                byDottedName[Dotted(whole)], byDottedName[Dotted(Contexts.WithoutGroup(whole))], byDottedName[Dotted(name)],
                byPlainName[Underscored(whole)], byPlainName[Underscored(name)],
            ];
            foreach (int test in Array.Find(matches, tests => tests.Any()) ?? [])
            {
                double time = spelling.ReadAmount(System.Text.Encoding.UTF8.GetBytes(xml.Required("time")), lines, "a time");
                times[test] = (double)(Amount(times[test]) + Amount(time));
            }
        }

        return times;

        // Decimals add up without a tail of binary digits.
        decimal Amount(double time) => double.IsNaN(time) ? 0
            : time < int.MaxValue ? (decimal)time : throw lines.Error("this time is too long to be true");
    }

    private static string Underscored(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));

    /// <summary>Pytest's "tests/test_io.py::Files::test_open[a/b]" is "tests.test_io.Files.test_open[a/b]" there.</summary>
    private static string Dotted(string name)
    {
        int bracket = name.IndexOf('[', StringComparison.Ordinal) is >= 0 and int place ? place : name.Length;
        string path =
            name[..bracket].Replace(".py::", ".", StringComparison.Ordinal).Replace("::", ".", StringComparison.Ordinal);
        return path.Replace('/', '.').Replace(' ', '.') + name[bracket..];
    }
}
