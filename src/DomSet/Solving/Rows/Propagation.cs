using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>An observed helper with one unobserved neighbour observes that too.</summary>
internal sealed class Propagation(SparseRows graph, bool[] helps) : Observation(graph, helps)
{
    private readonly bool[] _isUnknown = new bool[graph.RowCount];

    /// <summary>Per bus, the unknown ones in its neighbourhood: how many, and their exclusive or.</summary>
    private readonly (int Count, int Mix)[] _around = new (int, int)[graph.RowCount];
    private readonly Stack<int> _ready = [];

    public override int[] StuckAmong(int[] unknown)
    {
        Array.ForEach(unknown, Switch);
        while (_ready.TryPop(out int helper))
        {
            if (_around[helper] is (1, int bus) && bus != helper)
                Switch(bus);
        }

        int[] stuck = Array.FindAll(unknown, bus => _isUnknown[bus]);
        Array.ForEach(stuck, Switch);
        _ready.Clear();
        Guard.ThrowIfExpired(40L * unknown.Length);
        return stuck;
    }

    private void Switch(int bus)
    {
        int change = (_isUnknown[bus] = !_isUnknown[bus]) ? 1 : -1;
        foreach (int other in Graph[bus])
        {
            _around[other].Mix ^= bus;
            if ((_around[other].Count += change) == 1 && Helps[other])
                _ready.Push(other);
        }
    }
}
