using DomSet.Bits;
using DomSet.Covering;
using DomSet.Numbers;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Takes a problem to the pieces that classes and lists are found in, and their results back. Where numbers are rounded,
/// the true optima are among the solutions within a margin of the instance's, and each of those is checked.
/// </summary>
internal sealed class AllOptima
{
    private readonly SearchLimits _limits;
    private readonly Instance _instance;
    private readonly Cover _cover;

    /// <summary>Null if time or memory has ended first. Its pieces are not solved yet.</summary>
    private Division? _whole;

    public AllOptima(Problem problem, SolverOptions options, SearchLimits limits)
    {
        _limits = limits;
        _instance = new Instance(problem, limits.Memory);
        var known = new BestAnswer();
        if (!_instance.IsExact)
        {
            // A good answer allows a finer scale, and its bound tells how fine that must be.
            limits.Lend(limits.Remaining / 2.0, part => Solve(known, options, part));
            _instance = _instance.Finer(known.Weight) ?? _instance;
        }

        var job = new Job(_instance, options, known.Set?.Members ?? options.Initial, new Tally());
        new Pipeline(limits, new Tally()).Start(job);
        _cover = job.Cover!;
        double value = problem.Budget is null ? known.LowerBound : known.Set?.Covered ?? 0;
        limits.Try(() => _whole = Divide(job.Sets, Tolerance.Optimal * value));
    }

    public Classification Classify()
    {
        var verdicts = new Verdicts(_cover.SetCount);
        if (_whole is { } whole)
        {
            verdicts.Fix(whole);
            _limits.Try(() => new Classifier(verdicts, _limits).Run(whole.Pieces));

            // All verdicts are relative to the best solution, so they fall with it.
            if (_instance.Complement is null
                && _instance.Appraise([.. whole.Always, .. whole.Pieces.SelectMany(piece =>
                piece.VerticesOf(piece.Best))]) is null)
            {
                verdicts = new Verdicts(_cover.SetCount);
            }
        }

        verdicts.Fix(_instance.Settled, areMembers: true);
        Classification classes = verdicts.ToClassification();
        return _instance.Complement?.Reverse(classes) ?? classes;
    }

    public IEnumerable<Solution> Enumerate()
    {
        long? optimum = null;
        foreach (int[] sets in new OptimaLister(_cover.SetCount, _limits).List(_whole))
        {
            if (_instance.Complement is { } complement && complement.Appraise(sets) is null)
                continue;
            bool isFirst = optimum is null;
            optimum ??= _cover.ValueOf(sets);
            var answer = new BestAnswer { Instance = _instance };
            answer.Consider(sets, optimum.Value, isProven: true);

            // Once the first is optimal, one that is not is worse than it, or no solution at all.
            if (answer.IsOptimal)
                yield return answer.ToSolution(Algorithm.Exact);
            else if (isFirst)
                throw new TimeoutException("The search cannot tell which sets are optimal, as the numbers have too many digits.");
        }
    }

    private BestAnswer Solve(BestAnswer best, SolverOptions options, SearchLimits limits)
    {
        new Pipeline(limits, new Tally()).Solve(_instance, options, best);
        return best;
    }

    /// <summary>With every candidate pinned, the rules rest on strict order alone, which rounding keeps.</summary>
    private Division Divide(int[] start, double tolerance)
    {
        int[] all = [.. Enumerable.Range(0, _cover.SetCount)];
        int[] barred = Array.FindAll(all, set => !Bitset.Contains(_instance.Allowed, set));
        Division whole = new Piece(_cover.AsSparse(), all, all, start).Divide(all, _limits, barred: barred);
        return whole with
        {
            Pieces = _instance.IsExact ? whole.Pieces : whole.Pieces.ConvertAll(piece => WithRounding(piece, tolerance)),
            Never = [.. whole.Never.Except(_instance.Settled)],
        };
    }

    private Piece WithRounding(Piece piece, double tolerance)
    {
        Scale scale = _instance.ValueScale!;
        long margin = _cover.HasBudget
            ? scale.ErrorOf(_cover.ElementCount, _cover.PartialCover!.TotalProfit)
            : scale.ErrorOf(piece.Cover.SetCount, piece.Cover.CostOf(piece.Best));
        return piece with
        {
            Margin = margin,
            Doubt = _instance.Problem.IsPartial ? _instance.Limits.Relaxed - _instance.Limits.Safe : 0,
            IsBlurred = scale.AmountOfError(2 * margin) > Amount.Of(tolerance),
        };
    }
}
