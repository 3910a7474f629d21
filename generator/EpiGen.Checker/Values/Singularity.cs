namespace EpiGen.Checker;

internal enum SingularityKind
{
    /// <summary>A comparison, at which a value may jump.</summary>
    Jump,

    /// <summary>An absolute value, a minimum or a maximum, at which the slope may jump.</summary>
    Kink,

    /// <summary>A power whose exponent is no whole number. It has no value where its base is negative.</summary>
    Root,

    /// <summary>A logarithm, which has no value unless its argument is positive.</summary>
    Logarithm,

    /// <summary>A denominator or a tangent.</summary>
    Pole,
}

/// <summary>A part of an expression that has all its derivatives as long as its gap has the <see cref="SmoothSign"/>.</summary>
internal sealed record Singularity(Expr Node, SingularityKind Kind, Expr Gap)
{
    public Sign SmoothSign => Kind is SingularityKind.Root or SingularityKind.Logarithm ? Sign.Positive : Sign.Nonzero;

    /// <summary>The singular parts that read a symbol which varies, innermost first.</summary>
    public static List<Singularity> Of(IEnumerable<Expr> expressions, Func<Symbol, bool> varies)
    {
        HashSet<Expr> varying = [];
        List<Singularity> found = [];
        foreach (Expr node in expressions.Nodes())
        {
            bool isVarying = node is Symbol symbol ? varies(symbol) : node.Operands.Any(varying.Contains);
            if (!isVarying)
                continue;

            varying.Add(node);
            if (node is Power power)
                found.AddRange(OfPower(power));
            else if (node is Call call)
                found.AddRange(OfCall(call));
        }

        return found;
    }

    private static IEnumerable<Singularity> OfPower(Power power)
    {
        if (power.Exponent is not Number { Value.IsInteger: true } whole)
            yield return new Singularity(power, SingularityKind.Root, power.Base);
        else if (whole.Value.Sign < 0)
            yield return new Singularity(power, SingularityKind.Pole, power.Base);
    }

    private static IEnumerable<Singularity> OfCall(Call call)
    {
        if (call.Function.IsComparison())
            return [new Singularity(call, SingularityKind.Jump, call.Gap())];
        if (call.Function is Builtin.Min or Builtin.Max)
            return Ties(call);
        if (call.Function == Builtin.If || call.Function.IsCondition())
            return [];

        ElementaryFunction function = call.Function.Elementary() ?? throw Unhandled.Case(call.Function);
        Expr argument = call.Arguments[0];
        if (function.HasKinkAtZero)
            return [new Singularity(call, SingularityKind.Kink, argument)];

        SingularityKind kind = call.Function == Builtin.Ln ? SingularityKind.Logarithm : SingularityKind.Pole;
        return function.Pole is null ? [] : [new Singularity(call, kind, function.Pole(argument))];
    }

    private static IEnumerable<Singularity> Ties(Call extreme)
    {
        for (int i = 0; i < extreme.Arguments.Length; i++)
        {
            for (int j = 0; j < i; j++)
                yield return new Singularity(
                    extreme,
                    SingularityKind.Kink,
                    extreme.Arguments[i] - extreme.Arguments[j]
                );
        }
    }
}
