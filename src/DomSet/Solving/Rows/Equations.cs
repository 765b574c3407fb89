using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>
/// Each helper's equation can observe one bus of its neighbourhood. The buses that some greatest matching leaves out are
/// stuck: together they have fewer equations than unknowns (Hall).
/// </summary>
internal sealed class Equations(SparseRows graph, bool[] helps) : Observation(graph, helps)
{
    private readonly int[] _busOf = [.. Enumerable.Repeat(-1, graph.RowCount)];
    private readonly int[] _equationOf = new int[graph.RowCount];

    /// <summary>Per equation, the bus from which the present search has come to it.</summary>
    private readonly int[] _from = [.. Enumerable.Repeat(-1, graph.RowCount)];

    public override int[] StuckAmong(int[] unknown)
    {
        List<int> stuck = [];
        foreach (int bus in unknown)
            Match(bus, stuck);
        foreach (int bus in unknown)
        {
            foreach (int equation in Graph[bus])
                _busOf[equation] = _from[equation] = -1;
        }

        Guard.ThrowIfExpired(60L * unknown.Length);
        return [.. stuck];
    }

    /// <summary>What a failed search has reached is stuck, and stays marked, as no later path can lead through it.</summary>
    private void Match(int start, List<int> stuck)
    {
        int first = stuck.Count;
        _equationOf[start] = -1;
        stuck.Add(start);
        for (int place = first; place < stuck.Count; place++)
        {
            foreach (int equation in Graph[stuck[place]])
            {
                if (!Helps[equation] || _from[equation] >= 0)
                    continue;
                _from[equation] = stuck[place];
                if (_busOf[equation] >= 0)
                {
                    stuck.Add(_busOf[equation]);
                    continue;
                }

                Augment(equation, [.. stuck.Skip(first + 1).Select(bus => _equationOf[bus]), equation]);
                stuck.RemoveRange(first, stuck.Count - first);
                return;
            }
        }
    }

    private void Augment(int equation, int[] marked)
    {
        while (equation >= 0)
        {
            int bus = _busOf[equation] = _from[equation];
            (equation, _equationOf[bus]) = (_equationOf[bus], equation);
        }

        Array.ForEach(marked, other => _from[other] = -1);
    }
}
