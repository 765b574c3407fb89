namespace DomSet;

/// <summary>What <see cref="Verifier"/> found.</summary>
public sealed class Verification
{
    internal Verification(bool isValid, int? vertex, string message) =>
        (IsValid, Vertex, Message) = (isValid, vertex, message);

    /// <summary>Whether the set solves the problem.</summary>
    public bool IsValid { get; }

    /// <summary>Whether the set is valid, and would not be without any one member.</summary>
    public bool IsMinimal => IsValid && Vertex is null;

    /// <summary>The vertex that makes the set invalid, or else a member that it can do without, or else null.</summary>
    public int? Vertex { get; }

    /// <summary>The finding in words, with the vertex's label. The wording may change.</summary>
    public string Message { get; }
}
