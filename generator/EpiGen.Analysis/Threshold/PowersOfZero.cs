using EpiGen.Systems;

namespace EpiGen.Analysis.Threshold;

/// <summary>What I^p and its derivative become at I = 0 depends on p, so the file's value of p decides.</summary>
internal static class PowersOfZero
{
    public static Expr Resolve(Expr expression, FrozenSystem system, RequirementList? requirements) =>
        new Substitution(node =>
        {
            if (node is not Power { Base.IsZero: true, Exponent: var exponent })
                return null;
            ExprPool pool = system.Pool;
            switch (system.AtFileValues.SignOf(exponent))
            {
                case Sign.Positive:
                    requirements?.Ensure(
                        exponent,
                        strict: true,
                        $"the rates have derivatives at the disease-free state"
                    );
                    return pool.Zero;
                case Sign.Zero:
                    requirements?.Add(
                        new(
                            pool.Call(Builtin.Equal, exponent + 1, pool.One),
                            $"the rates have these derivatives at the disease-free state"
                        )
                        {
                            IsEquality = true,
                        }
                    );
                    return pool.One;
                default:
                    return pool.Undefined;
            }
        }).Apply(expression);
}
