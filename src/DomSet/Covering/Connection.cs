using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// What makes a cover connected. The cover says what must be dominated, and the graph says what is adjacent.
/// </summary>
internal sealed class Connection
{
    /// <param name="graph">On the sets.</param>
    /// <param name="cover">Without a connection, and with at least one element.</param>
    /// <param name="allowed">The sets that may be chosen.</param>
    /// <exception cref="UnservedException">No connected set covers all.</exception>
    public Connection(Adjacency graph, Cover cover, ulong[] allowed)
    {
        Graph = graph;
        Relaxed = cover;
        Allowed = allowed;
        Forced = Bitset.Create(graph.RowCount);
        Roots = FindRoots(cover);
    }

    public Adjacency Graph { get; }

    /// <summary>The vertices that may be members.</summary>
    public ulong[] Allowed { get; }

    /// <summary>The vertices that every solution has.</summary>
    public ulong[] Forced { get; private set; }

    /// <summary>
    /// The vertices that hold the rarest element and whose component can cover everything. Each solution has one.
    /// </summary>
    public int[] Roots { get; }

    /// <summary>The cover without connectivity, in which the forced vertices are paid for already.</summary>
    public Cover Relaxed { get; private set; }

    public long ForcedCost { get; private set; }

    /// <summary>Takes note, once, of vertices that every solution has.</summary>
    public void Force(ulong[] vertices)
    {
        int[] forced = Bitset.ToArray(vertices);
        long[] costs = [.. Relaxed.Costs];
        foreach (int vertex in forced)
            costs[vertex] = 0;
        var relaxed = Relaxed with { Costs = costs };
        ForcedCost = Relaxed.CostOf(forced);
        Relaxed = relaxed;
        Forced = vertices;
    }

    private int[] FindRoots(Cover cover)
    {
        int rarest = Enumerable.Range(0, cover.ElementCount).MinBy(cover.Elements.Length);
        int[] holders = [.. cover.Elements.List(rarest, cover.Elements.NewBuffer()).ToArray()
            .OrderByDescending(vertex => GreedyCover.Ratio(cover.Sets.Length(vertex), cover.Costs[vertex]))];
        ulong[] unseen = [.. Allowed];
        ulong[] able = Bitset.Create(Graph.RowCount);
        ulong[] covered = Bitset.Create(cover.ElementCount);
        int[] buffer = Graph.NewBuffer();
        int witness = -1;
        foreach (int holder in holders.Where(holder => Bitset.Contains(unseen, holder)))
        {
            List<int> component = [holder];
            Bitset.Remove(unseen, holder);
            Array.Clear(covered);
            for (int head = 0; head < component.Count; head++)
            {
                Graph.Expect(CollectionsMarshal.AsSpan(component), head);
                cover.Sets.Expect(CollectionsMarshal.AsSpan(component), head);
                cover.Sets.Mark(component[head], covered);
                foreach (int neighbor in Graph.ListInside(component[head], unseen, buffer))
                {
                    Bitset.Remove(unseen, neighbor);
                    component.Add(neighbor);
                }
            }

            if (Bitset.Count(covered) == cover.ElementCount)
                component.ForEach(vertex => Bitset.Add(able, vertex));
            else if (witness < 0)
                witness = Enumerable.Range(0, cover.ElementCount).First(element => !Bitset.Contains(covered, element));
        }

        int[] roots = [.. holders.Where(holder => Bitset.Contains(able, holder))];
        return roots.Length > 0 ? roots : throw new UnservedException(witness) { Apart = rarest };
    }
}
