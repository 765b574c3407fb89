namespace DomSet;

/// <summary>How the distance between two rows of numbers is measured.</summary>
public enum Metric
{
    /// <summary>Along a straight line.</summary>
    Euclidean,

    /// <summary>1 less the cosine similarity, from 0 to 2. No row may be all zeros.</summary>
    Cosine,

    /// <summary>1 less the Tanimoto (Jaccard) similarity of rows of 0 and 1. No row may be all zeros.</summary>
    Tanimoto,

    /// <summary>In metres along the Earth. A row is a latitude and then a longitude, in degrees.</summary>
    Sphere,
}
