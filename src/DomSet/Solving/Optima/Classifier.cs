using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using Settings = DomSet.Search.Tuning.Queries;

namespace DomSet.Solving;

/// <summary>
/// Finds out which sets are in every optimum, in some, or in none. A set is open while all optima that have been seen treat
/// it alike. The open sets are halved again and again: with only one half pinned, the rest of a piece mostly reduces away,
/// so each question is asked of a small cover. Passes of growing effort keep a hard question from holding up the others.
/// </summary>
internal sealed class Classifier(Verdicts verdicts, SearchLimits limits)
{
    /// <summary>Nudged costs must stay below this in total.</summary>
    private const double HighestTotal = 1L << 61;

    private readonly SeededRandom _random = new(limits.Seed);
    private double _effort = Settings.FirstEffort;
    private int _patience;

    private bool IsPassOver => _patience <= 0 || limits.IsOver;

    /// <summary>
    /// Goes on until all is decided or a limit comes. Each piece is replaced as better solutions are found.
    /// </summary>
    public void Run(List<Piece> pieces)
    {
        List<int> open = [.. Enumerable.Range(0, pieces.Count)];
        bool[] isSolved = new bool[pieces.Count];
        for (; open.Count > 0 && !limits.IsOver && _effort < long.MaxValue; _effort *= Settings.EffortGrowth)
        {
            foreach (int index in open.TakeWhile(_ => !limits.IsOver))
            {
                // With nothing else to do, a search need not be interrupted and begun again.
                double effort = open.Count == 1 ? double.MaxValue : _effort;
                if (!isSolved[index])
                    (pieces[index], isSolved[index]) = limits.Lend(effort, pieces[index].Solve);
                if (isSolved[index])
                    Settle(pieces[index]);
            }

            open.RemoveAll(index => !Array.Exists(pieces[index].Vertices, verdicts.IsOpen));
        }
    }

    /// <summary>One pass over a solved piece.</summary>
    public void Settle(Piece piece)
    {
        _patience = Settings.Patience;
        Settle(piece, mostTogether: long.MaxValue);
    }

    /// <param name="piece">Solved.</param>
    /// <param name="mostTogether">Asking about all open sets at once is tried on up to so many entries.</param>
    private void Settle(Piece piece, long mostTogether)
    {
        bool[] isBest = Selection.ToFlags(piece.Best, piece.Cover.SetCount);
        verdicts.Witness(piece, isBest);
        int[] open = OpenAmong(piece, piece.Pinned);
        if (open.Length >= Settings.FewestAskedTogether && piece.Cover.EntryCount <= mostTogether && !IsPassOver)
        {
            while (open.Length > 0 && TryAskTogether(piece, open, isBest))
                open = OpenAmong(piece, open);
            mostTogether = piece.Cover.EntryCount / Settings.RetryShrinkage;
        }

        bool areFew = open.Length <= Settings.MostAskedAlone;
        foreach (int set in areFew ? open : HubsAmong(piece.Cover, Array.FindAll(open, set => isBest[set])))
            AskAlone(piece, set, isBest[set]);
        if (areFew)
            return;

        // Passes begin at different places, as they may not reach the end.
        int[][] halves = [open[..(open.Length / 2)], open[(open.Length / 2)..]];
        int first = _random.Next(2);
        SettleAmong(piece, halves[first], mostTogether);
        SettleAmong(piece, halves[1 - first], mostTogether);
    }

    /// <summary>
    /// A hub is soon shown to be in every optimum, and once a few are taken the reductions often run through.
    /// </summary>
    private static IEnumerable<int> HubsAmong(Cover cover, int[] sets) =>
        sets.Where(set => (long)cover.Sets.Length(set) * cover.SetCount >= Settings.HubSize * cover.EntryCount)
            .OrderByDescending(cover.Sets.Length).Take(Settings.MostHubs);

    private int[] OpenAmong(Piece piece, int[] sets) => Array.FindAll(sets, set => verdicts.IsOpen(piece.Vertices[set]));

    private void SettleAmong(Piece piece, int[] sets, long mostTogether)
    {
        int[] open = OpenAmong(piece, sets);
        if (open.Length == 0 || IsPassOver)
            return;
        Division division = verdicts.Divide(piece, open, limits);
        verdicts.Fix(division);
        division.Pieces.ForEach(part => Settle(part, mostTogether));
    }

    /// <summary>Seeks an optimum that treats the set the other way.</summary>
    private void AskAlone(Piece piece, int set, bool isMember)
    {
        if (!verdicts.IsOpen(piece.Vertices[set]) || IsPassOver)
            return;
        Finding finding = limits.Lend(_effort,
            part => CoverQuery.Find(piece.Cover, isMember ? [] : [set], isMember ? [set] : [], piece.Most, part));
        _patience += finding.IsCertain ? 1 : -1;
        if (finding.Sets is { } other)
            verdicts.Witness(piece, Selection.ToFlags(other, piece.Cover.SetCount));
        else if (finding.IsCertain)
            verdicts.Fix([piece.Vertices[set]], isMember);
    }

    /// <summary>
    /// Finds the optimum that treats the most open sets the other way, by nudging their costs. If it treats none so, all of
    /// them are fixed. Elimination hardly minds the uneven costs. Returns false if it cannot solve the piece.
    /// </summary>
    private bool TryAskTogether(Piece piece, int[] open, bool[] isBest)
    {
        Cover cover = piece.Cover;

        // Between exact costs, all nudges together must weigh less than one unit. Otherwise each must outweigh the margin.
        long unit = piece.Margin == 0 ? open.Length + 1 : 1;
        long nudge = piece.Margin + 1;
        bool fits = (double)unit * cover.Costs.Sum() <= HighestTotal && unit * cover.Costs.Min() > nudge;
        if (!cover.IsPlain || !fits || !piece.Trusts(isBest))
            return false;
        long[] costs = Array.ConvertAll(cover.Costs, cost => cost * unit);
        foreach (int set in open)
            costs[set] += isBest[set] ? nudge : -nudge;

        double steps = Settings.TogetherStepsPerEntry * cover.EntryCount * _effort / Settings.FirstEffort;
        var workLimit = new WorkLimit((long)Math.Min(steps, limits.Remaining), timed: false, limits.IsInterrupted);
        bool[]? optimum = Elimination.SolveAtOnce(cover with { Costs = costs }, _random, workLimit);
        limits.Charge(workLimit.Steps);
        if (optimum is null || cover.CostOf(Selection.ToList(optimum)) > piece.Most)
            return false;
        verdicts.Witness(piece, optimum);
        if (Array.TrueForAll(open, set => optimum[set] == isBest[set]))
        {
            foreach (int set in open)
                verdicts.Fix([piece.Vertices[set]], isBest[set]);
        }

        return true;
    }
}
