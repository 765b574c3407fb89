using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The one scheduler. It runs the components in rounds of growing length. A component's share follows its size.
/// Where the answer need not be repeatable, one that is due more than a thread's worth gets further threads, which
/// share its incumbent.
/// </summary>
internal sealed class Scheduler(SearchLimits limits, Tally tally)
{
    /// <summary>Keeps a share that is a whole thread's, but for rounding, from counting as two.</summary>
    private const double Rounding = 0.01;

    public void Run(IEnumerable<Incumbent> incumbents)
    {
        var random = new SeededRandom(limits.Seed);
        List<Entry> open = [.. incumbents.Select(incumbent => new Entry(new Part(incumbent), random.Fork()))];
        double length = Tuning.Rounds.FirstPasses * open.Sum(entry => entry.Size)
            + Tuning.Rounds.Growth * Tuning.Rounds.ShortestSlice;
        open.RemoveAll(entry => entry.IsProven);
        while (open.Count > 0 && !limits.IsOver)
        {
            long remaining = limits.Remaining;
            bool isLast = Tuning.Rounds.LastWithin * length > remaining;
            RunRound(open, isLast ? remaining : length, remaining, isLast);
            open.RemoveAll(entry => entry.IsProven || entry.IsIdle);
            length *= Tuning.Rounds.Growth;
        }
    }

    private void RunRound(List<Entry> open, double length, double remaining, bool isLast)
    {
        int threads = limits.ThreadsForOnePart(length);
        double totalSize = open.Sum(entry => entry.Size);
        var shifts = new List<Shift>();
        foreach (Entry entry in Enumerable.Reverse(open))
        {
            double share = threads * entry.Size / totalSize;
            int copies = Math.Clamp((int)Math.Ceiling(share - Rounding), 1, Math.Min(threads, entry.MostCopies(limits)));
            double amount = Math.Max(Tuning.Rounds.ShortestSlice, length * share / copies);
            var round = new Round(amount, Math.Max(amount, remaining * share / copies), isLast, limits.WantsProof);
            for (int copy = 0; copy < copies; copy++)
                shifts.Add(new Shift(entry, copy, round));
            entry.Prepare(copies);
        }

        // With one thread the small components go first, as a deadline would otherwise find them untouched.
        if (limits.Threads == 1)
            shifts.Reverse();
        long used = 0;
        Workers.Run(shifts.Count, limits.Threads, index =>
        {
            Shift shift = shifts[index];
            if (!limits.IsInterrupted() && !limits.Try(() => Run(shift)))
                shift.Entry.HasFailed = true;
        });
        limits.Charge(Math.Max(used, Tuning.Rounds.ShortestSlice));

        void Run(Shift shift) => Interlocked.Add(ref used, shift.Entry.Run(shift.Copy, shift.Round, limits, tally));
    }

    private sealed record Shift(Entry Entry, int Copy, Round Round);

    private sealed class Entry(Part part, SeededRandom random)
    {
        private readonly List<SeededRandom> _randoms = [];
        private Portfolio?[] _portfolios = [];

        public bool IsProven => part.Incumbent.IsProven;

        /// <summary>Whether it ran out of memory outside any method.</summary>
        public bool HasFailed { get; set; }

        public bool IsIdle => HasFailed || _portfolios is [{ IsIdle: true }, ..];

        /// <summary>The steps of one pass over it.</summary>
        public double Size =>
            Math.Max(1.0, part.Cover.EntryCount) / (part.Cover.Sets.IsDense ? Tuning.Rounds.BitEntriesPerStep : 1);

        /// <summary>
        /// Each thread keeps its own state. On a huge component a second one would only take the first one's memory
        /// bandwidth.
        /// </summary>
        public int MostCopies(SearchLimits limits)
        {
            long bytes = Tuning.Large.MethodBytesPerRow * part.Cover.RowCount;
            if (part.IsHuge || limits.RanShortOfMemory)
                return 1;
            return limits.Memory.Allows(2 * bytes * limits.Threads)
                ? limits.Threads
                : (int)Math.Max(1, limits.Memory.Bytes / 2 / bytes);
        }

        /// <summary>Makes room for so many threads, before any of them runs.</summary>
        public void Prepare(int copies)
        {
            while (_randoms.Count < copies)
                _randoms.Add(random.Fork());
            Array.Resize(ref _portfolios, _randoms.Count);
        }

        public long Run(int copy, Round round, SearchLimits limits, Tally tally)
        {
            if (IsProven)
                return 0;
            Portfolio portfolio =
                _portfolios[copy] ??= new Portfolio(part, _randoms[copy], isFirst: copy == 0, limits, tally);
            long used = portfolio.Run(round);

            // Thousands of small components end in one round, and should not keep their memory until it is over.
            if (IsProven && _portfolios.Length == 1)
            {
                _portfolios = [];
                part.Release();
            }

            return used;
        }
    }
}
