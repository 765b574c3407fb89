using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>When in a round a method runs.</summary>
internal enum Turn
{
    /// <summary>A claimant that goes first: a cheap proof, or what the others build on.</summary>
    Opening,

    /// <summary>A local search, whose share follows its gains.</summary>
    Improving,

    /// <summary>A claimant that needs a good set to beat.</summary>
    Closing,
}

/// <summary>What the scheduler knows of a method.</summary>
/// <param name="Name">As in the manual.</param>
/// <param name="Phase">The phase of a trace that holds its own.</param>
/// <param name="Turn">When it runs.</param>
/// <param name="Honours">The terms under which its sets and bounds are true.</param>
/// <param name="Create">Makes one thread's instance.</param>
internal sealed record MethodKind(
    string Name, string Phase, Turn Turn, Terms Honours, Func<Part, SeededRandom, IMethod> Create) : IDeclaresTerms
{
    /// <summary>Every method, in the order in which they run within their turn.</summary>
    public static MethodKind[] All { get; } =
    [
        Elimination.Kind,
        Relaxation.Kind,
        CliqueRelaxation.Kind,
        ConnectedRelaxation.Kind,
        LinearRelaxation.Kind,
        PricedElimination.Kind,
        LatticeGrowth.Kind,
        Annealing.Kind,
        RowWeighting.Kind,
        SwapAnnealing.Kind,
        SwapSearch.Kind,
        RepairSearch.Kind,
        CoreSearch.Kind,
        PenaltyAnnealing.Kind,
        ConnectedAnnealing.Kind,
        ConnectedWeighting.Kind,
        LagrangianDecomposition.Kind,
        IndependentSetSearch.Kind,
        CoreGuidedSearch.Kind,
        BitsetProof.Kind,
        BranchAndReduce.Kind,
        BranchAndCut.Kind,
        RegionSearch.Kind,
        ConnectedBranching.Kind,
    ];

    public Terms Requires { get; init; }

    /// <summary>Whether a component has the form and the size that it is worth trying on.</summary>
    public Func<Part, bool> Suits { get; init; } = _ => true;

    /// <summary>Whether further threads on a component run it too. Local searches always do.</summary>
    public bool IsShared { get; init; } = Turn == Turn.Improving;

    /// <summary>Whether it runs on a huge component too. Its steps must be short enough to stop on time there.</summary>
    public Func<Part, bool> SuitsHuge { get; init; } = _ => false;

    /// <summary>What it takes to set itself up there, for each set and element. That cannot be cut short.</summary>
    public double SettingUpStepsPerRow { get; init; } = Tuning.Large.SettingUpStepsPerRow;

    public bool AppliesTo(Part part) => this.Serves(part.Cover.Terms) && (!part.IsHuge || SuitsHuge(part)) && Suits(part);
}
