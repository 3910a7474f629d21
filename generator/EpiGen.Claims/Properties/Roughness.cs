using EpiGen.Systems;

namespace EpiGen.Claims;

internal enum RoughKind
{
    /// <summary>A comparison, at which a rate may jump.</summary>
    Switch,

    /// <summary>An absolute value, a minimum or a maximum.</summary>
    Corner,

    /// <summary>A power whose exponent is no whole number.</summary>
    Root,

    /// <summary>A denominator, a logarithm or a tangent.</summary>
    Pole,
}

/// <summary>A part of a rate that is smooth in the states except where <paramref name="Gap"/> is zero.</summary>
internal sealed record Roughness(Expr Node, RoughKind Kind, Expr Gap)
{
    public static List<Roughness> Of(IEnumerable<Expr> rates, FrozenSystem system) => Of(rates, system.IsState);

    /// <param name="varies">The symbols in which smoothness matters.</param>
    public static List<Roughness> Of(IEnumerable<Expr> rates, Func<Expr, bool> varies)
    {
        HashSet<Expr> varying = [];
        List<Roughness> found = [];
        foreach (Expr node in rates.Nodes().Where(node => varies(node) || node.Operands.Any(varying.Contains)))
        {
            varying.Add(node);
            found.AddRange(In(node));
        }

        return found;
    }

    private static IEnumerable<Roughness> In(Expr node) =>
        node switch
        {
            Power { Exponent: Number { Value.IsInteger: true } n } power => n.Value.Sign < 0
                ? [new(node, RoughKind.Pole, power.Base)]
                : [],
            Power power => [new(node, RoughKind.Root, power.Base)],
            Call { Function: Builtin.Ln } call => [new(node, RoughKind.Pole, call.Arguments[0])],
            Call { Function: Builtin.Tan } call =>
            [
                new(node, RoughKind.Pole, node.Pool.Call(Builtin.Cos, call.Arguments)),
            ],
            Call { Function: Builtin.Abs } call => [new(node, RoughKind.Corner, call.Arguments[0])],
            Call { Function: Builtin.Min or Builtin.Max } call => call.Arguments.SelectMany(
                (a, i) => call.Arguments.Take(i).Select(b => new Roughness(node, RoughKind.Corner, a - b))
            ),
            Call call when call.Function.IsComparison() => [new(node, RoughKind.Switch, call.Gap())],
            _ => [],
        };
}
