namespace EpiGen.Checker.Tests;

public class EndemicCountTests
{
    private static readonly EndemicCountIs None = EndemicCountIs.Exactly(0);
    private static readonly EndemicCountIs One = EndemicCountIs.Exactly(1);

    private readonly Model _si = new(Textbook.Si);

    [Fact]
    public void A_state_that_never_rests_leaves_no_equilibrium()
    {
        var model = new Model("S' = −βSI; I' = βSI − γI; R' = γI");

        Expect.Settles(
            EndemicCount.NoRest(model.All, model.State("S")),
            holds: [None],
            fails: [One, new EndemicGloballyStable()]
        );
        Expect.Rejects(EndemicCount.NeverRests, () => EndemicCount.NoRest(model.All, model.State("I")));
        Expect.Rejects(EndemicCount.NeverRests, () => EndemicCount.NoRest(model.All, model.State("R")));
    }

    [Fact]
    public void Equations_that_contradict_each_other_leave_none()
    {
        var model = new Model("S' = Λ − βSI − βΛS/γ; I' = βSI − γI");
        Elimination solved = Certificates.Solved(model, model.All, "1: S*");
        Elimination empty = solved.Impose(EquilibriumEquation.Endemic(model.All)[0]);

        Assert.Equal(None, EndemicCount.Contradiction(empty).Count);
        Expect.Rejects(EndemicCount.HasNoSolution, () => EndemicCount.Contradiction(solved));
    }

    [Fact]
    public void The_endemic_equilibrium_exists_exactly_above_the_threshold()
    {
        ScalarReduction reduction = Certificates.ReductionOfSi(_si, _si.All);

        Expect.Settles(EndemicCount.One(_si.Where("βΛ > γμ"), reduction, []), holds: [One], fails: [None]);
        Assert.Equal(None, EndemicCount.None(_si.Where("βΛ ≤ γμ"), reduction).Count);
        Expect.Rejects(EndemicCount.HasOppositeEnds, () => EndemicCount.One(_si.Where("βΛ ≥ γμ"), reduction, []));
        Expect.Rejects(EndemicCount.HasNoRoot, () => EndemicCount.None(_si.All, reduction));
    }

    [Fact]
    public void A_reduction_serves_only_its_own_region()
    {
        ScalarReduction reduction = Certificates.ReductionOfSi(_si, _si.Where("β == γ"));

        Expect.Rejects(EndemicCount.IsReducedHere, () => EndemicCount.AtMostTheDegree(_si.All, reduction));
    }

    [Theory]
    [InlineData("I' = I² + zI + κ", "z ≥ 0", "Descartes")]
    [InlineData("I' = z(I² + 1) + κ", "z > 0", "Descartes")]
    [InlineData("I' = z(I² + 1) − κ", "z ≤ 0", "Descartes")]
    [InlineData("I' = αI² − βI + κ", "β² < 4ακ", "Discriminant")]
    public void Coefficients_of_one_sign_or_a_negative_discriminant_leave_no_root(
        string equations,
        string condition,
        string rule
    )
    {
        var model = new Model(equations);

        var count = EndemicCount.None(model.Where(condition), Certificates.InOneState(model, model.All));

        Assert.Equal((None, rule), (count.Count, $"{count.Rule}"));
    }

    [Theory]
    [InlineData("I' = αI² − βI + κ", "β² ≤ 4ακ")]
    [InlineData("I' = I² − 3I + κ", "κ < 2")]
    [InlineData("I' = κ − βI + αI² − I³", "β² < 4ακ")]
    [InlineData("I' = z²I + (β − γ)²", "")]
    [InlineData("I' = κ − I", "")]
    public void A_polynomial_that_may_have_a_positive_root_is_rejected(string equations, string condition)
    {
        var model = new Model(equations);
        ScalarReduction reduction = Certificates.InOneState(model, model.All);

        Expect.Rejects(EndemicCount.HasNoRoot, () => EndemicCount.None(model.Where(condition), reduction));
    }

    [Theory]
    [InlineData("S' = κ − I − S; I' = (β − I)I", "κ ≤ β")]
    [InlineData("S' = κ − I − S; I' = (β − I)I", "κ == β")]
    public void A_root_at_which_another_state_is_not_positive_does_not_count(string equations, string condition)
    {
        var model = new Model(equations);
        var reduction = ScalarReduction.ByElimination(Certificates.Solved(model, model.All, "0: S*"), model.State("I"));

        var count = EndemicCount.None(model.Where(condition), reduction);

        Assert.Equal((None, CountingRule.OutsideTheOrthant, "S"), (count.Count, count.Rule, count.Culprit?.Text));
        Assert.Equal(One, EndemicCount.One(model.Where("κ > β"), reduction, []).Count);
        Expect.Rejects(EndemicCount.IsPositiveAtRoot, () => EndemicCount.One(model.All, reduction, []));
        Expect.Rejects(EndemicCount.IsPositiveAtRoot, () => EndemicCount.AtLeastOne(model.All, reduction, []));
    }

    [Theory]
    [InlineData("I' = κ + zI − I²", "")]
    [InlineData("I' = κ + βI + zI² − γI³ − I⁴", "")]
    [InlineData("I' = z(κ + βI − I²) + 1", "z > 0")]
    [InlineData("I' = κ + z − βI + (α − 1)I²", "z > 0 and α == 1")]
    [InlineData("I' = z + βI − I²", "z == 0")]
    public void One_change_of_sign_gives_one_root(string equations, string condition)
    {
        var model = new Model(equations);

        Assert.Equal(
            One,
            EndemicCount.One(model.Where(condition), Certificates.InOneState(model, model.All), []).Count
        );
    }

    [Theory]
    [InlineData("I' = κ − βI + γI² − I³")]
    [InlineData("I' = κ + zI + (β − γ)I² − I³")]
    public void More_changes_of_sign_give_only_existence(string equations)
    {
        var model = new Model(equations);
        ScalarReduction reduction = Certificates.InOneState(model, model.All);

        Assert.Equal(new EndemicCountIs(1, 3), EndemicCount.AtLeastOne(model.All, reduction, []).Count);
        Expect.Rejects(EndemicCount.ChangesSignOnce, () => EndemicCount.One(model.All, reduction, []));
    }

    [Theory]
    [InlineData("I' = −I")]
    [InlineData("I' = κ − βI + I²")]
    [InlineData("I' = z² − I")]
    [InlineData("I' = κ − z²I")]
    public void The_outer_coefficients_must_differ_in_sign(string equations)
    {
        var model = new Model(equations);
        ScalarReduction reduction = Certificates.InOneState(model, model.All);

        Expect.Rejects(EndemicCount.HasOppositeEnds, () => EndemicCount.AtLeastOne(model.All, reduction, []));
    }

    [Fact]
    public void A_pool_is_positive_at_the_root_by_its_formula_or_by_a_sign_theorem()
    {
        var linear = new Model(Textbook.Logistic);
        var model = new Model(Textbook.Logistic with { Equations = "I' = (N − I)(κ + I) − γI" });
        ScalarReduction reduction = Certificates.InOneState(model, model.All);
        Elimination solved = Certificates.Solved(model, model.All, "0: N");
        SignTheorem Pool(string pool, Sign sign) =>
            SignTheorem.ByElimination(solved, model.Shown(solved.Remaining, pool, sign));

        Assert.Equal(
            One,
            EndemicCount.One(linear.Where("βN > γ"), Certificates.InOneState(linear, linear.All), []).Count
        );
        Assert.Equal(
            One,
            EndemicCount.One(model.All, reduction, [Pool("N", Sign.Positive), Pool("N − I*", Sign.Positive)]).Count
        );
        Expect.Rejects(EndemicCount.IsPositiveAtRoot, () => EndemicCount.One(model.All, reduction, []));
        Expect.Rejects(EndemicCount.IsPositiveAtRoot, () =>
            EndemicCount.One(model.All, reduction, [Pool("N", Sign.Positive)])
        );
        Expect.Rejects(EndemicCount.IsPositiveAtRoot, () =>
            EndemicCount.One(model.All, reduction, [Pool("N − I*", Sign.Nonnegative)])
        );
    }

    [Fact]
    public void A_pool_without_a_value_at_the_root_is_not_positive()
    {
        var model = new Model(new Sketch("I' = κ − I²") { Pools = "1/(I − 1)²" });

        Expect.Rejects(EndemicCount.IsPositiveAtRoot, () =>
            EndemicCount.One(model.All, Certificates.InOneState(model, model.All), [])
        );
    }

    [Fact]
    public void The_degree_bounds_the_count_unless_the_polynomial_may_vanish()
    {
        var model = new Model("I' = zI² + β − γ");
        ScalarReduction reduction = Certificates.InOneState(model, model.All);

        Assert.Equal(new EndemicCountIs(0, 2), EndemicCount.AtMostTheDegree(model.Where("β > γ"), reduction).Count);
        Expect.Rejects(EndemicCount.IsNotZero, () => EndemicCount.AtMostTheDegree(model.All, reduction));
    }

    [Theory]
    [InlineData(1, 1, 1, 1, "Holds")]
    [InlineData(1, 3, 1, EndemicCountIs.Unlimited, "Holds")]
    [InlineData(1, 3, 1, 1, "Silent")]
    [InlineData(1, 3, 3, 4, "Silent")]
    [InlineData(0, 1, 1, 1, "Silent")]
    [InlineData(1, 3, 0, 0, "Fails")]
    [InlineData(1, 3, 4, 4, "Fails")]
    public void A_range_proves_those_that_hold_it_and_refutes_those_that_it_misses(
        int least,
        int most,
        int claimedLeast,
        int claimedMost,
        string answer
    ) =>
        Assert.Equal(
            answer,
            $"{EndemicAnswers.OfCount(new(least, most), new EndemicCountIs(claimedLeast, claimedMost))}"
        );

    [Theory]
    [InlineData(0, 0, "Fails")]
    [InlineData(0, 1, "Silent")]
    [InlineData(1, 1, "Silent")]
    [InlineData(1, 2, "Silent")]
    [InlineData(2, 2, "Fails")]
    public void No_equilibrium_attracts_everything_where_there_are_none_or_two(int least, int most, string answer) =>
        Assert.Equal(answer, $"{EndemicAnswers.OfCount(new(least, most), new EndemicGloballyStable())}");

    [Fact]
    public void A_count_at_time_zero_says_nothing_of_where_solutions_end()
    {
        var model = new Model("I' = (t − 1)I");

        Expect.Settles(EndemicCount.NoRest(model.All, model.State("I")), holds: [None], fails: [One]);
    }

    [Fact]
    public void One_coefficient_that_is_never_zero_fixes_the_root_of_a_linear_polynomial()
    {
        var model = new Model("S' = z − 2I − (β − γ)² − S; I' = z − 2I");
        var reduction = ScalarReduction.ByElimination(Certificates.Solved(model, model.All, "0: S*"), model.State("I"));

        Assert.Equal(CountingRule.OutsideTheOrthant, EndemicCount.None(model.All, reduction).Rule);
    }

    [Fact]
    public void A_polynomial_that_vanishes_has_no_outer_coefficients()
    {
        var model = new Model("I' = zI + β − γ");
        ScalarReduction reduction = Certificates.InOneState(model, model.All);

        Expect.Rejects(EndemicCount.HasOppositeEnds, () =>
            EndemicCount.One(model.Where("z == 0 and β == γ"), reduction, [])
        );
    }
}
