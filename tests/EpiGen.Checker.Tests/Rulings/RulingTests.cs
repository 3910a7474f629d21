namespace EpiGen.Checker.Tests;

public class RulingTests
{
    private static readonly PointHints NearOne = new(() => null, _ => Model.Range("0.99, 1.01"));

    private readonly Model _si = new(Textbook.Si);

    [Fact]
    public void A_proof_for_all_values_is_exact_and_has_no_counterexample()
    {
        var question = new Question(_si.All, new SolutionsUnique());
        Theorem theorem = UniqueSolutions.In(_si.All);

        Ruling ruling = Ruling.Of(question, theorem);

        Assert.True(ruling.Holds);
        Assert.Equal(Evidence.Exact, ruling.Evidence);
        Assert.Null(ruling.Counterexample);
        Assert.Same(question, ruling.Question);
        Assert.Same(theorem, ruling.Theorem);
    }

    [Theory]
    [InlineData("β", "Exact")]
    [InlineData("exp(β)", "Interval")]
    [InlineData("U", "Numerical")]
    public void A_refutation_has_its_point_and_the_weakest_evidence_that_it_needed(string left, string evidence)
    {
        SidesCompare claim = _si.Compare(left, Sign.Negative, "1/2");
        Point point = _si.Point("", NearOne);

        Ruling ruling = Ruling.Of(new Question(_si.All, claim), RelationFails.Check(Region.Only(point), claim));

        Assert.False(ruling.Holds);
        Assert.Same(point, ruling.Counterexample);
        Assert.Equal(evidence, $"{ruling.Evidence}");
    }

    [Fact]
    public void A_theorem_about_another_statement_or_another_model_settles_nothing()
    {
        Theorem unique = UniqueSolutions.In(_si.All);
        var twin = new Model(Textbook.Si);

        Expect.Rejects(Ruling.IsRelevant, () => Ruling.Of(new Question(_si.All, new SolutionsNonnegative()), unique));
        Expect.Rejects(Ruling.IsRelevant, () => Ruling.Of(new Question(twin.All, new SolutionsUnique()), unique));
    }

    [Fact]
    public void A_kind_of_theorem_that_the_checker_does_not_know_settles_nothing() =>
        Expect.Settles(new Stranger(_si.All), holds: []);

    [Fact]
    public void A_proof_covers_the_parts_of_its_region_and_no_more()
    {
        Region above = _si.Where("β > γ");
        SidesCompare claim = _si.Compare("β", Sign.Positive, "γ");
        var proof = RelationHolds.Check(above, claim, [_si.Shown(above, "β − γ", Sign.Positive)]);

        Assert.True(Ruling.Of(new Question(above.And(_si.Condition("μ < 1")), claim), proof).Holds);
        Expect.Rejects(Ruling.CoversTheClaim, () => Ruling.Of(new Question(_si.All, claim), proof));
        Expect.Rejects(Ruling.CoversTheClaim, () => Ruling.Of(new Question(_si.Where("μ < 1"), claim), proof));
    }

    [Theory]
    [InlineData("", "γ = −1")]
    [InlineData("", "p = 1")]
    [InlineData("", "S = 0")]
    [InlineData("μ < 1", "μ = 1")]
    public void A_counterexample_must_meet_the_ranges_and_the_condition(string condition, string values)
    {
        SidesCompare claim = _si.Compare("β", Sign.Negative, "1");
        var broken = RelationFails.Check(_si.At(values), claim);

        Expect.Rejects(Ruling.IsAdmissible, () => Ruling.Of(new Question(_si.Where(condition), claim), broken));
    }

    [Fact]
    public void A_refutation_needs_a_point_since_a_region_may_be_empty()
    {
        var unstable = DiseaseFreeStability.Check(_si.Where("βΛ/(γμ) > 1"), false, StabilityGround.Threshold, []);

        Expect.Rejects(Ruling.IsAdmissible, () => Expect.RulingOn(new DiseaseFreeLocallyStable(), unstable));
    }

    [Fact]
    public void An_estimate_supports_a_claim_about_one_point_and_proves_no_other()
    {
        Region point = _si.At("", NearOne);
        SidesCompare claim = _si.Compare("U", Sign.Positive, "1/2");
        var holds = RelationHoldsAtPoint.Check(point, claim, null);
        var wider = new Question(point.And(_si.Condition("S > 1")), claim);

        Ruling ruling = Expect.RulingOn(claim, holds);

        Assert.Equal(Evidence.Numerical, ruling.Evidence);
        Assert.Null(ruling.Counterexample);
        Expect.Rejects(Ruling.IsNotNumerical, () => Ruling.Of(wider, holds));
    }

    [Theory]
    [InlineData("1; 0", "βΛ/μ", "βΛ/(γμ)", "DiseaseFreeState", "Nothing")]
    [InlineData("Λ/μ; 0", "2β", "βΛ/(γμ)", "Linearization", "DiseaseFreeState")]
    [InlineData("Λ/μ; 0", "βΛ/μ", "2β", "R0", "Linearization")]
    public void What_a_question_reads_of_the_proposal_is_verified_and_nothing_more(
        string diseaseFree,
        string f,
        string r0,
        string wrong,
        string right
    )
    {
        var model = new Model(Textbook.Si with { DiseaseFree = diseaseFree, F = f, R0 = r0 });
        SidesCompare falsehood = model.Compare("β", Sign.Negative, "1");
        Theorem proof = UniqueSolutions.In(model.All);
        Theorem refutation = RelationFails.Check(model.At("Λ = 3"), falsehood);
        Ruling Prove(string reads) =>
            Ruling.Of(new(model.All, new SolutionsUnique(), Enum.Parse<Derived>(reads)), proof);
        Ruling Refute(string reads) => Ruling.Of(new(model.All, falsehood, Enum.Parse<Derived>(reads)), refutation);

        Assert.True(Prove(right).Holds);
        Assert.False(Refute(right).Holds);
        Assert.Throws<Rejection>(() => Prove(wrong));
        Assert.Throws<Rejection>(() => Refute(wrong));
    }

    [Fact]
    public void A_rule_may_build_only_on_a_proof_of_the_same_statement_for_all_its_values()
    {
        Region part = _si.Where("β > γ");
        SidesCompare falsehood = _si.Compare("β", Sign.Negative, "1");
        Ruling proof = Ruling.Of(new Question(part, new SolutionsUnique()), UniqueSolutions.In(part));
        Ruling refutation = Ruling.Of(new Question(_si.All, falsehood), RelationFails.Check(_si.At(), falsehood));

        Assert.True(proof.Shows(new SolutionsUnique(), part));
        Assert.False(proof.Shows(new SolutionsUnique(), _si.All));
        Assert.False(proof.Shows(new SolutionsNonnegative(), part));
        Assert.False(refutation.Shows(falsehood, _si.All));
    }

    [Fact]
    public void Nothing_is_proved_of_no_values() =>
        Expect.Rejects(Ruling.IsNotEmpty, () =>
            Ruling.Of(new(_si.Where("β < 0"), new SolutionsUnique()), UniqueSolutions.In(_si.All))
        );

    [Fact]
    public void Only_a_theorem_about_the_states_refutes_a_claim_with_a_condition_on_them()
    {
        Region region = _si.Where("I > 1");
        Region point = _si.At("Λ = 2; I = 2");
        SidesCompare claim = _si.Compare("I", Sign.Negative, "1");
        var unstable = DiseaseFreeStability.Check(point, isStable: false, StabilityGround.Threshold, []);

        Assert.False(Ruling.Of(new(region, claim), RelationFails.Check(point, claim)).Holds);
        Assert.False(Ruling.Of(new(_si.All, new DiseaseFreeLocallyStable()), unstable).Holds);
        Expect.Rejects(Ruling.IsAdmissible, () => Ruling.Of(new(region, new DiseaseFreeLocallyStable()), unstable));
    }

    [Fact]
    public void A_part_of_a_point_has_the_evidence_of_that_point()
    {
        Region point = _si.At();
        point.Point!.Weaken(Evidence.Interval);
        Region part = point.And(_si.Condition("S > 1"));
        SidesCompare claim = _si.Compare("S", Sign.Positive, "1");

        var holds = RelationHolds.Check(part, claim, [_si.Shown(part, "S − 1", Sign.Positive)]);

        Assert.Equal(Evidence.Interval, Expect.RulingOn(claim, holds).Evidence);
    }

    [Fact]
    public void A_question_that_joins_R0_to_endemic_equilibria_needs_both_to_have_the_same_totals()
    {
        var model = new Model(Textbook.Sis with { DiseaseFree = "2N; 0" });
        Region point = model.At("N = 2");
        SidesCompare plain = model.Compare("1", Sign.Positive, "0");
        SidesCompare atEndemic = plain with { IsAtEndemic = true };
        var known = KnownEquilibria.Check(
            point,
            [EnclosedEquilibrium.Check(point, Certificates.Box("1; 1", "0, 1; -1, -1"))]
        );
        var reduction = ScalarReduction.ByElimination(Certificates.Solved(model, point, "1: S*"), model.State("I"));
        Theorem Holds(SidesCompare claim) =>
            RelationHolds.Check(point, claim, [model.Shown(point, "1", Sign.Positive)]);
        Ruling Rule(Statement claim, Theorem theorem) =>
            Ruling.Of(new(point, claim, Derived.DiseaseFreeState), theorem);
        Elimination solved = Certificates.Solved(model, point, "1: S*");
        Expr decay = RouthHurwitz.ConditionsOf(RouthHurwitz.JacobianIn(point)).Single();
        var stable = RouthHurwitz.Check(
            point,
            [SignTheorem.ByElimination(solved, Model.Shown(solved.Remaining, decay, Sign.Positive))]
        );

        Assert.True(Rule(plain, Holds(plain)).Holds);
        Assert.True(Expect.RulingOn(atEndemic, Holds(atEndemic)).Holds);
        Expect.Rejects(ConservationLaws.HasTheTotals, () => Rule(atEndemic, Holds(atEndemic)));
        Expect.Rejects(ConservationLaws.HasTheTotals, () => Rule(new DiseaseFreeGloballyStable(), known));
        Expect.Rejects(ConservationLaws.HasTheTotals, () =>
            Rule(EndemicCountIs.Exactly(1), EndemicCount.One(point, reduction, []))
        );
        Expect.Rejects(ConservationLaws.HasTheTotals, () => Rule(new EndemicLocallyStable(), stable));
    }

    [Fact]
    public void A_proof_verifies_R0_for_the_values_of_the_claim_and_a_refutation_at_its_point()
    {
        var model = new Model(Textbook.Linear("β − κ", "γ"));
        SidesCompare falsehood = model.Compare("β", Sign.Negative, "1");
        var narrow = new Question(model.Where("β > κ"), new SolutionsUnique(), Derived.R0);
        var wide = new Question(model.All, falsehood, Derived.R0);

        Assert.True(Ruling.Of(narrow, UniqueSolutions.In(model.All)).Holds);
        Assert.False(Ruling.Of(wide, RelationFails.Check(model.At("β = 2"), falsehood)).Holds);
    }

    private sealed class Stranger(Region region) : Theorem(region);
}
