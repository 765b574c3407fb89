using System.Collections.ObjectModel;
using System.Text.Json.Serialization;

namespace DomSet;

/// <summary>
/// The vertices, or the candidates of a set cover, by their part in a problem's optimal sets. Each is in one of the lists,
/// which are in ascending order.
/// </summary>
public sealed class Classification
{
    [JsonConstructor]
    internal Classification(IReadOnlyList<int> always, IReadOnlyList<int> sometimes, IReadOnlyList<int> never,
        IReadOnlyList<int> undecided)
    {
        Always = new ReadOnlyCollection<int>([.. always]);
        Sometimes = new ReadOnlyCollection<int>([.. sometimes]);
        Never = new ReadOnlyCollection<int>([.. never]);
        Undecided = new ReadOnlyCollection<int>([.. undecided]);
    }

    /// <summary>In every optimal set: the critical vertices.</summary>
    public IReadOnlyList<int> Always { get; }

    /// <summary>In some optimal sets, but not in all: the intermittent vertices.</summary>
    public IReadOnlyList<int> Sometimes { get; }

    /// <summary>In no optimal set: the redundant vertices.</summary>
    public IReadOnlyList<int> Never { get; }

    /// <summary>Those whose class was not proven before a limit or a cancellation.</summary>
    public IReadOnlyList<int> Undecided { get; }
}
