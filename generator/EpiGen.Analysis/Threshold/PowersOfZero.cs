using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>What I^p and its derivative become at I = 0 depends on p, so the file's value of p decides.</summary>
internal static class PowersOfZero
{
    /// <param name="requirements">Where to record what this assumes of the exponents, if anywhere.</param>
    public static Expr Resolve(Expr expression, FrozenSystem system, RequirementList? requirements)
    {
        return new Substitution(ValueOf).Apply(expression);

        Expr? ValueOf(Expr node) =>
            node is Power { Base.IsZero: true } power ? ZeroToThe(power.Exponent, system, requirements) : null;
    }

    private static Expr ZeroToThe(Expr exponent, FrozenSystem system, RequirementList? requirements)
    {
        ExprPool pool = system.Pool;
        Sign sign = system.AtFileValues.SignOf(exponent);
        if (sign == Sign.Positive)
        {
            requirements?.Ensure(exponent, strict: true, $"the rates have derivatives at the disease-free state");
            return pool.Zero;
        }

        if (sign == Sign.Zero)
        {
            // The derivative of I^p has the exponent p − 1, so this reads p = 1.
            Prose purpose = $"the rates have these derivatives at the disease-free state";
            requirements?.AddEquality(exponent + 1, pool.One, purpose);
            return pool.One;
        }

        return pool.Undefined;
    }
}
