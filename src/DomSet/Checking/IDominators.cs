namespace DomSet.Checking;

/// <summary>For each vertex, the nearest members that dominate it.</summary>
internal interface IDominators
{
    /// <summary>How many members dominate the vertex. Beyond one more than it needs, they may not be counted.</summary>
    int CountOf(int vertex);

    /// <summary>The nearest member that dominates the vertex, the next one, and so on; or -1.</summary>
    int Of(int vertex, int rank = 0);
}
