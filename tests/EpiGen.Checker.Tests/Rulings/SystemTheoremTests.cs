namespace EpiGen.Checker.Tests;

public class SystemTheoremTests
{
    [Theory]
    [InlineData("I > 2")]
    [InlineData("I* == 2")]
    [InlineData("t < 5")]
    [InlineData("I > 2 or β > 1")]
    public void A_theorem_about_the_system_takes_no_condition_on_the_states(string condition)
    {
        var model = new Model("I' = −γI");

        Expect.Rejects(SystemTheorem.ParametersOnly, () =>
            EndemicCount.NoRest(model.Where(condition), model.State("I"))
        );
    }

    [Theory]
    [InlineData("I' = −max(0, β)I", "β = −1")]
    [InlineData("I' = −if(I > 1, β, γ)I", "p = 2")]
    [InlineData("I' = −min(1, p)I", "p = sqrt(2)")]
    [InlineData("I' = −min(1, p)I", "p = 1 + (sqrt(2) sqrt(3) − sqrt(6))²")]
    [InlineData("I' = −βI; events; at 5: I = βI", "β = −1")]
    public void With_switches_or_events_no_parameter_may_lie_beyond_its_range(string equations, string values)
    {
        var model = new Model(equations);

        Expect.Rejects(SystemTheorem.IsNotBeyondRange, () => ConservationLaws.In(model.At(values)));
    }

    [Theory]
    [InlineData("I' = −βI", "β = −1")]
    [InlineData("I' = −βI/(1 + I)", "β = −1")]
    [InlineData("I' = −max(0, β)I", "β = 0; p = 1")]
    public void A_parameter_may_lie_at_an_end_of_its_range_and_beyond_it_in_a_smooth_model(
        string equations,
        string values
    )
    {
        Region point = new Model(equations).At(values);

        Assert.Same(point, ConservationLaws.In(point).Region);
    }

    [Fact]
    public void A_parameter_that_is_pinned_to_another_stays_in_its_range()
    {
        var model = new Model("I' = −max(0, β)I");

        Assert.Equal(EndemicCountIs.Exactly(0), EndemicCount.NoRest(model.Where("β == γ"), model.State("I")).Count);
    }
}
