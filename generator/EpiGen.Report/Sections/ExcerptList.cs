using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Report.Sections;

/// <summary>
/// Each formula, value, table, figure and verdict that a manuscript can quote. Manuscripts depend on the names, so a
/// name that has been released keeps its meaning.
/// </summary>
internal sealed class ExcerptList(Material material)
{
    // Keeps the file of a large model within TeX's memory.
    private const int MostMembers = 400;
    private const int DerivedDigits = 4;
    private const int GivenDigits = 12;

    private readonly Model _model = material.Model;
    private readonly List<Excerpt> _all = [];

    public static List<Excerpt> Compose(Material material)
    {
        var list = new ExcerptList(material);
        list.AddR0();
        list.AddDiseaseFree();
        list.AddModel();
        list.AddDynamics();
        list.AddTablesAndFigures();
        foreach (ClaimResult result in material.Analysis.Claims)
            list._all.Add(new VerdictExcerpt(result.Claim.Label, result.Verdict));
        return list._all;
    }

    /// <summary>A name as it is typed without Greek letters: β₁ is beta_1.</summary>
    private static string Spelled(Variable variable)
    {
        Name name = variable.Name;
        string subscript = name.Subscript.Length == 0 ? "" : "_" + Spelled(name.Subscript);
        string members = variable.Members.IsEmpty ? "" : $"[{string.Join(',', variable.Members)}]";
        return Spelled(name.Stem) + subscript + members;
    }

    private static string Spelled(string text) => string.Concat(text.Select(Spelled));

    private static string Spelled(char letter)
    {
        if (ScriptLetters.IsScript(letter))
            return "script" + ScriptLetters.Plain(letter);
        return !char.IsAscii(letter) && GreekLetters.NameOf(letter) is { } name ? name : letter.ToString();
    }

    private static IEnumerable<T> OutsideLargeArrays<T>(IEnumerable<T> variables)
        where T : Variable => variables.Where(variable => variable.Array is not { Elements.Length: > MostMembers });

    private void AddR0()
    {
        if (material.Threshold.R0 is not { } r0)
            return;

        AddBoth("R0", r0.Formula, r0.Value);
        AddFormula("R0 short", r0.Formula is null ? null : material.Abbreviations.Apply(r0.Formula));
        AddEquations("abbreviations", Formulas.Meanings(material.Abbreviations.Items));
        AddMatrix("inv(V)", r0.InverseOfV);
        AddMatrix("K", r0.Reduced);
        foreach (Route route in r0.Routes.Take(MostMembers))
            AddBoth($"route({Spelled(route.Through)})", route.Formula, route.Value);
        foreach (Parameter parameter in OutsideLargeArrays(_model.Parameters.Take(r0.Indices.Length)))
        {
            SensitivityIndex index = r0.Indices[parameter.Index];
            AddBoth($"sensitivity({Spelled(parameter)})", index.Formula, index.Value);
        }
    }

    private void AddDiseaseFree()
    {
        AddMatrix("F", material.Threshold.Linearization?.F);
        AddMatrix("V", material.Threshold.Linearization?.V);
        if (material.Threshold.DiseaseFree is not { } free)
            return;
        foreach (State state in OutsideLargeArrays(_model.States))
            AddBoth($"dfe({Spelled(state)})", free.Formulas[state.Index], free.Values[state.Index]);
    }

    private void AddModel()
    {
        AddEquations("equations", WrittenEquations.OfStates(_model));
        AddEquations("definitions", WrittenEquations.Definitions(_model));
        foreach (State state in _model.States.Where(state => state.Array is null))
            AddWritten($"d{Spelled(state)}/dt", _model.Written.BodyOf(state));
        foreach (Definition definition in _model.Definitions.Where(definition => definition.Array is null))
            AddWritten(Spelled(definition), _model.Written.BodyOf(definition));
        foreach (Parameter parameter in OutsideLargeArrays(_model.Parameters))
            AddValue(Spelled(parameter), parameter.Approximation, GivenDigits);
        foreach (State state in OutsideLargeArrays(_model.States))
            AddValue($"{Spelled(state)}(0)", material.Results.InitialValues[state.Index], GivenDigits);
    }

    private void AddDynamics()
    {
        DynamicsAnalysis? dynamics = material.Dynamics;
        AddMatrix("jacobian", dynamics?.DiseaseFree?.Jacobian);
        foreach (Equilibrium equilibrium in dynamics?.Endemic?.Equilibria ?? [])
        {
            foreach (State state in _model.States.Where(state => !double.IsNaN(equilibrium.Values[state.Index])))
                AddValue($"endemic({Spelled(state)})", equilibrium.Values[state.Index]);
        }

        if (dynamics?.Bifurcation is not { } bifurcation)
            return;
        AddBoth($"critical({Spelled(bifurcation.Parameter)})", bifurcation.Critical, bifurcation.CriticalValue);
        AddValue("manifold_a", bifurcation.A);
        AddValue("manifold_b", bifurcation.B);
    }

    private void AddTablesAndFigures()
    {
        AddTable("states", ValueTables.States(material));
        AddTable("parameters", ValueTables.Parameters(material));
        AddTable("sensitivity", Tables.Indices(material));
        AddTable("endemic", Tables.Endemic(material));
        AddTable("claims", Tables.Claims(material));
        AddFigure("flows", material.Flows);
        AddFigure("series", material.Series);
        AddFigure("sensitivity", material.IndexBars);
        AddFigure("bifurcation", material.Branches);
    }

    private void AddBoth(string name, Expr? formula, double value)
    {
        AddFormula(name, formula);
        AddValue(name, value);
    }

    private void AddValue(string name, double value, int digits = DerivedDigits) =>
        _all.Add(new ValueExcerpt(name, new NumberMath(value, digits)));

    private void AddWritten(string name, BoundExpression body) =>
        _all.Add(new FormulaExcerpt(name, new WrittenMath(body)));

    private void AddFormula(string name, Expr? formula)
    {
        if (formula is not null && material.Measure.Fits(formula))
            _all.Add(new FormulaExcerpt(name, new ExprMath(formula)));
    }

    private void AddMatrix(string name, ExprMatrix? matrix)
    {
        if (matrix is not null)
            _all.Add(new FormulaExcerpt(name, new MatrixMath(matrix)));
    }

    private void AddEquations(string name, List<MathNode> equations)
    {
        if (equations.Count > 0)
            _all.Add(new EquationsExcerpt(name, equations));
    }

    private void AddTable(string name, Table? table)
    {
        if (table is not null)
            _all.Add(new TableExcerpt(name, table));
    }

    private void AddFigure(string name, Picture? picture)
    {
        if (picture is not null)
            _all.Add(new FigureExcerpt(name, picture));
    }
}
