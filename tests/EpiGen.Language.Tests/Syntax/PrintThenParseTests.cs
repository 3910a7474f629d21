using EpiGen.Algebra;
using EpiGen.Language.Tests.Binding;
using EpiGen.Systems;

namespace EpiGen.Language.Tests.Syntax;

public class PrintThenParseTests
{
    // Names that invite a second reading: runs of other names, built-ins, the d and e of derivatives and numbers.
    private const string Declarations = """
        groups
          j in {child, adult}
        equations
          S' = 0, E' = 0, dS' = 0, I[j]' = 0
        parameters
          a = 0.7, b = 1.3, ab = 2.1, e = 0.4, d = 1.9, β₁ = 0.3, \mu_{h,v} = 1.1, E1 = 2.5
        initial
          S = 1.5, E = 0.6, dS = 2.2, I = [0.8, 1.7]

        """;

    [Fact]
    public void A_printed_expression_reads_back_as_the_same_expression()
    {
        var random = new Random(1);
        var model = Front.Bind(Declarations);
        Expr[] leaves =
        [
            .. model.States.Concat<Variable>(model.Parameters).Select(variable => variable.Symbol),
            model.Time,
            model.Pool.Pi,
        ];
        List<Expr> originals =
        [
            .. Enumerable
                .Range(0, 1_000)
                .Select(_ => Build(random, leaves, depth: 4))
                .Where(e => !e.Nodes().Any(node => node.IsUndefined)),
        ];

        var definitions = originals.Select((original, i) => $"x{i} = {original}");
        var again = Front.Bind($"{Declarations}equations\n{string.Join("\n", definitions)}");

        Assert.All(again.Definitions, read =>
        {
            double expected = model.AtStart(originals[read.Index], time: 0.9);
            double actual = again.AtStart(read.Value, time: 0.9);
            Assert.True(
                !double.IsFinite(expected) || Math.Abs(actual - expected) <= 1e-7 * (1 + Math.Abs(expected)),
                $"{originals[read.Index]} read as {read.Value}"
            );
        });
    }

    private static Expr Build(Random random, Expr[] leaves, int depth)
    {
        var pool = leaves[0].Pool;
        Expr Next() => Build(random, leaves, depth - 1);
        Expr Comparison() =>
            pool.Call(
                random.GetItems([Builtin.Less, Builtin.LessOrEqual, Builtin.Equal, Builtin.NotEqual], 1)[0],
                Next(),
                Next()
            );
        return random.Next(depth == 0 ? 2 : 12) switch
        {
            0 => leaves[random.Next(leaves.Length)],
            1 => random.Next(3) == 0
                ? pool.Number(new Rational(random.Next(-9, 10), random.Next(1, 9)))
                : leaves[random.Next(leaves.Length)],
            2 => Next() + Next(),
            3 => Next() - Next(),
            4 or 5 => Next() * Next(),
            6 => Next() / Next(),
            7 => Next().Pow(new Rational(random.Next(-3, 4), random.Next(1, 4))),
            8 => Next().Pow(leaves[random.Next(leaves.Length)] * random.Next(-1, 3)),
            9 => pool.Call(random.GetItems([Builtin.Exp, Builtin.Ln, Builtin.Tanh, Builtin.Abs], 1)[0], Next()),
            10 => pool.Call(Builtin.Max, Next(), Next()),
            _ => pool.If(
                pool.Call(
                    random.Next(2) == 0 ? Builtin.And : Builtin.Or,
                    Comparison(),
                    pool.Call(Builtin.Not, Comparison())
                ),
                Next(),
                Next()
            ),
        };
    }
}
