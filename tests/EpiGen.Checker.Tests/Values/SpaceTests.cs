namespace EpiGen.Checker.Tests;

public class SpaceTests
{
    [Theory]
    [InlineData("I' = −if(κ == 0, 1, 2)I", "κ = 0", true)]
    [InlineData("I' = −if(0 ≠ κ, 1, 2)I", "κ = 0", true)]
    [InlineData("I' = −qI; q = if(p == 1, 1, 2)", "p = 1", true)]
    [InlineData("I' = −I; initial; I = if(1 == p, 1, 2)", "p = 1", true)]
    [InlineData("I' = −if(p == 1, 1, 2)I", "p = 0", false)]
    [InlineData("I' = −if(κ == 0, 1, 2)I", "β = 0", false)]
    [InlineData("I' = −if(κ > 0, 1, 2)I", "κ = 0", false)]
    public void An_end_of_a_range_is_admissible_only_where_the_model_tests_for_it(
        string equations,
        string values,
        bool isAdmitted
    )
    {
        var model = new Model(equations);

        Assert.Equal(isAdmitted, model.All.Admits(model.Point(values)));
    }

    [Theory]
    [InlineData("I' = (1 + t)q; q = βI", "βI")]
    [InlineData("I' = max(0, βI)", "βI")]
    [InlineData("I' = if(κ > 0, I, 0)", "if(κ > 0, I, 0)")]
    [InlineData("I' = if(p < 1, I, 0)", "if(p < 1, I, 0)")]
    public void A_frozen_rate_is_at_time_zero_without_the_guards_that_hold_to_the_ends_of_the_ranges(
        string equations,
        string frozen
    )
    {
        var model = new Model(equations);

        Assert.Equal(model[frozen], Assert.Single(model.Space.FrozenRates));
    }

    [Fact]
    public void A_rate_of_change_follows_the_states_and_the_time()
    {
        var model = new Model(Textbook.Si);

        model.AssertEqual("κ(βSI − γI) + 2t", model.Space.RateOf(model["κI + t² + S*"], model.Space.Rates));
    }

    [Theory]
    [InlineData("βI² + exp(I) + sin(I) + 1/β", "")]
    [InlineData("1/(I − 1)²", "Pole: I − 1")]
    [InlineData("tan(I)", "Pole: cos(I)")]
    [InlineData("I^α", "Root: I")]
    [InlineData("ln(1 + sqrt(I))", "Root: I; Logarithm: 1 + sqrt(I)")]
    [InlineData("abs(I − 1)", "Kink: I − 1")]
    [InlineData("if(I < 1 and β < 1, 1, 2)", "Jump: 1 − I")]
    public void The_singular_parts_that_read_a_state_are_listed_innermost_first(string expression, string expected)
    {
        var model = new Model(Textbook.Si);
        List<string[]> parts = [.. Model.Items(expected).Select(item => Model.Items(item, ':'))];

        List<Singularity> found = Singularity.Of([model[expression]], model.Space.IsState);

        Assert.Equal(parts.Select(part => part[0]), found.Select(part => $"{part.Kind}"));
        model.AssertEqual(string.Join("; ", parts.Select(part => part[1])), found.Select(part => part.Gap));
    }

    [Fact]
    public void A_maximum_has_a_kink_wherever_two_of_its_arguments_tie()
    {
        var model = new Model(Textbook.Si);

        List<Singularity> found = Singularity.Of([model["max(I, S, 1)"]], model.Space.IsState);

        Assert.Equal(3, found.Count);
        model.AssertEqual("((I − S)(I − 1)(S − 1))²", model.Pool.Product(found.Select(part => part.Gap)).Pow(2));
    }
}
