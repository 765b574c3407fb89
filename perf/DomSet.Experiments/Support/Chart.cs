using ScottPlot;

namespace DomSet.Experiments;

/// <summary>The one look that all pictures share.</summary>
internal sealed class Chart : IDisposable
{
    private readonly Plot _plot = new();

    public Chart(string title, string horizontal, string vertical)
    {
        _plot.Title(title);
        _plot.XLabel(horizontal);
        _plot.YLabel(vertical);
    }

    public bool LogarithmicX { get; init; }

    public bool LogarithmicY { get; init; }

    public void Add(string name, IEnumerable<(double X, double Y)> points, bool lines = true, bool markers = true)
    {
        ScottPlot.Plottables.Scatter series = _plot.Add.Scatter(points.Select(point =>
            new Coordinates(LogarithmicX ? Math.Log10(point.X) : point.X, LogarithmicY ? Math.Log10(point.Y) : point.Y))
                .ToArray());
        (series.LegendText, series.LineWidth, series.MarkerSize) = (name, lines ? 2 : 0, markers ? 6 : 0);
    }

    public void Save(string path)
    {
        if (LogarithmicX)
            _plot.Axes.Bottom.TickGenerator = PowersOfTen();
        if (LogarithmicY)
            _plot.Axes.Left.TickGenerator = PowersOfTen();
        _plot.ShowLegend(Edge.Right);
        _plot.SavePng(path, 900, 480);
        Console.WriteLine(path);
    }

    public void Dispose() => _plot.Dispose();

    private static ScottPlot.TickGenerators.NumericManual PowersOfTen()
    {
        double[] values = [.. Enumerable.Range(-4, 12)
            .SelectMany(exponent => new[] { Math.Pow(10, exponent), 3 * Math.Pow(10, exponent) })];
        return new ScottPlot.TickGenerators.NumericManual([.. values.Select(Math.Log10)],
            [.. values.Select(value => $"{value:0.####}")]);
    }
}
