using EpiGen.Analysis.Dynamics;
using EpiGen.Claims;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Sections;

/// <summary>That the model is well posed: the equation of each total, and the theorems on its solutions.</summary>
internal sealed class SolutionsSection(Page page)
{
    private const int MostTotals = 4;

    public List<object> Totals =>
        [
            .. (page.Analysis.Dynamics?.TypicalPopulations ?? [])
                .Where(population => LatexPrinter.Fits(population.Rate))
                .Take(MostTotals)
                .Select(population => new
                {
                    States = page.NameList(population.States),
                    IsWhole = population.States.Length == page.Model.States.Length,
                    Equation = page.Displays.Display(RateOf(population).Equal(page.Math(population.Rate)), "."),
                }),
        ];

    public bool HasOtherGroups =>
        page.Analysis.Dynamics is { } dynamics && dynamics.TypicalPopulations.Count() < dynamics.Populations.Length;

    public string Statements => Theorems.Print(page, TheoremKind.Uniqueness, TheoremKind.InvariantRegion);

    private Formula RateOf(Population population) =>
        LatexPrinter.Rate(
            population.Name is Algebra.Symbol ? page.Math(population.Name) : page.Math(population.Name).Bracketed(),
            page.Setter
        );
}
