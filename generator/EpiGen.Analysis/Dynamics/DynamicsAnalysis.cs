namespace EpiGen.Analysis.Dynamics;

/// <summary>What follows from the equations besides R0. All of it is for the model frozen at t = 0.</summary>
internal sealed record DynamicsAnalysis
{
    /// <summary>Empty for a model too large to draw.</summary>
    public ImmutableArray<Arrow> Arrows { get; init; } = [];

    public ImmutableArray<Population> Populations { get; init; } = [];

    /// <summary>The terms that enter one state of a written total, and leave none.</summary>
    public ImmutableArray<LinearTerm> UnbalancedInflows { get; init; } = [];

    /// <summary>Of the populations that differ only in their group, the first.</summary>
    public IEnumerable<Population> TypicalPopulations =>
        Populations.GroupBy(population => population.Shape).Select(alike => alike.First());

    /// <summary>Null without a disease-free state, below <see cref="Effort.Full"/>, and for a large model.</summary>
    public DiseaseFreeSpectrum? DiseaseFree { get; init; }

    /// <summary>Null for a model without infection, and for one that is too large.</summary>
    public EndemicAnalysis? Endemic { get; init; }

    /// <summary>
    /// In the parameter that R0 follows most closely. Null where R0 does not pass through 1 at a simple eigenvalue.
    /// </summary>
    public Bifurcation? Bifurcation { get; init; }

    /// <summary>
    /// The equilibria as the parameter of <see cref="Bifurcation"/> varies, in curves of one stability each. Empty
    /// below <see cref="Effort.Full"/>.
    /// </summary>
    public ImmutableArray<Branch> Diagram { get; init; } = [];
}
