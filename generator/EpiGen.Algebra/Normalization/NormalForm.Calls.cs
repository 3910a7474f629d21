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
            return ConvertCondition(call);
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

    /// <summary>
    /// Whether a condition holds throughout the domain, fails throughout it, or neither is shown (null).
    /// </summary>
    public bool? Decide(Expr condition)
    {
        if (condition is Number number)
            return !number.Value.IsZero;
        if (condition is not Call call || !call.Function.IsCondition())
            return null;
        if (call.Function.IsComparison())
            return call.Function.Holds(SignOf(call.Arguments[0] - call.Arguments[1]));

        // The operators of bool? are Kleene's three-valued logic: null & false is false, and null | true is true.
        return call.Function switch
        {
            Builtin.Not => !Decide(call.Arguments[0]),
            Builtin.And => call.Arguments.Select(Decide).Aggregate((a, b) => a & b),
            Builtin.Or => call.Arguments.Select(Decide).Aggregate((a, b) => a | b),
            _ => throw Unhandled.Case(call.Function),
        };
    }

    private Fraction? ConvertCondition(Call condition)
    {
        if (Decide(condition) is not { } holds)
            return Atom(condition);
        return Fraction.Constant(pool, holds ? 1 : 0);
    }

    private Fraction? ConvertIf(Expr condition, Expr then, Expr otherwise)
    {
        if (Decide(condition) is { } holds)
            return Of(holds ? then : otherwise);

        // Where one branch is nowhere defined, the whole has a value only where the other is taken.
        Expr normalThen = Of(then)?.ToExpr() ?? pool.Undefined;
        Expr normalOtherwise = Of(otherwise)?.ToExpr() ?? pool.Undefined;
        if (normalThen == normalOtherwise || normalOtherwise.IsUndefined)
            return Of(normalThen);
        if (normalThen.IsUndefined)
            return Of(normalOtherwise);
        return Atom(pool.If(condition, normalThen, normalOtherwise));
    }

    /// <summary>exp(ma + nb) is exp(a)^m exp(b)^n, for all real a and b.</summary>
    private Fraction? ConvertExp(Fraction x)
    {
        List<Fraction> powers = [];
        foreach ((Fraction unit, int count) in SplitExponent(x))
        {
            if (ExpOfUnit(unit) is not { } power)
                return null;
            powers.Add(power.Pow(count));
        }

        return ReduceRoots(Fraction.Product(pool, powers));
    }

    /// <summary>
    /// exp(y ln b) is b^y, since b is positive wherever its logarithm is defined. Any other is an atom.
    /// </summary>
    private Fraction? ExpOfUnit(Fraction unit)
    {
        foreach (Factor factor in unit.Factors)
        {
            bool isLoneAtom = factor.IsPowerOfVariable && factor.Exponent == 1;
            if (isLoneAtom && factor.Base.Variables[0] is Call { Function: Builtin.Ln } logarithm)
                return RaiseTo(Of(logarithm.Arguments[0])!, unit / Fraction.Variable(logarithm));
        }

        return Atom(pool.Call(Builtin.Exp, unit.ToExpr()));
    }

    /// <summary>
    /// ln(a^m b^n) is m ln a + n ln b for positive a and b. Where the whole is positive, every part is.
    /// </summary>
    private Fraction? ConvertLn(Fraction x)
    {
        if (SignOf(x).Implies(Sign.Nonpositive))
            return null;

        List<Fraction> terms = [];
        foreach ((Fraction part, int multiplicity) in SplitByKnownSigns(x))
        {
            if (LnOfPart(part.ToExpr()) is not { } logarithm)
                return null;
            terms.Add(logarithm * multiplicity);
        }

        return Fraction.Sum(pool, terms);
    }

    private Fraction? LnOfPart(Expr part)
    {
        if (part is Call { Function: Builtin.Exp } exponential)
            return Of(exponential.Arguments[0]);

        // ln(b^y) is y ln b only for a positive base: ln(x²) is defined at negative x too.
        if (part is Power power && SignOf(power.Base) == Sign.Positive)
            return Of(power.Exponent * pool.Call(Builtin.Ln, power.Base));
        return Atom(pool.Call(Builtin.Ln, part));
    }

    /// <summary>|ab| is |a||b|.</summary>
    private Fraction ConvertAbs(Fraction x)
    {
        List<Fraction> sizes = [Fraction.Constant(pool, x.Coefficient.Abs())];
        foreach (Factor factor in x.Factors)
            sizes.Add(AbsOfFactor(factor));
        return Fraction.Product(pool, sizes);
    }

    private Fraction AbsOfFactor(Factor factor)
    {
        // An odd power has the sign of its base.
        Sign sign = factor.Exponent % 2 == 0 ? Sign.Nonnegative : SignOf(factor.Base);
        if (sign.IsDefinite())
            return Fraction.Of(pool, sign.May(Sign.Negative) ? -1 : 1, [factor]);

        // |p| is the square root of p², so the rules for roots apply to it.
        Expr size = pool.Call(Builtin.Abs, factor.Base.ToExpr());
        Fraction square = Fraction.Of(pool, 1, [factor with { Exponent = 2 }]);
        _roots[size] = (Degree: 2, Radicand: square);
        return Fraction.Variable(size).Pow(factor.Exponent);
    }

    /// <summary>
    /// A minimum or a maximum, without the arguments that never beat some other. They are dropped one at a time, so of
    /// two that are equal one stays.
    /// </summary>
    private Fraction? ConvertExtreme(Call call)
    {
        Sign beaten = call.Function == Builtin.Max ? Sign.Nonpositive : Sign.Nonnegative;
        IEnumerable<Expr> normalized = call.Arguments.Select(argument => Of(argument)!.ToExpr());
        Expr[] arguments = [.. normalized.Distinct().OrderBy(argument => argument.Id)];
        List<Expr> kept = [.. arguments];
        foreach (Expr argument in arguments)
        {
            if (kept.Exists(other => other != argument && SignOf(argument - other).Implies(beaten)))
                kept.Remove(argument);
        }

        return kept.Count == 1 ? Of(kept[0]) : Atom(pool.Call(call.Function, kept));
    }
}
