namespace DomSet.Cli;

/// <summary>
/// Optimal sets up to a limit. It looks one set ahead, so a problem without a solution fails before any output, and the
/// last set is known.
/// </summary>
internal sealed class OptimaListing : IDisposable
{
    private readonly IEnumerator<Solution> _sets;
    private readonly long _limit;
    private bool _hasNext;

    public OptimaListing(IEnumerable<Solution> sets, long limit)
    {
        _sets = sets.GetEnumerator();
        _limit = limit;
        Advance();
    }

    public long Count { get; private set; }

    public string? WhyIncomplete { get; private set; }

    public IEnumerable<Solution> Sets()
    {
        for (; _hasNext && Count < _limit; Advance())
        {
            Count++;
            yield return _sets.Current;
        }

        WhyIncomplete ??= _hasNext ? "there are more" : null;
    }

    public void Dispose() => _sets.Dispose();

    private void Advance()
    {
        try
        {
            _hasNext = _sets.MoveNext();
        }
        catch (Exception error) when (Failures.IsStop(error))
        {
            _hasNext = false;
            WhyIncomplete = char.ToLowerInvariant(error.Message[0]) + error.Message[1..^1];
        }
    }
}
