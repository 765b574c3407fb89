using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Runs the components in rounds of growing length. A component's share follows its size, and shrinks with each round in which it
/// does not improve. Under a time limit, one that is due more than a thread's worth gets further threads, which share its incumbent.
/// </summary>
internal sealed class Scheduler(List<Incumbent> incumbents, SearchLimits limits, Tally tally)
{
    private const long ShortestSlice = 100_000;

    public void Run()
    {
        var random = new SeededRandom(limits.Seed);
        List<Part> parts = incumbents.ConvertAll(incumbent => new Part(incumbent, random.Fork()));

        // The first round allows some dozens of passes over the problem. A vector takes hundreds of entries of a bit row at once.
        long pass = incumbents.Sum(incumbent => incumbent.Cover.EntryCount / (incumbent.Cover.Sets.IsDense ? 256 : 1));
        long round = 30 * pass + ShortestSlice;
        while (parts.RemoveAll(part => part.Incumbent.IsProven) >= 0 && parts.Count > 0 && !limits.IsOver)
        {
            round = limits.NextRound(round);
            RunRound(parts, round);
        }
    }

    private void RunRound(List<Part> parts, long length)
    {
        bool isLast = 2.0 * length > limits.Remaining;
        int threads = limits.IsTimed ? limits.Threads : 1;
        double perWeight = (double)length * threads / parts.Sum(part => part.Weight);
        var jobs = new List<(Portfolio Portfolio, double Amount)>();
        foreach (Part part in Enumerable.Reverse(parts))
        {
            double amount = Math.Max(ShortestSlice, part.Weight * perWeight);
            int copies = Math.Clamp((int)Math.Ceiling(amount / length - 0.01), 1, threads);
            for (int copy = 0; copy < copies; copy++)
                jobs.Add((part.Portfolio(copy, limits, tally), amount / copies));
        }

        // With one thread the small components go first, as a deadline would otherwise find them untouched.
        if (limits.Threads == 1)
            jobs.Reverse();
        long used = 0;
        Workers.Run(jobs.Count, limits.Threads, index =>
            Interlocked.Add(ref used,
                jobs[index].Portfolio.Run(Math.Min(jobs[index].Amount, limits.IsTimed ? limits.Remaining : long.MaxValue), isLast)));
        limits.Charge(Math.Max(used, ShortestSlice));
        parts.ForEach(part => part.EndRound());
    }

    private sealed class Part(Incumbent incumbent, SeededRandom random)
    {
        private readonly List<Portfolio> _portfolios = [];
        private long _lastCost = incumbent.Cost;
        private double _promise = 1;

        public Incumbent Incumbent => incumbent;

        public double Weight => _promise * incumbent.Cover.EntryCount;

        public Portfolio Portfolio(int copy, SearchLimits limits, Tally tally)
        {
            if (copy == _portfolios.Count)
                _portfolios.Add(new Portfolio(incumbent, random.Fork(), proves: copy == 0, limits, tally));
            return _portfolios[copy];
        }

        public void EndRound()
        {
            _promise = incumbent.Cost < _lastCost ? 1 : Math.Max(0.05, _promise * 0.5);
            _lastCost = incumbent.Cost;
        }
    }
}
