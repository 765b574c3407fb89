namespace DomSet.Cli.Serving;

/// <summary>Passes a search's reports on to the parent, and keeps them for a picture that it may ask for later.</summary>
internal sealed class ProgressRelay : IProgress<SolverProgress>
{
    private const int Fields = 9;

    private readonly Request _request;
    private readonly SearchWatcher _watcher = new(status: null);
    private readonly bool _isWanted;

    public ProgressRelay(Request request)
    {
        _request = request;
        _isWanted = request.Header.GetProperty("progress").GetBoolean();
    }

    public static IEnumerable<SolverProgress> Unpack(double[] packed) => packed.Chunk(Fields).Select(values =>
        new SolverProgress((int)values[0], values[1], values[2], TimeSpan.FromSeconds(values[3]))
        {
            Covered = OrNull(values[4]),
            CoveredBound = OrNull(values[5]),
            UpperBound = OrNull(values[6]),
            Radius = OrNull(values[7]),
            RadiusBound = OrNull(values[8]),
        });

    public double[] Packed() => [.. _watcher.History.SelectMany(Pack)];

    public void Report(SolverProgress value)
    {
        _watcher.Report(value);
        if (_isWanted)
            _request.Tell("progress", json => json.WriteString("text", StatusLine.Describe(value)), ("values", Pack(value)));
    }

    /// <summary>In the order of the fields of Python's <c>Progress</c>.</summary>
    private static double[] Pack(SolverProgress value) =>
    [
        value.Size, value.Weight, value.LowerBound, value.Elapsed.TotalSeconds, value.Covered ?? double.NaN,
        value.CoveredBound ?? double.NaN, value.UpperBound ?? double.NaN, value.Radius ?? double.NaN, value.RadiusBound
            ?? double.NaN,
    ];

    private static double? OrNull(double value) => double.IsNaN(value) ? null : value;
}
