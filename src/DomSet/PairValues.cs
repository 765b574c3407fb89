using DomSet.Graphs;

namespace DomSet;

/// <summary>The distances or similarities that a table gave the pairs which became edges. A pair may repeat.</summary>
internal sealed class PairValues(List<Edge> pairs, List<double> values, bool areSimilarities)
{
    /// <summary>Whether the greatest is the nearest.</summary>
    public bool AreSimilarities => areSimilarities;

    public int Count => pairs.Count;

    public (int From, int To, double Value) this[int index] => (pairs[index].From, pairs[index].To, values[index]);
}
