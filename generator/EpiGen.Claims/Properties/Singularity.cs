using EpiGen.Systems;

namespace EpiGen.Claims;

internal enum SingularityKind
{
    /// <summary>A comparison, at which a rate may jump.</summary>
    Jump,

    /// <summary>An absolute value, a minimum or a maximum.</summary>
    Corner,

    /// <summary>A power whose exponent is no whole number.</summary>
    BranchPoint,

    /// <summary>A denominator, a logarithm or a tangent.</summary>
    Pole,
}

/// <summary>A part of a rate that is smooth except where <paramref name="Locus"/> is zero.</summary>
internal sealed record Singularity(Expr Node, SingularityKind Kind, Expr Locus)
{
    /// <summary>The parts that may not be smooth in the states.</summary>
    public static List<Singularity> In(IEnumerable<Expr> rates, FrozenSystem system) => In(rates, system.IsState);

    /// <summary>The parts that may not be smooth in the states or the time.</summary>
    public static List<Singularity> AlongSolutions(IEnumerable<Expr> rates, ClaimSpace space) =>
        In(rates, node => node is Symbol symbol && space.IsStateOrTime(symbol));

    /// <param name="isVariable">The symbols in which smoothness matters.</param>
    public static List<Singularity> In(IEnumerable<Expr> rates, Func<Expr, bool> isVariable)
    {
        HashSet<Expr> varying = [];
        List<Singularity> found = [];
        foreach (Expr node in rates.Nodes())
        {
            if (!isVariable(node) && !node.Operands.Any(varying.Contains))
                continue;
            varying.Add(node);
            found.AddRange(Of(node));
        }

        return found;
    }

    private static List<Singularity> Of(Expr node) =>
        node switch
        {
            Number or Symbol or Sum or Product => [],
            Power power => OfPower(power),
            Call call => OfCall(call),
            _ => throw Unhandled.Case(node),
        };

    private static List<Singularity> OfPower(Power power)
    {
        if (power.Exponent is not Number { Value.IsInteger: true } exponent)
            return [new(power, SingularityKind.BranchPoint, power.Base)];
        if (exponent.Value.Sign < 0)
            return [new(power, SingularityKind.Pole, power.Base)];
        return [];
    }

    private static List<Singularity> OfCall(Call call)
    {
        if (call.Function.Elementary() is { } function)
            return OfElementary(call, function);
        if (call.Function is Builtin.Min or Builtin.Max)
            return WhereArgumentsMeet(call);
        if (call.Function.IsComparison())
            return [new(call, SingularityKind.Jump, call.Gap())];

        // These jump only where a comparison inside them does.
        if (call.Function is Builtin.If or Builtin.And or Builtin.Or or Builtin.Not)
            return [];
        throw Unhandled.Case(call.Function);
    }

    private static List<Singularity> OfElementary(Call call, ElementaryFunction function)
    {
        Expr argument = call.Arguments[0];
        List<Singularity> found = [];
        if (function.Pole is { } pole)
            found.Add(new(call, SingularityKind.Pole, pole(argument)));
        if (function.HasKinkAtZero)
            found.Add(new(call, SingularityKind.Corner, argument));
        return found;
    }

    private static List<Singularity> WhereArgumentsMeet(Call call)
    {
        List<Singularity> corners = [];
        for (int i = 0; i < call.Arguments.Length; i++)
        {
            for (int j = 0; j < i; j++)
                corners.Add(new(call, SingularityKind.Corner, call.Arguments[i] - call.Arguments[j]));
        }

        return corners;
    }
}
