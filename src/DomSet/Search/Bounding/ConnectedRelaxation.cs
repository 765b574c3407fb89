using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The LP bound for connected sets. A connected set can be built from a root, each further member beside an earlier one,
/// and then adds only what that neighbour does not cover. So it is a solution of the cover that has the roots' sets, and
/// for each arc the set at its end without the set at its start. Where neighbours cover much the same, that is far dearer.
/// </summary>
internal sealed class ConnectedRelaxation(Part part, Connection connection) : Relaxation(part)
{
    private const int StepsPerEntry = 10;

    public static new MethodKind Kind { get; } = new("backbone bound", "lower bound", Turn.Opening,
        Terms.Costs | Terms.Connection, (part, _) => new ConnectedRelaxation(part, part.Cover.Connection!))
    {
        Requires = Terms.Connection,
        Suits = part => MostEntries(part.Cover.Connection!) <= Tuning.Relaxation.MostConnectedEntries,
    };

    protected override double BriskShare => Tuning.Relaxation.ConnectedShare;

    protected override LagrangianBound? Start(WorkLimit workLimit)
    {
        long most = MostEntries(connection);
        if (workLimit.Left < StepsPerEntry * most)
        {
            workLimit.GiveUp();
            return null;
        }

        workLimit.Spend(StepsPerEntry * most);
        Cover cover = connection.Relaxed;
        List<int> offsets = [0];
        List<int> items = [];
        List<long> costs = [];
        ulong[] covered = Bitset.Create(cover.ElementCount);
        int[] elements = cover.Sets.NewBuffer();
        int[] neighbors = connection.Graph.NewBuffer();
        Array.ForEach(connection.Roots, AddWhatIsNew);
        foreach (int earlier in Bitset.ToArray(connection.Allowed))
        {
            cover.Sets.Mark(earlier, covered);
            foreach (int later in connection.Graph.List(earlier, neighbors))
                AddWhatIsNew(later);
            foreach (int element in cover.Sets.List(earlier, elements))
                Bitset.Remove(covered, element);
        }

        var sets = new Adjacency(new SparseRows([.. offsets], [.. items], cover.ElementCount));
        return new LagrangianBound(new Cover(sets, [.. costs]));

        void AddWhatIsNew(int vertex)
        {
            items.AddRange(cover.Sets.ListOutside(vertex, covered, elements));
            if (items.Count == offsets[^1])
                return;
            offsets.Add(items.Count);
            costs.Add(cover.Costs[vertex]);
        }
    }

    private static long MostEntries(Connection connection)
    {
        long entries = 0;
        for (int vertex = 0; vertex < connection.Relaxed.SetCount; vertex++)
            entries += (connection.Graph.Length(vertex) + 1L) * connection.Relaxed.Sets.Length(vertex);
        return entries;
    }
}
