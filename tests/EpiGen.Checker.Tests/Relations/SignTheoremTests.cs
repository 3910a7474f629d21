namespace EpiGen.Checker.Tests;

public class SignTheoremTests
{
    private readonly Model _si = new(Textbook.Si);

    [Theory]
    [InlineData("", "1 − p", "Positive", true)]
    [InlineData("", "(β − γ)²", "Nonnegative", true)]
    [InlineData("", "(β − γ)²", "Positive", false)]
    [InlineData("", "(β − γ)²", "Nonzero", false)]
    [InlineData("", "−(β − γ)²", "Negative", false)]
    [InlineData("", "β − γ", "Zero", false)]
    [InlineData("β > γ", "β − γ", "Zero", false)]
    [InlineData("β < γ", "β − γ", "Zero", false)]
    [InlineData("β ≥ γ", "β − γ", "Positive", false)]
    [InlineData("β ≤ γ and γ ≤ β", "β − γ", "Zero", true)]
    [InlineData("β ≤ γ and γ ≤ β or μ > 1", "β − γ", "Zero", false)]
    [InlineData("β > 1", "max(sqrt(β), γ) − 1", "Positive", true)]
    [InlineData("β ≤ 1 and γ < 1", "max(β^(1/3), γ) − 1", "Nonpositive", true)]
    [InlineData("β ≤ 1 and γ < 1", "max(β^(1/3), γ) − 1", "Negative", false)]
    [InlineData("β == 1", "1/(β − 1)", "Positive", false)]
    [InlineData("β == 1 or β > 2", "1/(β − 1)", "Positive", false)]
    public void The_normal_form_shows_only_true_signs(string condition, string expression, string sign, bool isShown)
    {
        var theorem = SignTheorem.ByNormalForm(_si.Where(condition), _si[expression], Enum.Parse<Sign>(sign));

        Assert.Equal(isShown, theorem is not null);
    }

    [Fact]
    public void A_multiple_of_an_equation_is_zero_at_the_equilibrium()
    {
        var zero = SignTheorem.ByEquation(_si.All, _si["S*² − γ²/β²"], EquilibriumEquation.Endemic(_si.All)[1]);

        Assert.Equal((Sign.Zero, true), (zero.Sign, zero.IsEndemic));
    }

    [Theory]
    [InlineData("I' = β − I", "I* − γ")]
    [InlineData("I' = −I", "I*")]
    [InlineData("I' = β − I", "(I* − β)/((β + 1)² − β² − 2β − 1)")]
    public void Anything_else_is_no_multiple(string equations, string expression)
    {
        var model = new Model(equations);
        EquilibriumEquation equation = EquilibriumEquation.Endemic(model.All)[0];

        Expect.Rejects(SignTheorem.IsMultiple, () => SignTheorem.ByEquation(model.All, model[expression], equation));
    }

    [Theory]
    [InlineData("β > 1 or γ > 1", "")]
    [InlineData("", "β > 1")]
    public void An_equation_must_hold_in_the_one_case_of_the_region(string condition, string ofEquation)
    {
        EquilibriumEquation equation = EquilibriumEquation.Endemic(_si.Where(ofEquation))[1];

        Expect.Rejects(SignTheorem.PartsFit, () =>
            SignTheorem.ByEquation(_si.Where(condition), _si["βS* − γ"], equation)
        );
    }

    [Fact]
    public void A_sign_after_an_elimination_holds_at_the_equilibrium()
    {
        Elimination solved = Certificates.Solved(_si, _si.All, "1: S*");
        SignTheorem then = _si.Shown(solved.Remaining, "2βS* − γ", Sign.Positive);

        var sign = SignTheorem.ByElimination(solved, then);

        Assert.True(sign.Covers(_si.All, _si["2βS* − γ"]));
        Assert.Equal((Sign.Positive, true), (sign.Sign, sign.IsEndemic));
        Expect.Rejects(SignTheorem.PartsFit, () => SignTheorem.ByElimination(Elimination.Start(_si.All), then));
    }

    [Fact]
    public void A_sign_rests_on_the_equilibrium_if_any_part_does()
    {
        var endemic = SignTheorem.ByEquation(_si.All, _si["βS* − γ"], EquilibriumEquation.Endemic(_si.All)[1]);
        SignTheorem free = _si.Shown(_si.Where("βS* > γ"), "βS* − γ", Sign.Positive);

        Assert.True(SignTheorem.ByElimination(Elimination.Start(_si.All), endemic).IsEndemic);
        Assert.True(SignTheorem.ByCases(_si.All, _si.Condition("βS* > γ"), [free, endemic]).IsEndemic);
        Assert.True(Tangents("βS* − γ", Right() with { Rest = endemic, Gaps = [] }).IsEndemic);
        Assert.False(Tangents("β − 1 − ln(β)", Right()).IsEndemic);
    }

    [Fact]
    public void Cases_give_the_union_of_their_signs()
    {
        Expr condition = _si.Condition("β > γ");
        SignTheorem above = _si.Shown(_si.All.And(condition), "max(β − γ, 0)", Sign.Positive);
        SignTheorem below = _si.Shown(_si.All.And(condition.Negated()), "max(β − γ, 0)", Sign.Zero);

        Assert.Equal(Sign.Nonnegative, SignTheorem.ByCases(_si.All, condition, [above, below]).Sign);
        Expect.Rejects(SignTheorem.PartsFit, () => SignTheorem.ByCases(_si.All, condition, [above]));
        Expect.Rejects(SignTheorem.PartsFit, () => SignTheorem.ByCases(_si.All, condition, [above, above]));
        Expect.Rejects(SignTheorem.PartsFit, () =>
            SignTheorem.ByCases(_si.All, condition, [above, _si.Shown(_si.All, "β", Sign.Positive)])
        );
    }

    [Fact]
    public void The_cases_may_be_those_of_the_region()
    {
        Region either = _si.Where("β > 2 or β > 1 + γ");
        ImmutableArray<SignTheorem> parts = [.. either.Cases.Select(each => _si.Shown(each, "β − 1", Sign.Positive))];

        Assert.Equal(Sign.Positive, SignTheorem.ByCases(either, null, parts).Sign);
        Expect.Rejects(SignTheorem.PartsFit, () => SignTheorem.ByCases(either, null, [parts[0]]));
    }

    [Theory]
    [InlineData("1/(β − 1)", "1/(β − 1)", true)]
    [InlineData("sqrt(β − 1)", "sqrt(β − 1)", true)]
    [InlineData("sqrt(β − 1)", "ln(β − 1)", true)]
    [InlineData("1/(β − 1)", "ln(β − 1)", true)]
    [InlineData("1/(β − 1)", "1/(β − 1)²", true)]
    [InlineData("ln(1/z)", "ln(z)", true)]
    [InlineData("1/(β − 1)", "β", false)]
    [InlineData("1/(β − 1)", "ln(γ − 1)", false)]
    [InlineData("1/(β − 1)", "sqrt(β − 1)", false)]
    [InlineData("sqrt(β − 1)", "1/(β − 1)", false)]
    [InlineData("1/(β − 1)", "if(γ > 1, 1/(β − 1), 0)", false)]
    public void A_condition_that_parts_cases_has_a_value_wherever_the_expression_has(
        string parting,
        string inside,
        bool fits
    )
    {
        SignTheorem part = _si.Shown(_si.All, $"exp({inside})", Sign.Positive);
        SignTheorem Check() => SignTheorem.ByCases(_si.All, _si.Condition($"{parting} > μ"), [part, part]);

        if (fits)
            Assert.Equal(Sign.Positive, Check().Sign);
        else
            Expect.Rejects(SignTheorem.TermsHaveValues, Check);
    }

    [Fact]
    public void The_arithmetic_mean_is_at_least_the_geometric_one()
    {
        ByTangents argument = Right() with { Gaps = [new(Positive("1"), _si["β/γ"]), new(Positive("1"), _si["γ/β"])] };
        ByTangents negated = argument with { Scale = _si.Shown(_si.All, "−μ", Sign.Negative) };

        Assert.Equal(Sign.Nonnegative, Tangents("β/γ + γ/β − 2", argument).Sign);
        Assert.Equal(Sign.Nonpositive, Tangents("μ(2 − β/γ − γ/β)", negated).Sign);
    }

    [Fact]
    public void A_positive_rest_makes_the_inequality_strict() =>
        Assert.Equal(Sign.Positive, Tangents("β − ln(β)", Right() with { Rest = Positive("1") }).Sign);

    [Theory]
    [InlineData("Positive", "β", "Positive", "Positive")]
    [InlineData("Nonnegative", "β", "Positive", "Nonnegative")]
    [InlineData("Positive", "γ", "Positive", "Nonnegative")]
    [InlineData("Positive", "β", "Nonnegative", "Nonnegative")]
    public void So_does_one_positive_weight_off_the_tangent(
        string weight,
        string offTangent,
        string offBy,
        string expected
    )
    {
        SignTheorem off = _si.Shown(_si.All, offTangent, Enum.Parse<Sign>(offBy));
        var gap = new TangentGap(_si.Shown(_si.All, "μ", Enum.Parse<Sign>(weight)), _si["1 + β"], off);

        SignTheorem sign = Tangents("μ(β − ln(1 + β)) + β − 1 − ln(β)", Right() with { Gaps = Right().Gaps.Add(gap) });

        Assert.Equal(expected, $"{sign.Sign}");
    }

    [Fact]
    public void Every_part_of_the_tangents_holds_in_the_whole_region()
    {
        Region part = _si.Where("β > 1");
        SignTheorem one = _si.Shown(part, "1", Sign.Positive);
        var offTangent = new TangentGap(Positive("1"), _si["β"], _si.Shown(part, "β − 1", Sign.Positive));
        ByTangents identity = Right() with { Identity = _si.Shown(part, "0", Sign.Zero) };

        Expect.Rejects(SignTheorem.PartsFit, () => Tangents("β − 1 − ln(β)", Right() with { Scale = one }));
        Expect.Rejects(SignTheorem.PartsFit, () => Tangents("β − ln(β)", Right() with { Rest = one }));
        Expect.Rejects(SignTheorem.PartsFit, () =>
            Tangents("β − 1 − ln(β)", Right() with { Gaps = [new(one, _si["β"])] })
        );
        Expect.Rejects(SignTheorem.PartsFit, () => Tangents("β − 1 − ln(β)", Right() with { Gaps = [offTangent] }));
        Expect.Rejects(SignTheorem.PartsFit, () => SignTheorem.ByTangents(_si.All, _si["β − 1 − ln(β)"], identity));
    }

    [Fact]
    public void The_scale_is_never_zero_and_no_term_is_negative()
    {
        SignTheorem negative = _si.Shown(_si.All, "−1", Sign.Negative);
        SignTheorem square = _si.Shown(_si.All, "z²", Sign.Nonnegative);

        Expect.Rejects(SignTheorem.NoTermIsNegative, () => Tangents("β − 2 − ln(β)", Right() with { Rest = negative }));
        Expect.Rejects(SignTheorem.NoTermIsNegative, () =>
            Tangents("1 + ln(β) − β", Right() with { Gaps = [new(negative, _si["β"])] })
        );
        Expect.Rejects(SignTheorem.NoTermIsNegative, () =>
            Tangents("z²(β − 1 − ln(β))", Right() with { Scale = square })
        );
    }

    [Fact]
    public void The_identity_says_that_this_expression_is_this_sum()
    {
        ByTangents unequal = Right() with { Identity = _si.Shown(_si.All, "−1", Sign.Negative) };

        Expect.Rejects(SignTheorem.IsTheSum, () => SignTheorem.ByTangents(_si.All, _si["β − 2 − ln(β)"], Right()));
        Expect.Rejects(SignTheorem.IsTheSum, () => SignTheorem.ByTangents(_si.All, _si["β − 2 − ln(β)"], unequal));
    }

    [Fact]
    public void A_logarithm_that_cancels_must_still_have_a_value()
    {
        ByTangents ofNothing = Right() with
        {
            Gaps = [new(_si.Shown(_si.All, "(β + 1)² − β² − 2β − 1", Sign.Zero), _si["z"])],
        };

        Expect.Rejects(SignTheorem.TermsHaveValues, () => Tangents("0", ofNothing));
    }

    [Theory]
    [InlineData("β == 1")]
    [InlineData("β == 1 or β > 2")]
    public void No_case_may_leave_the_parting_condition_without_a_value(string condition)
    {
        SignTheorem part = Positive("exp(1/(β − 1))");

        Expect.Rejects(SignTheorem.TermsHaveValues, () =>
            SignTheorem.ByCases(_si.Where(condition), _si.Condition("1/(β − 1) > μ"), [part, part])
        );
    }

    private SignTheorem Positive(string expression) => _si.Shown(_si.All, expression, Sign.Positive);

    /// <summary>For β − 1 − ln β ≥ 0.</summary>
    private ByTangents Right()
    {
        SignTheorem zero = _si.Shown(_si.All, "0", Sign.Zero);
        return new ByTangents(Positive("1"), zero, [new TangentGap(Positive("1"), _si["β"])], zero);
    }

    /// <summary>Supplies the identity.</summary>
    private SignTheorem Tangents(string expression, ByTangents argument)
    {
        IEnumerable<(Expr, Expr)> gaps = argument.Gaps.Select(gap => (gap.Weight.Expression, gap.M));
        Expr sum = SignTheorem.SumOf(argument.Scale.Expression, argument.Rest.Expression, gaps);
        SignTheorem identity = Model.Shown(_si.All, _si[expression] - sum, Sign.Zero);
        return SignTheorem.ByTangents(_si.All, _si[expression], argument with { Identity = identity });
    }
}
