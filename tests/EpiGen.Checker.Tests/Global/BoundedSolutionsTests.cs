namespace EpiGen.Checker.Tests;

public class BoundedSolutionsTests
{
    private readonly Model _model = new(Textbook.Si.And("B' = κI − αB"));

    [Fact]
    public void A_drained_total_is_bounded_and_then_so_is_what_it_feeds()
    {
        BoundedSolutions hosts = Hosts();

        BoundedSolutions all = hosts.With(_model["B"], [Brake("1", "κI", "αB")]);

        Assert.True(hosts.States.SetEquals(_model.States("S; I")));
        Assert.True(all.States.SetEquals(_model.States("S; I; B")));
        Expect.Settles(all, holds: []);
    }

    [Fact]
    public void A_member_that_is_known_to_be_bounded_needs_no_drain() =>
        Assert.Equal(3, Hosts().With(_model["S + I + B"], [Brake("1", "Λ + κI", "αB")]).States.Count);

    [Fact]
    public void The_model_is_autonomous_and_keeps_its_states_nonnegative()
    {
        Expect.Rejects(SystemTheorem.Autonomous, () => BoundedSolutions.Start(new Model("I' = (t − 1)I").All));
        Expect.Rejects(NonnegativeSolutions.NoOutflowWhenEmpty, () => BoundedSolutions.Start(new Model("I' = −1").All));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("S − I")]
    [InlineData("S + z²I")]
    [InlineData("S + I + 1")]
    [InlineData("exp(−t)S")]
    [InlineData("S*S")]
    public void A_total_is_a_sum_of_states_with_positive_constant_weights(string total) =>
        Expect.Rejects(BoundedSolutions.IsPositiveSum, () =>
            BoundedSolutions.Start(_model.All).With(_model[total], [])
        );

    [Theory]
    [InlineData("1", "κI", "αI")]
    [InlineData("−1", "κI", "αB")]
    [InlineData("1", "κI + B", "αB + B")]
    [InlineData("1", "κI + t", "αB")]
    [InlineData("1", "κI + 1/S + 1/(1 + I)", "αB")]
    public void A_brake_pushes_down_on_every_member_against_a_bounded_supply(
        string factor,
        string supply,
        string drain
    ) => Expect.Rejects(BoundedSolutions.BrakeWorks, () => Hosts().With(_model["B"], [Brake(factor, supply, drain)]));

    [Theory]
    [InlineData("1", "κ", "αB")]
    [InlineData("1", "κI", "2αB")]
    [InlineData("1", "κI + 1/z²", "αB")]
    public void The_brakes_have_values_and_bound_the_rate(string factor, string supply, string drain) =>
        Expect.Rejects(BoundedSolutions.IsBraked, () => Hosts().With(_model["B"], [Brake(factor, supply, drain)]));

    private BoundedSolutions Hosts() => Certificates.Bounded(_model, _model.All, "S + I", "Λ", "μS + γI");

    private Brake Brake(string factor, string supply, string drain) =>
        new(_model[factor], _model[supply], _model[drain]);
}
