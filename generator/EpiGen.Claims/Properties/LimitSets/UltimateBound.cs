using EpiGen.Analysis;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>A positive value that a weighted total of states ends up at, or at most at.</summary>
/// <param name="IsAttained">Whether the total tends to the value, rather than to no more than it.</param>
internal sealed record UltimateBound(List<State> Members, Expr Total, Expr Value, bool IsAttained)
{
    /// <summary>Puts the value for each total that attains it, where an expression holds that total whole.</summary>
    public static Substitution Attained(IEnumerable<UltimateBound> bounds)
    {
        ILookup<Expr, Expr> values = bounds
            .Where(each => each.IsAttained)
            .ToLookup(each => each.Total, each => each.Value);
        return new Substitution(node => values[node].FirstOrDefault());
    }

    /// <summary>A bound by comparison with a scalar equation T′ = h(T) that falls above a positive zero.</summary>
    /// <param name="mayBeEmpty">
    /// Whether the total may be zero on the limit set, so that it must be shown to leave zero.
    /// </param>
    public static UltimateBound? ByComparison(List<State> members, Expr rate, bool mayBeEmpty, Scope scope)
    {
        // With u > 0, the values above B are B(1 + u), and the positive ones below it are B/(1 + u).
        Expr total = scope.TotalOf(members);
        Symbol u = scope.Pool.Symbol("u");
        SignOracle? signs = null;
        foreach (ComparisonEquation equation in ComparisonEquation.Above(members, rate, scope))
        {
            if (equation.Degree < 1)
                continue;
            Expr value = ProposeValue(equation, total, scope);
            signs ??= scope.Signs.With([u], Bounds.Positive);
            if (!signs.Shows(value, Sign.Positive) || !FallsAbove(value, equation, u, signs))
                continue;

            bool isAttained =
                equation is { IsExact: true, Degree: <= 2 }
                && RisesBelow(value, equation, u, signs)
                && (!mayBeEmpty || HasInflow(equation, signs));
            return new UltimateBound(members, total, value, isAttained);
        }

        return null;
    }

    public Prose Describe(Scope scope)
    {
        string relation = IsAttained ? "=" : "≤";
        return Prose.Math($"{scope.Named(Total)} {relation} {scope.Readable(Value)}");
    }

    /// <summary>The zero of a linear equation; for any other, the total at the disease-free state.</summary>
    private static Expr ProposeValue(ComparisonEquation equation, Expr total, Scope scope) =>
        equation.Coefficients is [var inflow, var slope] ? -inflow / slope : scope.Reduced.AtRest(total);

    private static bool FallsAbove(Expr value, ComparisonEquation equation, Symbol u, SignOracle signs) =>
        signs.Shows(equation.At(value * (1 + u)), Sign.Negative);

    private static bool RisesBelow(Expr value, ComparisonEquation equation, Symbol u, SignOracle signs) =>
        signs.Shows(equation.At(value / (1 + u)), Sign.Positive);

    private static bool HasInflow(ComparisonEquation equation, SignOracle signs) =>
        signs.Shows(equation.Coefficients[0], Sign.Positive);
}
