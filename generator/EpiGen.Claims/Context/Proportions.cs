namespace EpiGen.Claims;

/// <summary>
/// A model in proportions keeps their sum at 1 without conserving any other sum, or writes one of them as 1 − s − i. Its
/// paper speaks of those states only, so an equilibrium elsewhere, or a mode that leads elsewhere, refutes nothing.
/// </summary>
internal sealed class Proportions(ModelQuantities quantities)
{
    private const long Allowance = 300_000;
    private const double Tolerance = 1e-9;

    private FrozenSystem System => quantities.Threshold.System;

    private Expr Total => field ??= System.Pool.Sum(quantities.Checked.Active.Select(state => state.Symbol));

    private Expr Level =>
        field ??= System.Pool.Sum(quantities.Checked.Active.Select(quantities.Threshold.NominalValueOf));

    /// <summary>The h in T′ = h·(T − T(0)), where that reads the states; otherwise zero.</summary>
    private Expr Repulsion => field ??= System.Pool.Budget.Try(Allowance, FindRepulsion) ?? System.Pool.Zero;

    private List<Expr> Remainders =>
        field ??= [.. SusceptiblePools.OfRates(System).Where(pool => pool.Symbols().Count(System.IsState) > 1)];

    /// <param name="valueOf">The parameters, and the states at an equilibrium.</param>
    public bool Admit(Func<Symbol, double> valueOf) =>
        Remainders.TrueForAll(remainder => remainder.Evaluate(valueOf) >= 0)
        && (Repulsion.IsZero || Math.Abs((Total / Level).Evaluate(valueOf) - 1) < Tolerance);

    /// <summary>Whether solutions near an equilibrium may move away from the sum that they should have.</summary>
    public bool AreRepelled(Func<Symbol, double> valueOf) => Repulsion.Evaluate(valueOf) > 0;

    private Expr? FindRepulsion()
    {
        Expr rate = quantities.Checked.RateOf(Total, quantities.Checked.FrozenRates);
        if (Level.IsZero || quantities.Bounded.Of(rate / (Total - Level)) is not { } quotient)
            return null;
        bool isDivisible = quotient.Factors.All(factor =>
            factor.Exponent > 0 || !quantities.Bounded.SignOf(factor.Base).May(Sign.Zero)
        );
        return isDivisible && quotient.Variables.Any(atom => atom.DependsOn(System.IsState)) ? quotient.ToExpr() : null;
    }
}
