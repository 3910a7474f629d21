namespace EpiGen.Algebra;

internal sealed partial class NormalForm
{
    private Fraction? ConvertCall(Call call)
    {
        if (call.Arguments.IsEmpty)
            return Atom(call);
        if (call.Function == Builtin.If)
            return ConvertIf(call.Arguments[0], call.Arguments[1], call.Arguments[2]);
        if (call.Function.IsCondition())
            return Decide(call) is { } holds ? Fraction.Constant(pool, holds ? 1 : 0) : Atom(call);
        if (call.Arguments.Any(argument => Of(argument) is null))
            return null;

        Fraction x = Of(call.Arguments[0])!;
        if (call.Function is Builtin.Min or Builtin.Max)
            return ConvertExtreme(call);

        // These three have laws that split an argument into its parts.
        if (call.Function == Builtin.Exp)
            return ConvertExp(x);
        if (call.Function == Builtin.Ln)
            return ConvertLn(x);
        if (call.Function == Builtin.Abs)
            return ConvertAbs(x);
        return ConvertElementary(call.Function, x);
    }

    /// <summary>An atom, whose argument has a positive coefficient if the function is even or odd.</summary>
    private Fraction? ConvertElementary(Builtin function, Fraction x)
    {
        ElementaryFunction elementary = function.Elementary() ?? throw Unhandled.Case(function);
        if (x.Coefficient.Sign >= 0 || elementary.Parity == Parity.Neither)
            return Atom(pool.Call(function, x.ToExpr()));

        Fraction mirrored = Atom(pool.Call(function, (-x).ToExpr()))!;
        return mirrored * (elementary.Parity == Parity.Even ? 1 : -1);
    }

    /// <summary>Whether a condition holds throughout the domain, fails throughout it, or neither is shown (null).</summary>
    public bool? Decide(Expr condition)
    {
        if (condition is not Call call || !call.Function.IsCondition())
            return condition is Number number ? !number.Value.IsZero : null;
        if (call.Function == Builtin.Not)
            return !Decide(call.Arguments[0]);
        if (!call.Function.IsComparison())
            return call.Arguments.Select(Decide).Aggregate((a, b) => call.Function == Builtin.And ? a & b : a | b);

        return call.Function.Holds(SignOf(call.Arguments[0] - call.Arguments[1]));
    }

    private Fraction? ConvertIf(Expr condition, Expr then, Expr otherwise)
    {
        if (Decide(condition) is { } holds)
            return Of(holds ? then : otherwise);
        Expr a = Of(then)?.ToExpr() ?? pool.Undefined,
            b = Of(otherwise)?.ToExpr() ?? pool.Undefined;
        return a == b || b.IsUndefined ? Of(a)
            : a.IsUndefined ? Of(b)
            : Atom(pool.If(condition, a, b));
    }

    private Fraction? ConvertExp(Fraction x)
    {
        List<Fraction> result = [];
        foreach ((Fraction unit, int count) in SplitExponent(x))
        {
            // exp(y ln b) is b^y.
            Call? logarithm = unit
                .Factors.Where(factor => factor is { Exponent: 1, Base.Terms.Count: 1 })
                .Select(factor => factor.Base.Variables[0])
                .OfType<Call>()
                .FirstOrDefault(call => call.Function == Builtin.Ln);
            Fraction? power = logarithm is null
                ? Atom(pool.Call(Builtin.Exp, unit.ToExpr()))
                : RaiseTo(Of(logarithm.Arguments[0])!, unit / Fraction.Variable(logarithm));
            if (power is null)
                return null;
            result.Add(power.Pow(count));
        }

        return ReduceRoots(Fraction.Product(pool, result));
    }

    private Fraction? ConvertLn(Fraction x)
    {
        if (SignOf(x).Implies(Sign.Nonpositive))
            return null;
        List<Fraction> terms = [];
        foreach ((Fraction part, int multiplicity) in SplitByKnownSigns(x))
        {
            Expr argument = part.ToExpr();
            Fraction? term = argument switch
            {
                Call { Function: Builtin.Exp } exponential => Of(exponential.Arguments[0]),
                Power power when SignOf(power.Base) == Sign.Positive => Of(
                    power.Exponent * pool.Call(Builtin.Ln, power.Base)
                ),
                _ => Atom(pool.Call(Builtin.Ln, argument)),
            };
            if (term is null)
                return null;
            terms.Add(term * multiplicity);
        }

        return Fraction.Sum(pool, terms);
    }

    private Fraction ConvertAbs(Fraction x) =>
        Fraction.Product(
            pool,
            [
                Fraction.Constant(pool, x.Coefficient.Abs()),
                .. x.Factors.Select(factor =>
                {
                    Sign sign = factor.Exponent % 2 == 0 ? Sign.Nonnegative : SignOf(factor.Base);
                    if (sign.IsDefinite())
                        return Fraction.Of(pool, sign.May(Sign.Negative) ? -1 : 1, [factor]);
                    Expr size = pool.Call(Builtin.Abs, factor.Base.ToExpr());
                    _roots[size] = (2, Fraction.Of(pool, 1, [factor with { Exponent = 2 }]));
                    return Fraction.Variable(size).Pow(factor.Exponent);
                }),
            ]
        );

    private Fraction? ConvertExtreme(Call call)
    {
        Sign beaten = call.Function == Builtin.Max ? Sign.Nonpositive : Sign.Nonnegative;
        List<Expr> kept =
        [
            .. call.Arguments.Select(argument => Of(argument)!.ToExpr()).Distinct().OrderBy(argument => argument.Id),
        ];
        foreach (Expr argument in kept.ToArray())
        {
            if (kept.Exists(other => other != argument && SignOf(argument - other).Implies(beaten)))
                kept.Remove(argument);
        }

        return kept.Count == 1 ? Of(kept[0]) : Atom(pool.Call(call.Function, kept));
    }
}
