using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Api;

/// <summary>The doc comments that speak of the model. Every result is escaped for XML.</summary>
internal sealed class Documentation(Model model, ThresholdAnalysis threshold)
{
    private const int LongestFormula = 150,
        MostListed = 24;
    private readonly Model _model = model;
    private readonly Abbreviations _abbreviations = threshold.R0?.Abbreviations ?? Abbreviations.None;

    public List<string> Frozen =>
        threshold.System.DiffersFromModel
            ? ["The model changes with time, so this is for the model frozen at t = 0."]
            : [];

    public static string Code(string text) => $"<c>{CSharpText.Xml(CSharpText.Shorten(text, 600))}</c>";

    public static string Sentence(string text) =>
        text.Trim() is { Length: > 0 } trimmed
            ? char.ToUpperInvariant(trimmed[0])
                + trimmed.Substring(1)
                + (trimmed.EndsWith(".", StringComparison.Ordinal) ? "" : ".")
            : "";

    public static string Of(Prose prose) => CSharpText.Xml(CSharpText.Shorten(prose.ToString(), 600));

    public static string OfMember(Variable variable)
    {
        string name =
            Code(variable.Name.Text)
            + (variable.Description is { Length: > 0 } text ? $": {CSharpText.Xml(text.TrimEnd('.'))}." : ".");
        return variable switch
        {
            Parameter { Array: null } parameter => $"{name} The file gives {Code(parameter.ValueText)}.",
            State { Array: null } state => $"{name} {Code(state.Origin!.Text)}",
            Definition { Array: null, Origin: { } origin } => $"{name} {Code(origin.Text)}",
            _ => name,
        };
    }

    public string OfIndex(Variable parameter) =>
        parameter.Array is null && threshold.R0?.Indices[parameter.Index] is { } index
            ? $"The index of {Code(parameter.Text)}{(index.Formula is { IsUndefined: false } formula && Fits(formula) ? $", {Code(formula.ToString())}" : "")}. "
                + Of($"At the file's values it is {index.Value}.")
            : $"The index of {Code(parameter.Name.Text)}.";

    public List<string> OfModel() =>
        [
            .. _model.Equations.Take(MostListed).Select(equation => Code(equation.Text)),
            .. _model.Source is { } source ? new[] { $"Source: {CSharpText.Xml(source)}" } : [],
        ];

    public string OfR0() =>
        threshold.R0 switch
        {
            null => $"NaN. The basic reproduction number is undefined, because {Of(threshold.Obstacle!)}.",
            { Formula: { } formula } when Fits(formula) => $"The basic reproduction number, {Abbreviated(formula)}.",
            _ => "The basic reproduction number: the spectral radius of F V⁻¹.",
        };

    public string OfSensitivity() =>
        threshold.R0 is null
            ? $"NaN for each parameter. R0 is undefined, because {Of(threshold.Obstacle!)}."
            : "The normalised index (∂R0/∂p)(p/R0) of each parameter. It is NaN where R0 is, and where two blocks of F V⁻¹ share the largest radius.";

    public string OfDiseaseFree()
    {
        if (threshold.DiseaseFree is not { } state)
            return $"NaN for each state. No disease-free state is known, because {Of(threshold.Obstacle!)}.";
        List<State> filled = [.. _model.States.Where(each => !state.Formulas[each.Index].IsZero)];
        return
            filled.Count is > 0 and <= MostListed
            && state.Unknowns.IsEmpty
            && filled.TrueForAll(each => Fits(state.Formulas[each.Index]))
            ? $"The disease-free state: {string.Join(", ", filled.Select(each => Code($"{each.Text} = {state.Formulas[each.Index]}")))}. Any other state is 0."
            : "The disease-free state.";
    }

    public string OfEndemic(EndemicAnalysis? endemic) =>
        endemic switch
        {
            null => threshold.Infected.IsEmpty
                ? "Empty: the model has no infection."
                : "Empty: the model is too large for its equilibria to be searched.",
            { Finder.Restless: { } state } => $"Empty: {Code(state.Text)} never rests while all states are positive.",
            { Polynomial: not null } => "Every equilibrium at which all states are positive, with its stability.",
            _ =>
                "The equilibria at which all states are positive, as far as Newton's method finds them from many starts, with their stability.",
        };

    public static string OfBifurcation(Bifurcation? bifurcation) =>
        bifurcation is null
            ? "Always null: at the file's values no parameter takes R0 through 1 at a simple zero eigenvalue, or the model is too large."
            : $"The bifurcation as {Code(bifurcation.Parameter.Text)} takes R0 through 1; null where it does not, or another eigenvalue is not negative there.";

    /// <summary>What the results of the threshold analysis assume.</summary>
    public List<string> Assumptions(bool ofR0)
    {
        if (ofR0 ? threshold.R0 is null : threshold.DiseaseFree is null)
            return [];
        List<string> paragraphs = ofR0
            ? [Of($"At the file's values R0 is {threshold.R0!.Value}.")]
            : [.. threshold.DiseaseFree!.Choices.Take(MostListed).Select(Of)];
        paragraphs.AddRange(Frozen);
        paragraphs.AddRange(
            threshold.Requirements.Select(each =>
                $"It is NaN unless {Code(each.Statement.ToString())}, which is needed so that {Of(each.Purpose)}."
            )
        );
        if (ofR0 && !threshold.Linearization!.HoldsForAllValues)
            paragraphs.Add("It is NaN unless F is nonnegative and V is a nonsingular M-matrix.");
        if (!threshold.DiseaseFree!.Unknowns.IsEmpty)
            paragraphs.Add(
                "The disease-free state is followed numerically from the file's values. It is NaN beyond where that state ends."
            );
        return paragraphs;
    }

    private static bool Fits(Expr formula) => formula.Length <= LongestFormula;

    private string Abbreviated(Expr formula)
    {
        Expr brief = _abbreviations.Apply(formula);
        HashSet<Symbol> used = [.. brief.Symbols()];
        List<string> names = [];
        foreach ((Symbol name, Expr meaning) in _abbreviations.Items.Reverse().Where(item => used.Contains(item.Name)))
        {
            names.Insert(0, Code($"{name} = {meaning}"));
            used.UnionWith(meaning.Symbols());
        }

        return Code(brief.ToString()) + (names.Count == 0 ? "" : $", with {string.Join(", ", names)}");
    }
}
