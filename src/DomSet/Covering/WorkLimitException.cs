namespace DomSet.Covering;

/// <summary>Abandons a preparation that was interrupted. The search catches it, and keeps the answer that it had.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1064", Justification = "It never leaves the library.")]
internal sealed class WorkLimitException : Exception;
