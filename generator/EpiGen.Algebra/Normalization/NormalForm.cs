namespace EpiGen.Algebra;

/// <summary>
/// Brings expressions to factored rational functions of atoms (symbols, roots, exponentials, logarithms and other
/// calls), which decides identities and signs over a domain. Every answer holds wherever the expression is defined. A
/// "no" is only "not shown". Work is charged to the pool's <see cref="Budget"/>, so call it inside
/// <see cref="Budget.Try"/>.
/// </summary>
/// <remarks>
/// Each rewriting is to keep the value at every point of the domain where the expression has one, and may give it a
/// value at more points: x/x becomes 1. Atoms are then taken as independent variables. What holds for all their values
/// holds for those that they really take, so a relation that is not known, such as sin² + cos² = 1, costs a proof and
/// never gives a false one.
/// </remarks>
internal sealed partial class NormalForm(ExprPool pool, Domain domain)
{
    private const int MostCaseSplits = 4;
    private readonly Dictionary<Expr, Fraction?> _fractions = [];

    public ExprPool Pool => pool;
    public Domain Domain => domain;
    public GenericPoint Point => field ??= new(domain);

    private FractionWriter Writer => field ??= new(this, BoundsOf);

    /// <summary>The first of the candidates that cost the least to read.</summary>
    public static Expr Shortest(Expr first, params IEnumerable<Expr?> others) => ReadingCost.Cheapest(first, others);

    /// <summary>
    /// The normal form, or null where the expression is nowhere defined, as after a division by zero.
    /// </summary>
    public Fraction? Of(Expr expression)
    {
        if (_fractions.TryGetValue(expression, out Fraction? fraction))
            return fraction;
        fraction = Convert(expression);
        _fractions[expression] = fraction;
        return fraction;
    }

    /// <summary>Whether the expression is shown to be zero throughout the domain.</summary>
    public bool IsZero(Expr expression)
    {
        if (expression.IsZero)
            return true;

        // One point can only answer "not shown", and does so far more cheaply than the normal form.
        return !IsNonzeroSomewhere(expression) && IsZero(expression, MostCaseSplits);
    }

    public bool AreEqual(Expr a, Expr b) => !a.IsUndefined && (a == b || IsZero(a - b));

    /// <summary>
    /// The coefficients of the powers of a variable from the constant one up, or null where the expression is no
    /// polynomial in it.
    /// </summary>
    public Fraction[]? Coefficients(Expr expression, Symbol variable)
    {
        if (Of(expression) is not { } fraction || !IsPolynomialIn(variable, fraction))
            return null;

        IEnumerable<Factor> constantFactors = fraction.Factors.Where(factor => factor.Base.Degree(variable) == 0);
        Fraction scale = Fraction.Of(pool, fraction.Coefficient, constantFactors);
        if (fraction.IsZero)
            return [fraction];

        Polynomial varying = (fraction / scale).Numerator;
        return [.. varying.Coefficients(variable).Select(coefficient => Fraction.Of(coefficient) * scale)];
    }

    /// <inheritdoc cref="Simplifier.Simplify"/>
    public Expr Simplify(Expr expression, long allowance = 200_000) => Simplifier.Simplify(this, expression, allowance);

    /// <inheritdoc cref="FractionWriter.Write(Fraction)"/>
    public Expr ToExpr(Fraction fraction) => Writer.Write(fraction);

    private static bool IsPolynomialIn(Symbol variable, Fraction fraction)
    {
        bool isInsideAtom = fraction.Variables.Any(atom => atom != variable && atom.DependsOn(variable));
        return !isInsideAtom && fraction.DenominatorFactors.All(factor => factor.Base.Degree(variable) == 0);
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
        if (splits == 0 || Piecewise.CasesOf(fraction, domain) is not { } cases)
            return false;
        return cases.All(each => each.Form.IsZero(each.Value, splits - 1));
    }

    private Fraction? Convert(Expr expression) =>
        expression switch
        {
            Number number => Fraction.Constant(pool, number.Value),
            Symbol => Fraction.Variable(expression),
            Sum sum => ConvertSum(sum),
            Product product => ConvertProduct(product),
            Power power => ConvertPower(power),
            Call call => ConvertCall(call),
            _ => throw Unhandled.Case(expression),
        };

    private Fraction? ConvertSum(Sum sum)
    {
        if (OperandsOf(sum) is not { } terms)
            return null;
        return ReduceRoots(Fraction.Sum(pool, terms));
    }

    private Fraction? ConvertProduct(Product product)
    {
        if (OperandsOf(product) is not { } factors)
            return null;
        return ReduceRoots(Fraction.Product(pool, factors) * product.Coefficient);
    }

    private Fraction? ConvertPower(Power power)
    {
        if (OperandsOf(power) is not [var @base, var exponent])
            return null;
        Fraction? raised = RaiseTo(@base, exponent);
        return raised is null ? null : ReduceRoots(raised);
    }

    /// <summary>The normal forms of the operands, or null where one of them is nowhere defined.</summary>
    private List<Fraction>? OperandsOf(Expr expression)
    {
        List<Fraction> operands = [];
        foreach (Expr operand in expression.Operands)
        {
            if (Of(operand) is not { } fraction)
                return null;
            operands.Add(fraction);
        }

        return operands;
    }

    /// <summary>A node taken as a variable, unless building it has folded it to something simpler.</summary>
    private Fraction? Atom(Expr node)
    {
        if (node.IsUndefined)
            return null;
        return node is Power or Call ? Fraction.Variable(node) : Of(node);
    }
}
