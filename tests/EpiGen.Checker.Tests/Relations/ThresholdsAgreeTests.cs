namespace EpiGen.Checker.Tests;

public class ThresholdsAgreeTests
{
    private readonly Model _model = new(Textbook.OneState("βI − γI"));

    [Theory]
    [InlineData(true, "β/γ", "(β + μ)/(γ + μ) − 1")]
    [InlineData(false, "(β + μ)/(γ + μ)", "β/γ − 1")]
    public void A_value_shares_the_threshold_where_each_of_three_cases_follows(
        bool startsFromR0,
        string given,
        string other
    )
    {
        var claim = new SharesThreshold(_model["(β + μ)/(γ + μ)"]);

        var agree = ThresholdsAgree.Check(_model.All, claim, startsFromR0, SignsOf(other, given));

        Expect.Settles(agree, holds: [claim]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void No_case_may_be_missing(int missing) =>
        Expect.Rejects(ThresholdsAgree.FollowsInEachCase, () =>
            Check("β²/γ²", SignsOf("β²/γ² − 1", "β/γ").RemoveAt(missing))
        );

    [Fact]
    public void The_signs_must_be_those_of_the_value() =>
        Expect.Rejects(ThresholdsAgree.FollowsInEachCase, () => Check("μ", SignsOf("β²/γ² − 1", "β/γ")));

    [Fact]
    public void A_reciprocal_lies_on_the_wrong_side()
    {
        IEnumerable<SignTheorem> signs = ThresholdsAgree
            .Cases(_model.All, _model["β/γ"])
            .Select(each => _model.Shown(each.Part, "γ/β − 1", each.Side.Negate()));

        Expect.Rejects(ThresholdsAgree.FollowsInEachCase, () => Check("γ/β", [.. signs]));
    }

    [Fact]
    public void No_case_may_rest_on_an_endemic_equilibrium()
    {
        ImmutableArray<SignTheorem> signs = SignsOf("β²/γ² − 1", "β/γ");
        Region atOne = signs[0].Region;
        Elimination endemic = Elimination.Start(atOne).Impose(EquilibriumEquation.Endemic(atOne)[0]);
        SignTheorem assuming = SignTheorem.ByElimination(endemic, signs[0]);

        Expect.Rejects(ThresholdsAgree.FollowsInEachCase, () => Check("β²/γ²", signs.SetItem(0, assuming)));
    }

    [Theory]
    [InlineData("β = 2; μ = 1/2")]
    [InlineData("β = 2")]
    [InlineData("μ = 2")]
    public void A_point_where_the_two_lie_apart_refutes_it(string values)
    {
        var claim = new SharesThreshold(_model["μ"]);

        Expect.Settles(ThresholdsDiffer.Check(_model.At(values), claim), holds: [], fails: [claim]);
    }

    [Theory]
    [InlineData("μ", "β = 2; μ = 3")]
    [InlineData("μ", "β = 1/2; μ = 1/3")]
    [InlineData("μ", "")]
    [InlineData("1/(μ − 1)", "β = 2")]
    [InlineData("μ", "γ = 0")]
    [InlineData("μ", null)]
    public void A_refutation_needs_a_point_with_two_values_on_different_sides(string value, string? values)
    {
        Region region = values is null ? _model.All : _model.At(values);

        Expect.Rejects(ThresholdsDiffer.LieApart, () =>
            ThresholdsDiffer.Check(region, new SharesThreshold(_model[value]))
        );
    }

    private ThresholdsAgree Check(string value, ImmutableArray<SignTheorem> signs) =>
        ThresholdsAgree.Check(_model.All, new SharesThreshold(_model[value]), startsFromR0: true, signs);

    private ImmutableArray<SignTheorem> SignsOf(string other, string given) =>
        [
            _model.Shown(_model.Where($"{given} == 1"), other, Sign.Zero),
            _model.Shown(_model.Where($"{given} < 1"), other, Sign.Negative),
            _model.Shown(_model.Where($"{given} > 1"), other, Sign.Positive),
        ];
}
