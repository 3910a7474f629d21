namespace EpiGen.Claims;

/// <summary>An expression as a + b·x for some part x of it, where a and b do not read that part.</summary>
internal sealed record LinearForm(Expr Constant, Expr Slope)
{
    /// <summary>Null where the expression is not linear in the part.</summary>
    public static LinearForm? Of(Expr expression, Expr part, NormalForm algebra)
    {
        Symbol x = algebra.Pool.Symbol("part");
        Expr inX = new Substitution(node => node == part ? x : null).Apply(expression);
        Expr slope = inX.Derivative(x);

        // A slope without x shows linearity unless x stands inside a function, as it does in the condition of an 'if'.
        if (!slope.DependsOn(x) && !inX.Nodes().Exists(node => node is Call && node.DependsOn(x)))
        {
            Expr constant = inX.Substitute(x, algebra.Pool.Zero);
            return constant.IsUndefined ? null : new LinearForm(constant, slope);
        }

        return algebra.Coefficients(inX, x) is [var a, var b] ? new LinearForm(a.ToExpr(), b.ToExpr()) : null;
    }

    public Expr At(Expr x) => Constant + Slope * x;
}
