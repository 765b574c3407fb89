using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Rows with too many coordinates for a tree. A sieve looks at the pairs, and what it lets through is decided by
/// <see cref="Distance"/>, which is the same on every processor.
/// </summary>
internal abstract class VectorSpace(int vertexCount, int? siteCount) : Space(vertexCount, siteCount)
{
    /// <summary>Those of 100,000 rows, which take seconds.</summary>
    public const double FewPairs = 5e9;

    /// <summary>A long sum is off by more than a single difference.</summary>
    protected const double RoundingSlack = 1e-14;

    private const int SampledRows = 128;

    /// <summary>A sieve is tried on the pairs of so many rows.</summary>
    private const int TriedRows = 768;
    private const double LengthGrowth = 1.2;
    private const double MostCrowding = 100;
    /// <summary>What one distance takes.</summary>
    public abstract int StepsPerPair { get; }

    public double PairCount => HasSites ? (double)CandidateCount * TargetCount : VertexCount * (VertexCount - 1.0) / 2;

    public abstract double Distance(int first, int second);

    public override double? Between(int first, int second) => Distance(first, second);

    public bool IsWithin(int first, int second, double distance, Radius radius) =>
        distance <= radius.LimitAt(Math.Max(MagnitudeOf(first), MagnitudeOf(second)));

    public override double EstimateEntries(Radius radius)
    {
        Edge[] pairs = SamplePairs();
        int near = pairs.Count(pair => IsWithin(pair.From, pair.To, Distance(pair.From, pair.To), radius));
        return (double)near / Math.Max(1, pairs.Length) * CandidateCount * (TargetCount - (HasSites ? 0 : 1));
    }

    public override void Join(Radius radius, EdgeCollector edges, int threads) =>
        new PairSearch(this, radius, edges, threads).Run(double.PositiveInfinity, double.PositiveInfinity,
            double.PositiveInfinity);

    /// <summary>
    /// The sieve with which a sample takes least to sift and decide. Where only the nearer pairs will be seen, those hold
    /// nearly all that pass, so a longer sketch pays.
    /// </summary>
    public Sieve ChooseSieve(Radius radius, double mostPairs, double mostSteps)
    {
        if (VertexCount <= TriedRows || PairCount == 0)
            return SievesFor(radius).Last();
        var random = new SeededRandom(VertexCount);
        int[] columns = [.. Enumerable.Range(0, TriedRows / 2)];
        int[] rows = [.. Enumerable.Range(TriedRows / 2, TriedRows / 2)];
        int[] sample = [.. columns.Select(_ => random.Next(CandidateCount)),
            .. rows.Select(_ => FirstTarget + random.Next(TargetCount))];
        Sieve? best = null;
        double least = double.PositiveInfinity;
        foreach (Sieve sieve in SievesFor(radius).TakeWhile(sieve => sieve.StepsPerPair < least))
        {
            // One is added, as a sample cannot show that nothing passes.
            int passed = 1;
            sieve.Fill(sample, centers: 0, threads: 1);
            sieve.Sift([rows], columns, (row, column) => passed += sample[row] == sample[column] ? 0 : 1);
            double crowding = Math.Clamp(PairCount / Math.Min(mostPairs, mostSteps / sieve.StepsPerPair), 1, MostCrowding);
            double steps = sieve.StepsPerPair + crowding * StepsPerPair * passed / rows.Length / columns.Length;
            if (steps < least)
                (best, least) = (sieve, steps);
        }

        return best!;
    }

    /// <summary>Ever longer, up to the whole.</summary>
    protected static IEnumerable<int> GrowingLengths(int whole)
    {
        for (int length = 1; length < whole; length = (int)Math.Ceiling(LengthGrowth * length))
            yield return length;
        yield return whole;
    }

    /// <summary>Ever longer ones, without their sketches.</summary>
    protected abstract IEnumerable<Sieve> SievesFor(Radius radius);

    /// <summary>All pairs between a few candidates and a few targets, so that their rows stay in the cache.</summary>
    private Edge[] SamplePairs()
    {
        var random = new SeededRandom(VertexCount);
        int[] targets = Draw(FirstTarget, TargetCount);
        return [.. Draw(0, CandidateCount).SelectMany(_ => targets, (from, to) => new Edge(from, to))
            .Where(pair => pair.From != pair.To)];

        int[] Draw(int first, int count) => count <= SampledRows
            ? [.. Enumerable.Range(first, count)]
            : [.. Enumerable.Range(0, SampledRows).Select(_ => first + random.Next(count))];
    }

    /// <summary>Adds those of some vertices that are within a radius of one, by their places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected virtual void Scan(int vertex, int[] others, Radius radius, List<Neighbor> neighbors)
    {
        for (int place = 0; place < others.Length; place++)
        {
            double distance = Distance(vertex, others[place]);
            if (IsWithin(vertex, others[place], distance, radius))
                neighbors.Add(new Neighbor(place, distance));
        }
    }

    /// <summary>What the rounding of a vertex's distances is relative to.</summary>
    protected virtual double MagnitudeOf(int vertex) => 1;

    protected override Group Gather(int[] vertices, bool areCandidates) => new ScannedGroup(this, vertices);

    private sealed class ScannedGroup(VectorSpace space, int[] vertices) : Group(vertices)
    {
        /// <summary>Per place, the member that was last found to reach it. Most stay from one survey to the next.</summary>
        private Gap[]? _witnesses;

        public override List<Gap> Survey(int[] members, int need, Radius radius)
        {
            _witnesses ??= Array.ConvertAll(Vertices, target => new Gap(target, -1, double.PositiveInfinity));
            HashSet<int> present = [.. members];
            var nearest = new Ranking(Math.Min(need, members.Length + 1));
            List<Gap> gaps = [];
            var checkpoint = new Checkpoint();
            foreach (ref Gap witness in _witnesses.AsSpan())
            {
                if (need == 1 && present.Contains(witness.Member) && Serves(witness, radius))
                    continue;
                checkpoint.Count((long)members.Length * space.StepsPerPair);
                nearest.Clear();
                witness = witness with { Member = -1, Distance = double.PositiveInfinity };
                for (int index = 0; index < members.Length && !Serves(witness, radius); index++)
                {
                    nearest.Offer(members[index], space.Distance(members[index], witness.Target));
                    witness = witness with { Member = nearest.Last, Distance = nearest.LastKey };
                    Steps += space.StepsPerPair;
                }

                if (!Serves(witness, radius))
                    gaps.Add(witness);
            }

            Steps += 10L * Size;
            return gaps;
        }

        protected override void AddNeighbors(int vertex, Radius radius, List<Neighbor> neighbors)
        {
            space.Scan(vertex, Vertices, radius, neighbors);
            Steps += (long)Size * space.StepsPerPair;
        }

        private bool Serves(Gap witness, Radius radius) =>
            witness.Member >= 0 && space.IsWithin(witness.Member, witness.Target, witness.Distance, radius);
    }
}
