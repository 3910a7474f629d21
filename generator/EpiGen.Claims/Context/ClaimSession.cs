using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>What the claims of one file share, so that each analysis, elimination and simulation is done once.</summary>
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
        Cancellation = cancellation;
        Space = new(model);
        Original = new(this, threshold, dynamics);
        Simulations = new(Space, effort == Effort.Full ? simulator : null, cancellation);
    }

    public Effort Effort { get; }

    public CancellationToken Cancellation { get; }

    public ClaimSpace Space { get; }

    public ModelQuantities Original { get; }

    public Simulations Simulations { get; }

    public Properties Properties { get; } = new();

    /// <summary>The quantities of the model with other values in its file, analysed afresh.</summary>
    public ModelQuantities Variant(IReadOnlyDictionary<Symbol, Expr> values)
    {
        string key = KeyOf(values);
        return _variants.TryGetValue(key, out ModelQuantities? known)
            ? known
            : _variants[key] = new(this, AnalyzeWith(values), null);
    }

    /// <summary>The diagnostics are dropped, since they are not about the file as it stands.</summary>
    public ThresholdAnalysis AnalyzeWith(IReadOnlyDictionary<Symbol, Expr> values) =>
        ThresholdAnalyzer.Analyze(Space.Model.System.WithValues(values).Frozen, new DiagnosticBag());

    public static string KeyOf(IReadOnlyDictionary<Symbol, Expr> values) =>
        string.Join(",", values.OrderBy(each => each.Key.Id).SelectMany(each => new[] { each.Key.Id, each.Value.Id }));
}
