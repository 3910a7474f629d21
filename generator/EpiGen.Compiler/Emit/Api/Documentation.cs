using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Compiler.Emit.Api;

/// <summary>The doc comments that speak of the model. Every result is escaped for XML.</summary>
internal sealed class Documentation(Model model, ThresholdAnalysis threshold)
{
    private const int LongestFormula = 150;
    private const int LongestText = 600;
    private const int MostListed = 24;

    private readonly Abbreviations _abbreviations = threshold.R0?.Abbreviations ?? Abbreviations.None;

    public List<string> Frozen =>
        threshold.System.DiffersFromModel
            ? ["The model changes with time, so this is for the model frozen at t = 0."]
            : [];

    public static string Code(string text) => $"<c>{CSharpText.Xml(text.ShortenedTo(LongestText))}</c>";

    /// <summary>The text with a capital and a full stop. It is not escaped.</summary>
    public static string Sentence(string text)
    {
        string trimmed = text.Trim();
        if (trimmed.Length == 0)
            return "";
        string stop = trimmed.EndsWith(".", StringComparison.Ordinal) ? "" : ".";
        return char.ToUpperInvariant(trimmed[0]) + trimmed.Substring(1) + stop;
    }

    public static string OfMember(Variable variable)
    {
        string description = variable.Description is { Length: > 0 } text
            ? $": {CSharpText.Xml(text.TrimEnd('.'))}"
            : "";
        string name = $"{Code(variable.Name.Text)}{description}.";
        if (variable.Array is not null)
            return name;
        if (variable is Parameter parameter)
            return $"{name} The file gives {Code(parameter.ValueText)}.";
        return variable.Origin is { } equation ? $"{name} {Code(equation.Text)}" : name;
    }

    public static string OfBifurcation(Bifurcation? bifurcation)
    {
        if (bifurcation is null)
        {
            return "Always null: at the file's values no parameter takes R0 through 1 at a simple zero eigenvalue, "
                + "or the model is too large.";
        }

        return $"The bifurcation as {Code(bifurcation.Parameter.Text)} takes R0 through 1; "
            + "null where it does not, or another eigenvalue is not negative there.";
    }

    public string OfIndex(Variable parameter)
    {
        if (parameter.Array is not null || threshold.R0?.Indices[parameter.Index] is not { } index)
            return $"The index of {Code(parameter.Name.Text)}.";

        string formula =
            index.Formula is { IsUndefined: false } known && Fits(known) ? $", {Code(known.ToString())}" : "";
        string value = Of($"At the file's values it is {index.Value}.");
        return $"The index of {Code(parameter.Text)}{formula}. {value}";
    }

    public List<string> OfModel()
    {
        List<string> paragraphs = [.. model.Equations.Take(MostListed).Select(equation => Code(equation.Text))];
        if (model.Source is { } source)
            paragraphs.Add($"Source: {CSharpText.Xml(source)}");
        return paragraphs;
    }

    public string OfR0()
    {
        if (threshold.R0 is null)
            return $"NaN. The basic reproduction number is undefined, because {Of(threshold.Obstacle!)}.";
        if (threshold.R0.Formula is { } formula && Fits(formula))
            return $"The basic reproduction number, {Abbreviated(formula)}.";
        return "The basic reproduction number: the spectral radius of F V⁻¹.";
    }

    public string OfSensitivity()
    {
        if (threshold.R0 is null)
            return $"NaN for each parameter. R0 is undefined, because {Of(threshold.Obstacle!)}.";
        return "The normalised index (∂R0/∂p)(p/R0) of each parameter. "
            + "It is NaN where R0 is, and where two blocks of F V⁻¹ share the largest radius.";
    }

    public string OfDiseaseFree()
    {
        if (threshold.DiseaseFree is not { } state)
            return $"NaN for each state. No disease-free state is known, because {Of(threshold.Obstacle!)}.";

        List<State> filled = [.. model.States.Where(each => !state.Formulas[each.Index].IsZero)];
        bool canList = filled.Count is > 0 and <= MostListed && state.Unknowns.IsEmpty;
        if (!canList || !filled.TrueForAll(each => Fits(state.Formulas[each.Index])))
            return "The disease-free state.";

        IEnumerable<string> values = filled.Select(each => Code($"{each.Text} = {state.Formulas[each.Index]}"));
        return $"The disease-free state: {string.Join(", ", values)}. Any other state is 0.";
    }

    public string OfEndemic(EndemicAnalysis? endemic)
    {
        if (endemic is null)
        {
            return threshold.Infected.IsEmpty
                ? "Empty: the model has no infection."
                : "Empty: the model is too large for its equilibria to be searched.";
        }

        if (endemic is { Finder.Restless: { } state })
            return $"Empty: {Code(state.Text)} never rests while all states are positive.";
        if (endemic.Polynomial is not null)
            return "Every equilibrium at which all states are positive, with its stability.";
        return "The equilibria at which all states are positive, "
            + "as far as Newton's method finds them from many starts, with their stability.";
    }

    public List<string> AssumptionsOfDiseaseFree()
    {
        if (threshold.DiseaseFree is not { } state)
            return [];
        return [.. state.Choices.Take(MostListed).Select(Of), .. Frozen, .. Requirements(), .. Continuation()];
    }

    public List<string> AssumptionsOfR0()
    {
        if (threshold.R0 is not { } r0)
            return [];
        List<string> paragraphs = [Of($"At the file's values R0 is {r0.Value}."), .. Frozen, .. Requirements()];
        if (!threshold.Linearization!.HoldsForAllValues)
            paragraphs.Add("It is NaN unless F is nonnegative and V is a nonsingular M-matrix.");
        paragraphs.AddRange(Continuation());
        return paragraphs;
    }

    private static string Of(Prose prose) => CSharpText.Xml(prose.ToString().ShortenedTo(LongestText));

    private static bool Fits(Expr formula) => formula.Length <= LongestFormula;

    private IEnumerable<string> Requirements() =>
        threshold.Requirements.Select(each =>
            $"It is NaN unless {Code(each.Statement.ToString())}, which is needed so that {Of(each.Purpose)}."
        );

    private List<string> Continuation()
    {
        const string Note =
            "The disease-free state is followed numerically from the file's values. "
            + "It is NaN beyond where that state ends.";
        return threshold.DiseaseFree!.Unknowns.IsEmpty ? [] : [Note];
    }

    private string Abbreviated(Expr formula)
    {
        Expr brief = _abbreviations.Apply(formula);
        HashSet<Symbol> used = [.. brief.Symbols()];
        List<string> meanings = [];

        // An abbreviation may read earlier ones, so the list is walked backwards.
        foreach ((Symbol name, Expr meaning) in _abbreviations.Items.Reverse())
        {
            if (!used.Contains(name))
                continue;
            meanings.Insert(0, Code($"{name} = {meaning}"));
            used.UnionWith(meaning.Symbols());
        }

        string text = Code(brief.ToString());
        return meanings.Count == 0 ? text : $"{text}, with {string.Join(", ", meanings)}";
    }
}
