using EpiGen.Analysis.Dynamics;
using EpiGen.Claims;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Latex;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The critical value, the null vectors and the coefficients of the centre manifold.</summary>
/// <param name="picture">The bifurcation diagram, if there is one.</param>
internal sealed class BifurcationSection(Page page, Bifurcation bifurcation, string? picture)
{
    private const int LongestFormula = 260;

    private readonly List<State> _states =
    [
        .. page.Model.States.Where(state => !double.IsNaN(bifurcation.Right[state.Index])),
    ];

    public string Parameter => page.Name(bifurcation.Parameter).Tex;

    public string Critical =>
        page.Displays.Display(
            page.Name(bifurcation.Parameter, "*") is var name
            && bifurcation.Critical is { } formula
            && page.Abbreviations.Apply(formula).Length <= LongestFormula
                ? Page.WithValue(name.Equal(page.Short(formula)), formula, bifurcation.CriticalValue)
                : name.Equal(LatexNumbers.Of(bifurcation.CriticalValue)),
            "."
        );

    public string Order => page.NameList(_states);

    public string Scaled => page.InLine(page.Name(bifurcation.Manifold.Scaled));

    public string Vectors => page.Displays.System([Vector("w", bifurcation.Right), Vector("v", bifurcation.Left)]);

    public string A => LatexNumbers.Of(bifurcation.A).Tex;

    public string B => LatexNumbers.Of(bifurcation.B).Tex;

    public string? Direction => bifurcation.Direction;

    public string? Picture => picture;

    public string Statements => Theorems.Print(page, TheoremKind.ForwardBifurcation, TheoremKind.ForwardBifurcation);

    private Formula Vector(string name, IReadOnlyList<double> entries) =>
        Formula
            .Atom(name, 0.7)
            .Equal(Formula.List(_states.Select(state => LatexNumbers.Of(entries[state.Index]))).Bracketed());
}
