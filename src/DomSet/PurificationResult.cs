namespace DomSet;

/// <summary>What one purifier did to a dominating set. All lists are ascending.</summary>
public sealed class PurificationResult
{
    private readonly int[] _vertices;
    private readonly int[] _removedByProcedure;
    private readonly int[] _removedBySweep;

    internal PurificationResult(int[] vertices, int[] removedByProcedure, int[] removedBySweep) =>
        (_vertices, _removedByProcedure, _removedBySweep) = (vertices, removedByProcedure, removedBySweep);

    /// <summary>The members that stay.</summary>
    public ReadOnlySpan<int> Vertices => _vertices;

    /// <summary>The members that the procedure's own steps removed.</summary>
    public ReadOnlySpan<int> RemovedByProcedure => _removedByProcedure;

    /// <summary>The members that the closing sweep of PP1 to PP3 removed.</summary>
    public ReadOnlySpan<int> RemovedBySweep => _removedBySweep;
}
