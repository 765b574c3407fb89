using System.Globalization;

namespace DomSet.Tests;

/// <summary>A check fails by throwing.</summary>
internal static class Expectations
{
    public static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    public static void Expect(bool condition, string failure)
    {
        if (!condition)
            throw new InvalidDataException(failure);
    }

    public static void ExpectConsistent(Solution solution, int best, bool proven) =>
        Expect(solution.LowerBound <= best && (solution.Weight >= best || !proven),
            $"{solution.Algorithm}: weight {solution.Weight} and bound {solution.LowerBound} contradict {best}");
}
