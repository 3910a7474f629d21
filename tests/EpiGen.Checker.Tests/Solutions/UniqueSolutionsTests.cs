namespace EpiGen.Checker.Tests;

public class UniqueSolutionsTests
{
    [Theory]
    [InlineData("I' = βI − γI²")]
    [InlineData("I' = βI/(κ + I)")]
    [InlineData("I' = −min(γI, κ)")]
    [InlineData("I' = I^(3/2)")]
    [InlineData("I' = sqrt(1 + I)")]
    [InlineData("I' = −I ln(1 + I)")]
    [InlineData("I' = if(t < 5, β, γ)I")]
    [InlineData("I' = if(I > 0, βI, 0)")]
    [InlineData("I' = −βI; events; at 5: β = −1")]
    [InlineData("I' = sqrt(1 + β + I); events; at 5: β = 0")]
    [InlineData("I' = min(I, κ) − 1")]
    public void Rates_that_are_locally_Lipschitz_have_one_solution(string equations) =>
        Expect.Settles(Check(equations), holds: [new SolutionsUnique()]);

    [Fact]
    public void No_rate_may_jump_with_a_state() =>
        Expect.Rejects(UniqueSolutions.HasNoJump, () => Check("I' = if(I > 1, β, γ)"));

    [Theory]
    [InlineData("I' = 1/(N − I)")]
    [InlineData("I' = ln(I − 1)")]
    [InlineData("I' = (N − I)^(3/2)")]
    [InlineData("I' = I/(t − 1)")]
    [InlineData("I' = tan(I)")]
    [InlineData("I' = ln(βI); events; at 5: β = 0")]
    public void Each_rate_has_a_value_at_all_positive_states_and_times(string equations) =>
        Expect.Rejects(UniqueSolutions.HasValue, () => Check(equations));

    [Theory]
    [InlineData("I' = sqrt(I)")]
    [InlineData("I' = I^α")]
    [InlineData("I' = sqrt(β + I); events; at 5: β = 0")]
    public void No_root_may_have_an_infinite_slope(string equations) =>
        Expect.Rejects(UniqueSolutions.HasFiniteSlope, () => Check(equations));

    [Fact]
    public void A_condition_may_keep_a_root_away_from_zero()
    {
        var model = new Model("I' = sqrt(β − γ + I)");

        Expect.Settles(UniqueSolutions.In(model.Where("β > γ")), holds: [new SolutionsUnique()]);
    }

    [Theory]
    [InlineData("I' = max(0, I) − 1")]
    [InlineData("I' = I^(3/2) − 1/(1 + I)")]
    public void What_is_known_only_of_nonnegative_states_needs_them_to_stay_so(string equations) =>
        Expect.Rejects(NonnegativeSolutions.NoOutflowWhenEmpty, () => Check(equations));

    // From (1, 1) the total empties at t = 5 − √21. It may stay empty, or leave as S = I = (t − 5)²/4.
    [Fact]
    public void A_total_under_a_guard_may_not_empty() =>
        Expect.Rejects(UniqueSolutions.AvoidsGuardedFace, () =>
            Check("S' = if(S + I > 0, (t − 5)S/(S + I), 0); I' = if(S + I > 0, (t − 5)I/(S + I), 0)")
        );

    [Fact]
    public void A_guarded_incidence_leaves_solutions_unique() =>
        Expect.Settles(
            Check("S' = Λ − if(S + I > 0, βSI/(S + I), 0); I' = if(S + I > 0, βSI/(S + I), 0) − γI"),
            holds: [new SolutionsUnique()]
        );

    private static UniqueSolutions Check(string equations) => UniqueSolutions.In(new Model(equations).All);
}
