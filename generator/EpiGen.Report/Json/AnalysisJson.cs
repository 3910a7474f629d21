using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Compiler;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Report.Json;

/// <summary>
/// Prints an analysis as JSON, for <c>epigen check --json</c> and beside each report. Every field is always there, also
/// for a file whose mistakes leave no analysis.
/// </summary>
internal sealed class AnalysisJson(CompileResult result)
{
    private const int MaxFormulaSize = 20_000;

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Model? _model = result.Analysis?.Model;
    private readonly ThresholdAnalysis? _threshold = result.Analysis?.Threshold;
    private readonly DynamicsAnalysis? _dynamics = result.Analysis?.Dynamics;

    public static string Print(CompileResult result) =>
        LargeStack.Run(() => new AnalysisJson(result).Root().ToJsonString(Layout) + "\n");

    /// <summary>
    /// The text of a formula that a claim can hold: one of a readable size, which names only what the model declares.
    /// </summary>
    public static string? FormulaText(Model model, Expr? formula)
    {
        if (formula is not { TreeSize: <= MaxFormulaSize, IsUndefined: false })
            return null;
        bool isDeclared = formula.Symbols().All(symbol => model.System.VariableOf(symbol) is not null);
        return isDeclared ? formula.ToString() : null;
    }

    private static string? Word(Enum? value) =>
        value is null ? null : JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    // Adding zero turns −0 into 0.
    private static JsonNode? Number(double? value) =>
        value is { } number && double.IsFinite(number) ? number + 0.0 : null;

    private static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> value) => new([.. items.Select(value)]);

    private static JsonObject ByName<T>(IEnumerable<T> variables, Func<T, JsonNode?> value)
        where T : Variable => new(variables.Select(variable => KeyValuePair.Create(variable.Text, value(variable))));

    private JsonObject Root() =>
        new()
        {
            ["model"] = _model?.Name ?? result.Source.FileStem,
            ["title"] = _model?.Title,
            ["states"] = Array(_model?.States ?? [], state => state.Text),
            ["infected"] = Array(_threshold?.Infected ?? [], state => state.Text),
            ["parameters"] = ByName(_model?.Parameters ?? [], parameter => parameter.Approximation),
            ["frozenAtStart"] = _threshold?.System.DiffersFromModel ?? false,
            ["r0"] = R0(),
            ["dfe"] = DiseaseFree(),
            ["sensitivity"] = Sensitivity(),
            ["endemic"] = Endemic(),
            ["endemicIsComplete"] = _dynamics?.Endemic?.IsComplete ?? false,
            ["bifurcation"] = _dynamics?.Bifurcation is { } bifurcation ? Bifurcation(bifurcation) : null,
            ["theorems"] = Array(result.Analysis?.Theorems ?? [], Theorem),
            ["claims"] = Array(result.Analysis?.Claims ?? [], Claim),
            ["diagnostics"] = Array(result.Diagnostics, Diagnostic),
        };

    private JsonObject R0()
    {
        JsonObject r0 = Quantity(_threshold?.R0?.Formula, _threshold?.R0?.Value);
        r0["undefinedBecause"] = _threshold is null ? "the model has errors" : _threshold.Obstacle?.ToString();
        r0["assumes"] = Array(_threshold?.Requirements ?? [], requirement => requirement.Statement.ToString());
        return r0;
    }

    private JsonObject DiseaseFree()
    {
        if (_threshold?.DiseaseFree is not { } free)
            return [];
        return ByName(_model!.States, state => Quantity(free.Formulas[state.Index], free.Values[state.Index]));
    }

    private JsonObject Sensitivity()
    {
        JsonObject indices = [];
        foreach (SensitivityIndex index in _threshold?.R0?.Indices ?? [])
            indices.Add(index.Parameter.Text, Quantity(index.Formula, index.Value));
        return indices;
    }

    /// <summary>Null where there is infection but no search was made, which is not the same as finding none.</summary>
    private JsonArray? Endemic()
    {
        if (_dynamics?.Endemic is { } endemic)
            return Array(endemic.Equilibria, Equilibrium);
        return _threshold is { Infected.IsEmpty: false } ? null : [];
    }

    private JsonObject Equilibrium(Equilibrium equilibrium) =>
        new()
        {
            ["state"] = ByState(equilibrium.Values),
            ["stable"] = equilibrium.IsStable,
            ["leadingEigenvalue"] = new JsonObject
            {
                ["real"] = Number(equilibrium.Leading.Real),
                ["imaginary"] = Number(equilibrium.Leading.Imaginary),
            },
        };

    private JsonObject Bifurcation(Bifurcation bifurcation) =>
        new()
        {
            ["parameter"] = bifurcation.Parameter.Text,
            ["critical"] = Quantity(bifurcation.Critical, bifurcation.CriticalValue),
            ["direction"] = bifurcation.Direction,
            ["a"] = Number(bifurcation.A),
            ["b"] = Number(bifurcation.B),
            ["w"] = ByState(bifurcation.Right),
            ["v"] = ByState(bifurcation.Left),
        };

    private JsonObject ByState(IReadOnlyList<double> values) =>
        ByName(_model!.States, state => Number(values[state.Index]));

    private JsonObject Theorem(StandardTheorem theorem)
    {
        JsonObject fields = new()
        {
            ["kind"] = Word(theorem.Kind),
            ["statement"] = theorem.Statement.ToString(),
            ["verdict"] = VerdictMark.WordOf(theorem.Verdict),
            ["reason"] = theorem.Reason.ToString(),
        };
        return WithGrounds(fields, theorem.Finding);
    }

    private JsonObject Claim(ClaimResult judged)
    {
        JsonObject fields = new()
        {
            ["label"] = judged.Claim.Label,
            ["statement"] = judged.Claim.Text,
            ["line"] = result.Source.PositionOf(judged.Claim.Span.Start).Line,
            ["verdict"] = VerdictMark.WordOf(judged.Verdict),
            ["erratum"] = judged.Claim.IsErratum,
            ["reason"] = judged.Reason.ToString(),
            ["derived"] = judged.Derived?.ToString(),
            ["cause"] = judged.Cause?.ToString(),
        };
        return WithGrounds(fields, judged.Finding);
    }

    private JsonObject WithGrounds(JsonObject fields, Finding finding)
    {
        fields["evidence"] = Word(finding.Evidence);
        fields["assumes"] = Array(finding.Assumes, condition => condition.ToString());
        fields["sense"] = Word(finding.Sense);
        fields["counterexample"] = finding.Counterexample is { } example ? Counterexample(example) : null;
        return fields;
    }

    private JsonObject Counterexample(Counterexample example)
    {
        JsonObject Given(IReadOnlyList<double> values) =>
            ByName(_model!.States.Where(state => double.IsFinite(values[state.Index])), state => values[state.Index]);
        return new()
        {
            ["parameters"] = ByName(_model!.Parameters, parameter => Number(example.Parameters[parameter.Index])),
            ["state"] = Given(example.State),
            ["equilibrium"] = example.Equilibrium is { } equilibrium ? Given(equilibrium) : null,
            ["time"] = Number(example.Time),
        };
    }

    private JsonObject Diagnostic(Diagnostic diagnostic)
    {
        var start = result.Source.PositionOf(diagnostic.Span.Start);
        var end = result.Source.PositionOf(diagnostic.Span.End);
        return new()
        {
            ["id"] = diagnostic.Code,
            ["severity"] = diagnostic.Severity.Word(),
            ["line"] = start.Line,
            ["column"] = start.Column,
            ["endLine"] = end.Line,
            ["endColumn"] = end.Column,
            ["message"] = diagnostic.Message,
            ["related"] = Array(diagnostic.Related, related => Related(related.Span, related.Message)),
        };
    }

    private JsonObject Related(TextSpan span, string message)
    {
        var start = result.Source.PositionOf(span.Start);
        return new()
        {
            ["line"] = start.Line,
            ["column"] = start.Column,
            ["message"] = message,
        };
    }

    private JsonObject Quantity(Expr? formula, double? value) =>
        new() { ["formula"] = _model is null ? null : FormulaText(_model, formula), ["value"] = Number(value) };
}
