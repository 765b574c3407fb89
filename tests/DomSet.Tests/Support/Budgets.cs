using DomSet.Covering;

namespace DomSet.Tests;

internal static class Budgets
{
    public static Budget Of(long steps) => new(steps, timed: false, () => false);
}
