namespace EpiGen.Checker.Tests;

public class PointTests
{
    private readonly Model _model = new(Textbook.Si);

    [Theory]
    [InlineData("β − 2", "Zero", "Exact")]
    [InlineData("sqrt(2β) − 3", "Negative", "Exact")]
    [InlineData("sqrt(β) − 1", "Positive", "Interval")]
    [InlineData("(sqrt(β) + 1)(sqrt(β) − 1) − 1", "Zero", "Interval")]
    [InlineData("sin(β)² + cos(β)² − 1 + 10^(−200)", "Any", "Interval")]
    [InlineData("1/(β − 2)", "Any", "Exact")]
    [InlineData("S", "Any", "Exact")]
    [InlineData("ρ", "Any", "Exact")]
    [InlineData("U", "Positive", "Numerical")]
    public void A_sign_comes_with_the_arithmetic_that_it_needed(string expression, string sign, string evidence)
    {
        Point point = _model.Point("β = 2", new PointHints(() => null, _ => 1));

        Sign found = point.SignOf(_model[expression]);

        Assert.Equal((sign, evidence), ($"{found}", $"{point.Evidence}"));
    }

    [Fact]
    public void Evidence_never_grows_firmer_and_is_shared_with_the_points_made_from_it()
    {
        Point point = _model.Point();
        Point moved = point.With(_model.Symbol("S"), _model["2β"]);

        moved.Over();
        Assert.Equal(Evidence.Interval, point.Evidence);
        point.Weaken(Evidence.Numerical);
        point.Weaken(Evidence.Interval);

        Assert.Equal(2, moved.ValueOf(_model["S"]));
        Assert.Equal(Evidence.Numerical, moved.Evidence);
    }

    [Fact]
    public void An_equilibrium_brings_its_evidence_and_replaces_the_starred_values()
    {
        Region enclosing = _model.At("Λ = 2");
        EnclosedEquilibrium found = Certificates.EquilibriumOfSi(enclosing);
        enclosing.Point!.Weaken(Evidence.Numerical);
        Point point = _model.Point("Λ = 2; I* = 9");

        Point atEquilibrium = point.With(found);

        Assert.Equal(Model.Range("0.99, 1.01"), atEquilibrium.ValueOf(_model["I*"]));
        Assert.Equal(Evidence.Numerical, atEquilibrium.Evidence);
    }

    [Theory]
    [InlineData("β", "γ + 1", true)]
    [InlineData("(sqrt(β) + 1)²", "3 + 2 sqrt(2)", true)]
    [InlineData("β", "γ", false)]
    [InlineData("S", "S", false)]
    public void Two_values_are_equal_only_if_they_exist(string a, string b, bool areEqual) =>
        Assert.Equal(areEqual, _model.Point("β = 2").AreEqual(_model[a], _model[b]));

    [Fact]
    public void A_point_gives_every_parameter_a_value_of_its_own_and_no_derived_quantity_one()
    {
        ImmutableDictionary<Symbol, Expr> incomplete = _model.Point().Parameters.Remove(_model.Symbol("β"));

        Assert.Throws<ArgumentException>(() => new Point(_model.Space, incomplete, PointHints.None));
        Assert.Throws<ArgumentException>(() => _model.Point("β = γ"));
        Assert.Throws<ArgumentException>(() => _model.Point("β = S"));
        Assert.Throws<ArgumentException>(() => _model.Point("ρ = 2"));
    }
}
