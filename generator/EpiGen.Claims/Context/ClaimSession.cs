using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>What a file's claims share, so that each analysis, elimination and simulation is done once.</summary>
internal sealed class ClaimSession
{
    private readonly Dictionary<string, ModelQuantities> _variants = [];
    private readonly Dictionary<(ModelQuantities Quantities, string Values), ThresholdAnalysis> _thresholds = [];

    public ClaimSession(
        Model model,
        ThresholdAnalysis threshold,
        DynamicsAnalysis dynamics,
        Effort effort,
        ISimulator? simulator,
        CancellationToken cancellation
    )
    {
        Effort = effort;
        Space = new ClaimSpace(model);
        Original = new ModelQuantities(this, threshold, dynamics);
        Simulations = new Simulations(Space, effort == Effort.Full ? simulator : null, cancellation);
    }

    public Effort Effort { get; }

    public ClaimSpace Space { get; }

    public ModelQuantities Original { get; }

    public Simulations Simulations { get; }

    public Scopes Scopes { get; } = new();

    /// <summary>A text that is the same for the same values.</summary>
    public static string KeyOf(IReadOnlyDictionary<Symbol, Expr> values) =>
        string.Join(",", values.OrderBy(each => each.Key.Id).Select(each => $"{each.Key.Id}={each.Value.Id}"));

    /// <summary>The quantities of the model with other values in its file, analysed afresh.</summary>
    /// <param name="infected">Takes the place of the states that were inferred to be infected; empty keeps them.</param>
    public ModelQuantities Variant(IReadOnlyDictionary<Symbol, Expr> values, ImmutableArray<State> infected)
    {
        if (values.Count == 0 && infected.IsEmpty)
            return Original;
        string key = $"{KeyOf(values)};{string.Join(",", infected.Select(state => state.Index))}";
        return _variants.GetOrAdd(key, () => Analyze(values, infected));
    }

    /// <inheritdoc cref="ModelQuantities.ThresholdAt"/>
    public ThresholdAnalysis ThresholdAt(ModelQuantities quantities, SamplePoint point)
    {
        string values = string.Join(",", point.Parameters.Select(BitConverter.DoubleToInt64Bits));
        return _thresholds.GetOrAdd((quantities, values), () => quantities.ThresholdAt(point));
    }

    private ModelQuantities Analyze(IReadOnlyDictionary<Symbol, Expr> values, ImmutableArray<State> infected)
    {
        // The diagnostics are dropped, since they are not about the file as it stands.
        FrozenSystem system = Space.Model.System.WithValues(values, infected).Frozen;
        var variant = new ModelQuantities(this, ThresholdAnalyzer.Analyze(system, new DiagnosticBag()), dynamics: null);
        bool IsOutside(Symbol symbol, Expr value) =>
            Space.IsParameter(symbol)
            && value is Number number
            && !variant.Bounded.Domain.BoundsOf(symbol).Contains(number.Value);
        variant.Regions.OutsideTheRanges = values
            .Where(each => IsOutside(each.Key, each.Value))
            .ToImmutableDictionary();
        return variant;
    }
}
