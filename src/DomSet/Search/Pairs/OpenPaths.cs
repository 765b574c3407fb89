namespace DomSet.Search;

/// <summary>
/// The subtrees of a search that are still open, each as the decisions that lead to it. Threads take one at a time, and
/// hand back what they leave of it, so the search goes on from round to round.
/// </summary>
internal sealed class OpenPaths
{
    private readonly Lock _lock = new();
    private readonly Stack<int[]> _paths = new([[]]);
    private int _taken;

    /// <summary>A subtree that is lost to a lack of memory stays taken, and keeps this from ever being true.</summary>
    public bool AreDone
    {
        get
        {
            lock (_lock)
                return _taken == 0 && _paths.Count == 0;
        }
    }

    public int[]? Take()
    {
        lock (_lock)
        {
            _taken += _paths.TryPop(out int[]? path) ? 1 : 0;
            return path;
        }
    }

    /// <param name="left">The deepest first.</param>
    public void HandBack(List<int[]> left)
    {
        lock (_lock)
        {
            for (int index = left.Count - 1; index >= 0; index--)
                _paths.Push(left[index]);
            _taken--;
        }
    }
}
