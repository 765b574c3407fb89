using System.Runtime.InteropServices;

namespace DomSet.Formats;

/// <summary>An LCOV tracefile: "TN:" names a test, "SF:" a source file, and each "DA:line,count" tells if it ran.</summary>
internal sealed class LcovReader(GraphDraft draft)
{
    private const int NotRun = -1;

    private readonly LineReader _lines = draft.Lines;
    private readonly CoverageDraft _coverage = new(draft);
    private readonly Dictionary<string, SourceFile> _files = [];

    /// <summary>Per test, the sum of its counts and the highest of them.</summary>
    private readonly List<(double Sum, double Highest)> _counts = [];
    private SourceFile? _file;
    private bool _hasBranches;
    private int? _test;

    /// <param name="line">A line without blanks around it.</param>
    /// <param name="fromHere">The input from that line on.</param>
    public static bool Opens(ReadOnlySpan<byte> line, ReadOnlySpan<byte> fromHere) =>
        Fields.Unquoted(new Fields(line).Next()) is var word && (word.StartsWith("TN:"u8) || word.StartsWith("SF:"u8))
        && fromHere.IndexOf("SF:"u8) >= 0
        && (fromHere.IndexOf("DA:"u8) >= 0 || fromHere.IndexOf("FN:"u8) >= 0 || fromHere.IndexOf("end_of_record"u8) >= 0);

    public GraphFile Read()
    {
        // A spreadsheet pads every row with delimiters. Elsewhere those may end a name.
        bool isPadded = _lines.Unread.IndexOf("end_of_record,"u8) >= 0 || _lines.Unread.IndexOf("end_of_record;"u8) >= 0;
        while (_lines.NextContent())
            ReadLine(Fields.Unquoted(_lines.Line.TrimStart(" \t"u8).TrimEnd(isPadded ? " \t,;"u8 : " \t"u8)));
        if (_file is not null)
            throw _lines.Error("the last record has no 'end_of_record': the file is cut off");
        const string Remedy = "run one test at a time, each after 'lcov --zerocounters', "
            + "capture each with 'lcov --capture --test-name NAME', and join the files";
        if (_coverage.TestCount == 0)
            throw _lines.ErrorAt(0, $"this LCOV report names no test in its TN: lines; {Remedy}");
        if (_coverage.TestCount == 1)
            draft.Warnings.Add($"the report names only one test; to choose among them, {Remedy}");
        if (AreSummed())
            draft.Warnings.Add($"no count ever falls from one test to the next, so each may include those before it; {Remedy}");
        if (_hasBranches)
            draft.Warnings.Add(CoverageDraft.BranchWarning);
        long unrun = _files.Values.Sum(file => (long)file.Items.Count) - _coverage.ItemCount;
        return _coverage.Finish($"LCOV report, without {unrun} lines that no test runs");
    }

    /// <summary>Joining files may sort the tests by name, so their order is taken from their counts.</summary>
    private bool AreSummed()
    {
        int[] tests = [.. Enumerable.Range(0, _counts.Count).OrderBy(test => _counts[test].Sum)];
        bool doRise = tests.Zip(tests.Skip(1)).All(pair => _counts[pair.First].Sum < _counts[pair.Second].Sum);
        return tests.Length > 1 && doRise && _counts[tests[0]].Highest < _counts[tests[^1]].Highest
            && _coverage.AreNested(tests);
    }

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        _hasBranches |= line.StartsWith("BRDA:"u8);
        if (line.StartsWith("DA:"u8))
        {
            ReadCount(line);
        }
        else if (line.StartsWith("TN:"u8))
        {
            string name = _lines.Decode(Fields.Trim(line[3..]));
            _test = name.Length == 0 ? null : _coverage.AddTest(name);
            if (_test == _counts.Count)
                _counts.Add(default);
        }
        else if (line.StartsWith("SF:"u8) || line.StartsWith("KF:"u8))
        {
            string path = _lines.Decode(Fields.Trim(line[3..]));
            _file = _files.GetValueOrDefault(path) ?? (_files[path] = new SourceFile(path, []));
        }
        else if (Fields.Is(line, "end_of_record"))
        {
            _file = null;
        }
        else if (!line.Contains((byte)':'))
        {
            throw _lines.Expected("an LCOV entry such as DA:12,1", line);
        }
    }

    private void ReadCount(ReadOnlySpan<byte> line)
    {
        var fields = new Fields(line[3..]);
        bool hasLine = Fields.TryCount(fields.Next(), out long number) && number <= int.MaxValue;
        ReadOnlySpan<byte> field = fields.Next();
        double count =
            Fields.TryCount(field, out long whole) ? whole : Fields.TryNumber(field, out double any) ? any : double.NaN;
        if (!hasLine || double.IsNaN(count))
            throw _lines.Expected("a line's number and its count, as in DA:12,1", line);
        if (_file is null)
            throw _lines.Error("this DA: entry has no SF: line above it");

        ref int item = ref CollectionsMarshal.GetValueRefOrAddDefault(_file.Items, (int)number, out bool isKnown);
        if (!isKnown)
            item = NotRun;

        // A counter that overflowed is negative, and its line has run all the same.
        if (count == 0 || _test is not { } test)
            return;
        if (item == NotRun)
            item = _coverage.AddItem(_file.Path, (int)number);
        _coverage.Add(test, item);
        _counts[test] = (_counts[test].Sum + count, Math.Max(_counts[test].Highest, count));
    }

    /// <param name="Path">As the report has it.</param>
    /// <param name="Items">Per line its item, or <see cref="NotRun"/>.</param>
    private sealed record SourceFile(string Path, Dictionary<int, int> Items);
}
