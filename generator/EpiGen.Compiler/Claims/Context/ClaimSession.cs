using EpiGen.Compiler.Analysis;
using EpiGen.Compiler.Analysis.Dynamics;
using EpiGen.Compiler.Analysis.Threshold;

namespace EpiGen.Compiler.Claims;

/// <summary>What the claims of one file share, so that each analysis, elimination and simulation is done once.</summary>
internal sealed class ClaimSession
{
    private readonly Dictionary<string, ModelQuantities> _variants = [];

    public ClaimSession(ThresholdAnalysis threshold, DynamicsAnalysis dynamics, Effort effort, ISimulator? simulator, CancellationToken cancellation)
    {
        Effort = effort;
        Cancellation = cancellation;
        Space = new(threshold.System);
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
            : _variants[key] = new(this, ModelVariant.Analyze(Space.Model, values), null);
    }

    public static string KeyOf(IReadOnlyDictionary<Symbol, Expr> values) =>
        string.Join(",", values.OrderBy(each => each.Key.Id).SelectMany(each => new[] { each.Key.Id, each.Value.Id }));
}
