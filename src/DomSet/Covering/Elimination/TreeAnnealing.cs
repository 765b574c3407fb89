using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Narrows a merge tree by rotations, as is done for the contraction of tensor networks (Kalachev, Panteleev and Yung
/// 2021). Turning ((A, B), C) into ((A, C), B) changes one boundary and two joins, so it is judged on the spot.
/// </summary>
internal sealed class TreeAnnealing(MergeTree tree, SeededRandom random)
{
    /// <summary>The bits of work per element of a join's width, as far as rotations are concerned.</summary>
    private const double Growth = 0.5;

    // A rotation that doubles the work of its two joins is taken with the chance e^-strictness.
    private const double FirstStrictness = 2;
    private const double LastStrictness = 15;

    /// <summary>Relative to the widest join.</summary>
    private const double ActiveFromWidth = 0.4;
    private const int StepsPerLink = 8;
    private const int StepsPerRotation = 60;
    private const int SweepsPerChoice = 8;

    private readonly double[] _weights =
        [.. Enumerable.Range(0, 4 * Mask.Bits).Select(width => Math.Pow(2, Growth * width))];
    private readonly List<int> _active = [];

    /// <summary>Changes the tree in place, and spends the whole work limit.</summary>
    public void Run(WorkLimit workLimit)
    {
        while (workLimit.Spend(2L * tree.NodeCount))
        {
            ChooseNodes();
            double strictness = FirstStrictness * Math.Pow(LastStrictness / FirstStrictness, workLimit.Fraction);
            for (int sweep = 0; sweep < SweepsPerChoice; sweep++)
                Sweep(strictness, workLimit);
        }
    }

    /// <summary>The wide joins and their parents. The narrow ones cost next to nothing, however they are arranged.</summary>
    private void ChooseNodes()
    {
        int narrowest = (int)(ActiveFromWidth * tree.Width);
        _active.Clear();
        for (int node = tree.LeafCount; node < tree.NodeCount; node++)
        {
            int widest = Math.Max(tree.WidthOf(node),
                Math.Max(tree.WidthOf(tree.Left(node)), tree.WidthOf(tree.Right(node))));
            if (widest >= narrowest)
                _active.Add(node);
        }
    }

    private void Sweep(double strictness, WorkLimit workLimit)
    {
        foreach (int node in _active)
        {
            if (!workLimit.Spend(StepsPerRotation + StepsPerLink * tree.WidthOf(node)))
                return;
            TryRotation(node, strictness);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryRotation(int node, double strictness)
    {
        ulong choice = random.NextBits();
        bool opensLeft = tree.Right(node) < tree.LeafCount || (tree.Left(node) >= tree.LeafCount && (choice & 1) == 0);
        int inner = opensLeft ? tree.Left(node) : tree.Right(node);
        int lowered = opensLeft ? tree.Right(node) : tree.Left(node);
        if (inner < tree.LeafCount)
            return;
        int kept = (choice & 2) == 0 ? tree.Left(inner) : tree.Right(inner);
        int raised = (choice & 2) == 0 ? tree.Right(inner) : tree.Left(inner);

        ReadOnlySpan<MergeTree.Link> boundary = tree.Merge(kept, lowered, out int innerWidth);
        int outerWidth = UnionCount(boundary, tree.Boundary(raised));
        if (Math.Max(Math.Max(innerWidth, outerWidth), Math.Max(tree.WidthOf(inner), tree.WidthOf(node))) >= _weights.Length)
            return;
        double before = _weights[tree.WidthOf(inner)] + _weights[tree.WidthOf(node)];
        double ratio = (_weights[innerWidth] + _weights[outerWidth]) / before;
        if (ratio > 1 && strictness * Math.Log2(ratio) > -Math.Log(random.NextUnit()))
            return;
        tree.Rejoin(inner, kept, lowered);
        tree.Regroup(node, inner, raised, outerWidth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int UnionCount(ReadOnlySpan<MergeTree.Link> firsts, ReadOnlySpan<MergeTree.Link> seconds)
    {
        int shared = 0;
        for (int first = 0, second = 0; first < firsts.Length && second < seconds.Length;)
        {
            int difference = firsts[first].Element - seconds[second].Element;
            shared += difference == 0 ? 1 : 0;
            first += difference <= 0 ? 1 : 0;
            second += difference >= 0 ? 1 : 0;
        }

        return firsts.Length + seconds.Length - shared;
    }
}
