namespace EpiGen.Algebra;

internal static class Doubles
{
    /// <summary>The value in double precision; NaN or infinite where it is undefined.</summary>
    public static double Evaluate(this Expr root, Func<Symbol, double> value) => Evaluate([root], value)[0];

    public static double[] Evaluate(this IReadOnlyList<Expr> roots, Func<Symbol, double> value)
    {
        List<Symbol> symbols = roots.Symbols();
        return new Tape(roots, symbols).Evaluate(symbols.Select(value).ToArray());
    }
}
