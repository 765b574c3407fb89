using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Spaces;

namespace DomSet.Solving;

/// <summary>An instance's targets and candidates in their space, and the checks of a set against all of them.</summary>
internal sealed class MetricInstance
{
    /// <summary>What an entry of the graph takes until a search can start on it.</summary>
    private const int StepsPerEntry = 60;

    /// <summary>Up to so many candidates are quicker to ask one by one.</summary>
    private const int FewCandidates = 200;

    /// <summary>Above what two ways to add up one distance differ by.</summary>
    private const double Rounding = 5e-14;

    /// <summary>The radius of a set is sought first among the targets beyond these parts of the last one.</summary>
    private static readonly double[] RadiusGuesses = [0.97, 0.5, 0];

    private readonly Instance _instance;
    private readonly ulong[] _free;

    /// <summary>The radius of each set that was measured and is still in use.</summary>
    private readonly ConditionalWeakTable<int[], StrongBox<double>> _radii = [];
    private double _lastRadius;

    public MetricInstance(Instance instance)
    {
        _instance = instance;
        Graph graph = instance.Problem.Graph;
        bool isInHops = graph.Space is null || instance.Problem.Distance > 1;
        Space = isInHops ? new PathSpace(graph.Adjacency, graph.IsDirected) : graph.Space!;
        Radius = isInHops ? new Radius(instance.Problem.Distance) : graph.Neighborhoods?.Radius ?? default;
        Targets = Space.Targets(instance.Problem.Targets is null ? null : instance.Targets);
        _free = [.. instance.Allowed];
        Array.ForEach(Required, vertex => Bitset.Remove(_free, vertex));
        Candidates = Space.Candidates(Bitset.ToArray(_free));
    }

    public Problem Problem => _instance.Problem;

    public Space Space { get; }

    /// <summary>The problem's own, if it has one.</summary>
    public Radius Radius { get; }

    public Group Targets { get; }

    /// <summary>Those that are allowed, and not required.</summary>
    public Group Candidates { get; }

    public int[] Required => _instance.Required;

    public long[] Costs => _instance.Costs;

    /// <summary>Per place of the candidates.</summary>
    public long[] CandidateCosts => field ??= Problem.Weights is null
        ? [.. Enumerable.Repeat(Candidates.Size == 0 ? 0 : Costs[Candidates.Vertices[0]], Candidates.Size)]
        : Array.ConvertAll(Candidates.Vertices, candidate => Costs[candidate]);

    public int Need => Problem.Fold;

    /// <summary>What the graph would take.</summary>
    public double JoiningSteps => Problem.Graph.Neighborhoods is { Fit: true } near
        ? (double)StepsPerEntry * near.EstimatedEntries
        : double.PositiveInfinity;

    /// <summary>The other variants need the graph, whatever it takes.</summary>
    public static bool IsWantedBy(Problem problem) => problem.Centers is not null
        || (problem is
        {
            Graph.Neighborhoods.AreLarge: true, Distance: 1, Total: false, Connected: false,
            Independent: false, HasConditions: false, IsGrid: false,
        }
            && (!problem.IsPartial || problem.Graph.Space!.HasCells));

    /// <summary>A radius that surely takes in a distance that was measured.</summary>
    public static Radius Including(double distance) => new(Math.Min(distance * (1 + Rounding), Radius.Unlimited.Distance));

    public bool IsCandidate(int vertex) => Bitset.Contains(_free, vertex);

    public int[] WithRequired(int[] members) => [.. Required, .. members];

    public int[] WithoutRequired(int[] members) =>
        Array.FindAll(members, member => Array.BinarySearch(Required, member) < 0);

    /// <param name="members">Without the required ones.</param>
    /// <param name="radius">Of the members.</param>
    /// <param name="guard">Counts the work.</param>
    public List<Gap> GapsOf(int[] members, Radius radius, WorkLimit guard)
    {
        List<Gap> gaps = Targets.Survey(WithRequired(members), Need, radius);
        guard.ThrowIfExpired(Targets.TakeSteps());
        return gaps;
    }

    /// <summary>How far the farthest target is from these members, which may be infinity.</summary>
    public double RadiusOf(int[] members)
    {
        if (_radii.TryGetValue(members, out StrongBox<double>? known))
            return known.Value;
        double last = double.IsFinite(_lastRadius) ? _lastRadius : 0;
        List<Gap>? far = RadiusGuesses.Select(part => part * last).Distinct()
            .Select(guess => Targets.Survey(members, need: 1, new Radius(guess))).FirstOrDefault(gaps => gaps.Count > 0);
        return Remember(members, far?.Max(gap => gap.Distance) ?? 0);
    }

    /// <summary>Saves measuring a set whose radius is known.</summary>
    public double Remember(int[] members, double radius)
    {
        _radii.AddOrUpdate(members, new StrongBox<double>(radius));
        return _lastRadius = radius;
    }

    public ulong[] ReachedBy(int[] candidates)
    {
        ulong[] reached = Bitset.Of(Space.VertexCount, candidates);
        if (candidates.Length <= FewCandidates)
            return Mark(candidates, reached);
        int[] others = Array.FindAll(Targets.Vertices, target => !Bitset.Contains(reached, target));
        Array.ForEach(others, target => Bitset.Add(reached, target));
        Group doubtful = 2 * others.Length > Targets.Size ? Targets : Space.Targets(others);
        foreach (Gap gap in doubtful.Survey(candidates, need: 1, Radius))
            Bitset.Remove(reached, gap.Target);
        return reached;
    }

    /// <summary>Drops the members that no target needs, the dearest first, and adds the required ones.</summary>
    public int[] Minimal(int[] members, Radius radius, WorkLimit guard)
    {
        if (AreAllAlone(members, radius, guard))
            return WithRequired([.. members.OrderByDescending(member => Costs[member])]);
        int[] counts = new int[Targets.Size];
        foreach (int member in WithRequired(members))
        {
            Targets.Add(member, radius, 1, counts);
            guard.ThrowIfExpired(Targets.TakeSteps());
        }

        List<int> kept = [.. Required];
        foreach (int member in members.OrderByDescending(member => Costs[member]))
        {
            if (IsNeeded(member))
                kept.Add(member);
            else
                Targets.Add(member, radius, -1, counts);
            guard.ThrowIfExpired(Targets.TakeSteps());
        }

        return [.. kept];

        bool IsNeeded(int member)
        {
            foreach (Run run in Targets.Find(member, radius))
            {
                if (counts.AsSpan(run.Start..run.End).ContainsAnyInRange(0, Need))
                    return true;
            }

            return false;
        }
    }

    /// <summary>Whether each member is a target that needs itself. That takes no look at the other targets.</summary>
    private bool AreAllAlone(int[] members, Radius radius, WorkLimit guard)
    {
        if (Space.HasCells || Space.HasSites || Problem.Targets is not null)
            return false;
        Group all = Space.Candidates(WithRequired(members));
        return Array.TrueForAll(members, member =>
        {
            guard.ThrowIfExpired(all.TakeSteps());
            return all.Count(member, radius) <= Need;
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] Mark(int[] candidates, ulong[] reached)
    {
        foreach (int candidate in candidates)
        {
            foreach (Run run in Targets.Find(candidate, Radius))
            {
                foreach (int target in Targets.Vertices.AsSpan(run.Start..run.End))
                    Bitset.Add(reached, target);
            }
        }

        return reached;
    }
}
