using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Conflicts in the LP: of a clique of conflicting sets, at most one is chosen. Each clique has a toll, which its sets
/// pay on top of their costs, and which is refunded once.
/// </summary>
internal sealed class Exclusions
{
    private const int MostEntries = 300_000;
    private const int StepsPerEntry = 400;

    private readonly SparseRows _cliques;
    private readonly double[] _tolls;

    private Exclusions(List<int[]> cliques, double[] tolls, int setCount)
    {
        var rows = new RowWriter(cliques.Count, setCount, cliques.Sum(clique => (long)clique.Length));
        cliques.ForEach(clique => rows.Append(clique));
        _cliques = rows.Finish().Sparse;
        _tolls = tolls;
        Surcharges = new double[setCount];
        Counts = new int[setCount];
        for (int clique = 0; clique < tolls.Length; clique++)
        {
            foreach (int set in _cliques[clique])
            {
                Surcharges[set] += tolls[clique];
                Counts[set]++;
            }
        }

        Refund = tolls.Sum();
    }

    /// <summary>Per set, the sum of its tolls.</summary>
    public double[] Surcharges { get; }

    /// <summary>Per set, its cliques.</summary>
    public int[] Counts { get; }

    public double Refund { get; private set; }

    public int CliqueCount => _tolls.Length;

    public int EntryCount => _cliques.EntryCount;

    /// <summary>Null without conflicts, and where there are too many to be worth their time.</summary>
    /// <param name="cover">In lists.</param>
    /// <param name="allowance">It is charged, but a small cover's cliques are found whatever is left of it.</param>
    public static Exclusions? Of(Cover cover, Allowance allowance)
    {
        List<int[]> cliques = CliquesOf(cover, allowance);
        return cliques.Count == 0 ? null : new Exclusions(cliques, new double[cliques.Count], cover.SetCount);
    }

    /// <summary>Cliques that hold every conflict, or none where there are too many.</summary>
    public static List<int[]> CliquesOf(Cover cover, Allowance allowance)
    {
        if (cover.Conflicts is not { Sparse: var graph, EntryCount: <= MostEntries })
            return [];
        var finding = new Allowance(StepsPerEntry * (long)graph.EntryCount, timed: false, () => false);
        var finder = new CliqueFinder(graph, finding);
        finder.TryCoverPairs();
        allowance.Spend(finding.Steps + (long)CliqueFinder.StepsPerEntry * graph.EntryCount);
        List<int[]> cliques = finder.Cliques;
        for (int set = 0; set < graph.RowCount; set++)
        {
            foreach (int rival in graph[set])
            {
                if (rival > set && !finder.IsWithinClique([set, rival]))
                    cliques.Add([set, rival]);
            }
        }

        return cliques;
    }

    /// <summary>Among some of the sets, by their places in the list, and with the same tolls.</summary>
    public Exclusions Within(int[] sets)
    {
        int[] places = new int[Counts.Length];
        Array.Fill(places, -1);
        for (int place = 0; place < sets.Length; place++)
            places[sets[place]] = place;
        List<int[]> cliques = [];
        List<double> tolls = [];
        List<int> kept = [];
        for (int clique = 0; clique < _tolls.Length; clique++)
        {
            kept.Clear();
            foreach (int set in _cliques[clique])
            {
                if (places[set] >= 0)
                    kept.Add(places[set]);
            }

            if (kept.Count < 2)
                continue;
            cliques.Add([.. kept]);
            tolls.Add(_tolls[clique]);
        }

        return new Exclusions(cliques, [.. tolls], sets.Length);
    }

    /// <summary>Raises the toll of each clique that is used more than once, and lowers the others'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double[] usage, double balance)
    {
        double[] surcharges = Surcharges;
        double refund = 0;
        Array.Clear(surcharges);
        for (int clique = 0; clique < _tolls.Length; clique++)
        {
            ReadOnlySpan<int> sets = _cliques[clique];
            double excess = -1;
            foreach (int set in sets)
                excess += usage[set];
            double toll = _tolls[clique] = double.MaxNative(0, _tolls[clique] + balance / sets.Length * excess);
            refund += toll;
            foreach (int set in sets)
                surcharges[set] += toll;
        }

        Refund = refund;
    }
}
