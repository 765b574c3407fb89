using DomSet.Covering;

namespace DomSet.Tests;

internal static class WorkLimits
{
    public static WorkLimit Of(long steps) => new(steps, timed: false, () => false);
}
