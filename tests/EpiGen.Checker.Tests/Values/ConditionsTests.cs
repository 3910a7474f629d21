namespace EpiGen.Checker.Tests;

public class ConditionsTests
{
    private static readonly string[] Comparisons = ["<", "≤", "==", "≠", "≥", ">"];

    private readonly Model _model = new(Textbook.Si);

    /// <summary>The grid has ties between all these sides, and z takes both signs.</summary>
    [Theory]
    [InlineData("β", "γ", true)]
    [InlineData("βγ", "z", true)]
    [InlineData("sqrt(β)", "γ", true)]
    [InlineData("sqrt(β)", "z", true)]
    [InlineData("3 − 2 sqrt(β)", "z", true)]
    [InlineData("sqrt(z)", "γ", true)]
    [InlineData("max(β, γ)", "z", true)]
    [InlineData("min(β, γ)", "z", true)]
    [InlineData("abs(z)", "β", true)]
    [InlineData("max(sqrt(β), γ)", "1", true)]
    [InlineData("z sqrt(β)", "γ", false)]
    [InlineData("β^(3/2)", "γ", false)]
    [InlineData("max(β, z)²", "γ", false)]
    [InlineData("exp(abs(z) − 1)", "γ", false)]
    [InlineData("sqrt(z)", "β − 1", true)]
    [InlineData("sqrt(β)", "−γ", true)]
    [InlineData("β^(1/8)", "γ", true)]
    public void A_plain_condition_and_its_region_hold_exactly_where_the_condition_does(
        string left,
        string right,
        bool losesWrappers
    )
    {
        List<Point> grid = Grid();
        foreach (Expr written in Comparisons.Select(comparison => _model.Condition($"{left} {comparison} {right}")))
        {
            foreach (Expr condition in new[] { written, written.Negated() })
            {
                Expr plain = Conditions.Plain(condition, _model.Space.Algebra);

                AssertEquivalent(condition, plain, grid);
                Assert.Equal(losesWrappers, !plain.Nodes().Exists(IsWrapper));
            }
        }
    }

    [Theory]
    [InlineData("not (β < γ and z > 1)")]
    [InlineData("not (β < γ or not z > 1)")]
    [InlineData("(β == 1 or γ == 1) and (z == β or z < 0)")]
    [InlineData("β ≠ 1 and γ ≠ 1 and z ≠ 1 and β ≠ γ and z ≠ β and z ≠ γ")]
    [InlineData("β ≠ 1 and γ ≠ 1 and z ≠ 1 and β ≠ γ or z == β")]
    public void So_does_one_with_connectives(string text)
    {
        Expr condition = _model.Condition(text);

        Expr plain = Conditions.Plain(condition, _model.Space.Algebra);

        AssertEquivalent(condition, plain, Grid());
        Assert.DoesNotContain(plain.Nodes(), node => node is Call { Function: Builtin.Not or Builtin.NotEqual });
    }

    [Theory]
    [InlineData("β > 1 and γ > 1", 1)]
    [InlineData("β ≠ 1", 2)]
    [InlineData("β ≠ 1 and γ ≠ 1 and z ≠ 1 and μ ≠ 1", 16)]
    [InlineData("β ≠ 1 and γ ≠ 1 and z ≠ 1 and μ ≠ 1 and κ ≠ 1", 16)]
    [InlineData("β ≠ 1 and γ ≠ 1 and z ≠ 1 or μ ≠ 1 and κ ≠ 1 and α ≠ 1", 16)]
    [InlineData("β ≠ 1 and γ ≠ 1 and z ≠ 1 and μ ≠ 1 or κ > 1", 1)]
    public void There_are_at_most_sixteen_alternatives(string condition, int count) =>
        Assert.Equal(
            count,
            Conditions.Alternatives(Conditions.Plain(_model.Condition(condition), _model.Space.Algebra)).Count
        );

    [Theory]
    [InlineData("γ + κβ", "γ; κ")]
    [InlineData("(β + 1)² − β²", "1; 2")]
    [InlineData("β²", "")]
    [InlineData("if(β > 1, 1, 0) + β", "")]
    public void An_expression_is_split_only_where_it_is_linear(string expression, string parts)
    {
        (Expr Constant, Expr Slope)? split = _model[expression].LinearIn(_model["β"], _model.Space.Algebra);

        _model.AssertEqual(parts, split is var (constant, slope) ? [constant, slope] : []);
    }

    [Fact]
    public void The_negation_of_what_always_holds_never_does() =>
        Assert.True(Conditions.Plain(_model.Pool.One, _model.Space.Algebra, holds: false).IsZero);

    private static bool IsWrapper(Expr node) =>
        node
            is Power { Exponent: Number { Value.IsInteger: false } }
                or Call { Function: Builtin.Max or Builtin.Min or Builtin.Abs };

    private void AssertEquivalent(Expr condition, Expr plain, List<Point> grid)
    {
        Region region = _model.All.And(condition);
        foreach (Point point in grid)
        {
            bool holds = point.SignOf(condition) == Sign.Positive;
            string place = $"{condition} at {string.Join(", ", point.Parameters)}";
            Assert.True(holds == (point.SignOf(plain) == Sign.Positive), place);
            Assert.True(holds == region.Admits(point), place);
        }
    }

    private List<Point> Grid()
    {
        Point ones = _model.Point();
        ImmutableArray<Expr> squares = _model.List("1/4; 1; 4");
        ImmutableArray<Expr> others = _model.List("1/2; 1; 4");
        ImmutableArray<Expr> signed = _model.List("−1; 0; 1; 4");
        (Symbol β, Symbol γ, Symbol z) = (_model.Symbol("β"), _model.Symbol("γ"), _model.Symbol("z"));
        return [.. from a in squares from b in others from c in signed select ones.With(β, a).With(γ, b).With(z, c)];
    }
}
