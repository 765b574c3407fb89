namespace DomSet.Cli.Pictures;

/// <summary>
/// The set against its bound, and both over the time of the search. Each fills a box from its top left corner.
/// </summary>
internal static class Charts
{
    public const int BarsHeight = 96;
    public const int ProgressHeight = 150;

    private const int LabelWidth = 84;
    private const int ValueWidth = 70;

    public static bool HasProgress(Scene scene) =>
        scene.Progress.DistinctBy(report => (report.Value, report.Bound)).Count() > 1;

    public static void DrawBars(Svg svg, Scene scene, double left, double top, double width)
    {
        SolverProgress last = scene.Progress[^1];
        double longest = Math.Max(last.Value, last.Bound);
        svg.Text(left, top + 14, $"The {scene.Measure} against the bound", color: Svg.Ink);
        DrawBar(top + 30, "this set", last.Value, Svg.Member);
        bool isAbove = scene.Problem.Budget is not null || scene.Problem.Largest;
        DrawBar(top + 56, isAbove ? "upper bound" : "lower bound", last.Bound, Svg.Served);

        void DrawBar(double y, string label, double value, string color)
        {
            double length = longest > 0 ? (width - LabelWidth - ValueWidth) * (value / longest) : 0;
            svg.Text(left, y + 13, label, size: 12);
            svg.Add($"<rect x=\"{left + LabelWidth}\" y=\"{y}\" width=\"{length}\" ")
                .Add($"height=\"18\" rx=\"2\" fill=\"{color}\"/>\n");
            svg.Text(left + LabelWidth + length + 6, y + 13, Captions.Number(value), size: 12, color: Svg.Ink);
        }
    }

    /// <summary>The set's line is solid, and the bound's is dashed.</summary>
    public static void DrawProgress(Svg svg, Scene scene, double left, double top, double width)
    {
        IReadOnlyList<SolverProgress> reports = scene.Progress;
        double highest = reports.Max(report => Math.Max(report.Value, report.Bound));
        double lowest = reports.Min(report => Math.Min(report.Value, report.Bound));
        double seconds = Math.Max(1e-6, reports[^1].Elapsed.TotalSeconds);
        double plotLeft = left + ValueWidth;
        double plotTop = top + 32;
        double plotBottom = top + ProgressHeight - 26;
        svg.Text(left, top + 14, $"The {scene.Measure} and its bound (dashed)", color: Svg.Ink);
        svg.Add($"<path d=\"M{plotLeft} {plotTop - 4}V{plotBottom + 4}H{left + width}\" ")
            .Add($"fill=\"none\" stroke=\"{Svg.Rule}\"/>\n");
        svg.Text(plotLeft - 6, plotTop + 4, Captions.Number(highest), size: 12, anchor: "end");
        svg.Text(plotLeft - 6, plotBottom + 4, Captions.Number(lowest), size: 12, anchor: "end");
        svg.Text(plotLeft, plotBottom + 19, "0", size: 12, anchor: "middle");
        svg.Text(left + width, plotBottom + 19, $"{Captions.Number(seconds)} s", size: 12, anchor: "end");
        DrawSteps(report => report.Value, Svg.Member, dashes: "none");
        DrawSteps(report => report.Bound, Svg.Served, dashes: "5 3");

        void DrawSteps(Func<SolverProgress, double> value, string color, string dashes)
        {
            svg.Add($"<path class=\"progress\" fill=\"none\" stroke=\"{color}\" stroke-width=\"2\" ")
                .Add($"stroke-dasharray=\"{dashes}\" d=\"");
            foreach (SolverProgress report in reports)
            {
                double x = plotLeft + (width - ValueWidth) * report.Elapsed.TotalSeconds / seconds;
                double height = highest > lowest ? (value(report) - lowest) / (highest - lowest) : 0.5;
                double y = plotBottom - (plotBottom - plotTop) * height;
                svg.Add(report == reports[0] ? (FormattableString)$"M{x} {y}" : $"H{x}V{y}");
            }

            svg.Raw("\"/>\n");
        }
    }
}
