using DomSet.Purification;

namespace DomSet;

/// <summary>The paper's clusters: one rooted tree for each connected component of the members.</summary>
public sealed class ClusterForest
{
    private const int NotAMember = -2;

    private readonly int[] _parents;
    private readonly int[][] _clusters;

    internal ClusterForest(int vertexCount, Forest forest)
    {
        _parents = new int[vertexCount];
        Array.Fill(_parents, NotAMember);
        _clusters = new int[forest.ClusterCount][];
        for (int index = 0; index < _clusters.Length; index++)
        {
            foreach (int member in _clusters[index] = forest.Cluster(index).ToArray())
                _parents[member] = forest.Parents[member];
        }
    }

    /// <summary>The number of clusters. They are numbered in the order of their first picks.</summary>
    public int ClusterCount => _clusters.Length;

    /// <summary>A cluster's members, level by level, the root first.</summary>
    public ReadOnlySpan<int> GetCluster(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)ClusterCount, nameof(index));
        return _clusters[index];
    }

    /// <summary>A member's parent, or null for a root.</summary>
    public int? GetParent(int member) => _parents[Graph.CheckVertex(member, _parents.Length)] switch
    {
        NotAMember => throw new ArgumentException($"Vertex {member} is not in the forest.", nameof(member)),
        < 0 => null,
        int parent => parent,
    };
}
