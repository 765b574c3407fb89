using System.Text.Json;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The two JSON reports with an entry for each source file under "files". In coverage.py's, the "contexts" of a line are
/// the tests that run it. In Stryker's, "killedBy" has the ids of the tests that notice a mutant.
/// </summary>
internal sealed class JsonReportReader(GraphDraft draft)
{
    /// <summary>What pytest-cov appends to a test's name.</summary>
    private static readonly string[] Phases = ["|run", "|setup", "|teardown"];

    private readonly JsonInput _json = new(draft.Lines, draft.Options.MaxNesting);
    private readonly CoverageDraft _coverage = new(draft);
    private readonly HashSet<string> _files = [];
    private readonly HashSet<int> _linesOfFile = [];
    private readonly Mutants _mutants = new();
    private long _lineCount;

    /// <summary>Whether JSON that starts so is such a report.</summary>
    public static bool Matches(ReadOnlySpan<byte> head)
    {
        const int DepthOfEntries = 3;
        var reader = new Utf8JsonReader(head, isFinalBlock: false, default);
        bool isInFiles = false;
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType != JsonTokenType.PropertyName || reader.CurrentDepth is not (1 or DepthOfEntries))
                    continue;
                string key = TextDecoding.Decode(reader.ValueSpan);
                if (reader.CurrentDepth == 1 && key is "nodes" or "links" or "edges" or "elements" or "graph")
                    return false;
                if (reader.CurrentDepth == 1)
                    isInFiles = key is "files" or "testFiles";
                else if (isInFiles && key is "executed_lines" or "contexts" or "mutants" or "language" or "source" or "tests")
                    return true;
            }
        }
        catch (JsonException)
        {
            // The reader of graphs names the place of the damage.
        }

        return false;
    }

    public GraphFile Read()
    {
        _json.Next();
        foreach (string section in _json.Properties())
        {
            foreach (string path in section is "files" or "testFiles" ? _json.Properties() : [])
                ReadFile(path, isOfTests: section == "testFiles");
        }

        _json.Next();
        if (_mutants.Count > 0)
            return _mutants.Finish(_coverage, draft);
        if (_coverage.TestCount == 0)
        {
            throw draft.Lines.ErrorAt(0, "this report does not say which test runs which line; "
                + "record that with 'pytest --cov=PACKAGE --cov-context=test', "
                + "and write it with 'coverage json --show-contexts'");
        }

        if (_coverage.TestCount == 1)
            draft.Warnings.Add("the report has only one context; 'pytest --cov-context=test' gives each test its own");
        return _coverage.Finish($"coverage.py report, without {_lineCount - _coverage.ItemCount} lines that no test runs");
    }

    private void ReadFile(string path, bool isOfTests)
    {
        if (!isOfTests && !_files.Add(path))
            throw draft.Lines.Error($"the file {SafeText.ForMessage(path)} has a second entry");
        _linesOfFile.Clear();
        foreach (string key in _json.Properties())
        {
            if (key == "tests" && isOfTests)
                _mutants.ReadTests(_json, _coverage);
            else if (key == "mutants")
                _mutants.Read(_json, _coverage, path);
            else if (key == "contexts")
                ReadContexts(path);
            else if (key is "executed_lines" or "missing_lines")
                _linesOfFile.UnionWith(_json.Items().Select(LineNumber));
        }

        _lineCount += _linesOfFile.Count;
    }

    private void ReadContexts(string path)
    {
        HashSet<int> seen = [];
        foreach (int line in _json.Properties().Select(LineNumber))
        {
            if (!seen.Add(line))
                throw draft.Lines.Error($"line {line} of {SafeText.ForMessage(path)} has a second list of contexts");

            // What runs on import has the empty context.
            int? item = null;
            foreach (string test in _json.Items().Select(WithoutPhase).Where(test => test.Length > 0))
                _coverage.Add(_coverage.AddTest(test), item ??= _coverage.AddItem(path, line));
        }

        _linesOfFile.UnionWith(seen);
    }

    private static string WithoutPhase(string context)
    {
        foreach (string phase in Phases)
        {
            if (context.EndsWith(phase, StringComparison.Ordinal))
                return context[..^phase.Length];
        }

        return context;
    }

    private int LineNumber(string text) => Cells.Count(text) is >= 0 and <= int.MaxValue and long line
        ? (int)line
        : throw draft.Lines.Error($"expected a line's number, but found {SafeText.ForMessage(text)}");
}
