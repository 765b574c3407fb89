using System.IO.Compression;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string Streets =
        Rows(["From", "To", "km"], ["Mill", "Roy, \"J\"", 1.25], ["Mill", "#7", 0.5], ["#7", "Inn", 9]);

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheSheetWithTheEdgesIsFoundAndWeightsMayBeASheetToo()
    {
        string graph = Workbook("g.xlsx", Rows(["Id", "Label"], [1, "Mill"], [2, "Inn"], [3, "Ford"]), "", Streets);
        string weights =
            Workbook("w.xlsx", Rows(["cost", "place"], [1.125, "Mill"], [9, "Roy, \"J\""], [9, "#7"], [2, "Inn"]));
        Outcome outcome = Tool("solve", graph, "--where", "km<2", "--weights", weights, "--json");
        Assert.Equal(3.125, outcome.Json.GetProperty("weight").GetDouble());
        Assert.Equal("xlsx", outcome.Json.GetProperty("graph").GetProperty("format").GetString());
        Assert.Contains("2 sheets", outcome.Error);
    }

    [Fact]
    public void TheLimitsHoldForSheets()
    {
        string corner = Workbook("corner.xlsx", Streets + "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>");
        Assert.Contains("past the limit", Tool("solve", corner).Error);
        string nested = Workbook("nested.xlsx",
            string.Concat(Enumerable.Repeat("<a>", 300)) + string.Concat(Enumerable.Repeat("</a>", 300)));
        Assert.Contains("nested deeper", Tool("solve", nested).Error);
    }

    [Fact]
    public void ADamagedWorkbookGivesAGraphOrOurError()
    {
        var random = new Random(1);
        byte[] whole = File.ReadAllBytes(Workbook("whole.xlsx", Streets));
        for (int index = 0; index < 150; index++)
        {
            int place = random.Next(Streets.Length);
            string inserted = new[] { "", "9999999", " r='ZZZZZZ9'", " t='s'", " s='77'", "<row>" }[index % 6];
            Workbook($"in/text{index}.xlsx",
                Streets[..place] + inserted + Streets[Math.Min(Streets.Length, place + index % 4)..]);
            byte[] bytes = [.. whole];
            bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
            File.WriteAllBytes(_folder.PathOf($"in/bytes{index}.xlsx"), bytes);
        }

        Outcome outcome =
            Run("env", ["DOTNET_GCHeapHardLimit=0x10000000", "dotnet", ToolPath, "compare", _folder.PathOf("in"), "--json"]);
        Assert.NotEmpty(outcome.Json.GetProperty("graphs").EnumerateArray());
        Assert.InRange(outcome.Json.GetProperty("errors").GetArrayLength(), 100, 400);
        Assert.DoesNotContain("not enough memory", outcome.Error);
    }

    /// <summary>The cells start at B2, as people often leave a margin.</summary>
    private static string Rows(params object[][] rows) => string.Concat(rows.Select((cells, row) =>
        $"<row r='{row + 2}'>{string.Concat(cells.Select((cell, column) => Cell($"{(char)('B' + column)}{row + 2}", cell)))}</row>"));

    private static string Cell(string place, object value) => value is string text
        ? $"<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>"
        : FormattableString.Invariant($"<c r='{place}'><v>{value}</v></c>");

    private string Workbook(string name, params string[] sheets)
    {
        string path = _folder.Write(name, "");
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        string Each(string form) => string.Concat(sheets.Select((_, sheet) => form.Replace("#", $"{sheet + 1}")));
        Add("xl/workbook.xml",
            $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{Each("<sheet name='S#' sheetId='#' r:id='r#'/>")}</sheets></workbook>");
        Add("xl/_rels/workbook.xml.rels",
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + Each($"<Relationship Id='r#' Type='{Relations}/worksheet' Target='worksheets/sheet#.xml'/>")
            + "</Relationships>");
        foreach ((int index, string rows) in sheets.Index())
        {
            Add($"xl/worksheets/sheet{index + 1}.xml",
                $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>");
        }

        return path;

        void Add(string part, string text)
        {
            using var writer = new StreamWriter(zip.CreateEntry(part).Open());
            writer.Write(text);
        }
    }
}
