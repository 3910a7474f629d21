using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Claims;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>That the model is well posed: the equation of each total, and the theorems on its solutions.</summary>
internal static class SolutionsSection
{
    private const int MostTotals = 4;

    public static Section? Compose(Material material)
    {
        if (!material.HasTheorems)
            return null;

        var section = new SectionBuilder("solutions", $"Positivity and bounds");
        section.Write($"Each numbered statement in this report is one that papers commonly make.");
        section.Write($"It is put to the equations for all admissible parameters, and may turn out true or false.");

        List<Population> typical = [.. material.Dynamics?.TypicalPopulations ?? []];
        foreach (Population total in typical.Where(total => material.Measure.Fits(total.Rate)).Take(MostTotals))
        {
            if (total.States.Length == material.Model.States.Length)
                section.Write($"Adding all equations gives");
            else
                section.Write($"Adding the equations of {Names.List(total.States)} gives");
            section.Write(Display.Of(EquationOf(total)));
        }

        if (typical.Count < material.Dynamics?.Populations.Length)
            section.Write($"The other groups have totals of their own, which are not shown.");
        section.Add(Theorems.Between(material, TheoremKind.Uniqueness, TheoremKind.InvariantRegion));
        return section.Build();
    }

    private static MathNode EquationOf(Population total)
    {
        var name = new ExprMath(total.Name);
        return new RateMath(total.Name is Symbol ? name : name.Bracketed()).Equal(new ExprMath(total.Rate));
    }
}
