using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// One thread's methods for one component. In each round the claimants get what they ask for, and the local searches
/// split the rest by what they have lately gained per unit of effort.
/// </summary>
internal sealed class Portfolio
{
    private readonly Part _part;
    private readonly SeededRandom _random;
    private readonly SearchLimits _limits;
    private readonly Tally _tally;
    private readonly List<Slot> _slots = [];
    private long _used;
    private int _rounds;

    /// <param name="part">The component.</param>
    /// <param name="random">This thread's own.</param>
    /// <param name="isFirst">Whether it is the component's first thread, which runs the methods that are not shared.</param>
    /// <param name="limits">Of the whole search.</param>
    /// <param name="tally">For the progress.</param>
    public Portfolio(Part part, SeededRandom random, bool isFirst, SearchLimits limits, Tally tally)
    {
        _part = part;
        _random = random;
        _limits = limits;
        _tally = tally;
        foreach (MethodKind kind in MethodKind.All)
        {
            if ((isFirst || kind.IsShared) && kind.Name != limits.LeftOut && kind.AppliesTo(part))
                _slots.Add(new Slot(kind));
        }
    }

    /// <summary>Whether no local search is left.</summary>
    public bool IsIdle => _slots.TrueForAll(slot => slot.IsRetired || slot.Kind.Turn != Turn.Improving);

    private bool IsDone => _part.Incumbent.IsProven || _limits.IsInterrupted();

    /// <summary>Works for one round, and returns the effort that it used.</summary>
    public long Run(Round round)
    {
        _used = 0;
        foreach (Slot slot in SlotsOf(Turn.Opening))
            Open(slot, round);

        // An opening may borrow from later rounds. The others then still get theirs, if the limit allows.
        double amount = Math.Min(round.Amount - (_used < round.Amount ? _used : 0), round.Affordable - _used);
        round = round with { Amount = Math.Max(0, amount) };
        List<Slot> closers = SlotsOf(Turn.Closing);
        double claimed = closers.Sum(slot => ClaimOf(slot, round));
        double scale = Math.Min(1, Tuning.Exact.ShareForProof * round.Amount / Math.Max(1, claimed));
        Improve(round.Amount - scale * claimed, round.IsLast);
        foreach (Slot slot in closers)
            Spend(slot, scale * ClaimOf(slot, round));
        return _used;
    }

    private List<Slot> SlotsOf(Turn turn) => _slots.FindAll(slot => slot.Kind.Turn == turn && !slot.IsRetired);

    private IMethod MethodOf(Slot slot) => slot.Method ??= slot.Kind.Create(_part, _random);

    private double ClaimOf(Slot slot, Round round) => IsDone ? 0 : ((IClaimant)MethodOf(slot)).Claim(round);

    /// <summary>
    /// An opening claims from what is left. One that stakes much of the whole limit may fail, so the local searches take the
    /// easy gains before it.
    /// </summary>
    private void Open(Slot slot, Round round)
    {
        double claim = ClaimOf(slot, Rest());
        if (_rounds == 0 && claim >= Tuning.Rounds.StakeShare * round.Affordable)
        {
            Improve(Tuning.Rounds.ShareBeforeStake * round.Amount, isLast: false);
            claim = ClaimOf(slot, Rest());
        }

        Spend(slot, claim);

        Round Rest()
        {
            double affordable = Math.Max(0, round.Affordable - _used);
            return round with { Amount = Math.Min(round.Amount, affordable), Affordable = affordable };
        }
    }

    private void Improve(double amount, bool isLast)
    {
        List<Slot> slots = SlotsOf(Turn.Improving);
        double[] weights = [.. slots.Select(slot => slot.Weight(isLast))];
        double[] rates = new double[slots.Count];

        // Whichever runs first gets the easy gains, so they take turns. In the last round the later ones polish.
        int leader = isLast ? 0 : _rounds;
        _rounds++;
        for (int place = 0; place < slots.Count; place++)
        {
            int index = (leader + place) % slots.Count;
            double share = amount * weights[index] / weights.Sum();
            long before = _part.Incumbent.Cost;
            Spend(slots[index], share);
            rates[index] = (before - _part.Incumbent.Cost) / Math.Max(1, share);
        }

        double totalRate = rates.Sum();
        for (int index = 0; index < slots.Count; index++)
        {
            double partOfGains = totalRate > 0 ? rates[index] / totalRate : 1.0 / slots.Count;
            slots[index].Merit = (slots[index].Merit + partOfGains) / 2;
        }
    }

    private bool IsTooLateFor(MethodKind kind) =>
        _part.IsHuge && _limits.Remaining < kind.SettingUpStepsPerRow * _part.Cover.RowCount;

    private void Spend(Slot slot, double amount)
    {
        if (slot.Method is null && IsTooLateFor(slot.Kind))
            slot.Retire();
        if (amount < 1 || IsDone || slot.IsRetired)
            return;
        using var phase = new Phase(slot.Kind.Phase, slot.Kind.Name);
        using var credit = new Credit(slot.Kind.Name);
        _limits.OnMethod?.Invoke(slot.Kind.Name);
        WorkLimit workLimit = _limits.Slice(amount, _part.Incumbent, _tally);

        // A method that runs out of memory leaves the incumbent as it was, and the other methods go on.
        if (!_limits.Try(() => workLimit.Attempt(() => MethodOf(slot).Run(workLimit))))
            slot.Retire();
        _used += workLimit.Used;
    }

    private sealed class Slot(MethodKind kind)
    {
        public MethodKind Kind => kind;

        public IMethod? Method { get; set; }

        public bool IsRetired { get; private set; }

        /// <summary>A local search's part of the recent gains.</summary>
        public double Merit { get; set; }

        /// <summary>Early rounds are even, so that they measure. The last favours the best method.</summary>
        public double Weight(bool isLast) => isLast ? Math.Max(Tuning.Rounds.LeastMerit, Merit * Merit) : 1;

        public void Retire()
        {
            IsRetired = true;
            Method = null;
        }
    }
}
