using EpiGen.Analysis.Dynamics;
using EpiGen.Claims;
using EpiGen.Report.Documents;
using EpiGen.Systems;
using static EpiGen.Report.Sections.Symbols;

namespace EpiGen.Report.Sections;

/// <summary>The critical value, the null vectors and the coefficients of the centre manifold.</summary>
internal static class BifurcationSection
{
    private const int LongestFormula = 260;

    public static Section? Compose(Material material)
    {
        if (!material.HasTheorems || material.Dynamics?.Bifurcation is not { } bifurcation)
            return null;

        var parameter = new VariableMath(bifurcation.Parameter);
        var method = new Citation(References.CastilloChavezSong, "Castillo-Chavez and Song (2004)");
        var section = new SectionBuilder("bifurcation", $"The bifurcation at {Formulas.R0IsOne}");
        section.Write(
            $"We follow {method}, with {parameter} as the bifurcation parameter and the others at the file's values."
        );
        section.Write($"{R0} is 1 at");
        section.Write(Display.Of(CriticalValue(material, bifurcation)));
        WriteNullVectors(section, material, bifurcation);
        WriteCoefficients(section, bifurcation);
        section.Write(Direction(bifurcation.IsForward));

        if (material.Branches is { } chart)
        {
            Phrase caption =
                $"The equilibria as {parameter} varies. Solid branches are stable, and dashed ones unstable. "
                + $"The dotted line marks {Formulas.R0IsOne}.";
            var figure = new Figure(chart, caption);
            section.Write($"{new FigureReference(figure)} shows the branches.");
            section.Add(figure);
        }

        section.Add(Theorems.Between(material, TheoremKind.ForwardBifurcation, TheoremKind.ForwardBifurcation));
        return section.Build();
    }

    private static MathNode CriticalValue(Material material, Bifurcation bifurcation)
    {
        var name = new VariableMath(bifurcation.Parameter, "*");
        if (bifurcation.Critical is not { } formula || material.ShortLength(formula) > LongestFormula)
            return name.Equal(bifurcation.CriticalValue);
        return Formulas.WithValue(name.Equal(material.Short(formula)), formula, bifurcation.CriticalValue);
    }

    private static void WriteNullVectors(SectionBuilder section, Material material, Bifurcation bifurcation)
    {
        List<State> states = [.. material.Model.States.Where(state => !double.IsNaN(bifurcation.Right[state.Index]))];
        MathNode Vector(IReadOnlyList<double> entries) =>
            new ListMath([.. states.Select(state => new NumberMath(entries[state.Index]))]).Bracketed();

        var scaled = new VariableMath(bifurcation.Manifold.Scaled);
        MathNode right = Of("w").Equal(Vector(bifurcation.Right));
        MathNode left = Of("v").Equal(Vector(bifurcation.Left));
        section.Write($"There the Jacobian at the disease-free state has a simple zero eigenvalue.");
        section.Write(
            $"Its right and left null vectors, in the order {Names.List(states)} and scaled to 1 in {scaled}, are"
        );
        section.Write(Display.Stacked([right, left]));
    }

    private static void WriteCoefficients(SectionBuilder section, Bifurcation bifurcation)
    {
        MathNode byState = SecondDerivative(Sub("x", "j"));
        MathNode byParameter = SecondDerivative(new VariableMath(bifurcation.Parameter));
        MathNode sumOfA = Terms(Sub("∑", "k,i,j"), Sub("v", "k"), Sub("w", "i"), Sub("w", "j"), byState);
        MathNode sumOfB = Terms(Sub("∑", "k,i"), Sub("v", "k"), Sub("w", "i"), byParameter);
        MathNode a = Of("a").Equal(sumOfA).Equal(bifurcation.A);
        MathNode b = Of("b").Equal(sumOfB).Equal(bifurcation.B);
        section.Write(
            $"With {Sub("f", "k")} for the right side of the equation of the state {Sub("x", "k")}, the coefficients "
                + $"of the centre manifold are"
        );
        section.Write(new Display([a, b], Arrangement.SideBySide, "."));
    }

    /// <summary>That of f_k, by x_i and by another variable.</summary>
    private static FractionMath SecondDerivative(MathNode by)
    {
        MathNode above = Terms(new ScriptMath(Of("∂"), null, Of("2")), Sub("f", "k"));
        return new(above, new RowMath(Partial(Sub("x", "i")), ThinSpace, Partial(by)));
    }

    private static Phrase Direction(bool? isForward)
    {
        if (isForward is null)
            return $"A coefficient cannot be told from zero, so the theorem does not give the direction.";

        var zero = new NumberMath(0);
        if (isForward.Value)
        {
            return $"Since {new InfixMath(Of("a"), '<', zero)}, the bifurcation is forward: a stable endemic "
                + $"equilibrium grows out of the disease-free state as {R0} passes 1.";
        }

        var belowThreshold = new InfixMath(R0, '<', new NumberMath(1));
        return $"Since {new InfixMath(Of("a"), '>', zero)}, the bifurcation is backward: an unstable endemic "
            + $"equilibrium exists just below {Formulas.R0IsOne}, so {belowThreshold} need not end the infection.";
    }
}
