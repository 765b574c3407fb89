using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Lists all optima lazily, each once. Those of a problem are all combinations of its pieces' optima, and a piece falls
/// into smaller ones once the sets that all optima agree on are settled. What is left is partitioned (Lawler 1972): any
/// other optimum lacks a first member of a known one, or has them all and a first further set.
/// </summary>
internal sealed class OptimaLister(int candidateCount, SearchLimits limits)
{
    private readonly Verdicts _verdicts = new(candidateCount);

    /// <summary>The first has the lowest value. Where pieces have a margin, later ones may have more.</summary>
    public IEnumerable<int[]> List(Division? whole)
    {
        List<Piece> pieces = whole?.Pieces.ConvertAll(Solved) ?? throw Unproven();
        foreach ((int index, int[] sets) in Combine(whole.Always, pieces.ConvertAll(OptimaOf)).Index())
        {
            if (index > 0 && limits.IsInterrupted())
                throw Unfinished();
            yield return sets;
        }
    }

    /// <summary>
    /// Every way to add one item of each list, as an odometer counts. A list is read only as far as it is needed, and once.
    /// </summary>
    private static IEnumerable<int[]> Combine(int[] common, List<IEnumerable<int[]>> lists)
    {
        List<Wheel> wheels = [.. lists.Select((list, index) => new Wheel(list, turnsOnce: index == lists.Count - 1))];
        do
        {
            List<int> combined = [.. common];
            wheels.ForEach(wheel => combined.AddRange(wheel.Current));
            yield return [.. combined];
        }
        while (wheels.Exists(wheel => wheel.TryAdvance()));
    }

    private Exception Unproven() => limits.Stopped("it proved any set optimal");

    private Exception Unfinished() => limits.Stopped("it had listed all optimal sets");

    private Piece Solved(Piece piece) => piece.Solve(limits) is (Piece solved, true) ? solved : throw Unproven();

    private Division Settled(Piece piece)
    {
        new Classifier(_verdicts, limits).Settle(piece);
        return _verdicts.Divide(piece, piece.Pinned, limits);
    }

    private IEnumerable<int[]> OptimaOf(Piece piece)
    {
        yield return piece.VerticesOf(piece.Best);
        Division? rest = null;
        limits.Try(() => rest = Settled(piece));
        if (rest is null)
            throw Unfinished();

        // The first combination is the optimum that is known.
        foreach (int[] vertices in Combine(rest.Always, rest.Pieces.ConvertAll(Partition)).Skip(1))
            yield return vertices;
    }

    private IEnumerable<int[]> Partition(Piece piece)
    {
        long cheapest = piece.Cover.Costs.DefaultIfEmpty().Min();
        var path = new Stack<IEnumerator<Cell>>();
        path.Push(Enumerable.Repeat(new Cell(Taken: [], Barred: [], piece.Best), 1).GetEnumerator());
        while (path.TryPeek(out IEnumerator<Cell>? cells))
        {
            if (!cells.MoveNext())
            {
                path.Pop().Dispose();
                continue;
            }

            yield return piece.VerticesOf(cells.Current.Optimum);
            path.Push(CellsBeside(piece, cells.Current, cheapest).GetEnumerator());
        }
    }

    /// <summary>
    /// The cells that share a cell's other optima among them. Those with the most sets taken are the quickest.
    /// </summary>
    private IEnumerable<Cell> CellsBeside(Piece piece, Cell cell, long cheapest)
    {
        Cover cover = piece.Cover;
        long most = piece.Most;
        long spare = (cover.HasBudget ? cover.PartialCover!.Limit : most) - cover.CostOf(cell.Optimum);
        int[] members = [.. cell.Optimum.Except(cell.Taken).OrderByDescending(cover.Sets.Length)];

        // If no two sets are as cheap as the last member, only a substitute can take its place.
        bool isLastSimple = members is [.., int last] && spare == 0 && piece.Margin == 0 && cover.PartialCover is null
            && 2 * cheapest > cover.Costs[last];
        foreach (int substitute in isLastSimple
            ? new Substitutes(cover, cell.Optimum).For(members[^1]).Except(cell.Barred)
            : [])
        {
            int[] other = [.. cell.Taken, .. members[..^1], substitute];
            yield return new Cell(other, Barred: [], other);
        }

        for (int lacking = members.Length - (isLastSimple ? 2 : 1); lacking >= 0; lacking--)
        {
            int[] taken = [.. cell.Taken, .. members[..lacking]];
            int[] barred = [.. cell.Barred, members[lacking]];
            Finding finding = limits.IsOver ? throw Unfinished() : CoverQuery.Find(cover, taken, barred, most, limits);
            if (!finding.IsCertain)
                throw Unfinished();
            if (finding.Sets is { } other)
                yield return new Cell(taken, barred, other);
        }

        if (spare < cheapest)
            yield break;
        int[] further = [.. Enumerable.Range(0, cover.SetCount).Where(set => cover.Costs[set] <= spare)
            .Except(cell.Optimum).Except(cell.Barred)];
        for (int first = 0; first < further.Length; first++)
        {
            int[] larger = [.. cell.Optimum, further[first]];
            if (cover.Admits(larger))
                yield return new Cell(larger, [.. cell.Barred, .. further[..first]], larger);
        }
    }

    /// <summary>The optima that have some sets and lack others, and one of them.</summary>
    private sealed record Cell(int[] Taken, int[] Barred, int[] Optimum);

    private sealed class Wheel
    {
        private readonly IEnumerator<int[]> _unread;
        private readonly List<int[]> _items = [];
        private readonly bool _turnsOnce;
        private int _place = -1;

        /// <param name="items">At least one.</param>
        /// <param name="turnsOnce">Whether it will not start over, and so need not remember its items.</param>
        public Wheel(IEnumerable<int[]> items, bool turnsOnce)
        {
            _unread = items.GetEnumerator();
            _turnsOnce = turnsOnce;
            TryAdvance();
        }

        public int[] Current => _turnsOnce ? _unread.Current : _items[_place];

        /// <summary>Returns false if it has started over.</summary>
        public bool TryAdvance()
        {
            if (_turnsOnce)
                return _unread.MoveNext();
            _place++;
            if (_place == _items.Count && _unread.MoveNext())
                _items.Add(_unread.Current);
            if (_place < _items.Count)
                return true;
            _place = 0;
            return false;
        }
    }
}
