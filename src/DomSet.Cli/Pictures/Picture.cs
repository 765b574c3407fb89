namespace DomSet.Cli.Pictures;

/// <summary>Puts a scene's parts together, as an SVG image or as one HTML page that needs nothing else.</summary>
internal static class Picture
{
    private const int Gutter = 24;
    private const int HeaderHeight = 74;
    private const int HeadlineSize = 22;
    private const int PanelWidth = 300;

    public static void RequireKnownForm(string path)
    {
        if (!IsPage(path) && !path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            throw new ArgumentException($"{path}: --picture writes .svg or .html");
    }

    public static void Write(string path, Scene scene)
    {
        string markup = Markup(scene, IsPage(path));
        Terminal.Output(path, output => output.Write(markup));
        if (scene.Map is null)
            Terminal.Note($"{path}: {scene.WhyNoMap}");
    }

    public static string Markup(Scene scene, bool asPage)
    {
        MapDrawing? map = scene.Map is null ? null : new MapDrawing(scene, scene.Map);
        return (asPage ? Page(scene, map) : Image(scene, map)).ToString();
    }

    private static bool IsPage(string path) => Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm";

    private static Svg Image(Scene scene, MapDrawing? map)
    {
        const int Width = MapDrawing.Width;
        const int InnerWidth = Width - 2 * Gutter;
        const int ChartWidth = Width / 2 - 2 * Gutter;
        Legend? legend = map is null ? null : new Legend(scene, map, InnerWidth);
        var roster = Roster.OfMembers(scene, map, InnerWidth);
        var groups = Roster.OfGroups(scene, InnerWidth);
        int legendTop = HeaderHeight + (map?.Height ?? 0);
        int rosterTop = legendTop + (legend?.Height ?? Gutter) + Gutter / 2;
        int chartsTop = rosterTop + roster.Height + groups.Height;
        int height = chartsTop + (Charts.HasProgress(scene) ? Charts.ProgressHeight : Charts.BarsHeight) + Gutter / 2;
        Svg svg = new Svg()
            .Add($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {height}\" ")
            .Add($"width=\"{Width}\" height=\"{height}\" ")
            .Raw($"{Svg.Font}>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        svg.Text(Gutter, 38, scene.Captions.Answer, FittingSize(scene.Captions.Answer, HeadlineSize), Svg.Ink);
        svg.Text(Gutter, 60, scene.Captions.Question, FittingSize(scene.Captions.Question, 14));
        if (map is null)
        {
            svg.Text(Gutter, HeaderHeight + 16, scene.WhyNoMap, size: 14, color: Svg.Ink);
        }
        else
        {
            svg.Add($"<g transform=\"translate(0 {HeaderHeight})\">\n");
            map.Draw(svg);
            map.DrawScale(svg, map.Height - 8);
            svg.Raw("</g>\n");
        }

        legend?.Draw(svg, Gutter, legendTop);
        roster.Draw(svg, Gutter, rosterTop);
        groups.Draw(svg, Gutter, rosterTop + roster.Height);
        Charts.DrawBars(svg, scene, Gutter, chartsTop, ChartWidth);
        if (Charts.HasProgress(scene))
            Charts.DrawProgress(svg, scene, Width / 2 + Gutter, chartsTop, ChartWidth);
        return svg.Raw("</svg>\n");
    }

    private static double FittingSize(string line, double size)
    {
        const double LetterWidthPerSize = 0.56;
        return Math.Min(size, (MapDrawing.Width - 2 * Gutter) / (LetterWidthPerSize * line.Length));
    }

    private static Svg Page(Scene scene, MapDrawing? map)
    {
        Svg page = new Svg().Raw("""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
                content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">

            """);
        page.Add($"<title>{scene.Captions.Title}</title>\n").Raw($"<style>\n{Resource("page.css")}</style>\n");
        page.Add($"<aside>\n<h1>{scene.Captions.Answer}</h1>\n<p>{scene.Captions.Question}</p>\n");
        Legend? legend = map is null ? null : new Legend(scene, map, PanelWidth);
        int barsTop = (legend?.Height ?? 0) + Gutter / 2;
        int height = barsTop + Charts.BarsHeight + (Charts.HasProgress(scene) ? Charts.ProgressHeight : 0);
        page.Add($"<svg id=\"charts\" viewBox=\"0 0 {PanelWidth} {height}\" role=\"img\" ")
            .Add($"aria-label=\"{scene.Captions.Answer}\">\n");
        legend?.Draw(page, 0, 0);
        Charts.DrawBars(page, scene, 0, barsTop, PanelWidth);
        if (Charts.HasProgress(scene))
            Charts.DrawProgress(page, scene, 0, barsTop + Charts.BarsHeight, PanelWidth);
        page.Raw("</svg>\n");
        if (map is not null)
        {
            page.Raw("""
                <input id="search" type="search" placeholder="Find a name" aria-label="Find a name" autocomplete="off">
                <ul id="matches"></ul>
                <p id="details" role="status"></p>
                <p class="hint">Drag to pan, scroll to zoom, and point at a vertex to see its member's territory.</p>

                """);
        }

        var roster = Roster.OfMembers(scene, map, PanelWidth);
        var groups = Roster.OfGroups(scene, PanelWidth);
        page.Add($"<svg id=\"roster\" width=\"{PanelWidth}\" height=\"{roster.Height + groups.Height}\">\n");
        roster.Draw(page, 0, 0);
        groups.Draw(page, 0, roster.Height);
        page.Raw("</svg>\n</aside>\n");
        return map is null ? page.Add($"<main><p>{scene.WhyNoMap}</p></main>\n</html>\n") : AddMap(page, map);
    }

    private static Svg AddMap(Svg page, MapDrawing map)
    {
        page.Raw("""
            <main>
            <nav>
            <button id="in" aria-label="Zoom in">+</button>
            <button id="out" aria-label="Zoom out">−</button>
            <button id="all">All</button>
            </nav>

            """);
        page.Add($"<svg id=\"map\" viewBox=\"0 0 {MapDrawing.Width} {map.Height}\">\n<g id=\"graph\">\n");
        map.Draw(page);
        map.DrawScale(page, map.Height - 8);
        return page.Raw(
            $"</g>\n<g id=\"territory\"></g>\n</svg>\n</main>\n<script>\n{Resource("page.js")}</script>\n</html>\n");
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Picture).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
