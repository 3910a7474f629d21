using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Latex;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Report.Sections;

/// <summary>One thing that a manuscript can ask for, as <c>\EpiKind{Model}{Key}</c>.</summary>
internal sealed record Macro(string Kind, string Key, string Tex);

/// <summary>Each formula, value, table, figure and verdict of a model, by a name that stays the same when the model changes.</summary>
internal sealed class Macros
{
    // Fits the text of the standard classes, with an equation number.
    private const double Width = 30;

    // Keeps the file of a large model within TeX's memory.
    private const int MostMembers = 400;

    private readonly Page _page;
    private readonly HashSet<(string Kind, string Key)> _taken = [];

    public Macros(Page page, IEnumerable<(string Key, string? Tex)> figures)
    {
        _page = page.WithWidth(Width);
        AddThreshold();
        AddModel();
        AddDynamics();
        foreach (
            (string key, Table? table) in new[]
            {
                ("states", Tables.States(page)),
                ("parameters", Tables.Parameters(page)),
                ("sensitivity", Tables.Indices(page)),
            }
        )
            Add("Table", key, table?.Tabular());
        Add("Table", "endemic", Tables.Endemic(page)?.Tabular());
        Add("Table", "claims", Tables.Claims(page)?.Tabular());
        foreach ((string key, string? tex) in figures)
            Add("Figure", key, tex);
        foreach (ClaimResult result in page.Analysis.Claims)
            Add("Verdict", result.Claim.Label, ClaimsSection.Word(result.Verdict));
    }

    public List<Macro> All { get; } = [];

    /// <summary>Text that TeX can take as a name: what it would read as something else becomes a hyphen.</summary>
    public static string KeyOf(string text) =>
        string.Concat(
            string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .EnumerateRunes()
                .Take(200)
                .Select(rune =>
                    System.Text.Rune.IsControl(rune) || (rune.IsAscii && @"\{}%#^~".Contains((char)rune.Value))
                        ? "-"
                        : rune.ToString()
                )
        );

    /// <summary>A name as it is typed without Greek letters: β₁ is beta_1.</summary>
    private static string Spelled(Variable variable)
    {
        static string Letters(string text) =>
            string.Concat(text.Select(c => c < 128 ? c.ToString() : GreekLetters.NameOf(c) ?? c.ToString()));
        Name name = variable.Name;
        return Letters(name.Stem)
            + (name.Subscript.Length == 0 ? "" : "_" + Letters(name.Subscript))
            + (variable.Members.IsEmpty ? "" : $"[{string.Join(',', variable.Members)}]");
    }

    private static IEnumerable<T> Some<T>(IEnumerable<T> variables)
        where T : Variable => variables.Where(variable => variable.Array is not { Elements.Length: > MostMembers });

    private void AddThreshold()
    {
        ThresholdAnalysis threshold = _page.Threshold;
        if (threshold.R0 is { } r0)
        {
            AddBoth("R0", r0.Formula, r0.Value);
            AddFormula("R0 short", r0.Formula is null ? null : _page.Abbreviations.Apply(r0.Formula));
            AddSystem("abbreviations", ThresholdSection.Meanings(_page, _page.Abbreviations.Items));
            AddMatrix("inv(V)", r0.InverseOfV);
            AddMatrix("K", r0.Reduced);
            foreach (Route route in r0.Routes.Take(MostMembers))
                AddBoth($"route({Spelled(route.Through)})", route.Formula, route.Value);
            foreach (
                Parameter parameter in Some(_page.Model.Parameters)
                    .Where(parameter => parameter.Index < r0.Indices.Length)
            )
                AddBoth(
                    $"sensitivity({Spelled(parameter)})",
                    r0.Indices[parameter.Index].Formula,
                    r0.Indices[parameter.Index].Value
                );
        }

        AddMatrix("F", threshold.Linearization?.F);
        AddMatrix("V", threshold.Linearization?.V);
        foreach (State state in Some(threshold.DiseaseFree is null ? [] : _page.Model.States))
            AddBoth(
                $"dfe({Spelled(state)})",
                threshold.DiseaseFree!.Formulas[state.Index],
                threshold.DiseaseFree.Values[state.Index]
            );
    }

    private void AddModel()
    {
        Model model = _page.Model;
        AddSystem("equations", ModelSection.Written(_page, EquationKind.State));
        AddSystem(
            "definitions",
            [
                .. ModelSection.Written(_page, EquationKind.Definition),
                .. ModelSection.Written(_page, EquationKind.Function),
            ]
        );
        foreach (State state in model.States.Where(state => state.Array is null))
            Add("Formula", $"d{Spelled(state)}/dt", _page.Displays.Box(_page.Math(_page.Model.Written.BodyOf(state))));
        foreach (Definition definition in model.Definitions.Where(definition => definition.Array is null))
            Add("Formula", Spelled(definition), _page.Displays.Box(_page.Math(_page.Model.Written.BodyOf(definition))));
        foreach (Parameter parameter in Some(model.Parameters))
            AddValue(Spelled(parameter), parameter.Approximation, digits: 12);

        List<State> states = [.. Some(model.States)];
        foreach (
            (State state, double value) in states.Zip(
                states.ConvertAll(state => state.Initial).Evaluate(_page.Threshold.System.FileValue)
            )
        )
            AddValue($"{Spelled(state)}(0)", value, digits: 12);
    }

    private void AddDynamics()
    {
        DynamicsAnalysis? dynamics = _page.Analysis.Dynamics;
        AddMatrix("jacobian", dynamics?.DiseaseFree?.Jacobian);
        foreach (Equilibrium equilibrium in dynamics?.Endemic?.Equilibria ?? [])
        {
            foreach (State state in _page.Model.States.Where(state => !double.IsNaN(equilibrium.Values[state.Index])))
                AddValue($"endemic({Spelled(state)})", equilibrium.Values[state.Index]);
        }

        if (dynamics?.Bifurcation is not { } bifurcation)
            return;
        AddBoth($"critical({Spelled(bifurcation.Parameter)})", bifurcation.Critical, bifurcation.CriticalValue);
        AddValue("manifold_a", bifurcation.A);
        AddValue("manifold_b", bifurcation.B);
    }

    private void AddBoth(string key, Expr? formula, double value)
    {
        AddFormula(key, formula);
        AddValue(key, value);
    }

    private void AddValue(string key, double value, int digits = 4) =>
        Add("Value", key, LatexNumbers.Of(value, digits).Tex);

    private void AddFormula(string key, Expr? formula) =>
        Add(
            "Formula",
            key,
            formula is not null && LatexPrinter.Fits(formula) ? _page.Displays.Box(_page.Math(formula)) : null
        );

    private void AddMatrix(string key, ExprMatrix? matrix) =>
        Add("Formula", key, matrix is null ? null : _page.Displays.Box(_page.Printer.Of(matrix, _page.Setter)));

    private void AddSystem(string key, List<Formula> equations) =>
        Add(
            "Formula",
            key,
            equations.Count == 0
                ? null
                : $"\\begin{{aligned}}\n{string.Join(" \\\\\n", _page.Displays.AlignedRows(equations, ","))}\n\\end{{aligned}}"
        );

    // A second thing of one name, such as a parameter called R0 or a repeated label, gets a number.
    private void Add(string kind, string name, string? tex)
    {
        if (tex is null)
            return;
        string key = KeyOf(name);
        for (int n = 2; !_taken.Add((kind, key)); n++)
            key = $"{KeyOf(name)} ({Page.Count(n)})";
        All.Add(new(kind, key, tex));
    }
}
