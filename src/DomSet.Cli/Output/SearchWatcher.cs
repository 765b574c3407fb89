namespace DomSet.Cli;

/// <summary>
/// Takes a search's reports: the first means that a signal can be answered, and all feed the status line and a picture.
/// </summary>
internal sealed class SearchWatcher(IProgress<SolverProgress>? status) : IProgress<SolverProgress>
{
    private const int MostKept = 1000;

    public List<SolverProgress> History { get; } = [];

    public void Report(SolverProgress value)
    {
        Interruption.NoteAnswer();
        status?.Report(value);
        int place = 0;
        if (History.Count == MostKept)
            History.RemoveAll(_ => place++ % 2 == 1);
        History.Add(value);
    }
}
