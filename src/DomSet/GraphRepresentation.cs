namespace DomSet;

/// <summary>How a graph is stored. It changes time and memory, never the result of the paper's algorithms.</summary>
public enum GraphRepresentation
{
    /// <summary>Chosen from the density and the available memory.</summary>
    Automatic,

    /// <summary>Compressed sparse rows: 8 bytes per edge.</summary>
    Csr,

    /// <summary>Packed bit rows: n²/8 bytes.</summary>
    BitMatrix,
}
