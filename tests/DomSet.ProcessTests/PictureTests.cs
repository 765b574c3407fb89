using System.Xml.Linq;
using PuppeteerSharp;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class PictureTests : IDisposable
{
    private const string Markup = "</script><img src=x onerror=alert(1)>&amp;";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [LinuxFact([Needs.Browser])]
    public async Task ThePageSearchesAndHoversWithoutErrorsOrRequests()
    {
        // The first answer for this part is not proven, so the search has progress to show.
        string gaps = string.Concat(Generators.Grid(5, 5).GetEdges().Select(edge => $"g{edge.From},g{edge.To}\n"));
        string graph = _folder.Write("<b>.csv",
            $"source,target\nHub,Mill\nHub,Quay\nHub,{Markup}\nQuay,Pier\nPier,Dock\nPier,Buoy\n{gaps}");
        Assert.Equal(0, Tool("solve", graph, "-t", "5", "--picture", _folder.PathOf("p.html")).ExitCode);
        await using IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Needs.BrowserPath,
            Args = ["--no-sandbox", "--disable-background-networking"],
        });
        IPage page = await browser.NewPageAsync();
        List<string> faults = [];
        page.Console += (_, message) => faults.Add(message.Message.Text);
        page.PageError += (_, error) => faults.Add(error.Message);
        page.Dialog += (_, dialog) => faults.Add(dialog.Dialog.Message);
        page.Request += (_, request) => faults.AddRange(request.Request.IsNavigationRequest ? [] : [request.Request.Url]);
        await page.GoToAsync(new Uri(_folder.PathOf("p.html")).AbsoluteUri);

        await page.HoverAsync("#v0");
        Assert.Equal("Hub: a member, and the nearest one for 3 more", await TextOf("#details"));
        Assert.Equal(4, await CountOf("#territory circle"));
        await page.TypeAsync("#search", "ONERROR");
        Assert.Equal(Markup, await TextOf("#matches button"));
        Assert.Equal($"{Markup}: served by Hub", await TextOf("#details"));

        string whole = await ViewAsync();
        await page.ClickAsync("#in");
        string zoomed = await ViewAsync();
        await page.Mouse.MoveAsync(500, 500);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(560, 520);
        await page.Mouse.UpAsync();
        Assert.Distinct([whole, zoomed, await ViewAsync()]);
        Assert.Equal((0, 2), (await CountOf("img, b"), await CountOf(".progress")));
        Assert.Empty(faults);

        Task<string> TextOf(string selector) =>
            page.EvaluateFunctionAsync<string>("s => document.querySelector(s).textContent", selector);
        Task<int> CountOf(string selector) =>
            page.EvaluateFunctionAsync<int>("s => document.querySelectorAll(s).length", selector);
        Task<string> ViewAsync() =>
            page.EvaluateExpressionAsync<string>("document.getElementById('map').getAttribute('viewBox')");
    }

    [Theory]
    [InlineData("p.csv", "name,lat,lon\nA,0,179.99\nB,0,-179.99\nC,0.01,179.99\n", "--radius", "3000")]
    [InlineData("p.csv", "name,x,y\nA,0,0\nB,20,0\nC,0,10\n", "--radius", "25")]
    [InlineData("p.net", "*Vertices 3\n1 A 0.1 0.5\n2 B 0.5 0.5\n3 C 0.1 0.3\n*Edges\n1 2\n")]
    [InlineData("p.dot", "graph { A [pos=\"0,0\"]; B [pos=\"20,0\"]; C [pos=\"0,10!\"]; A -- B }")]
    [InlineData("p.gml",
        "graph [ node [ id 0 graphics [ x 0 y 0 ] ] node [ id 1 graphics [ x 2 y 0 ] ] node [ id 2 x 0 y 1 ] ]")]
    public void CoordinatesAreDrawnToScaleWithNorthAtTheTop(string name, string text, params string[] options)
    {
        (double X, double Y)[] places = Places(Draw(_folder.Write(name, text), options));
        Assert.Equal(places[0].Y, places[1].Y, 0.5);
        Assert.Equal(places[0].X, places[2].X, 0.5);
        Assert.True(places[1].X > places[0].X);
        Assert.Equal(2, (places[1].X - places[0].X) / (places[0].Y - places[2].Y), 0.01);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(70)]
    public void ALayoutUnfoldsAGrid(int side)
    {
        Graph grid = Generators.Grid(side, side);
        grid.Write(_folder.PathOf("g.gr"));
        (double X, double Y)[] places = Places(Draw(_folder.PathOf("g.gr")));
        double edge = grid.GetEdges().Average(pair => Distance(pair.From, pair.To));
        Assert.InRange(Distance(0, side * side - 1) / edge / (side - 1), 1.2, 1.7);
        Assert.InRange(Distance(side - 1, side * (side - 1)) / edge / (side - 1), 1.2, 1.7);

        double Distance(int first, int second) =>
            double.Hypot(places[first].X - places[second].X, places[first].Y - places[second].Y);
    }

    [Theory]
    [InlineData(0, "no vertices")]
    [InlineData(1, "1 member,")]
    [InlineData(30_000, "too large to draw")]
    public void EverySizeGetsItsSummary(int vertices, string expected)
    {
        XDocument picture = Draw(_folder.Write("g.gr", $"p ds {vertices} 0\n"));
        Assert.Contains(expected, picture.Root.Value);
        Assert.Contains("lower bound", picture.Root.Value);
        Assert.DoesNotContain("NaN", picture.ToString());
    }

    [Fact]
    public void AnotherFormIsRefusedBeforeTheWork() =>
        Assert.Contains(".svg or .html", Tool("solve", "missing.gr", "--picture", _folder.PathOf("p.png")).Error);

    private static (double X, double Y)[] Places(XDocument picture) =>
        [.. picture.Descendants().Where(element => element.Attribute("data-by") is not null)
            .OrderBy(circle => ((string)circle.Attribute("id")).PadLeft(9), StringComparer.Ordinal)
            .Select(circle => ((double)circle.Attribute("cx"), (double)circle.Attribute("cy")))];

    private XDocument Draw(string graph, params string[] options)
    {
        Outcome outcome = Tool(["solve", graph, "--picture", _folder.PathOf("p.svg"), .. options]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return XDocument.Load(_folder.PathOf("p.svg"));
    }
}
