using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Text;

namespace EpiGen.Report.Sections;

/// <summary>The file's equations, each once however many members it stands for.</summary>
internal static class WrittenEquations
{
    public const int Most = 60;

    public static List<MathNode> OfStates(Model model) => OfKind(model, EquationKind.State);

    public static List<MathNode> Definitions(Model model) =>
        [.. OfKind(model, EquationKind.Definition), .. OfKind(model, EquationKind.Function)];

    /// <summary>The left side of an equation.</summary>
    public static MathNode Subject(Model model, Equation equation) =>
        equation.Kind switch
        {
            EquationKind.State => new RateMath(Indexed(model, equation)),
            EquationKind.Definition => Indexed(model, equation),
            EquationKind.Function => new CallMath(
                NameMath.Of(equation.Name),
                [.. equation.Indices.Select(argument => new SpelledNameMath(argument))]
            ),
        };

    private static List<MathNode> OfKind(Model model, EquationKind kind)
    {
        List<Equation> all = [.. model.Equations.Where(equation => equation.Kind == kind)];
        List<MathNode> shown = [];
        foreach (Equation equation in all.Take(Most))
            shown.Add(Subject(model, equation).Equal(new WrittenMath(equation.Body)));
        if (all.Count > Most)
            shown.Add(Formulas.More(all.Count - Most));
        return shown;
    }

    private static NameMath Indexed(Model model, Equation equation) =>
        new(equation.Name, [.. equation.Indices.Select(text => IndexOrMember(model, text))]);

    private static MathNode IndexOrMember(Model model, string text)
    {
        Name? index = model.Groups.SelectMany(group => group.Indices).FirstOrDefault(index => index.Text == text);
        return index is null ? new MemberMath(text) : NameMath.Of(index);
    }
}
