using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Finds the pairs of a space within a radius, in order of promise. First each target meets the candidates of its nearest
/// lists, and then whole lists meet, those with near centers first. In the end all pairs have been seen. What a sieve lets
/// through is decided exactly. With a limit of steps, the same pairs are found on any processor and any number of threads.
/// </summary>
internal sealed class PairSearch(VectorSpace space, Radius radius, EdgeCollector edges, int threads)
{
    private const int Probes = 8;
    private const int MostColumns = 1024;
    private const int MostRows = 1 << 14;
    private const int CompletedAtOnce = 4 * MostColumns;
    private const int GapsPerSample = 31;
    /// <summary>The lists may take this part of the work.</summary>
    private const double PartitionShare = 0.2;

    /// <summary>Under a limit the sieve is chosen for this first part of it, which finds nearly all that is found.</summary>
    private const double EarlyShare = 0.2;

    /// <summary>The first round of whole lists has this part of their pairs, and each later one twice the last.</summary>
    private const double FirstRoundShare = 1.0 / 128;
    private const double RoundGrowth = 2;

    private readonly int[] _vertices = [.. Enumerable.Range(0, space.VertexCount)];

    /// <summary>The vertices that have met all others, or all of the other kind.</summary>
    private readonly ulong[] _complete = Bitset.Create(space.VertexCount);
    private Sieve? _sieve;
    private double _pairsLeft;

    /// <summary>Where the edges go from now on. One may come twice.</summary>
    public EdgeCollector Edges { get; set; } = edges;

    public bool HasSeenAll { get; private set; }

    /// <summary>The work so far, in steps of about a nanosecond.</summary>
    public double Steps { get; private set; }

    public bool IsComplete(int vertex) => HasSeenAll || Bitset.Contains(_complete, vertex);

    /// <summary>Looks at pairs until a limit is reached. A <see cref="Checkpoint"/> may end it, and loses nothing.</summary>
    /// <param name="mostPairs">May be infinite.</param>
    /// <param name="mostSteps">The same.</param>
    /// <param name="stepsInTime">A guess at what a checkpoint will allow, or infinity.</param>
    public void Run(double mostPairs, double mostSteps, double stepsInTime)
    {
        double likelySteps = Math.Min(mostSteps, stepsInTime);
        Sieve sieve = Prepare(mostPairs, EarlyShare * likelySteps);
        _pairsLeft = Math.Min(mostPairs, mostSteps / sieve.StepsPerPair);
        bool willSeeAll = _pairsLeft >= space.PairCount && double.IsInfinity(stepsInTime);
        double affordableLists = PartitionShare * likelySteps / sieve.StepsPerPair / Math.Max(1, space.VertexCount);
        int lists = (int)Math.Clamp(affordableLists, 1, Partition.ListsFor(space.VertexCount));
        var partition = new Partition(sieve, _vertices, lists, willSeeAll ? 1 : Probes, threads);
        _pairsLeft = willSeeAll ? double.PositiveInfinity : _pairsLeft - (double)lists * space.VertexCount;
        Steps += sieve.StepsPerPair * lists * space.VertexCount;
        HasSeenAll = ProbeNearestLists(partition) && JoinLists(partition, willSeeAll ? 1 : FirstRoundShare);
    }

    /// <summary>Lets some vertices meet all others, whatever that takes.</summary>
    public void Complete(IEnumerable<int> vertices)
    {
        // Each chunk is spared the earlier ones, so all of them take no more than all pairs.
        foreach (int[] chunk in vertices.Where(vertex => !IsComplete(vertex)).Distinct().Order().Chunk(CompletedAtOnce))
        {
            Prepare(double.PositiveInfinity, double.PositiveInfinity);
            _pairsLeft = double.PositiveInfinity;
            int[] open = Array.FindAll(_vertices, vertex => !IsComplete(vertex));
            IEnumerable<Block> blocks = Blocks(CandidatesOf(chunk), [TargetsOf(open)]);
            if (space.HasSites)
                blocks = blocks.Concat(Blocks(TargetsOf(chunk), [CandidatesOf(open)]));
            Sift(blocks, (row, column) => row != column);
            Array.ForEach(chunk, vertex => Bitset.Add(_complete, vertex));
        }

        HasSeenAll |= Enumerable.Range(0, space.CandidateCount).All(IsComplete)
            || Enumerable.Range(space.FirstTarget, space.TargetCount).All(IsComplete);
    }
    private static List<Block> Blocks(ReadOnlyMemory<int> columns, IEnumerable<ReadOnlyMemory<int>> rows)
    {
        List<ReadOnlyMemory<int>> runs = [];
        List<Block> blocks = [];
        int count = 0;
        foreach (ReadOnlyMemory<int> run in rows.SelectMany(run => Pieces(run, MostRows)))
        {
            runs.Add(run);
            count += run.Length;
            if (count >= MostRows)
                Close();
        }

        if (count > 0)
            Close();
        return blocks;

        void Close()
        {
            blocks.AddRange(Pieces(columns, MostColumns).Select(piece => new Block(runs, piece, (long)count * piece.Length)));
            runs = [];
            count = 0;
        }
    }

    private static IEnumerable<ReadOnlyMemory<int>> Pieces(ReadOnlyMemory<int> whole, int size)
    {
        for (int first = 0; first < whole.Length; first += size)
            yield return whole.Slice(first, Math.Min(size, whole.Length - first));
    }

    private Sieve Prepare(double mostPairs, double mostSteps)
    {
        if (_sieve is not null)
            return _sieve;
        Sieve sieve = space.ChooseSieve(radius, mostPairs, mostSteps);
        sieve.Fill(_vertices, Partition.ListsFor(space.VertexCount), threads);
        return _sieve = sieve;
    }

    /// <summary>Each round has twice the ranks of the last. Returns whether all were finished.</summary>
    private bool ProbeNearestLists(Partition partition)
    {
        int[] targets = _vertices[space.FirstTarget..];
        for (int first = 0; first < partition.Probes; first = Math.Max(1, 2 * first))
        {
            int[][] visitors = partition.Visitors(targets, first, Math.Min(Math.Max(1, 2 * first), partition.Probes));
            IEnumerable<Block> blocks =
                partition.Lists.SelectMany((own, list) => Blocks(CandidatesOf(own), [visitors[list]]));
            if (!Sift(blocks, IsFirstMeeting))
                return false;
        }

        return true;

        // Without sites, each of two may visit the other's list.
        bool IsFirstMeeting(int row, int column)
        {
            int later = partition.RankOf(column, partition.ListOf(row)) - partition.RankOf(row, partition.ListOf(column));
            return space.HasSites || later > 0 || (later == 0 && row < column);
        }
    }

    /// <summary>Returns whether all rounds were finished.</summary>
    private bool JoinLists(Partition partition, double firstShare)
    {
        int[][] lists = partition.Lists;
        if (lists.Length == partition.Probes)
            return true;
        float[][] gaps = partition.MeasureGaps();
        float[] farthest = new float[lists.Length];
        List<float> sample = [];
        for (int list = 0; list < lists.Length; list++)
        {
            foreach ((int other, float gap) in gaps[list].Index().Where(pair => float.IsFinite(pair.Item)))
            {
                farthest[list] = Math.Max(farthest[list], gap);
                farthest[other] = Math.Max(farthest[other], gap);
                if ((list + other) % GapsPerSample == 0)
                    sample.Add(gap);
            }
        }

        sample.Sort();
        float done = -1;
        for (double share = firstShare; done < float.MaxValue; share *= RoundGrowth)
        {
            float next = share < 1 && sample.Count > 0 ? sample[(int)(share * sample.Count)] : float.MaxValue;
            IEnumerable<Block> round = Enumerable.Range(0, lists.Length).SelectMany(list => BlocksOf(list, done, next));
            if (next > done && !Sift(round, IsNew))
                return false;
            done = next;
            for (int list = 0; list < lists.Length; list++)
            {
                if (farthest[list] <= done)
                    Array.ForEach(lists[list], vertex => Bitset.Add(_complete, vertex));
            }
        }

        return true;

        // Without sites, two lists meet once. With them, the candidates of each meet the targets of the other.
        IEnumerable<Block> BlocksOf(int list, float above, float upTo)
        {
            List<ReadOnlyMemory<int>> rows = [];
            for (int other = 0; other < (space.HasSites ? lists.Length : list); other++)
            {
                float gap = other == list ? float.PositiveInfinity : gaps[Math.Max(list, other)][Math.Min(list, other)];
                if (gap > above && gap <= upTo)
                    rows.Add(TargetsOf(lists[other]));
            }

            return Blocks(CandidatesOf(lists[list]), rows);
        }

        bool IsNew(int row, int column) => !HasProbed(row, column) && (space.HasSites || !HasProbed(column, row));

        bool HasProbed(int visitor, int host) => partition.RankOf(visitor, partition.ListOf(host)) < partition.Probes;
    }

    /// <summary>Takes the blocks in order, as far as the work allows. Returns whether that was all of them.</summary>
    private bool Sift(IEnumerable<Block> blocks, Func<int, int, bool> isWanted)
    {
        Block[] taken = [.. blocks.TakeWhile(block => (_pairsLeft -= block.Pairs) >= 0)];
        Steps += _sieve!.StepsPerPair * taken.Sum(block => block.Pairs);
        Workers.Run(taken.Length, threads, job =>
        {
            using var batch = new EdgeBatch(Edges);
            _sieve.Sift(taken[job].Rows, taken[job].Columns.Span, (row, column) =>
            {
                if (isWanted(row, column) && space.IsWithin(row, column, space.Distance(row, column), radius))
                    batch.Add(Math.Min(row, column), Math.Max(row, column));
            });
        });
        return _pairsLeft >= 0;
    }

    private ReadOnlyMemory<int> CandidatesOf(int[] ascending) =>
        ascending.AsMemory(0, CountBelow(ascending, space.CandidateCount));

    private ReadOnlyMemory<int> TargetsOf(int[] ascending) => ascending.AsMemory(CountBelow(ascending, space.FirstTarget));

    private static int CountBelow(int[] ascending, int vertex) =>
        Array.BinarySearch(ascending, vertex) is var place && place < 0 ? ~place : place;

    /// <summary>One job: all pairs of some rows and some columns.</summary>
    private sealed record Block(List<ReadOnlyMemory<int>> Rows, ReadOnlyMemory<int> Columns, long Pairs);
}
