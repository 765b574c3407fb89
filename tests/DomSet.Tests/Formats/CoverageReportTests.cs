using System.Text;
using System.Text.Json;

namespace DomSet.Tests;

public class CoverageReportTests
{
    private const string PytestReport = """
        {"meta": {}, "files": {"lib.py": {"executed_lines": [1, 2, 3], "missing_lines": [9],
          "contexts": {"1": [""], "2": ["t/a.py::one|setup", "t/a.py::one|run"], "3": ["t/a.py::K::two[x/y]|run"]},
          "functions": {"f": {"executed_lines": [2], "contexts": {"2": ["ghost"]}}}}}}
        """;

    [Fact]
    public void RandomCoverageComesBackFromEachKindOfReport()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            string[] tests = ["a b", "Zoë[1,2]", "#3", "say \"hi\"", "7"];
            int[] lines = [.. Enumerable.Range(1, random.Next(2, 9))];
            Dictionary<int, string[]> runners =
                lines.ToDictionary(line => line, line => tests.Where(_ => line == 1 || random.Next(3) == 0).ToArray());
            string lcov = string.Concat(tests.Select(test => $"TN:{test}\nSF:f\n"
                + string.Concat(lines.Select(line => $"DA:{line},{runners[line].Count(test.Equals)}\n")) + "end_of_record\n"));
            var mutants = lines.Select(line => new { id = $"{line}", killedBy = runners[line].Select(test => $"id {test}") });
            string stryker = JsonSerializer.Serialize(new
            {
                files = new { f = new { mutants } },
                testFiles = new { t = new { tests = tests.Select(name => new { id = $"id {name}", name }) } },
            });
            string python = JsonSerializer.Serialize(new { files = new { f = new { contexts = runners } } });

            string wanted = string.Join(' ', lines.SelectMany(line => runners[line].Select(test => $"{test}>f:{line}"))
                .Order(StringComparer.Ordinal));
            Assert.Equal(wanted, Text.Named(Text.Read(lcov).Graph));
            Assert.Equal(wanted, Text.Named(Text.Read(python).Graph));
            Assert.Equal(wanted, Text.Named(Text.Read(stryker).Graph).Replace("f#", "f:"));
        }
    }

    [Fact]
    public void PhasesAreOneTestAndUnrunLinesAreCounted()
    {
        GraphFile file = Text.Read(PytestReport);
        Assert.Equal("t/a.py::K::two[x/y]>lib.py:3 t/a.py::one>lib.py:2", Text.Named(file.Graph));
        Assert.Contains("without 2 lines", file.Description);
    }

    [Fact]
    public void StrykersTestsOfOneNameStayApart()
    {
        GraphFile file = Text.Read("""
            {"testFiles": {"": {"tests": [{"id": "1", "name": "adds"}, {"id": "2", "name": "adds"}]}},
             "files": {"f": {"mutants": [{"id": "a", "killedBy": ["1"]}, {"id": "b", "killedBy": ["2"]}, {"id": "c"}]}}}
            """);
        Assert.Equal("adds (id 1)>f#a adds (id 2)>f#b", Text.Named(file.Graph));
        Assert.Contains("without 1 mutants", file.Description);
    }

    [Theory]
    [InlineData("test,seconds\nt/a.py::skipped,0\nt/a.py::one,0.3\nt/a.py::K::two[x/y],2\n")]
    [InlineData("""
        <testsuites><testsuite><testcase classname="t.a" name="one" time="0.1"/><testcase classname="t.a" name="one" time="0.2"/>
        <testcase classname="t.a" name="skipped" time="0"/><testcase classname="t.a.K" name="two[x/y]" time="2.000"/></testsuite></testsuites>
        """)]
    public void RunningTimesAreWeights(string times)
    {
        var files = new VertexFiles(Text.Read(PytestReport).Graph);
        Assert.Equal([0.3, 2], files.ReadWeights(new MemoryStream(Encoding.UTF8.GetBytes(times))));
        var mistyped = new MemoryStream(Encoding.UTF8.GetBytes(times.Replace("one", "onne")));
        Assert.Contains("without a weight", Assert.Throws<GraphFormatException>(() => files.ReadWeights(mistyped)).Message);
    }

    [Theory]
    [InlineData("""{"files": {"f": {"executed_lines": [1]}}}""", "--cov-context=test")]
    [InlineData("""{"files": {"f": {"contexts": {"1": [""]}}}}""", "--show-contexts")]
    [InlineData("""{"files": {"f": {"contexts": {"one": ["t"]}}}}""", "a line's number")]
    [InlineData("""{"files": {"f": {"contexts": {"1": ["t" """, "cut off")]
    [InlineData("""{"files": {"f": {"mutants": [{"id": "1", "status": "Killed"}]}}}""", "perTest")]
    [InlineData("TN:\nSF:f\nDA:1,1\nend_of_record\n", "--test-name")]
    [InlineData("TN:t\nSF:f\nDA:1,1\n", "cut off")]
    [InlineData("TN:t\nSF:f\nDA:1\nend_of_record\n", "line 3")]
    public void AReportThatCannotServeSaysWhy(string report, string hint) =>
        Assert.Contains(hint, Assert.Throws<GraphFormatException>(() => Text.Read(report)).Message);
}
