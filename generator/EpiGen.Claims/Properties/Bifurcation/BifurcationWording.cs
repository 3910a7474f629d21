using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>Puts the findings of <see cref="BifurcationDirection"/> into words.</summary>
internal static class BifurcationWording
{
    private const int LongestShown = 110;

    private static readonly Notation s_a = new("a", "a");
    private static readonly Notation s_b = new("b", "b");

    public static Prose SignOfANotShown =>
        $"the sign of the coefficient {s_a} does not follow from the signs of its terms";

    public static Prose DoesNotApply(Prose obstacle) =>
        $"The centre manifold theorem does not apply, because {obstacle}.";

    public static Prose NoSimpleZeroEigenvalue(Parameter parameter) =>
        DoesNotApply($"{parameter} does not take {Notation.R0} through 1 at a simple zero eigenvalue");

    public static Finding Degenerate(Parameter parameter) =>
        Finding.Undecided(
            $"At these values {parameter} has no single critical value with a simple zero eigenvalue "
                + $"and a coefficient {s_a} that differs from zero."
        );

    public static Finding Unsettled(Prose obstacle, bool isForward) =>
        Finding.Undecided(
            $"It was not proved, because {obstacle}. A search found no {Direction(!isForward)} bifurcation."
        );

    public static Prose Coefficients(Parameter parameter, Bifurcation found)
    {
        Prose critical = Prose.Math($"{parameter} = {found.CriticalValue}");
        Prose a = Prose.Math($"{s_a} = {found.A}");
        Prose b = Prose.Math($"{s_b} = {found.B}");
        string direction = Direction(found.IsForward is true);
        return $"At {critical} the coefficients are {a} and {b}, so the bifurcation is {direction}.";
    }

    public static Finding Counterexample(SamplePoint point, Parameter parameter, Bifurcation found)
    {
        // An empty list would stand for all parameters, so a constant takes its place.
        IEnumerable<Parameter> others = point.Space.Model.Parameters.Where(each => each.Index != parameter.Index);
        Prose values = point.Describe(others.Select(each => (Expr)each.Symbol).DefaultIfEmpty(point.Space.Pool.One));
        return Finding.Refuted($"For example, take the other parameters {values}. {Coefficients(parameter, found)}");
    }

    public static Finding Proof(Scope scope, CentreManifold manifold, Expr critical, bool isForward)
    {
        Parameter parameter = manifold.Parameter;
        string sign = isForward ? "negative" : "positive";
        Expr a = scope.Readable(manifold.A.Substitute(parameter.Symbol, critical));

        Prose gist =
            $"At the critical value of {parameter}, the coefficient {s_a} of the centre manifold is always {sign}.";
        Prose hypotheses =
            $"{Notation.R0} is 1 at {Prose.Display($"{parameter} = {scope.Readable(critical)}")}. "
            + $"There zero is a simple eigenvalue of the Jacobian, the others are stable, "
            + $"and {Prose.Math($"{s_b} ≠ 0")}.";
        Prose formula = $"With both null vectors scaled to 1 in {manifold.Scaled}, {Prose.Display($"{s_a} = {a}")}.";
        Prose conclusion =
            $"Over a common denominator, the terms of {s_a} show it to be {sign}. "
            + $"By the theorem of Castillo-Chavez and Song (2004), the bifurcation is {Direction(isForward)}.";
        return Finding.Proved(gist, hypotheses, a.Length <= LongestShown ? formula : null, conclusion);
    }

    private static string Direction(bool isForward) => isForward ? "forward" : "backward";
}
