using DomSet.Bits;
using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// A node of the bitset search: the sets that are taken, what they leave open, and the sets that may follow.
/// </summary>
internal sealed record BitsetNode(int[] Path, ulong[] Uncovered, ulong[] Candidates)
{
    public static BitsetNode Root(Cover dense)
    {
        var root = new BitsetNode([], Bitset.Create(dense.ElementCount), Bitset.Create(dense.SetCount));
        Bitset.Fill(root.Uncovered, dense.ElementCount);
        Bitset.Fill(root.Candidates, dense.SetCount);
        return root;
    }
}

/// <summary>
/// The top of a bitset search, cut into subtrees that threads take one at a time. A subtree that is done stays done, also
/// for a lower cost, so the search goes on from round to round.
/// </summary>
internal sealed class BitsetTasks(Cover dense)
{
    /// <summary>A subtree with so many picks left takes some milliseconds at most.</summary>
    private const int PicksPerTask = 4;
    private const int DeepestSplit = 4;

    private readonly Lock _lock = new();
    private readonly Stack<Fork> _forks = new();
    private readonly Stack<BitsetNode> _returned = new([BitsetNode.Root(dense)]);
    private int _taken;

    /// <summary>Whether no cover below the cost that was last asked for is left.</summary>
    public bool IsDone
    {
        get
        {
            lock (_lock)
                return _taken == 0 && _returned.Count == 0 && _forks.Count == 0;
        }
    }

    /// <summary>The next subtree, which must be handed back; or null.</summary>
    public BitsetNode? Take(BitsetSearch search, long upper)
    {
        lock (_lock)
        {
            // Counted first: a subtree that is lost to a lack of memory must keep the search from ever being done.
            _taken++;
            while (NextNode() is { } node)
            {
                bool isSmall = node.Path.Length >= DeepestSplit
                    || BitsetSearch.PicksBelow(dense, upper) - node.Path.Length <= PicksPerTask;
                if (isSmall || Bitset.Count(node.Uncovered) == 0)
                    return node;
                _forks.Push(new Fork(node, new Queue<int>(search.Branches(node, upper))));
            }

            _taken--;
            return null;
        }
    }

    public void HandBack(BitsetNode node, bool isDone)
    {
        lock (_lock)
        {
            if (!isDone)
                _returned.Push(node);
            _taken--;
        }
    }

    private BitsetNode? NextNode()
    {
        if (_returned.TryPop(out BitsetNode? returned))
            return returned;
        while (_forks.TryPeek(out Fork? fork))
        {
            if (!fork.Branches.TryDequeue(out int set))
            {
                _forks.Pop();
                continue;
            }

            Bitset.Remove(fork.Node.Candidates, set);
            var child = new BitsetNode([.. fork.Node.Path, set], [.. fork.Node.Uncovered], [.. fork.Node.Candidates]);
            KernelSet.Active.AndNot(child.Uncovered, dense.Sets.Dense[set]);
            if (dense.Conflicts is { } conflicts)
                KernelSet.Active.AndNot(child.Candidates, conflicts.Dense[set]);
            return child;
        }

        return null;
    }

    private sealed record Fork(BitsetNode Node, Queue<int> Branches);
}
