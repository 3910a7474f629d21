namespace EpiGen.Algebra;

/// <summary>
/// Brings expressions to factored rational functions of atoms (symbols, roots, exponentials, logarithms and other calls), which
/// decides identities and signs over a domain. Every answer holds wherever the expression is defined. A "no" is only "not shown".
/// Work is charged to the pool's <see cref="Budget"/>, so call it inside <see cref="Budget.Try"/>.
/// </summary>
internal sealed partial class NormalForm(ExprPool pool, Domain domain)
{
    private const int MostCaseSplits = 4;
    private readonly Dictionary<Expr, Fraction?> _fractions = [];

    public ExprPool Pool => pool;
    public Domain Domain => domain;
    public GenericPoint Point => field ??= new(domain);

    /// <summary>The normal form, or null where the expression is nowhere defined, as after a division by zero.</summary>
    public Fraction? Of(Expr expression)
    {
        if (!_fractions.TryGetValue(expression, out Fraction? fraction))
            _fractions[expression] = fraction = Convert(expression);
        return fraction;
    }

    /// <summary>Whether the expression is shown to be zero throughout the domain.</summary>
    public bool IsZero(Expr expression) =>
        expression.IsZero || (!IsNonzeroSomewhere(expression) && IsZero(expression, MostCaseSplits));

    public bool AreEqual(Expr a, Expr b) => !a.IsUndefined && (a == b || IsZero(a - b));

    /// <summary>The coefficients of the powers of a variable from the constant one up, or null where the expression is no polynomial in it.</summary>
    public Fraction[]? Coefficients(Expr expression, Symbol variable)
    {
        if (
            Of(expression) is not { } fraction
            || fraction.Variables.Any(atom => atom != variable && atom.DependsOn(variable))
            || fraction.Factors.Any(factor => factor.Exponent < 0 && factor.Base.Degree(variable) > 0)
        )
        {
            return null;
        }

        Fraction scale = Fraction.Of(
            pool,
            fraction.Coefficient,
            fraction.Factors.Where(factor => factor.Base.Degree(variable) == 0)
        );
        return fraction.IsZero
            ? [fraction]
            : [.. (fraction / scale).Numerator.Coefficients(variable).Select(c => Fraction.Of(c) * scale)];
    }

    private bool IsNonzeroSomewhere(Expr expression) =>
        Point.IsNonzero(expression)
        && domain.Assumptions.All(assumption => Point.Evaluator.SignOf(assumption.Expression) == Sign.Positive);

    private bool IsZero(Expr expression, int splits)
    {
        if (Of(expression) is not { } fraction)
            return false;
        if (fraction.IsZero)
            return true;
        return splits > 0
            && CasesOf(fraction) is { } cases
            && cases.All(each => each.Form.IsZero(each.Value, splits - 1));
    }

    /// <summary>The value in each branch of one piecewise atom, under that branch's condition; null where there is no such atom.</summary>
    private IEnumerable<(NormalForm Form, Expr Value)>? CasesOf(Fraction fraction)
    {
        Call? piecewise = fraction
            .Variables.Nodes()
            .OfType<Call>()
            .FirstOrDefault(call => call.Function is Builtin.If or Builtin.Min or Builtin.Max or Builtin.Abs);
        if (piecewise is null)
            return null;

        ImmutableArray<Expr> arguments = piecewise.Arguments;
        IEnumerable<(Domain Domain, Expr Value)> branches = piecewise.Function switch
        {
            Builtin.If =>
            [
                (domain.AssumeCondition(arguments[0]), arguments[1]),
                (domain.AssumeCondition(arguments[0], false), arguments[2]),
            ],
            Builtin.Abs =>
            [
                (domain.Assume(arguments[0], false), arguments[0]),
                (domain.Assume(-arguments[0]), -arguments[0]),
            ],
            _ => arguments.Select(chosen =>
                (
                    arguments
                        .Where(other => other != chosen)
                        .Aggregate(domain, (known, other) =>
                            known.Assume(
                                piecewise.Function == Builtin.Max ? chosen - other : other - chosen,
                                strict: false
                            )
                        ),
                    chosen
                )
            ),
        };
        Expr whole = fraction.ToExpr();
        return branches.Select(branch =>
            (
                new NormalForm(pool, branch.Domain),
                new Substitution(node => node == piecewise ? branch.Value : null).Apply(whole)
            )
        );
    }

    private Fraction? Convert(Expr expression)
    {
        switch (expression)
        {
            case Number number:
                return Fraction.Constant(pool, number.Value);
            case Symbol:
                return Fraction.Variable(expression);
            case Call call:
                return ConvertCall(call);
        }

        List<Fraction> operands = [];
        foreach (Expr operand in expression.Operands)
        {
            if (Of(operand) is not { } fraction)
                return null;
            operands.Add(fraction);
        }

        Fraction? result = expression switch
        {
            Sum => Fraction.Sum(pool, operands),
            Product product => Fraction.Product(pool, operands) * product.Coefficient,
            _ => RaiseTo(operands[0], operands[1]),
        };
        return result is null ? null : ReduceRoots(result);
    }
}
