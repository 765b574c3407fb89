using DomSet.Covering;

namespace DomSet.Tests;

internal static class Allowances
{
    public static Allowance Of(long steps) => new(steps, timed: false, () => false);
}
