using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The two JSON reports with an entry for each source file under "files". In coverage.py's, the "contexts" of a line are
/// the tests that run it. In Stryker's, "killedBy" has the ids of the tests that notice a mutant.
/// </summary>
internal sealed class JsonReportReader(GraphDraft draft)
{
    private readonly JsonInput _json = new(draft.Lines, draft.Options.MaxNesting);
    private readonly CoverageDraft _coverage = new(draft);
    private readonly HashSet<string> _files = [];
    private readonly HashSet<int> _linesOfFile = [];
    private readonly Mutants _mutants = new();
    private readonly Contexts _contexts = new();
    private long _lineCount;
    private bool _hasBranches;

    /// <summary>Whether JSON that starts so is such a report.</summary>
    public static bool Matches(ReadOnlySpan<byte> head)
    {
        const int DepthOfEntries = 3;
        bool isReport = false;
        JsonOutline.Any(head, entry =>
        {
            isReport = entry is { Depth: DepthOfEntries, Section: "files" or "testFiles" }
                && entry.Key is "executed_lines" or "contexts" or "mutants" or "language" or "source" or "tests";
            return isReport || entry is { Depth: 1, Key: "nodes" or "links" or "edges" or "elements" or "graph" };
        });
        return isReport;
    }
    public GraphFile Read()
    {
        _json.Next();
        foreach (string section in _json.Properties())
        {
            if (section == "config")
                _mutants.ReadConfiguration(_json);
            if (section is not ("files" or "testFiles"))
                continue;
            foreach (string path in _json.Properties())
                ReadFile(path, isOfTests: section == "testFiles");
        }

        _json.Next();
        if (_mutants.Count > 0)
            return _mutants.Finish(_coverage, draft);
        _coverage.DropTests(_contexts.StaticLabels);
        if (_coverage.TestCount == 0)
        {
            throw draft.Lines.ErrorAt(0, "this report does not say which test runs which line; "
                + "record that with 'pytest --cov=PACKAGE --cov-context=test', "
                + "and write it with 'coverage json --show-contexts'");
        }

        if (_coverage.TestCount == 1)
        {
            draft.Warnings.Add("the report has only one context; 'pytest --cov-context=test' gives each test its own");
        }
        else if (!_coverage.SharesItems())
        {
            draft.Warnings.Add("no line has two tests, so fewer may do: from Python 3.14 on, coverage.py credits a line only to "
                + "the first test that runs it, unless it is run with COVERAGE_CORE=ctrace");
        }

        if (_hasBranches)
            draft.Warnings.Add(CoverageDraft.BranchWarning);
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
            else if (key == "executed_branches")
                _hasBranches = true;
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
            foreach (string test in _json.Items().Select(_contexts.TestOf).Where(test => test.Length > 0))
                _coverage.Add(_coverage.AddTest(test), item ??= _coverage.AddItem(path, line));
        }

        _linesOfFile.UnionWith(seen);
    }

    private int LineNumber(string text) => Cells.Count(text) is >= 0 and <= int.MaxValue and long line
        ? (int)line
        : throw draft.Lines.Error($"expected a line's number, but found {SafeText.ForMessage(text)}");
}
