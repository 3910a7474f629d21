using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Compiler;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Report.Json;

/// <summary>Prints an analysis as JSON, for <c>epigen check --json</c> and beside each report. Every field is always there.</summary>
internal static class AnalysisJson
{
    private const int MaxFormulaSize = 20_000;

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Print(CompileResult result) =>
        LargeStack.Run(() =>
        {
            Model? model = result.Analysis?.Model;
            ThresholdAnalysis? threshold = result.Analysis?.Threshold;
            DynamicsAnalysis? dynamics = result.Analysis?.Dynamics;
            return new JsonObject
                {
                    ["model"] = model?.Name ?? result.Source.FileStem,
                    ["title"] = model?.Title,
                    ["states"] = Array(model?.States ?? [], state => state.Text),
                    ["infected"] = Array(threshold?.Infected ?? [], state => state.Text),
                    ["parameters"] = Map(
                        model?.Parameters ?? [],
                        parameter => parameter,
                        parameter => parameter.Approximation
                    ),
                    ["frozenAtStart"] = threshold?.System.DiffersFromModel ?? false,
                    ["r0"] = R0(model, threshold),
                    ["dfe"] = Map(
                        threshold?.DiseaseFree is null ? [] : model!.States,
                        state => state,
                        state =>
                            Quantity(
                                model!,
                                threshold!.DiseaseFree!.Formulas[state.Index],
                                threshold.DiseaseFree.Values[state.Index]
                            )
                    ),
                    ["sensitivity"] = Map(
                        threshold?.R0?.Indices ?? [],
                        index => index.Parameter,
                        index => Quantity(model!, index.Formula, index.Value)
                    ),
                    ["endemic"] =
                        dynamics?.Endemic is null && threshold?.Infected.IsEmpty is false
                            ? null
                            : Array(dynamics?.Endemic?.Equilibria ?? [], each => Equilibrium(model!, each)),
                    ["endemicIsComplete"] = dynamics?.Endemic?.IsComplete ?? false,
                    ["bifurcation"] = dynamics?.Bifurcation is { } bifurcation
                        ? Bifurcation(model!, bifurcation)
                        : null,
                    ["theorems"] = Array(result.Analysis?.Theorems ?? [], Theorem),
                    ["claims"] = Array(result.Analysis?.Claims ?? [], claim => Claim(claim, result.Source)),
                    ["diagnostics"] = Array(result.Diagnostics, diagnostic => Diagnostic(diagnostic, result.Source)),
                }.ToJsonString(Layout) + "\n";
        });

    /// <summary>The text of a formula, if it is of a readable size and names only what the model declares, so that a claim can hold it.</summary>
    public static string? FormulaText(Model model, Expr? formula) =>
        formula is { TreeSize: <= MaxFormulaSize, IsUndefined: false }
        && formula.Symbols().All(symbol => model.System.VariableOf(symbol) is not null)
            ? formula.ToString()
            : null;

    private static JsonObject R0(Model? model, ThresholdAnalysis? threshold)
    {
        JsonObject r0 = Quantity(model, threshold?.R0?.Formula, threshold?.R0?.Value);
        r0["undefinedBecause"] = threshold is null ? "the model has errors" : threshold.Obstacle?.ToString();
        r0["assumes"] = Array(threshold?.Requirements ?? [], requirement => requirement.Statement.ToString());
        return r0;
    }

    private static JsonObject Equilibrium(Model model, Equilibrium equilibrium) =>
        new()
        {
            ["state"] = ByState(model, equilibrium.Values),
            ["stable"] = equilibrium.IsStable,
            ["leadingEigenvalue"] = new JsonObject
            {
                ["real"] = Number(equilibrium.Leading.Real),
                ["imaginary"] = Number(equilibrium.Leading.Imaginary),
            },
        };

    private static JsonObject Bifurcation(Model model, Bifurcation bifurcation) =>
        new()
        {
            ["parameter"] = bifurcation.Parameter.Text,
            ["critical"] = Quantity(model, bifurcation.Critical, bifurcation.CriticalValue),
            ["direction"] = bifurcation.Direction,
            ["a"] = Number(bifurcation.A),
            ["b"] = Number(bifurcation.B),
            ["w"] = ByState(model, bifurcation.Right),
            ["v"] = ByState(model, bifurcation.Left),
        };

    private static JsonObject Theorem(Theorem theorem) =>
        new()
        {
            ["kind"] = JsonNamingPolicy.CamelCase.ConvertName(theorem.Kind.ToString()),
            ["statement"] = theorem.Statement.ToString(),
            ["verdict"] = theorem.Verdict.ToString().ToLowerInvariant(),
            ["reason"] = theorem.Reason.ToString(),
        };

    private static JsonObject ByState(Model model, IReadOnlyList<double> values) =>
        Map(model.States, state => state, state => Number(values[state.Index]));

    private static JsonObject Claim(ClaimResult result, SourceText source) =>
        new()
        {
            ["label"] = result.Claim.Label,
            ["statement"] = result.Claim.Text,
            ["line"] = source.PositionOf(result.Claim.Span.Start).Line,
            ["verdict"] = result.Verdict.ToString().ToLowerInvariant(),
            ["erratum"] = result.Claim.IsErratum,
            ["reason"] = result.Reason.ToString(),
            ["derived"] = result.Derived?.ToString(),
        };

    private static JsonObject Diagnostic(Diagnostic diagnostic, SourceText source)
    {
        var (start, end) = (source.PositionOf(diagnostic.Span.Start), source.PositionOf(diagnostic.Span.End));
        return new()
        {
            ["id"] = diagnostic.Code,
            ["severity"] = diagnostic.Severity.Word(),
            ["line"] = start.Line,
            ["column"] = start.Column,
            ["endLine"] = end.Line,
            ["endColumn"] = end.Column,
            ["message"] = diagnostic.Message,
            ["related"] = Array(diagnostic.Related, related => new JsonObject
            {
                ["line"] = source.PositionOf(related.Span.Start).Line,
                ["column"] = source.PositionOf(related.Span.Start).Column,
                ["message"] = related.Message,
            }),
        };
    }

    private static JsonObject Quantity(Model? model, Expr? formula, double? value) =>
        new() { ["formula"] = model is null ? null : FormulaText(model, formula), ["value"] = Number(value) };

    // Adding zero turns −0 into 0.
    private static JsonNode? Number(double? value) =>
        value is { } number && double.IsFinite(number) ? number + 0.0 : null;

    private static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> value) => new([.. items.Select(value)]);

    private static JsonObject Map<T>(IEnumerable<T> items, Func<T, Variable> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item).Text, value(item))));
}
