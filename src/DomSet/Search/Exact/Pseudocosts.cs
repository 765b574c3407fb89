using DomSet.Covering;
using Settings = DomSet.Search.Tuning.Cuts;

namespace DomSet.Search;

/// <summary>
/// Reliability branching: a column is judged by how much fixing it has raised the LP before, and by strong branching
/// while that is unknown.
/// </summary>
internal sealed class Pseudocosts(CuttingPlanes relaxation)
{
    private const double LeastRise = 1e-6;
    private const double LeastDistance = 0.01;

    /// <summary>Per column, for fixing it at 0 and at 1.</summary>
    private readonly Rate[] _rates = new Rate[2 * relaxation.Program.ColumnCount];
    private Rate _overall;

    private DualSimplex Simplex => relaxation.Simplex;

    public int Choose(List<int> fractions, long upper, WorkLimit workLimit)
    {
        double estimate = Simplex.Estimate;
        double cutoff = CuttingPlanes.CutoffOf(upper);
        IEnumerable<int> unreliable = fractions.Where(column =>
            Math.Min(_rates[2 * column].Count, _rates[2 * column + 1].Count) < Settings.ReliableFrom);
        foreach (int column in unreliable.OrderByDescending(ScoreOf).Take(Settings.ProbesPerNode).ToArray())
        {
            for (int value = 0; value <= 1; value++)
            {
                double probed = Simplex.Probe(column, value, cutoff, Settings.PivotsPerProbe, workLimit);
                Learn(column, value, DistanceOf(column, value), probed - estimate);
            }
        }

        return fractions.MaxBy(ScoreOf);
    }

    /// <summary>What fixing a column is expected to add to the LP's value.</summary>
    public double RiseOf(int column, int value) =>
        DistanceOf(column, value) * (_rates[2 * column + value] is { Count: > 0 } known ? known : _overall).Mean;

    public void Learn(int column, int value, double distance, double rise)
    {
        double rate = Math.Max(0, rise) / Math.Max(LeastDistance, distance);
        _rates[2 * column + value] = _rates[2 * column + value].With(rate);
        _overall = _overall.With(rate);
    }

    private double DistanceOf(int column, int value) => Math.Abs(value - Simplex.Values[column]);

    private double ScoreOf(int column) => (LeastRise + RiseOf(column, 0)) * (LeastRise + RiseOf(column, 1));

    private readonly record struct Rate(double Sum, int Count)
    {
        public double Mean => Count == 0 ? 1 : Sum / Count;

        public Rate With(double rate) => new(Sum + rate, Count + 1);
    }
}
