namespace EpiGen.Algebra;

internal sealed partial class NormalForm
{
    private readonly Dictionary<Expr, Sign> _signs = [];
    private readonly Dictionary<Expr, Bounds> _atomBounds = [];
    private PolynomialSigns? _prover;

    /// <summary>The signs that the expression may take in the domain, wherever it is defined.</summary>
    public Sign SignOf(Expr expression) => SignOf(expression, MostCaseSplits);

    /// <summary>The signs that the fraction may take in the domain, wherever no denominator vanishes.</summary>
    public Sign SignOf(Fraction fraction) => fraction.SignFrom(SignOfBase);

    /// <summary>The signs that the polynomial may take in the domain, wherever its atoms are defined.</summary>
    public Sign SignOf(Polynomial polynomial)
    {
        Sign sign = Prover().Of(polynomial);
        if (sign.IsDefinite())
            return sign;
        return SignAroundSquareRoot(polynomial) ?? sign;
    }

    private Func<Polynomial, Sign> SignOfBase => field ??= SignOf;

    /// <summary>
    /// The sign of a + b√d, where √d is the outermost root; null where the polynomial has another shape.
    /// </summary>
    private Sign? SignAroundSquareRoot(Polynomial polynomial)
    {
        if (polynomial.Variables.LastOrDefault(_roots.ContainsKey) is not { } root)
            return null;
        (int degree, Fraction d) = _roots[root];
        if (degree != 2 || polynomial.Coefficients(root) is not [var a, var b])
            return null;

        Sign first = SignOf(Fraction.Of(a));
        Sign second = SignOf(Fraction.Of(b)).Times(BoundsOf(root).Sign);
        if (first.Plus(second).IsDefinite())
            return first.Plus(second);

        // The sum has the sign of its larger term, and a² − b²d says which that is. Terms of equal size cancel, unless
        // they have the same sign.
        Fraction? squares = ReduceRoots(Fraction.Of(a * a) - Fraction.Of(b * b) * d);
        Sign firstMinusSecond = squares is null ? Sign.Any : SignOf(squares);
        Sign found = 0;
        if (firstMinusSecond.May(Sign.Positive))
            found |= first & Sign.Nonzero;
        if (firstMinusSecond.May(Sign.Negative))
            found |= second & Sign.Nonzero;
        if (firstMinusSecond.May(Sign.Zero))
            found |= Sign.Zero | (first & second);

        // No sign at all means that the domain has no point at which the polynomial is defined.
        return found == 0 ? null : found;
    }

    private Sign SignOf(Expr expression, int splits)
    {
        if (_signs.TryGetValue(expression, out Sign sign))
            return sign;

        // The shape often settles it, without multiplying anything out.
        pool.Budget.Spend(expression.Operands.Length);
        sign = SignOfShape(expression);

        // Finding the normal form may ask for this very sign, and then gets what is known so far.
        _signs[expression] = sign;
        if (!MayNormalFormNarrow(expression, sign) || Of(expression) is not { } fraction)
            return sign;

        Sign found = SignOf(fraction);
        if (!found.IsDefinite() && splits > 0 && expression is Sum)
            found = SignOverCases(fraction, splits - 1) ?? found;
        if (!found.IsDefinite() && expression is Sum sum)
            found = found.Narrow(SignBesideSquares(sum, splits));
        sign = sign.Narrow(found);
        _signs[expression] = sign;
        return sign;
    }

    /// <summary>Multiplying a square out hides its sign, so the terms that hold one are set apart from the rest.</summary>
    private Sign SignBesideSquares(Sum sum, int splits)
    {
        bool IsSquare(Expr factor) =>
            factor
                is Power
                {
                    Base: Sum,
                    Exponent: Number { Value: { IsInteger: true, Sign: > 0, Numerator.IsEven: true } }
                };
        ILookup<bool, Expr> holdsSquare = sum.Terms.ToLookup(term => term.AsFactors().Factors.Any(IsSquare));
        if (!holdsSquare[true].Any() || holdsSquare[false].Count() < 2)
            return Sign.Any;

        Sign ofSquares = holdsSquare[true].Select(SignOfPart).Aggregate(Signs.Plus);
        return ofSquares.IsDefinite() ? ofSquares.Plus(SignOf(pool.Sum(holdsSquare[false]), splits)) : Sign.Any;
    }

    /// <summary>It adds to the shape only where terms can cancel, or where an assumption can be used.</summary>
    private bool MayNormalFormNarrow(Expr expression, Sign ofShape)
    {
        if (expression is not Sum && domain.Assumptions.IsEmpty)
            return false;
        if (!ofShape.IsDefinite())
            return true;
        bool isWeak = ofShape is Sign.Nonnegative or Sign.Nonpositive;
        return isWeak && domain.Assumptions.Any(assumption => assumption.IsStrict);
    }

    /// <summary>The union of the signs in the branches of a piecewise call; null where there is no such call.</summary>
    private Sign? SignOverCases(Fraction fraction, int splits)
    {
        if (Piecewise.CasesOf(fraction, domain) is not { } cases)
            return null;

        Sign union = 0;
        foreach ((NormalForm form, Expr value) in cases)
        {
            union |= form.SignOf(value, splits);
            if (!union.IsDefinite())
                return Sign.Any;
        }

        return union;
    }

    /// <summary>The sign that follows from the signs of the operands alone.</summary>
    private Sign SignOfShape(Expr expression) =>
        expression switch
        {
            Number number => Signs.Of(number.Value),
            Symbol symbol => domain.BoundsOf(symbol).Sign,
            Sum sum => SignOfSum(sum),
            Product product => SignOfProduct(product),
            Power power => SignOfPower(power),
            Call call => SignOfCall(call),
            _ => throw Unhandled.Case(expression),
        };

    /// <summary>An operand gets at most one split into cases, since there may be many operands.</summary>
    private Sign SignOfPart(Expr part) => SignOf(part, splits: part is Sum ? 1 : 0);

    private Sign SignOfSum(Sum sum)
    {
        Sign sign = Sign.Zero;
        foreach (Expr term in sum.Terms)
        {
            sign = sign.Plus(SignOfPart(term));
            if (sign == Sign.Any)
                break;
        }

        return sign;
    }

    private Sign SignOfProduct(Product product)
    {
        Sign sign = Signs.Of(product.Coefficient);
        foreach (Expr factor in product.Factors)
            sign = sign.Times(SignOfPart(factor));
        return sign;
    }

    private Sign SignOfPower(Power power)
    {
        Sign ofBase = SignOfPart(power.Base);
        if (power.Exponent is Number { Value: { IsInteger: true } whole })
        {
            // Only the exponent's sign and parity matter, and it may be too large for an int.
            int alike = whole.Sign * (whole.Numerator.IsEven ? 2 : 1);
            return ofBase.Pow(alike);
        }

        if (ofBase == Sign.Positive)
            return Sign.Positive;

        // A root is defined for a nonnegative base only, but a symbolic exponent may be an odd number.
        bool isRoot = power.Exponent is Number;
        return isRoot || ofBase.Implies(Sign.Nonnegative) ? Sign.Nonnegative : Sign.Any;
    }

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
            Builtin.Max => call.Arguments.Select(SignOfPart).Aggregate(Signs.Max),
            Builtin.Min => call.Arguments.Select(SignOfPart).Aggregate(Signs.Min),
            Builtin.If when call.Arguments[2].IsUndefined => SignOfPart(call.Arguments[1]),
            Builtin.If when Decide(call.Arguments[0]) is { } holds => SignOfPart(call.Arguments[holds ? 1 : 2]),
            Builtin.If => SignOfPart(call.Arguments[1]) | SignOfPart(call.Arguments[2]),
            _ => throw Unhandled.Case(call.Function),
        };
    }

    private Bounds BoundsOf(Expr atom)
    {
        if (atom is Symbol symbol)
            return domain.BoundsOf(symbol);
        if (_atomBounds.TryGetValue(atom, out Bounds bounds))
            return bounds;

        // The sign of an argument may rest on a fact that holds this very atom. Until it is known, the atom is any
        // number.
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
        if (_prover is not null)
            return _prover;

        // Each assumption is brought to normal form under those before it, so none is used to simplify itself away.
        ImmutableArray<Fact> facts = [];
        _prover = new PolynomialSigns(BoundsOf, facts);
        foreach ((Expr expression, bool isStrict) in domain.Assumptions)
        {
            if (Of(expression) is not { } fraction)
                continue;
            facts = facts.AddRange(Fact.From(fraction, isStrict, SignOfBase));
            _prover = new PolynomialSigns(BoundsOf, facts);
        }

        return _prover;
    }
}
