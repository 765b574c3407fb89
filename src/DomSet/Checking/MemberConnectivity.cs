namespace DomSet.Checking;

/// <summary>The verifier's own search of the graph that the members induce.</summary>
internal static class MemberConnectivity
{
    /// <summary>
    /// Returns a member that cannot be reached from the root, or -1. Marks the members whose removal would split the
    /// others.
    /// </summary>
    public static int FindUnreached(Graph graph, bool[] isMember, int root, bool[] isCut)
    {
        int[] depth = new int[graph.VertexCount], parent = new int[graph.VertexCount],
            highest = new int[graph.VertexCount], buffer = new int[graph.MaxDegree];
        var order = new List<int>();
        var pending = new Stack<(int Vertex, int From)>([(root, -1)]);
        while (pending.TryPop(out (int Vertex, int From) step))
        {
            if (depth[step.Vertex] > 0)
                continue;
            highest[step.Vertex] = depth[step.Vertex] = step.From < 0 ? 1 : depth[step.From] + 1;
            parent[step.Vertex] = step.From;
            order.Add(step.Vertex);
            foreach (int neighbor in graph.GetNeighbors(step.Vertex, buffer))
            {
                if (depth[neighbor] > 0)
                    highest[step.Vertex] = Math.Min(highest[step.Vertex], depth[neighbor]);
                else if (isMember[neighbor])
                    pending.Push((neighbor, step.Vertex));
            }
        }

        // A vertex cuts if some child's subtree has no edge that climbs above it.
        for (int index = order.Count - 1; index > 0; index--)
        {
            int child = order[index], above = parent[child];
            highest[above] = Math.Min(highest[above], highest[child]);
            isCut[above] |= above == root ? index > 1 : highest[child] >= depth[above];
        }

        return Enumerable.Range(0, graph.VertexCount).FirstOrDefault(vertex => isMember[vertex] && depth[vertex] == 0, -1);
    }
}
