using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>Told of a member near a target, and of the space's own distance from it.</summary>
internal delegate void NearestVisitor(int target, int member, double distance);

/// <summary>
/// Answers who is within a radius of whom, without a graph. It is immutable. Its own distance keeps the triangle inequality,
/// and rises with the one that users state.
/// </summary>
/// <param name="vertexCount">Candidates and targets together.</param>
/// <param name="siteCount">
/// If given, so many vertices come first and are the candidates, and the others are the targets.
/// </param>
internal abstract class Space(int vertexCount, int? siteCount)
{
    private const int Samples = 256;
    private const double GuessPerLastDistance = 1.25;

    public int VertexCount => vertexCount;

    public bool HasSites => siteCount is not null;

    public int CandidateCount => siteCount ?? vertexCount;

    public int FirstTarget => siteCount ?? 0;

    public int TargetCount => vertexCount - FirstTarget;

    /// <summary>Whether the way from one vertex to another can differ from the way back.</summary>
    public virtual bool IsDirected => false;

    /// <summary>Whether a ball falls into few cells of a smaller radius, and those are quickly found.</summary>
    public virtual bool HasCells => false;

    public abstract Radius RadiusOf(double stated);

    public virtual double Stated(double distance) => distance;

    /// <summary>No distance lies strictly between this and the result.</summary>
    public virtual double Next(double distance) => distance;

    /// <summary>The distance between two vertices, or null if only a search could tell.</summary>
    public virtual double? Between(int first, int second) => null;

    /// <summary>Some targets, to be asked which of them a candidate reaches.</summary>
    /// <param name="vertices">Distinct; or null for all.</param>
    public Group Targets(int[]? vertices = null) =>
        Gather(vertices ?? [.. Enumerable.Range(FirstTarget, TargetCount)], areCandidates: false);

    /// <summary>Some candidates, to be asked which of them reach a target.</summary>
    /// <param name="vertices">Distinct; or null for all.</param>
    public Group Candidates(int[]? vertices = null) =>
        Gather(vertices ?? [.. Enumerable.Range(0, CandidateCount)], areCandidates: true);

    /// <summary>The graph: arcs from sites to targets, or else edges between different vertices.</summary>
    public abstract void Join(Radius radius, EdgeCollector edges, int threads);

    /// <summary>The entries of that graph's rows, from a sample.</summary>
    public virtual double EstimateEntries(Radius radius)
    {
        Group targets = Targets();
        int samples = Math.Min(Samples, CandidateCount);
        var random = new SeededRandom(CandidateCount);
        double total = 0;
        for (int sample = 0; sample < samples; sample++)
        {
            // One from each stretch of the candidates, at no fixed step that a regular layout could fall in with.
            long start = (long)sample * CandidateCount / samples;
            long end = (sample + 1L) * CandidateCount / samples;
            total += DegreeOf((int)(start + random.Next(end - start)), targets, radius);
        }

        return total / Math.Max(1, samples) * CandidateCount;
    }

    public virtual long CountEntries(Radius radius, int threads)
    {
        Group targets = Targets();
        return Enumerable.Range(0, CandidateCount).Sum(candidate => (long)DegreeOf(candidate, targets, radius));
    }

    /// <summary>Offers each target at least its nearest so many of some distinct members, at any distance.</summary>
    public virtual void FindNearest(int[] members, int count, NearestVisitor visit)
    {
        Group group = Candidates(members);
        int wanted = Math.Min(count, members.Length);
        var ranking = new Ranking(Math.Max(1, wanted));

        // Targets come in the order of their tree, so what was enough for one is a good guess for the next.
        double reach = 0;
        foreach (int target in Targets().Vertices)
        {
            ReadOnlySpan<Neighbor> near = group.Measure(target, HasCells ? new Radius(reach) : Radius.Unlimited);
            if (near.Length < wanted)
                near = group.Measure(target, HasCells && reach > 0 ? new Radius(2 * reach) : Radius.Unlimited);
            if (near.Length < wanted)
                near = group.Measure(target, Radius.Unlimited);
            ranking.Clear();
            foreach ((int place, double distance) in near)
            {
                ranking.Offer(place, distance);
                visit(target, group.Vertices[place], distance);
            }

            reach = wanted == 0 ? 0 : GuessPerLastDistance * ranking.LastKey;
        }
    }

    protected abstract Group Gather(int[] vertices, bool areCandidates);

    private int DegreeOf(int candidate, Group targets, Radius radius) =>
        targets.Count(candidate, radius) - (HasSites ? 0 : 1);
}
