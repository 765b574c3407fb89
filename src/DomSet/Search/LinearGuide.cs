namespace DomSet.Search;

/// <summary>What an LP says of the sets, for other methods to go by. No proof rests on it.</summary>
/// <param name="Values">Per set.</param>
/// <param name="ReducedCosts">Per set.</param>
/// <param name="IsOptimum">Whether it is the simplex method's, and no estimate.</param>
internal sealed record LinearGuide(double[] Values, double[] ReducedCosts, bool IsOptimum = false)
{
    /// <summary>1 where the sets are taken whole or not at all, and near 0 where all are taken in small parts.</summary>
    public double Wholeness { get; } = (1 + Values.Sum(value => value * value)) / (1 + Values.Sum());
}
