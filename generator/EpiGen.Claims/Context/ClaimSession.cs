using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>What a file's claims share, so that each analysis, elimination and simulation is done once.</summary>
internal sealed class ClaimSession
{
    private readonly Dictionary<string, ModelQuantities> _variants = [];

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

    public PropertyClaims Properties { get; } = new();

    /// <summary>A text that is the same for the same values.</summary>
    public static string KeyOf(IReadOnlyDictionary<Symbol, Expr> values) =>
        string.Join(",", values.OrderBy(each => each.Key.Id).Select(each => $"{each.Key.Id}={each.Value.Id}"));

    /// <summary>The quantities of the model with other values in its file, analysed afresh.</summary>
    public ModelQuantities Variant(IReadOnlyDictionary<Symbol, Expr> values)
    {
        string key = KeyOf(values);
        if (_variants.TryGetValue(key, out ModelQuantities? known))
            return known;

        // The diagnostics are dropped, since they are not about the file as it stands.
        FrozenSystem system = Space.Model.System.WithValues(values).Frozen;
        ThresholdAnalysis threshold = ThresholdAnalyzer.Analyze(system, new DiagnosticBag());
        var variant = new ModelQuantities(this, threshold, dynamics: null);
        _variants[key] = variant;
        return variant;
    }
}
