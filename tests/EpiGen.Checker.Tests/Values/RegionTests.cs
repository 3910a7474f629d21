namespace EpiGen.Checker.Tests;

public class RegionTests
{
    private readonly Model _model = new(Textbook.Si);

    [Theory]
    [InlineData("", true)]
    [InlineData("z = −5; S = 1; I* = 2; t = 0", true)]
    [InlineData("β = 0", false)]
    [InlineData("p = 0", false)]
    [InlineData("p = 1", false)]
    [InlineData("S = 0", false)]
    [InlineData("I* = 0", false)]
    [InlineData("t = −1", false)]
    public void The_declared_region_has_open_ranges_positive_states_and_times_from_zero(
        string values,
        bool isAdmitted
    ) => Assert.Equal(isAdmitted, _model.All.Admits(_model.Point(values)));

    [Fact]
    public void A_point_of_another_model_is_not_admitted() =>
        Assert.False(_model.All.Admits(new Model(Textbook.Si).Point()));

    [Theory]
    [InlineData("β < 0")]
    [InlineData("p == 2")]
    [InlineData("β + γ == 0")]
    [InlineData("β == 1 and β == 2")]
    [InlineData("β == γ and β < γ")]
    [InlineData("β == 1 and 1/(β − 1) > 0")]
    public void A_condition_that_nothing_meets_leaves_an_empty_region(string condition) =>
        Assert.True(_model.Where(condition).IsEmpty);

    [Theory]
    [InlineData("β > γ", "β ≥ γ", true)]
    [InlineData("β ≥ γ", "β > γ", false)]
    [InlineData("β > γ", "β > γ and μ > 1", false)]
    [InlineData("β > 2 and γ > 2", "β > 1 and γ > 1", true)]
    [InlineData("β > γ", "β > γ or μ > 1", true)]
    [InlineData("β > γ", "β > 1 or μ > 1", false)]
    [InlineData("β + γ > 2", "β > 1 or γ > 1", true)]
    [InlineData("β > 2 or β > 3γ + 1", "β > 1", true)]
    [InlineData("β > 2 or γ > 2", "β > 1", false)]
    [InlineData("β == 2γ", "β² == 4γ²", true)]
    [InlineData("β == 2γ", "β == γ", false)]
    [InlineData("p == β", "β < 1", true)]
    [InlineData("sqrt(β) > 1", "β > 1", true)]
    [InlineData("β ≠ 1", "β ≠ 1", true)]
    public void A_region_shows_what_follows_from_its_condition(string condition, string consequence, bool isShown) =>
        Assert.Equal(isShown, _model.Where(condition).Shows(_model.Condition(consequence)));

    [Fact]
    public void A_region_lies_within_those_that_it_was_narrowed_from()
    {
        Region part = _model.Where("β > 1");
        Region smaller = part.And(_model.Condition("γ > 1"));

        Assert.True(smaller.IsWithin(_model.All));
        Assert.False(part.IsWithin(smaller));
        Assert.Same(part, _model.Where("β > 1"));
        Assert.Same(part, part.And(_model.Pool.One));
    }

    [Fact]
    public void An_equality_becomes_a_pin_and_earlier_pins_and_facts_follow_it()
    {
        Region region = _model.Where("β == γ").And(_model.Condition("β > μ")).And(_model.Condition("γ == 2"));

        _model.AssertEqual("2; 2", _model.List("β; γ").Select(region.Apply));
        Assert.True(region.Shows(_model.Condition("μ < 2")));
        Assert.False(region.Admits(_model.Point("β = 2; γ = 2; μ = 3")));
    }

    [Theory]
    [InlineData("β + γ == μ", "μ")]
    [InlineData("βI == γ", "I")]
    [InlineData("pβ == γ²", "β")]
    public void The_pin_is_by_choice_plainly_positive_then_a_state_then_without_an_upper_end(
        string condition,
        string pinned
    ) => Assert.Equal(_model[pinned], Assert.Single(_model.Where(condition).Pins).Key);

    [Fact]
    public void No_parameter_is_pinned_to_a_quantity_that_follows_the_parameters() =>
        Assert.Empty(_model.Where("β + γ == ρ").Pins);

    [Fact]
    public void A_point_at_which_a_solved_equation_has_no_value_is_not_admitted()
    {
        Region region = _model.Where("(β − γ)/(μ − 1) == 0").And(_model.Condition("(κ − 1)/(α − 1) == 0"));

        Assert.True(region.Admits(_model.Point("μ = 2; α = 2")));
        Assert.False(region.Admits(_model.Point("α = 2")));
        Assert.False(region.Admits(_model.Point("μ = 2")));
    }

    [Fact]
    public void A_value_that_is_given_may_leave_the_range_and_so_inherits_no_theorem()
    {
        Region off = _model.Where("β < γ").With(_model.Symbol("β"), _model["0"]);

        Assert.False(off.IsWithin(_model.All));
        Assert.True(off.Admits(_model.Point("β = 0")));
        Assert.False(off.Admits(_model.Point()));
        Assert.False(off.Signs.Shows(_model["β"], Sign.Positive));
        Assert.True(off.With(_model.Symbol("β"), _model["1"]).IsEmpty);
    }

    [Fact]
    public void A_value_that_is_given_holds_in_every_case()
    {
        Region region = _model.Where("γ < 1 or γ > 2").With(_model.Symbol("β"), _model["3"]);

        Assert.Equal(2, region.Cases.Length);
        Assert.True(region.Signs.IsZero(_model["β − 3"]));
    }

    [Fact]
    public void Granted_conditions_narrow_the_region_and_may_switch_a_parameter_off()
    {
        ImmutableArray<Expr> conditions =
        [
            _model.Condition("κ + z > 0"),
            _model.Condition("κ == 0"),
            _model.Condition("β == 2"),
        ];

        Region granted = _model.All.Granting(conditions, Provisos.None);

        Assert.Equal<Expr>(conditions, granted.Granted);
        Assert.Equal<Expr>(conditions, granted.And(_model.Condition("γ > 1")).Granted);
        Assert.Equal<Expr>(conditions, granted.At(_model.Point("κ = 0; β = 2")).Granted);
        Assert.False(granted.Admits(_model.Point("κ = 0; β = 2; z = −1")));
        Assert.False(granted.Admits(_model.Point("κ = 0")));
        Assert.False(granted.Admits(_model.Point("β = 2")));
        Assert.Same(_model.All, _model.All.Granting([], Provisos.None));
    }

    [Fact]
    public void Provisos_add_up_and_pass_to_the_parts()
    {
        Region both = _model.WithUnknowns().Granting([], Provisos.SignConditions | Provisos.UnknownsExist);

        Assert.Equal(Provisos.UnknownsExist | Provisos.SignConditions, both.And(_model.Condition("β > 1")).Provisos);
    }

    [Fact]
    public void A_counterexample_must_meet_the_provisos()
    {
        var crowded = new Model(Textbook.Crowded);
        Region signed = _model.All.Granting([], Provisos.SignConditions);
        var radius = new PointHints(() => new RadiusBounds(Model.Range("0, 2"), [1], [0]), _ => null);

        Assert.True(signed.Admits(_model.Point("", radius)));
        Assert.False(signed.Admits(_model.Point()));
        Assert.True(crowded.All.Admits(crowded.Point()));
        Assert.True(crowded.WithUnknowns().Admits(crowded.Point("", new PointHints(() => null, _ => 1))));
        Assert.False(crowded.WithUnknowns().Admits(crowded.Point("", new PointHints(() => null, _ => -1))));
    }

    [Fact]
    public void A_point_of_a_region_inherits_its_theorems_but_not_its_conditions_on_the_states()
    {
        Region above = _model.Where("β > 1");
        Region withState = above.And(_model.Condition("I > 1"));

        Region point = withState.At(_model.Point("β = 2; I = 2"));

        Assert.True(point.IsWithin(above));
        Assert.False(point.IsWithin(withState));
        Expect.Rejects(Region.HoldsThePoint, () => withState.At(_model.Point("β = 2; I = 1")));
    }

    [Fact]
    public void A_lemma_is_proved_once_in_the_simplest_region_where_it_holds()
    {
        var model = new Model("I' = Λ − κ − I");
        Region supplied = model.Where("Λ > κ");

        Assert.Same(model.All, UniqueSolutions.In(supplied).Region);
        Assert.Same(UniqueSolutions.In(model.All), UniqueSolutions.In(model.All.At(model.Point())));
        Assert.Same(supplied, NonnegativeSolutions.In(supplied.And(model.Condition("I > 1"))).Region);
        Assert.Same(
            Assert.Throws<Rejection>(() => NonnegativeSolutions.In(model.All)),
            Assert.Throws<Rejection>(() => NonnegativeSolutions.In(model.All))
        );
    }

    [Fact]
    public void A_lemma_about_other_values_is_not_kept() =>
        Expect.Rejects(Ruling.CoversTheClaim, () => _model.All.Lemma(_ => UniqueSolutions.In(_model.At())));

    [Fact]
    public void An_equation_is_solved_only_in_a_region_of_one_case()
    {
        Assert.Null(_model.Where("γ < 1 or γ > 2").SolveFor(_model.Symbol("β"), _model["β − γ"]));
        _model.AssertEqual("γ", _model.All.SolveFor(_model.Symbol("β"), _model["β − γ"])!.Apply(_model["β"]));
    }

    [Theory]
    [InlineData("1/(β − 1)² > 0")]
    [InlineData("γ > 0 and sqrt(β − 2) ≥ 0")]
    [InlineData("γ > 1/2 or 1/(β − 1) > 0")]
    public void A_point_at_which_a_side_of_the_condition_has_no_value_is_not_admitted(string condition)
    {
        Region region = _model.Where(condition).And(_model.Condition("μ < 2"));

        Assert.True(region.Admits(_model.Point("β = 3")));
        Assert.False(region.Admits(_model.Point("β = 1")));
    }

    [Theory]
    [InlineData("(β + 1)² == β² + 2β + 1", "β = 5", true)]
    [InlineData("β² + γ² == 25", "β = 3; γ = 4", true)]
    [InlineData("β² + γ² == 25", "β = 3; γ = 3", false)]
    public void An_equality_that_pins_nothing_keeps_its_points(string condition, string values, bool isAdmitted) =>
        Assert.Equal(isAdmitted, _model.Where(condition).Admits(_model.Point(values)));

    [Fact]
    public void Solving_an_equation_keeps_the_other_facts_and_the_need_for_a_value()
    {
        Region solved = _model.Where("κ < 2").SolveFor(_model.Symbol("β"), _model["(β − γ)/(μ − 1)"])!;

        Assert.True(solved.Admits(_model.Point("μ = 2")));
        Assert.False(solved.Admits(_model.Point("μ = 1")));
        Assert.False(solved.Admits(_model.Point("μ = 2; κ = 3")));
    }
}
