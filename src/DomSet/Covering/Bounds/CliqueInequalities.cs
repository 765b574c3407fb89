using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Conflicts in the LP: of a clique of conflicting sets, at most one is chosen. Each clique has a multiplier, which its sets
/// pay on top of their costs, and which is refunded once.
/// </summary>
internal sealed class CliqueInequalities
{
    private const int MostEntries = 300_000;
    private const int StepsPerEntry = 400;

    private readonly SparseRows _cliques;
    private readonly double[] _multipliers;

    private CliqueInequalities(List<int[]> cliques, double[] multipliers, int setCount)
    {
        var rows = new RowWriter(cliques.Count, setCount, cliques.Sum(clique => (long)clique.Length));
        cliques.ForEach(clique => rows.Append(clique));
        _cliques = rows.Finish().Sparse;
        _multipliers = multipliers;
        Surcharges = new double[setCount];
        Counts = new int[setCount];
        for (int clique = 0; clique < multipliers.Length; clique++)
        {
            foreach (int set in _cliques[clique])
            {
                Surcharges[set] += multipliers[clique];
                Counts[set]++;
            }
        }

        Refund = multipliers.Sum();
    }

    /// <summary>Per set, the sum of its multipliers.</summary>
    public double[] Surcharges { get; }

    /// <summary>Per set, its cliques.</summary>
    public int[] Counts { get; }

    public double Refund { get; private set; }

    public int CliqueCount => _multipliers.Length;

    public int EntryCount => _cliques.EntryCount;

    /// <summary>Null without conflicts, and where there are too many to be worth their time.</summary>
    /// <param name="cover">In lists.</param>
    /// <param name="workLimit">It is charged, but a small cover's cliques are found whatever is left of it.</param>
    public static CliqueInequalities? Of(Cover cover, WorkLimit workLimit)
    {
        List<int[]> cliques = CliquesOf(cover, workLimit);
        return cliques.Count == 0 ? null : new CliqueInequalities(cliques, new double[cliques.Count], cover.SetCount);
    }

    /// <summary>Cliques that hold every conflict, or none where there are too many.</summary>
    public static List<int[]> CliquesOf(Cover cover, WorkLimit workLimit)
    {
        if (cover.Conflicts is not { Sparse: var graph, EntryCount: <= MostEntries })
            return [];
        var finding = new WorkLimit(StepsPerEntry * (long)graph.EntryCount, timed: false, () => false);
        var finder = new CliqueFinder(graph, finding);
        finder.TryCoverPairs();
        workLimit.Spend(finding.Steps + (long)CliqueFinder.StepsPerEntry * graph.EntryCount);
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

    /// <summary>Among some of the sets, by their places in the list, and with the same multipliers.</summary>
    public CliqueInequalities Within(int[] sets)
    {
        int[] places = new int[Counts.Length];
        Array.Fill(places, -1);
        for (int place = 0; place < sets.Length; place++)
            places[sets[place]] = place;
        List<int[]> cliques = [];
        List<double> multipliers = [];
        List<int> kept = [];
        for (int clique = 0; clique < _multipliers.Length; clique++)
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
            multipliers.Add(_multipliers[clique]);
        }

        return new CliqueInequalities(cliques, [.. multipliers], sets.Length);
    }

    /// <summary>Raises the multiplier of each clique that is used more than once, and lowers the others'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double[] usage, double balance)
    {
        double[] surcharges = Surcharges;
        double refund = 0;
        Array.Clear(surcharges);
        for (int clique = 0; clique < _multipliers.Length; clique++)
        {
            ReadOnlySpan<int> sets = _cliques[clique];
            double excess = -1;
            foreach (int set in sets)
                excess += usage[set];
            double multiplier = _multipliers[clique] =
                double.MaxNative(0, _multipliers[clique] + balance / sets.Length * excess);
            refund += multiplier;
            foreach (int set in sets)
                surcharges[set] += multiplier;
        }

        Refund = refund;
    }
}
