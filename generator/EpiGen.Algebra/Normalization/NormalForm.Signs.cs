namespace EpiGen.Algebra;

internal sealed partial class NormalForm
{
    private readonly Dictionary<Expr, Sign> _signs = [];
    private readonly Dictionary<Expr, Bounds> _atomBounds = [];
    private PolynomialSigns? _polynomialSigns;

    /// <summary>The signs that the expression may take in the domain, wherever it is defined.</summary>
    public Sign SignOf(Expr expression) => SignOf(expression, MostCaseSplits);

    public Sign SignOf(Fraction fraction) =>
        fraction.Factors.Aggregate(Signs.Of(fraction.Coefficient), (sign, factor) =>
            sign.Times(SignOf(factor.Base).Pow(factor.Exponent))
        );

    public Sign SignOf(Polynomial polynomial)
    {
        Sign sign = Prover().Of(polynomial);
        if (sign.IsDefinite() || polynomial.Variables.LastOrDefault(_roots.ContainsKey) is not { } root)
            return sign;
        if (_roots[root] is not (2, var radicand) || polynomial.Coefficients(root) is not [var a, var b])
            return sign;

        // a + b√d has the sign of the larger of its two terms.
        Sign first = SignOf(Fraction.Of(a)),
            second = SignOf(Fraction.Of(b)).Times(BoundsOf(root).Sign);
        if (first.Plus(second).IsDefinite())
            return first.Plus(second);
        Sign gap = ReduceRoots(Fraction.Of(a * a) - Fraction.Of(b * b) * radicand) is { } squares
            ? SignOf(squares)
            : Sign.Any;
        Sign found =
            (gap.May(Sign.Positive) ? first & Sign.Nonzero : 0)
            | (gap.May(Sign.Negative) ? second & Sign.Nonzero : 0)
            | (gap.May(Sign.Zero) ? Sign.Zero | (first & second) : 0);
        return found == 0 ? sign : found;
    }

    private Sign SignOf(Expr expression, int splits)
    {
        if (_signs.TryGetValue(expression, out Sign sign))
            return sign;

        // The shape often settles it, without multiplying anything out.
        pool.Budget.Spend(expression.Operands.Length);
        sign = SignOfShape(expression);
        if (
            (expression is Sum || !domain.Assumptions.IsEmpty)
            && (!sign.IsDefinite() || (sign != Sign.Zero && sign.May(Sign.Zero) && HasStrictFacts))
        )
        {
            _signs[expression] = sign;
            if (Of(expression) is { } fraction)
            {
                Sign found = SignOf(fraction);
                if (!found.IsDefinite() && splits > 0 && expression is Sum && CasesOf(fraction) is { } cases)
                    found = SignOverCases(cases, splits - 1);
                sign = sign.May(found) ? sign & found : sign;
            }
        }

        return _signs[expression] = sign;
    }

    private bool HasStrictFacts => domain.Assumptions.Any(assumption => assumption.IsStrict);

    private static Sign SignOverCases(IEnumerable<(NormalForm Form, Expr Value)> cases, int splits)
    {
        Sign union = 0;
        foreach ((NormalForm form, Expr value) in cases)
        {
            union |= form.SignOf(value, splits);
            if (!union.IsDefinite())
                return Sign.Any;
        }

        return union;
    }

    private Sign SignOfShape(Expr expression) =>
        expression switch
        {
            Number number => Signs.Of(number.Value),
            Symbol symbol => domain.BoundsOf(symbol).Sign,
            Sum sum => sum.Terms.Aggregate(Sign.Zero, (sign, term) =>
                sign == Sign.Any ? sign : sign.Plus(SignOfPart(term))
            ),
            Product product => product.Factors.Aggregate(Signs.Of(product.Coefficient), (sign, factor) =>
                sign.Times(SignOfPart(factor))
            ),
            Power { Exponent: Number { Value.IsInteger: true } n } power => SignOfPart(power.Base)
                .Pow(n.Value.Sign * (n.Value.Numerator.IsEven ? 2 : 1)),
            Power power when SignOfPart(power.Base) == Sign.Positive => Sign.Positive,
            Power power => power.Exponent is Number || SignOfPart(power.Base).Implies(Sign.Nonnegative)
                ? Sign.Nonnegative
                : Sign.Any,
            _ => SignOfCall((Call)expression),
        };

    private Sign SignOfPart(Expr part) => SignOf(part, part is Sum ? 1 : 0);

    private Sign SignOfCall(Call call)
    {
        if (call.Function.Elementary() is { } elementary)
            return elementary.SignAt(call.Arguments[0], SignOfPart);
        if (call.Function.IsCondition())
            return Sign.Nonnegative;

        return call.Function switch
        {
            Builtin.Pi => Sign.Positive,
            Builtin.Undefined => Sign.Any,
            Builtin.Max => call.Arguments.Select(SignOfPart).Aggregate(SignOfLarger),
            Builtin.Min => call
                .Arguments.Select(argument => SignOfPart(argument).Negate())
                .Aggregate(SignOfLarger)
                .Negate(),
            Builtin.If when call.Arguments[2].IsUndefined => SignOfPart(call.Arguments[1]),
            Builtin.If => SignOfPart(call.Arguments[1]) | SignOfPart(call.Arguments[2]),
            _ => throw Unhandled.Case(call.Function),
        };
    }

    private static Sign SignOfLarger(Sign a, Sign b) =>
        ((a | b) & Sign.Positive)
        | (a & b & Sign.Negative)
        | (a.May(Sign.Nonpositive) && b.May(Sign.Nonpositive) ? (a | b) & Sign.Zero : 0);

    private Bounds BoundsOf(Expr atom)
    {
        if (atom is Symbol symbol)
            return domain.BoundsOf(symbol);
        if (_atomBounds.TryGetValue(atom, out Bounds bounds))
            return bounds;

        // The sign of an argument may rest on a fact that holds this very atom. Until it is known, the atom is any number.
        _atomBounds[atom] = Bounds.Real;
        bounds = KnownBoundsOf(atom) ?? Bounds.Of(SignOfShape(atom));
        _atomBounds[atom] = bounds;
        return bounds;
    }

    /// <summary>Null where no more is known of the atom than its sign.</summary>
    private Bounds? KnownBoundsOf(Expr atom)
    {
        if (atom is not Call call)
            return null;
        if (call.Function == Builtin.Pi)
            return new Bounds(new Rational(314159, 100000), new Rational(314160, 100000));
        return call.Function.Elementary()?.BoundsAt(call.Arguments[0], SignOfPart);
    }

    private PolynomialSigns Prover()
    {
        if (_polynomialSigns is not null)
            return _polynomialSigns;

        // Each assumption is brought to normal form under those before it.
        ImmutableArray<(Polynomial, bool)> facts = [];
        _polynomialSigns = new PolynomialSigns(BoundsOf, facts);
        foreach ((Expr expression, bool strict) in domain.Assumptions)
        {
            if (Of(expression) is { } fraction)
                _polynomialSigns = new PolynomialSigns(BoundsOf, facts = facts.AddRange(FactsFrom(fraction, strict)));
        }

        return _polynomialSigns;
    }

    /// <summary>
    /// What is left of a positive fraction without its factors of known sign. A denominator counts as a factor, as it is never zero.
    /// </summary>
    private List<(Polynomial, bool)> FactsFrom(Fraction fraction, bool strict)
    {
        List<(Polynomial, bool)> facts = [];
        Polynomial rest = Polynomial.Constant(pool, fraction.Coefficient.Sign);
        foreach (Factor factor in fraction.Factors)
        {
            Sign sign = SignOf(factor.Base).Pow(factor.Exponent);
            if (strict && sign is Sign.Nonnegative or Sign.Nonpositive)
            {
                sign &= Sign.Nonzero;
                if (SignOf(factor.Base) is var own && own.IsDefinite())
                    facts.Add((own.May(Sign.Positive) ? factor.Base : -factor.Base, true));
            }

            rest =
                sign == Sign.Positive ? rest
                : sign == Sign.Negative ? -rest
                : rest * factor.Base.Pow(2 - Math.Abs(factor.Exponent % 2));
        }

        return rest.IsConstant ? facts : [.. facts, (rest, strict)];
    }
}
