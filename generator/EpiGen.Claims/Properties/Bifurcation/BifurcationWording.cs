using EpiGen.Analysis.Dynamics;

namespace EpiGen.Claims;

/// <summary>Puts the direction of the bifurcation at R0 = 1 into words.</summary>
internal sealed class BifurcationWording(Scope scope, TranscriticalBifurcation theorem)
{
    private const int LongestShown = 110;

    private static readonly Notation s_a = new("a", "a");
    private static readonly Notation s_b = new("b", "b");

    private Symbol Parameter => theorem.Statement.Parameter;

    private bool IsForward => theorem.Statement.IsForward;

    public static Prose NoSimpleZero(Parameter parameter) =>
        $"{parameter} does not take {Notation.R0} through 1 at a simple zero eigenvalue";

    public static Prose Degenerate(Parameter parameter) =>
        $"at these values {parameter} has no single critical value with smooth rates, a simple zero eigenvalue "
        + $"and a coefficient {s_a} that differs from zero";

    public static Prose Coefficients(Bifurcation found) =>
        Coefficients(found.Parameter.Symbol, found.CriticalValue, found.A, found.B);

    public static Prose OtherParameters(Scope scope, Point point, Symbol parameter)
    {
        // An empty list would stand for all parameters, so a constant takes its place.
        IEnumerable<Expr> others = scope
            .System.Parameters.Select(each => each.Symbol)
            .Where(symbol => symbol != parameter);
        return $"For example, take the other parameters {scope.Space.Describe(point, others.DefaultIfEmpty(scope.Pool.One))}.";
    }

    public Argument Argument()
    {
        Prose hypotheses =
            $"Where {Phrases.AtThreshold}, zero is a simple eigenvalue of the Jacobian at the disease-free state, the others are stable, "
            + $"the rates have second derivatives, and {Prose.Math($"{s_b} ≠ 0")}. "
            + $"So the sign of {s_a} gives the direction (Castillo-Chavez and Song, 2004).";
        if (theorem.Region.Point is not { } point)
            return ForAllValues(hypotheses);

        Prose values = Coefficients(
            Parameter,
            point.Approximate(Parameter),
            point.Approximate(theorem.Terms.A),
            point.Approximate(theorem.Terms.B)
        );
        return Claims.Argument.Of(
            scope.Point is null ? $"{OtherParameters(scope, point, Parameter)} {values}" : values,
            hypotheses
        );
    }

    private static Prose Coefficients(Symbol parameter, double critical, double a, double b) =>
        $"At {Prose.Math($"{parameter} = {critical}")} the coefficients are {Prose.Math($"{s_a} = {a}")} and {Prose.Math($"{s_b} = {b}")}, "
        + $"so the bifurcation is {(a < 0 ? "forward" : "backward")}.";

    private Argument ForAllValues(Prose hypotheses)
    {
        string sign = IsForward ? "negative" : "positive";
        Region critical = theorem.Critical;
        List<Prose> solved = [];
        foreach (Symbol pinned in critical.Pins.Keys.Except(theorem.Region.Pins.Keys).OrderBy(symbol => symbol.Id))
            solved.Add(
                $"{Phrases.AtThreshold} is the same as {Prose.Display($"{pinned} = {scope.Readable(critical.Pins[pinned])}")}."
            );

        Expr a = scope.Readable(critical.Apply(theorem.Terms.A));
        Prose formula =
            $"With both null vectors scaled to 1 in {theorem.Vectors.Scaled}, {Prose.Display($"{s_a} = {a}")}.";
        return Claims.Argument.Of(
            $"At the critical value of {Parameter}, the coefficient {s_a} of the centre manifold is always {sign}.",
            [
                hypotheses,
                .. solved,
                a.Length <= LongestShown ? formula : null,
                $"Over a common denominator, the terms of {s_a} show it to be {sign}, so the bifurcation is {(IsForward ? "forward" : "backward")}.",
            ]
        );
    }
}
