using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Splits a cover's sets into cliques, any two of whose sets alone hold some element; into the sets of further elements; and
/// the rest. A set with few partners chooses first, as it has the least choice.
/// </summary>
internal sealed class DisjointCores
{
    private readonly SparseRows _pairs;
    private readonly bool[] _isUsed;

    public DisjointCores(Cover cover)
    {
        _pairs = CliqueRows.PairGraph(cover);
        _isUsed = new bool[cover.SetCount];
        int[] partners = [.. Enumerable.Range(0, cover.SetCount).Select(_pairs.Length)];
        using var fewest = new VertexHeap();
        fewest.Reset(cover.SetCount);
        for (int set = 0; set < cover.SetCount; set++)
            fewest.Push(set, -partners[set]);
        while (fewest.Count > 0)
        {
            int set = fewest.Pop();
            if (_isUsed[set] || partners[set] == 0)
                continue;
            Cliques.Add(Grow(set, partners));
            foreach (int partner in Cliques[^1].SelectMany(member => _pairs[member].ToArray()).Where(partner =>
                !_isUsed[partner]))
            {
                fewest.Update(partner, -(--partners[partner]));
            }
        }

        foreach (int element in Enumerable.Range(0, cover.ElementCount).OrderBy(cover.Elements.Length))
        {
            int[] sets = cover.Elements.Sparse[element].ToArray();
            if (Array.Exists(sets, set => _isUsed[set]))
                continue;
            Elements.Add(sets);
            Array.ForEach(sets, set => _isUsed[set] = true);
        }
    }

    public List<int[]> Cliques { get; } = [];

    public List<int[]> Elements { get; } = [];

    public IEnumerable<int> Rest => Enumerable.Range(0, _isUsed.Length).Where(set => !_isUsed[set]);

    /// <summary>Always by the candidate that keeps the most others, and then by the one with the fewest partners.</summary>
    private int[] Grow(int first, int[] partners)
    {
        const int MostWeighed = 200;
        List<int> clique = [first];
        List<int> candidates = [.. _pairs[first].ToArray().Where(set => !_isUsed[set]).Take(MostWeighed)];
        while (candidates.Count > 0)
        {
            int next = candidates.MaxBy(set => (candidates.Count(other => _pairs.Contains(set, other)), -partners[set]));
            clique.Add(next);
            candidates.RemoveAll(set => !_pairs.Contains(next, set));
        }

        clique.ForEach(set => _isUsed[set] = true);
        return [.. clique];
    }
}
