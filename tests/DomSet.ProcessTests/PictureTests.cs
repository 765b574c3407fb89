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

    [Theory]
    [InlineData("villages.csv --radius 6km --budget 2", "radius 6 km, covering 20 of 24 (83.3%)", "not covered: 4")]
    [InlineData("villages.csv --radius 6000 --sites stations.csv", "4 members, radius 6 km", "not chosen: 5", "covered: 24")]
    [InlineData("villages.csv --radius 6000 --sites stations.csv --budget 2", "not chosen: 7", "not covered: 5")]
    [InlineData("villages.csv --centers 3", "radius 5.9 km", "at most 3 centers")]
    [InlineData("town.csv --centers 2", "radius 3 hops")]
    [InlineData("town.csv --independent --largest", "9 members", "left out: 13", "upper bound")]
    [InlineData("town.csv --require town-existing.txt", "required: 1")]
    [InlineData("questions.csv --metric cosine --centers 4", "vectors", "other pairs are not drawn")]
    public void APictureStatesItsQuestionAndItsAnswer(string arguments, params string[] expected)
    {
        string[] words = [.. arguments.Split(' ').Select(word =>
            File.Exists(Repository.PathOf($"samples/{word}")) ? Repository.PathOf($"samples/{word}") : word)];
        string text = Draw(words[0], [.. words[1..], "-a", "exact"]).Root.Value;
        Assert.All(expected, part => Assert.Contains(part, text));
    }

    [Fact]
    public void ABackboneHasExactlyTheEdgesBetweenItsMembers()
    {
        XDocument picture = Draw(_folder.Write("path.gr", "p ds 6 5\n1 2\n2 3\n3 4\n4 5\n5 6\n"), "--connected");
        Assert.Equal(3, ((string)OfClass(picture, "lines backbone").Attribute("d")).Count(letter => letter == 'M'));
    }

    [Fact]
    public void ACoverThatIsTooLargeForNamesOnItsMapListsThem()
    {
        string rows = string.Concat(Enumerable.Range(0, 300).Select(line => $"<test {line % 70}>,line {line}\n"));
        XDocument picture = Draw(_folder.Write("c.csv", "test,line\n" + rows), "--cover");
        string[] texts = [.. picture.Descendants().Where(tag => tag.Name.LocalName == "text").Select(tag => tag.Value)];
        Assert.All(Enumerable.Range(0, 70), test => Assert.Contains($"<test {test}> ({(test < 20 ? 5 : 4)})", texts));
    }

    [Fact]
    public void ManyPointsBecomeADensityMapUnderTheMembers()
    {
        string rows = string.Concat(Enumerable.Range(0, 90_000).Select(point => $"{point % 300},{point / 300}\n"));
        XDocument picture = Draw(_folder.Write("p.csv", "x,y\n" + rows), "--radius", "60", "--budget", "3");
        Assert.Equal(3, Places(picture).Length);
        Assert.Equal(3, OfClass(picture, "radii").Elements().Count());
        Assert.InRange(OfClass(picture, "density").Elements().Count(), 2, 12);
        Assert.InRange(picture.ToString().Length, 1, 1_000_000);
    }

    [Fact]
    public void AnotherFormIsRefusedBeforeTheWork() =>
        Assert.Contains(".svg or .html", Tool("solve", "missing.gr", "--picture", _folder.PathOf("p.png")).Error);

    private static (double X, double Y)[] Places(XDocument picture) =>
        [.. picture.Descendants().Where(element => element.Attribute("data-by") is not null)
            .OrderBy(circle => ((string)circle.Attribute("id")).PadLeft(9), StringComparer.Ordinal)
            .Select(circle => ((double)circle.Attribute("cx"), (double)circle.Attribute("cy")))];

    private static XElement OfClass(XDocument picture, string name) =>
        picture.Descendants().Single(element => (string)element.Attribute("class") == name);

    private XDocument Draw(string graph, params string[] options)
    {
        Outcome outcome = Tool(["solve", graph, "--picture", _folder.PathOf("p.svg"), .. options]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return XDocument.Load(_folder.PathOf("p.svg"));
    }
}
