namespace DomSet.Formats;

/// <summary>The parts of Stryker's report: mutants, which name their killers by id, and the names of those tests.</summary>
internal sealed class Mutants
{
    private readonly Dictionary<string, string> _nameOfTest = [];
    private readonly List<string> _killedIds = [];
    private bool _hasSeveralKillers;
    private bool _mayHaveSeveralRunners;
    private bool? _disablesBail;

    /// <summary>The mutants that timed out, and for which the report does not tell in which test.</summary>
    private int _doubtfulTimeouts;

    public long Count { get; private set; }

    public void ReadConfiguration(JsonInput json)
    {
        Dictionary<string, string> settings = [];
        if (json.Type == System.Text.Json.JsonTokenType.StartObject)
            json.ReadValues(settings);
        _disablesBail = bool.TryParse(settings.GetValueOrDefault("disableBail"), out bool disables) ? disables : null;
    }

    public void ReadTests(JsonInput json, CoverageDraft coverage)
    {
        foreach (string _ in json.Items())
        {
            Dictionary<string, string> test = [];
            if (json.IsOpening)
                json.ReadValues(test);
            if (test.GetValueOrDefault("id") is not { Length: > 0 } id)
                continue;
            coverage.AddTest(id);
            _nameOfTest[id] = test.GetValueOrDefault("name") is { Length: > 0 } name ? name : id;
        }
    }

    public void Read(JsonInput json, CoverageDraft coverage, string path)
    {
        foreach (string _ in json.Items())
        {
            string id = $"{++Count}";
            string[] killers = [];
            string[]? runners = null;
            bool hasTimedOut = false;
            foreach (string key in json.Properties())
            {
                if (key == "id")
                    id = json.Text;
                else if (key == "killedBy")
                    killers = [.. json.Items().Where(killer => killer.Length > 0)];
                else if (key == "coveredBy")
                    runners = [.. json.Items().Where(runner => runner.Length > 0)];
                else if (key == "status")
                    hasTimedOut = json.Text == "Timeout";
            }

            _hasSeveralKillers |= killers.Length > 1;
            _mayHaveSeveralRunners |= killers.Length > 0 && runners is not [_];

            // A timeout counts as detected, but names no killer.
            if (hasTimedOut && killers.Length == 0)
            {
                killers = runners ?? [];
                _doubtfulTimeouts += killers.Length == 1 ? 0 : 1;
            }

            if (killers.Length == 0)
                continue;
            int item = coverage.AddItem(path, _killedIds.Count);
            _killedIds.Add(id);
            foreach (string killer in killers)
                coverage.Add(coverage.AddTest(killer), item);
        }
    }

    public GraphFile Finish(CoverageDraft coverage, GraphDraft draft)
    {
        const string Remedy = "run Stryker with coverageAnalysis perTest and with disableBail";
        if (coverage.ItemCount == 0)
            throw draft.Lines.ErrorAt(0, $"no mutant of this report names the tests that killed it; {Remedy}");
        bool hasBailed = _disablesBail is { } disables ? !disables : _mayHaveSeveralRunners && !_hasSeveralKillers;
        if (hasBailed && coverage.TestCount > 1)
            draft.Warnings.Add($"with bail, each mutant names only its first killer, so fewer tests may do; {Remedy}");
        if (_doubtfulTimeouts > 0)
        {
            draft.Warnings.Add($"mutants that timed out without telling in which test: {_doubtfulTimeouts}; "
                + "any test that runs one was taken to detect it, so the chosen tests may miss it");
        }

        string[] keys = coverage.TestKeys;
        string[] tests = Distinct(Array.ConvertAll(keys, id => _nameOfTest.GetValueOrDefault(id, id)), keys);
        string[] ids = Distinct([.. _killedIds], [.. Enumerable.Range(1, _killedIds.Count).Select(place => $"{place}")]);
        return coverage.Finish($"Stryker report, without {Count - coverage.ItemCount} mutants that no test kills", tests,
            (file, place) => $"{file}#{ids[place]}");
    }

    /// <summary>The names, with its id after each one that repeats.</summary>
    private static string[] Distinct(string[] names, string[] ids)
    {
        while (names.CountBy(name => name).Where(entry => entry.Value > 1).ToDictionary() is { Count: > 0 } repeated)
            names = [.. names.Select((name, place) => repeated.ContainsKey(name) ? $"{name} (id {ids[place]})" : name)];
        return names;
    }
}
