using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Claims;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>The Jacobian at the disease-free state, its eigenvalues, and the theorems on its stability.</summary>
internal static class StabilitySection
{
    private const int MostListed = 16;
    private const int LongestEigenvalue = 120;

    public static Section? Compose(Material material)
    {
        if (!material.HasTheorems || material.Threshold.R0 is null)
            return null;

        var section = new SectionBuilder("stability", $"Stability of the disease-free state");
        if (material.Dynamics?.DiseaseFree is { } spectrum)
        {
            WriteJacobian(section, material, spectrum.Jacobian);
            WriteClosedForms(section, material, spectrum);
            IEnumerable<MathNode> values = material.Results.Eigenvalues.Select(Formulas.Eigenvalue);
            section.Write($"At the file's values the eigenvalues are {Phrase.List(values.Select(Phrase.Of))}.");
        }

        section.Add(
            Theorems.Between(material, TheoremKind.DiseaseFreeLocallyStable, TheoremKind.DiseaseFreeGloballyStable)
        );
        return section.Build();
    }

    private static void WriteJacobian(SectionBuilder section, Material material, ExprMatrix jacobian)
    {
        if (jacobian.Rows > MostListed)
            return;
        Phrase order = Names.List(material.Model.States);
        section.Write($"With the states in the order {order}, the Jacobian at the disease-free state is");
        section.Write(Display.Of(Symbols.AtDiseaseFree(Symbols.Jacobian).Equal(material.Short(jacobian))));
    }

    private static void WriteClosedForms(SectionBuilder section, Material material, DiseaseFreeSpectrum spectrum)
    {
        List<Expr> closed = [.. spectrum.Closed.Where(value => material.ShortLength(value) <= LongestEigenvalue)];
        if (closed.Count > 0)
        {
            section.Write(Introduction(closed.Count, spectrum.Values.Length));
            var distinct = closed.CountBy(value => value).Take(MostListed);
            section.Write(Display.Packed(distinct.Select(same => Repeated(material.Short(same.Key), same.Value))));
        }

        foreach (var block in spectrum.Open.Take(MostListed))
            section.Write($"Those of the block on {Names.List(block)} have no short closed form.");
    }

    private static Phrase Introduction(int closed, int all)
    {
        if (closed == all)
            return $"Its eigenvalues are";
        if (closed == 1)
            return $"Its diagonal blocks give one eigenvalue in closed form:";
        return $"Its diagonal blocks give {closed} eigenvalues in closed form:";
    }

    private static MathNode Repeated(MathNode eigenvalue, int multiplicity) =>
        multiplicity switch
        {
            1 => eigenvalue,
            2 => new RowMath(eigenvalue, new WordsMath(" (twice)")),
            _ => new RowMath(eigenvalue, new WordsMath(FormattableString.Invariant($" ({multiplicity} times)"))),
        };
}
