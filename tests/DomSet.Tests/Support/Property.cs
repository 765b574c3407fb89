using CsCheck;

namespace DomSet.Tests;

internal static class Property
{
    /// <summary>
    /// Checks the same cases on every run. Only after a failure does CsCheck search freely, for a smaller case.
    /// </summary>
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        for (uint index = 0; index < cases; index++)
        {
            var source = new PCG(index + 1, 0x9E3779B97F4A7C15 * (index + 1));
            string seed = source.ToString();
            T value = generator.Generate(source, null, out _);
            try
            {
                property(value);
            }
            catch (Exception)
            {
                generator.Sample(property, seed: seed, time: 3, threads: 1);
                throw;
            }
        }
    }

    public static Gen<Random> Randoms => Gen.Int[0, int.MaxValue].Select(seed => new Random(seed));

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static int[] Subset(this Random random, int count, double chance) =>
        [.. Enumerable.Range(0, count).Where(_ => random.NextDouble() < chance)];
}
