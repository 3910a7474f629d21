using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>The steps from the equations to R0, as far as they go (van den Driessche and Watmough, 2002).</summary>
internal sealed record ThresholdAnalysis(FrozenSystem System)
{
    /// <summary>In the order of the rows of F and V. Empty for a model without infection.</summary>
    public ImmutableArray<State> Infected { get; init; } = [];

    /// <summary>For each infected state, its rate as new infections minus transfers, with the file's definitions kept where they can be.</summary>
    public ImmutableArray<(Expr NewInfections, Expr Transfers)> Split { get; init; } = [];

    public DiseaseFreeState? DiseaseFree { get; init; }

    /// <summary>F and V, also where they break the theorem's hypotheses.</summary>
    public Linearization? Linearization { get; init; }

    /// <summary>Null unless F is nonnegative and V is a nonsingular M-matrix at the file's values.</summary>
    public ReproductionNumber? R0 { get; init; }

    /// <summary>Why there is no <see cref="R0"/>, as a clause that can follow "because".</summary>
    public Prose? Obstacle { get; init; }

    /// <summary>What the formulas need of the parameters. All hold at the file's values; proofs assume them and generated code checks them.</summary>
    public ImmutableArray<Requirement> Requirements { get; init; } = [];

    /// <summary>The system's domain under the <see cref="Requirements"/>.</summary>
    public Domain Domain =>
        Requirements.Aggregate(
            System.Domain.With(DiseaseFree?.Unknowns.Select(unknown => unknown.Symbol) ?? [], Bounds.Positive),
            (domain, requirement) => requirement.Restrict(domain)
        );

    /// <summary>The file's value of a parameter or of an unknown of the disease-free state; NaN for any other symbol.</summary>
    public double FileValue(Symbol symbol) =>
        DiseaseFree?.Unknowns.FirstOrDefault(unknown => unknown.Symbol == symbol)?.Value ?? System.FileValue(symbol);
}

/// <param name="Condition">A condition over parameters.</param>
/// <param name="Purpose">What it ensures, as a clause that can follow "so that".</param>
internal sealed record Requirement(Expr Condition, Prose Purpose)
{
    /// <summary>Whether it holds on a surface only, so that R0 has no derivative by the parameters in it.</summary>
    public bool IsEquality { get; init; }

    /// <summary>Whether the disease-free state itself needs it, and not only R0.</summary>
    public bool IsForDiseaseFree { get; init; }

    /// <summary>The parameter that it holds at zero, which is outside the admissible values.</summary>
    public Symbol? SwitchedOff =>
        Condition is Call { Function: Builtin.Equal, Arguments: [Symbol parameter, { IsZero: true }] }
            ? parameter
            : null;

    /// <summary>The condition, with its relation written out.</summary>
    public Prose Statement =>
        Condition is Call { Arguments: [var left, var right] } call
            ? Prose.Math(
                call.Function switch
                {
                    Builtin.Equal => (Prose)$"{left} = {right}",
                    Builtin.Less => $"{right} > {left}",
                    _ => $"{right} ≥ {left}",
                }
            )
            : Prose.Math($"{Condition}");

    // A parameter that must be zero is no longer positive: assuming both would prove anything.
    public Domain Restrict(Domain domain) =>
        SwitchedOff is { } parameter ? domain.With(parameter, Bounds.Of(Sign.Zero)) : domain.AssumeCondition(Condition);
}

/// <summary>The derivatives of new infections and of transfers by the infected states, at the disease-free state.</summary>
/// <param name="HoldsForAllValues">
/// Whether F ≥ 0 and V being a nonsingular M-matrix are proved throughout the domain. If not, they are known at the file's values only, and
/// neither R0 nor the threshold theorem may be used elsewhere without checking them there.
/// </param>
internal sealed record Linearization(ExprMatrix F, ExprMatrix V, bool HoldsForAllValues);
