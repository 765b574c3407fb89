using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Spaces;

namespace DomSet.Solving;

/// <summary>
/// Gonzalez's first answer for centers: the farthest target gets its nearest candidate, again and again. Those targets
/// lie far apart, and there is one more of them than there are centers, so some center must reach two. That gives a
/// bound.
/// </summary>
internal sealed class FarthestFirst
{
    private const int BlockSize = 256;

    private readonly MetricInstance _metric;
    private readonly WorkLimit _guard;

    /// <summary>Per place of the targets, to the nearest member.</summary>
    private readonly double[] _distances;

    /// <summary>Per block of places, no less than their distances.</summary>
    private readonly double[] _highest;

    /// <param name="metric">Every target must have a candidate at some distance.</param>
    /// <param name="start">Members to begin with, beside the required ones.</param>
    /// <param name="most">Of such members.</param>
    /// <param name="guard">Counts the work.</param>
    public FarthestFirst(MetricInstance metric, int[] start, int most, WorkLimit guard)
    {
        _metric = metric;
        _guard = guard;
        _distances = new double[metric.Targets.Size];
        _highest = new double[(_distances.Length + BlockSize - 1) / BlockSize];
        Array.Fill(_distances, double.PositiveInfinity);
        Array.Fill(_highest, double.PositiveInfinity);
        Radius = _distances.Length == 0 ? 0 : double.PositiveInfinity;
        Members = [.. start];
        Array.ForEach(metric.WithRequired(start), Take);
        while (Radius > 0)
        {
            Witnesses.Add(metric.Targets.Vertices[Farthest]);
            int nearest = NearestCandidate(Witnesses[^1]);
            IsOptimal = nearest < 0;
            if (IsOptimal || Members.Count >= most)
                return;
            Members.Add(nearest);
            Take(nearest);
        }

        IsOptimal = true;
    }

    /// <summary>Without the required ones.</summary>
    public List<int> Members { get; }

    /// <summary>The targets that were the farthest in turn.</summary>
    public List<int> Witnesses { get; } = [];

    public double Radius { get; private set; }

    /// <summary>Whether no candidate is nearer to the farthest target.</summary>
    public bool IsOptimal { get; }

    private int Farthest { get; set; }

    /// <summary>
    /// The least radius at which one candidate reaches two witnesses. It holds only for a start without members. No required
    /// member is nearer to a witness than the answer's radius.
    /// </summary>
    public double Bound()
    {
        double bound = Radius;
        double[] nearest = new double[_metric.Candidates.Size];
        Array.Fill(nearest, double.PositiveInfinity);
        if (!IsOptimal)
        {
            foreach (int witness in Witnesses)
            {
                foreach ((int place, double distance) in _metric.Candidates.Measure(witness, MetricInstance.Including(bound)))
                {
                    bound = Math.Min(bound, Math.Max(distance, nearest[place]));
                    nearest[place] = Math.Min(distance, nearest[place]);
                }

                _guard.ThrowIfExpired(_metric.Candidates.TakeSteps());
            }
        }

        return bound;
    }

    /// <summary>One that is nearer than the radius, or -1.</summary>
    private int NearestCandidate(int target)
    {
        Group candidates = _metric.Candidates;
        if (_metric.IsCandidate(target))
            return target;
        var best = new Neighbor(-1, Radius * (1 - Centers.Margin));
        foreach (Neighbor neighbor in candidates.Measure(target, MetricInstance.Including(Radius)))
            best = neighbor.Distance < best.Distance ? neighbor : best;
        _guard.ThrowIfExpired(candidates.TakeSteps());
        return best.Place < 0 ? -1 : candidates.Vertices[best.Place];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int member)
    {
        foreach ((int place, double distance) in _metric.Targets.Measure(member, MetricInstance.Including(Radius)))
            _distances[place] = double.MinNative(distance, _distances[place]);
        _guard.ThrowIfExpired(_metric.Targets.TakeSteps() + _highest.Length);
        for (bool isCurrent = _distances.Length == 0; !isCurrent;)
        {
            int block = IndexOfHighest(_highest);
            int first = block * BlockSize;
            Farthest = first + IndexOfHighest(_distances.AsSpan(first, Math.Min(BlockSize, _distances.Length - first)));
            Radius = _distances[Farthest];
            isCurrent = Radius == _highest[block];
            _highest[block] = Radius;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int IndexOfHighest(ReadOnlySpan<double> values)
    {
        int highest = 0;
        for (int index = 1; index < values.Length; index++)
        {
            if (values[index] > values[highest])
                highest = index;
        }

        return highest;
    }
}
