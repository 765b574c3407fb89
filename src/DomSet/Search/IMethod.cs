using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// One thread's way to improve a component's set, raise its bound, or both. It works for as long as a work limit lasts, and
/// may remember what it has learned for the next call.
/// </summary>
internal interface IMethod
{
    void Run(WorkLimit workLimit);
}

/// <summary>A method that knows how much effort it wants. The others share what is left by their measured gains.</summary>
internal interface IClaimant : IMethod
{
    /// <summary>The effort that it wants in this round, or 0.</summary>
    double Claim(Round round);
}

/// <summary>What one thread has for one component.</summary>
/// <param name="Amount">The effort of this round.</param>
/// <param name="Affordable">The component's part of all that is left of the limit.</param>
/// <param name="IsLast">Whether no longer round will follow.</param>
/// <param name="WantsProof">Whether most effort should go to a proof.</param>
internal readonly record struct Round(double Amount, double Affordable, bool IsLast, bool WantsProof);
