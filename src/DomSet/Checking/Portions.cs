using System.Numerics;

namespace DomSet.Checking;

/// <summary>A part of a target's demand, and the member that serves it.</summary>
internal readonly record struct Portion(int Target, int Member, double Distance, Exact Amount);

/// <summary>
/// The greatest flow from members with capacities to their targets, in exact decimals. It starts from the nearest pairs, and
/// augments along the trees of breadth-first searches.
/// </summary>
internal sealed class Portions
{
    private const int Root = -1;
    private const int Unreached = -2;

    private readonly int[] _members;
    private readonly int _exponent;
    private readonly (int Place, int Target, double Distance)[] _arcs;
    private readonly int[][] _arcsOfMember;
    private readonly int[][] _arcsOfTarget;
    private readonly BigInteger[] _flows;
    private readonly BigInteger[] _spare;
    private readonly BigInteger[] _unserved;

    /// <param name="problem">With capacities.</param>
    /// <param name="members">Distinct.</param>
    /// <param name="reach">Per member, its targets.</param>
    public Portions(Problem problem, int[] members, (int Vertex, double Distance)[][] reach)
    {
        _members = members;
        _arcs = [.. reach.SelectMany((row, place) => row.Select(pair => (place, pair.Vertex, pair.Distance)))
            .OrderBy(arc => arc.Distance)];
        _arcsOfMember = ArcsBy(members.Length, arc => _arcs[arc].Place);
        _arcsOfTarget = ArcsBy(problem.Graph.VertexCount, arc => _arcs[arc].Target);
        Exact[] capacities = Array.ConvertAll(members, member => Exact.Of(problem.Capacities![member]));
        Exact[] demands = new Exact[problem.Graph.VertexCount];
        for (int target = 0; target < demands.Length; target++)
            demands[target] = _arcsOfTarget[target].Length > 0 ? Exact.Of(problem.DemandOf(target)) : default;
        _exponent = capacities.Concat(demands).Select(amount => amount.Exponent).Append(0).Min();
        _spare = Array.ConvertAll(capacities, InDigits);
        _unserved = Array.ConvertAll(demands, InDigits);
        _flows = new BigInteger[_arcs.Length];
        for (int arc = 0; arc < _arcs.Length; arc++)
            Push(arc, BigInteger.Min(_spare[_arcs[arc].Place], _unserved[_arcs[arc].Target]));
        while (Array.Exists(_unserved, amount => amount.Sign > 0) && Augment() > 0)
        {
        }
    }

    /// <summary>The nearest first.</summary>
    public IEnumerable<Portion> All => Enumerable.Range(0, _arcs.Length).Where(arc => _flows[arc].Sign > 0).Select(arc =>
        new Portion(_arcs[arc].Target, _members[_arcs[arc].Place], _arcs[arc].Distance, new Exact(_flows[arc], _exponent)));

    /// <summary>
    /// What could no longer be served without the member at a place. The shares may change, but not their sum.
    /// </summary>
    public Exact LossOf(int place)
    {
        BigInteger load = 0;
        foreach (int arc in _arcsOfMember[place])
        {
            load += _flows[arc];
            Push(arc, -_flows[arc]);
        }

        BigInteger capacity = _spare[place];
        _spare[place] = 0;
        for (BigInteger more; load > 0 && (more = Augment()) > 0;)
            load -= more;
        _spare[place] = capacity;
        for (BigInteger lost = load; lost > 0;)
            lost -= Augment();
        return new Exact(load, _exponent);
    }

    private int[][] ArcsBy(int count, Func<int, int> ownerOf)
    {
        int[] left = new int[count];
        for (int arc = 0; arc < _arcs.Length; arc++)
            left[ownerOf(arc)]++;
        int[][] arcs = Array.ConvertAll(left, length => new int[length]);
        for (int arc = _arcs.Length - 1; arc >= 0; arc--)
            arcs[ownerOf(arc)][--left[ownerOf(arc)]] = arc;
        return arcs;
    }

    private BigInteger InDigits(Exact amount) => amount.Digits * BigInteger.Pow(10, amount.Exponent - _exponent);

    private void Push(int arc, BigInteger amount)
    {
        _flows[arc] += amount;
        _spare[_arcs[arc].Place] -= amount;
        _unserved[_arcs[arc].Target] -= amount;
    }

    /// <summary>Returns how much more is served.</summary>
    private BigInteger Augment()
    {
        // A member is reached by the arc that it would give up, and the arc that would take its place.
        var ways = Array.ConvertAll(_spare, spare => (Yielded: spare.Sign > 0 ? Root : Unreached, Taken: Root));
        List<int> queue = [.. Enumerable.Range(0, ways.Length).Where(place => ways[place].Yielded == Root)];
        bool[] isSeen = new bool[_unserved.Length];
        BigInteger total = 0;
        for (int head = 0; head < queue.Count; head++)
        {
            foreach (int arc in _arcsOfMember[queue[head]])
            {
                int target = _arcs[arc].Target;
                if (_unserved[target].Sign > 0)
                    total += Serve(arc, ways);
                if (isSeen[target])
                    continue;
                isSeen[target] = true;
                foreach (int other in _arcsOfTarget[target])
                {
                    if (_flows[other].IsZero || ways[_arcs[other].Place].Yielded != Unreached)
                        continue;
                    ways[_arcs[other].Place] = (other, arc);
                    queue.Add(_arcs[other].Place);
                }
            }
        }

        return total;
    }

    private BigInteger Serve(int last, (int Yielded, int Taken)[] ways)
    {
        BigInteger amount = _unserved[_arcs[last].Target];
        int place = _arcs[last].Place;
        for (; ways[place].Yielded != Root && amount.Sign > 0; place = _arcs[ways[place].Taken].Place)
            amount = BigInteger.Min(amount, _flows[ways[place].Yielded]);
        amount = BigInteger.Min(amount, _spare[place]);
        if (amount.IsZero)
            return amount;
        Push(last, amount);
        for (place = _arcs[last].Place; ways[place].Yielded != Root; place = _arcs[ways[place].Taken].Place)
        {
            Push(ways[place].Yielded, -amount);
            Push(ways[place].Taken, amount);
        }

        return amount;
    }
}
