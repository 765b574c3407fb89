using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Sampling;

namespace DomSet.Solving;

/// <summary>
/// Draws a few of very many candidates: one from each cell of the space, so that a member can go anywhere, and more around
/// the present members, so that those can move a little.
/// </summary>
internal sealed class Shortlist(MetricInstance metric, SeededRandom random)
{
    private readonly Group _all = metric.Candidates;
    private double _spread = double.NaN;

    /// <summary>Per cell, the places of its cheapest candidates.</summary>
    private SparseRows _cells;

    public void AddSpread(double spread, HashSet<int> drawn, WorkLimit guard)
    {
        if (!metric.Space.HasCells)
        {
            for (int draw = 0; draw < Settings.DrawsWithoutCells && _all.Size > 0; draw++)
                drawn.Add(_all.Vertices[random.Next(_all.Size)]);
            return;
        }

        if (!(_spread <= Settings.CellsKeptWithin * spread && spread <= Settings.CellsKeptWithin * _spread))
        {
            _spread = spread;
            _cells = _all.Split(spread, random).Lowest(metric.CandidateCosts);
        }

        for (int cell = 0; cell < _cells.RowCount; cell++)
            drawn.Add(_all.Vertices[_cells[cell][random.Next(_cells.Length(cell))]]);
        guard.ThrowIfExpired(_all.TakeSteps() + 30L * _cells.RowCount);
    }

    public void AddAround(int[] members, Radius radius, HashSet<int> drawn, WorkLimit guard, int perRing)
    {
        if (metric.Space.HasCells)
        {
            foreach (int member in members)
            {
                for (int ring = 1; ring <= Settings.Rings; ring++)
                    AddNear(member, new Radius(radius.Distance / Math.Pow(Settings.RingRatio, ring)), perRing, drawn);
                guard.ThrowIfExpired(_all.TakeSteps());
            }
        }
    }

    /// <summary>Adds so many of the candidates near a vertex, or all.</summary>
    public void AddNear(int vertex, Radius radius, int wanted, ICollection<int> drawn)
    {
        ReadOnlySpan<Run> runs = _all.Find(vertex, radius);
        int count = 0;
        foreach (Run run in runs)
            count += run.End - run.Start;

        // Even steps from a random start never draw one twice.
        double stride = Math.Max(1, (double)count / wanted);
        double next = (1 - random.NextUnit()) * stride;
        foreach (Run run in runs)
        {
            for (; next < run.End - run.Start; next += stride)
                drawn.Add(_all.Vertices[run.Start + (int)next]);
            next -= run.End - run.Start;
        }
    }
}
