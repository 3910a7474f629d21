namespace EpiGen.Algebra.Tests;

/// <summary>
/// Seeded random expressions and polynomials over four symbols, of which p lies in (0, 1) and the rest are positive.
/// </summary>
internal sealed class Arbitrary
{
    private readonly Random _random;

    public Arbitrary(int seed)
    {
        _random = new Random(seed);
        Symbols = [Pool.Symbol("x"), Pool.Symbol("y"), Pool.Symbol("z"), Pool.Symbol("p")];
        Domain = Domain.Empty.With(Symbols, Bounds.Positive).With(Symbols[3], new Bounds(0, 1));
    }

    public ExprPool Pool { get; } = new();
    public Symbol[] Symbols { get; }
    public Domain Domain { get; }

    public static IEnumerable<Arbitrary> Cases(int count) =>
        Enumerable.Range(1, count).Select(seed => new Arbitrary(seed));

    public int Next(int below) => _random.Next(below);

    public Expr Rational(int depth) => Build(depth, kinds: 5);

    public Expr Smooth(int depth) => Build(depth, kinds: 11);

    public Expr Piecewise(int depth) => Build(depth, kinds: 15);

    public Polynomial Polynomial(int terms)
    {
        List<Term> chosen = [];
        for (int i = 0; i < terms; i++)
        {
            Monomial monomial = Monomial.One;
            foreach (Symbol symbol in Symbols)
            {
                int exponent = Math.Max(0, Next(5) - 2);
                monomial = monomial.Times(Monomial.Of(symbol.Id, exponent));
            }

            int sign = Next(2) == 0 ? 1 : -1;
            chosen.Add(new Term(monomial, sign * (1 + Next(5))));
        }

        return Algebra.Polynomial.Of(Pool, chosen);
    }

    /// <summary>A point of the domain, over several orders of magnitude.</summary>
    public Dictionary<Symbol, Rational> Point() => Symbols.ToDictionary(symbol => symbol, ValueOf);

    public static IntervalEvaluator At(Dictionary<Symbol, Rational> point) => new(symbol => (Interval)point[symbol]);

    private Rational ValueOf(Symbol symbol) =>
        symbol.Name == "p" ? new Rational(1 + Next(99), 100) : new Rational(1 + Next(30), 1 + Next(30));

    private Expr Build(int depth, int kinds)
    {
        if (depth == 0)
            return Next(4) == 0 ? Pool.Number(new Rational(Next(7) - 2, 1 + Next(2))) : Symbols[Next(Symbols.Length)];

        Expr Operand() => Build(depth - 1 - (depth > 1 ? Next(2) : 0), kinds);
        return Next(kinds) switch
        {
            0 => Operand() + Operand(),
            1 => Operand() - Operand(),
            2 => Operand() * Operand(),
            3 => Operand() / Operand(),
            4 => Operand().Pow(Next(5) - 2),
            5 => Operand().Sqrt(),
            6 => Pool.Call(Builtin.Exp, Build(Math.Min(1, depth - 1), 3)),
            7 => Pool.Call(Builtin.Ln, Operand()),
            8 => Pool.Call(Next(2) == 0 ? Builtin.Sin : Builtin.Cos, Operand()),
            9 => Pool.Call(Next(2) == 0 ? Builtin.Tanh : Builtin.Tan, Symbols[3] * Build(0, kinds)),
            10 => Operand().Pow(Symbols[3] + Next(2)),
            11 => Pool.Call(Builtin.Abs, Operand()),
            12 => Pool.Call(Builtin.Max, Operand(), Operand()),
            13 => Pool.Call(Builtin.Min, Operand(), Operand()),
            _ => Pool.If(Pool.Call(Builtin.Less, Operand(), Operand()), Operand(), Operand()),
        };
    }
}
