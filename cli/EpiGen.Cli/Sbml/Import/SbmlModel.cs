using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>What an SBML file says about a model's dynamics, the same for every level and version.</summary>
/// <param name="Quantities">Everything that a formula can name, in the file's order.</param>
internal sealed record SbmlModel(
    string? Id,
    string? Title,
    string? Source,
    OrderedDictionary<string, Quantity> Quantities,
    IReadOnlyList<Reaction> Reactions,
    IReadOnlyList<SbmlEvent> Events,
    IReadOnlyList<Assignment> DiseaseFree,
    EpiAnnotation Annotation
);

internal enum QuantityKind
{
    Compartment,
    Species,
    Parameter,
    Stoichiometry,
    Reaction,
}

/// <param name="Id">Unique in the model. A local parameter's is <c>reaction.parameter</c>.</param>
internal sealed record Quantity(string Id, QuantityKind Kind, string? Label, int Line)
{
    /// <summary>The value at t = 0, from an attribute or an initial assignment.</summary>
    public Formula? Start { get; init; }

    /// <summary>An assignment rule, or a reaction's rate law.</summary>
    public Formula? Rule { get; init; }

    public Formula? RateRule { get; init; }

    /// <summary>The compartment of a species whose name stands for its concentration, and not for its amount.</summary>
    public string? DilutedIn { get; init; }

    public string? ConversionFactor { get; init; }

    /// <summary>A boundary or constant species, which reactions leave as it is.</summary>
    public bool IgnoresReactions { get; init; }

    public bool HasAnyRule => Rule is not null || RateRule is not null;

    public string Description => $"{Noun} '{Id}'";

    private string Noun =>
        Kind switch
        {
            QuantityKind.Compartment => "compartment",
            QuantityKind.Species => "species",
            QuantityKind.Parameter => "parameter",
            QuantityKind.Stoichiometry => "species reference",
            QuantityKind.Reaction => "reaction",
        };

    /// <param name="predicate">Completes a sentence such as "The species 'S' …".</param>
    public SbmlException Fault(string predicate) => new($"The {Description} {predicate}.", Line);
}

/// <param name="Changes">Stoichiometries, negative for reactants.</param>
internal sealed record Reaction(string Id, IReadOnlyList<(string Species, Formula Stoichiometry)> Changes);

/// <param name="StartsTrue">
/// The trigger counts as true just before t = 0, so being true at t = 0 does not fire it.
/// </param>
internal sealed record SbmlEvent(
    string Label,
    int Line,
    Formula Trigger,
    bool StartsTrue,
    bool IsPersistent,
    bool UsesTriggerValues,
    Formula? Priority,
    IReadOnlyList<Assignment> Assignments
);

internal sealed record Assignment(string Id, Formula Value);
