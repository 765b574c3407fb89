using DomSet.Bits;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>The paper's second stage: runs one purifier, or PP1 to PP4 and keeps the smallest.</summary>
internal static class Purifier
{
    /// <summary>
    /// Returns the members that stay, as a bitset in memory taken from <paramref name="scratch"/>.
    /// <paramref name="beforeSweep"/>, unless empty, receives the members before the closing sweep.
    /// </summary>
    public static Span<ulong> Run(Adjacency graph, ReadOnlySpan<int> picks, Algorithm algorithm,
        double alpha, double beta, Scratch scratch, Span<ulong> beforeSweep = default)
    {
        Span<ulong> kept = scratch.EmptySet(graph.RowCount);
        using Scratch.Scope scope = scratch.Open();
        var job = new Job(algorithm, alpha, beta, scratch, kept, beforeSweep);
        if (algorithm == Algorithm.Greedy)
        {
            foreach (int pick in picks)
                Bitset.Add(kept, pick);
        }
        else if (graph.IsDense)
        {
            job.RunDense(graph.Dense, picks);
        }
        else if (ByteCounters.Suit(graph))
        {
            job.RunSparse<ByteCounters>(graph.Sparse, picks);
        }
        else
        {
            job.RunSparse<IntCounters>(graph.Sparse, picks);
        }

        return kept;
    }

    private readonly ref struct Job(Algorithm algorithm, double alpha, double beta, Scratch scratch, Span<ulong> kept,
        Span<ulong> beforeSweep)
    {
        private readonly Span<ulong> _kept = kept;
        private readonly Span<ulong> _beforeSweep = beforeSweep;

        public void RunDense(BitRows graph, ReadOnlySpan<int> picks) =>
            Run(graph, new SlicedCoverCounts(graph, picks, scratch), picks);

        public void RunSparse<TCount>(SparseRows graph, ReadOnlySpan<int> picks)
            where TCount : ICounters<TCount>, allows ref struct =>
            Run(graph, new ListedCoverCounts<TCount>(graph, picks, scratch), picks);

        private void Run<TRows, TCounts>(TRows graph, TCounts counts, ReadOnlySpan<int> picks)
            where TRows : struct, IRows
            where TCounts : ICoverCounts, allows ref struct
        {
            using var phase = new Phase("purify");
            var set = new MemberSet<TRows, TCounts>(graph, counts, picks, scratch);
            Forest forest = algorithm is Algorithm.PP0 or Algorithm.PP4
                ? default
                : Forest.Build(graph, Forest.ClustersOf(graph, picks, set.Spare, scratch), scratch);
            (Algorithm first, Algorithm last) = algorithm == Algorithm.Purify
                ? (Algorithm.PP1, Algorithm.PP4)
                : (algorithm, algorithm);
            int smallest = int.MaxValue;
            for (Algorithm procedure = first; procedure <= last; procedure++)
            {
                set.Restore();
                RunProcedure(ref set, forest, procedure);
                if (set.Size < smallest)
                {
                    smallest = set.Size;
                    set.Remaining.CopyTo(_kept);
                }
            }
        }

        private void RunProcedure<TRows, TCounts>(ref MemberSet<TRows, TCounts> set, Forest forest, Algorithm procedure)
            where TRows : struct, IRows
            where TCounts : ICoverCounts, allows ref struct
        {
            using Scratch.Scope scope = scratch.Open();
            using var phase = new Phase(procedure switch
            {
                Algorithm.PP0 => "pp0",
                Algorithm.PP1 => "pp1",
                Algorithm.PP2 => "pp2",
                Algorithm.PP3 => "pp3",
                _ => "pp4"
            });
            switch (procedure)
            {
                case Algorithm.PP0: PP0.Run(ref set, scratch); break;
                case Algorithm.PP1: PP1.Run(ref set, forest, scratch); break;
                case Algorithm.PP2: PP2.Run(ref set, forest, alpha, beta, scratch); break;
                case Algorithm.PP3: PP3.Run(ref set, forest, alpha, beta, scratch); break;
                default: PP4.Run(ref set); break;
            }

            if (!_beforeSweep.IsEmpty)
                set.Remaining.CopyTo(_beforeSweep);
            if (procedure is not (Algorithm.PP0 or Algorithm.PP4))
                PP4.Run(ref set);
        }
    }
}
