using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Lattice;

namespace DomSet.Search;

/// <summary>
/// For regular structures, such as meshes, whose best covers are one periodic pattern. A local search freezes in many
/// patterns at once, and cannot remove the seams. This grows a single one from a seed, as a crystal grows: it places only
/// full-value sets that overlap nothing, always for the element with the fewest such sets left. Greedy does the rim.
/// </summary>
internal sealed class LatticeGrowth(Part part, SeededRandom random) : IClaimant
{
    private const int MostTries = 3;
    private const int Samples = 100;

    private readonly SparseRows _sets = part.Cover.Sets.Sparse;
    private readonly SparseRows _elements = part.Cover.Elements.Sparse;
    private int _tries;

    public static MethodKind Kind { get; } = new("lattice growth", "lattice growth", Turn.Opening,
        Terms.Costs, (part, random) => new LatticeGrowth(part, random))
    {
        Suits = part => !part.IsDense && part.Cover.SetCount >= Settings.FewestSets,
        SuitsHuge = _ => true,
    };

    private double Steps => (double)Settings.StepsPerEntry * part.Cover.EntryCount;

    public double Claim(Round round) => _tries < MostTries && Steps <= round.Amount ? 2 * Steps : 0;

    public void Run(WorkLimit workLimit)
    {
        _tries++;
        if (!LooksRegular(workLimit))
        {
            _tries = MostTries;
            return;
        }

        bool[] isFree = new bool[part.Cover.SetCount];
        Array.Fill(isFree, true);
        for (int element = 0; element < _elements.RowCount && workLimit.Spend(4L * _elements.Length(element)); element++)
        {
            double best = BestValueOf(element);
            foreach (int set in _elements[element])
                isFree[set] &= ValueOf(set) == best;
        }

        int[] seeds = Selection.ToList(isFree);
        List<int> placed = workLimit.IsSpent ? [] : Grow(seeds[random.Next(seeds.Length)], isFree, workLimit);
        if (!workLimit.IsSpent)
            part.Incumbent.Merge(Selection.ToFlags(GreedyCover.Complete(part.Cover, [.. placed], workLimit), isFree.Length));
    }

    /// <summary>A set has full value if no set beside it beats it in elements per cost.</summary>
    private bool LooksRegular(WorkLimit workLimit)
    {
        int full = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            int set = random.Next(_sets.RowCount);
            full += Array.TrueForAll(_sets[set].ToArray(), element =>
                workLimit.Spend(_elements.Length(element)) && BestValueOf(element) == ValueOf(set)) ? 1 : 0;
        }

        return full >= Settings.LeastRegularity * Samples;
    }

    private double ValueOf(int set) => GreedyCover.Ratio(_sets.Length(set), part.Cover.Costs[set]);

    private double BestValueOf(int element)
    {
        double best = 0;
        foreach (int set in _elements[element])
            best = Math.Max(best, ValueOf(set));
        return best;
    }

    private List<int> Grow(int seed, bool[] isFree, WorkLimit workLimit)
    {
        // Per element its free sets, or at most 0 if it is to force none. An element waits in the queue of each count
        // that it falls to.
        int[] options = new int[_elements.RowCount];
        for (int element = 0; element < options.Length; element++)
        {
            foreach (int set in _elements[element])
                options[element] += isFree[set] ? 1 : 0;

            // At the rim the pattern's own set may be missing, and another in its place would seed a second pattern.
            if (options[element] < _elements.Length(element))
                options[element] = 0;
        }

        Queue<int>[] queues = [.. Enumerable.Range(0, part.Cover.Elements.MaxLength + 1).Select(_ => new Queue<int>())];
        List<int> placed = [];
        for (int set = seed; set >= 0 && workLimit.Spend(Settings.StepsPerEntry * (long)_sets.Length(set)); set = NextSet())
        {
            placed.Add(set);
            foreach (int element in _sets[set])
            {
                foreach (int rival in _elements[element])
                    Withdraw(rival);
            }
        }

        return placed;

        void Withdraw(int set)
        {
            if (!isFree[set])
                return;
            isFree[set] = false;
            foreach (int element in _sets[set])
            {
                if (--options[element] > 0)
                    queues[options[element]].Enqueue(element);
            }
        }

        int NextSet()
        {
            for (int count = 1; count < queues.Length; count++)
            {
                while (queues[count].TryDequeue(out int element))
                {
                    if (options[element] == count)
                        return _elements[element].ToArray().First(set => isFree[set]);
                }
            }

            return -1;
        }
    }
}
