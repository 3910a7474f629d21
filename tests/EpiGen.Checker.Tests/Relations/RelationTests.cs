namespace EpiGen.Checker.Tests;

public class RelationTests
{
    private readonly Model _si = new(Textbook.Si);

    [Fact]
    public void A_relation_holds_by_a_sign_for_each_pair()
    {
        SidesCompare claim = _si.Compare("β + γ; 1", Sign.Nonnegative, "β; p");

        var holds = RelationHolds.Check(_si.All, claim, [Positive("γ"), Positive("1 − p")]);

        Expect.Settles(holds, holds: [claim]);
    }

    [Theory]
    [InlineData("γ")]
    [InlineData("γ; 1 − p; γ")]
    [InlineData("γ; γ")]
    [InlineData("1 − p; γ")]
    public void Each_pair_needs_its_own_sign(string shown)
    {
        SidesCompare claim = _si.Compare("β + γ; 1", Sign.Nonnegative, "β; p");

        Expect.Rejects(RelationHolds.CoversEachPair, () =>
            RelationHolds.Check(_si.All, claim, [.. Model.Items(shown).Select(Positive)])
        );
    }

    [Theory]
    [InlineData("", "Nonnegative")]
    [InlineData("β > 1", "Positive")]
    public void A_weaker_sign_or_one_for_fewer_values_does_not_do(string condition, string sign)
    {
        SidesCompare claim = _si.Compare("β", Sign.Positive, "0");
        SignTheorem shown = _si.Shown(_si.Where(condition), "β", Enum.Parse<Sign>(sign));

        Expect.Rejects(RelationHolds.CoversEachPair, () => RelationHolds.Check(_si.All, claim, [shown]));
    }

    [Fact]
    public void An_equation_of_the_equilibrium_serves_only_a_claim_about_it()
    {
        SidesCompare claim = _si.Compare("βS*", Sign.Zero, "γ", isAtEndemic: true);
        var sign = SignTheorem.ByEquation(_si.All, _si["βS* − γ"], EquilibriumEquation.Endemic(_si.All)[1]);

        Expect.Settles(RelationHolds.Check(_si.All, claim, [sign]), holds: [claim]);
        Expect.Rejects(RelationHolds.UsesWhatIsGiven, () =>
            RelationHolds.Check(_si.All, claim with { IsAtEndemic = false }, [sign])
        );
    }

    [Fact]
    public void A_refutation_names_the_pairs_that_fail()
    {
        SidesCompare claim = _si.Compare("β; β; 1/(γ − 1); γ", Sign.Zero, "2; γ; 0; 3");

        var broken = RelationFails.Check(_si.At("β = 2"), claim);

        Assert.Equal<int>([1, 3], broken.Failing);
        Expect.Settles(broken, holds: [], fails: [claim]);
    }

    [Theory]
    [InlineData("β", "γ")]
    [InlineData("sqrt(2β) sqrt(3β)", "sqrt(6)")]
    [InlineData("1/(β − 1) + 1", "1/(β − 1)")]
    [InlineData("sqrt(−β)", "1")]
    [InlineData("1", "ln(β − 1)")]
    [InlineData("S", "2")]
    public void Sides_that_agree_or_have_no_value_refute_nothing(string left, string right) =>
        Expect.Rejects(RelationFails.SidesDiffer, () =>
            RelationFails.Check(_si.At(), _si.Compare(left, Sign.Zero, right))
        );

    [Fact]
    public void A_relation_is_evaluated_only_at_a_point()
    {
        Expect.Rejects(RelationFails.SidesDiffer, () => RelationFails.Check(_si.All, _si.Compare("1", Sign.Zero, "2")));
        Expect.Rejects(RelationHoldsAtPoint.SidesAgree, () =>
            RelationHoldsAtPoint.Check(_si.All, _si.Compare("1", Sign.Zero, "1"), null)
        );
    }

    [Fact]
    public void An_exact_or_an_enclosed_equilibrium_refutes_a_claim_about_it()
    {
        SidesCompare claim = _si.Compare("I*", Sign.Zero, "Λ/γ", isAtEndemic: true);
        Region point = _si.At("Λ = 2");
        Region enclosed = Region.Only(point.Point!.With(Certificates.EquilibriumOfSi(point)));

        Ruling exactly = Expect.RulingOn(claim, RelationFails.Check(_si.At("Λ = 2; S* = 1; I* = 1"), claim));
        Ruling byBox = Expect.RulingOn(claim, RelationFails.Check(enclosed, claim));

        Assert.Equal((false, Evidence.Exact), (exactly.Holds, exactly.Evidence));
        Assert.Equal((false, Evidence.Interval), (byBox.Holds, byBox.Evidence));
    }

    [Theory]
    [InlineData("N = 3; S* = 2; I* = 1", "")]
    [InlineData("N = 3; S* = 1; I* = 1", "")]
    [InlineData("N = 3; S* = 3; I* = 0", "")]
    [InlineData("N = 1/2; S* = 1; I* = −1/2", "")]
    [InlineData("N = 3; S* = 1; I* = 2", "2 − I")]
    public void The_starred_states_must_be_at_rest_and_positive_with_the_right_totals_and_pools(
        string values,
        string pools
    )
    {
        var model = new Model(Textbook.Sis with { Pools = pools });
        SidesCompare claim = model.Compare("I*", Sign.Zero, "9", isAtEndemic: true);

        Expect.Rejects(RelationFails.IsEquilibrium, () => RelationFails.Check(model.At(values), claim));
    }

    [Fact]
    public void A_relation_that_holds_at_a_point_is_proved_for_that_point_alone()
    {
        SidesCompare claim = _si.Compare("β", Sign.Positive, "γ");

        var holds = RelationHoldsAtPoint.Check(_si.At("β = 2"), claim, null);

        Expect.Settles(holds, holds: [claim]);
        Expect.Rejects(Ruling.CoversTheClaim, () => Ruling.Of(new Question(_si.All, claim), holds));
    }

    [Theory]
    [InlineData("β", "γ")]
    [InlineData("2; 1", "1; 2")]
    [InlineData("1/(β − 1) + 1", "1/(β − 1)")]
    public void At_a_point_each_pair_must_have_values_that_meet_the_claim(string left, string right)
    {
        SidesCompare claim = _si.Compare(left, Sign.Positive, right);

        Expect.Rejects(RelationHoldsAtPoint.SidesAgree, () => RelationHoldsAtPoint.Check(_si.At(), claim, null));
    }

    [Theory]
    [InlineData("S", "1")]
    [InlineData("3", "S")]
    [InlineData("t", "1")]
    public void One_value_of_a_state_proves_nothing_of_the_others(string left, string right)
    {
        SidesCompare claim = _si.Compare(left, Sign.Positive, right);

        Expect.Rejects(RelationHoldsAtPoint.ReadsNoFreeState, () =>
            RelationHoldsAtPoint.Check(_si.At("S = 2; t = 2"), claim, null)
        );
    }

    [Fact]
    public void A_relation_at_the_endemic_equilibrium_needs_it_to_be_the_only_one()
    {
        Region point = _si.At("Λ = 2");
        SidesCompare claim = _si.Compare("I*", Sign.Negative, "Λ", isAtEndemic: true);
        EnclosedEquilibrium found = Certificates.EquilibriumOfSi(point);
        Ruling atMostOne = Expect.RulingOn(
            new EndemicCountIs(0, 1),
            EndemicCount.AtMostTheDegree(point, Certificates.ReductionOfSi(_si, point))
        );
        var only = KnownEquilibria.Check(point, [found], atMostOne);
        var some = KnownEquilibria.Check(point, [found]);

        Expect.Settles(RelationHoldsAtPoint.Check(point, claim, only), holds: [claim]);
        Expect.Rejects(RelationHoldsAtPoint.IsTheOnlyEquilibrium, () => RelationHoldsAtPoint.Check(point, claim, null));
        Expect.Rejects(RelationHoldsAtPoint.IsTheOnlyEquilibrium, () => RelationHoldsAtPoint.Check(point, claim, some));
        Expect.Rejects(Region.HoldsThePoint, () => RelationHoldsAtPoint.Check(_si.At("Λ = 3"), claim, only));
    }

    [Fact]
    public void One_of_two_equilibria_does_not_speak_for_both()
    {
        var model = new Model(Certificates.Bistable);
        KnownEquilibria both = Certificates.BothOfBistable(model);
        SidesCompare claim = model.Compare("I*", Sign.Negative, "3/2", isAtEndemic: true);

        Expect.Rejects(RelationHoldsAtPoint.IsTheOnlyEquilibrium, () =>
            RelationHoldsAtPoint.Check(both.Region, claim, both)
        );
    }

    [Fact]
    public void A_counterexample_that_reads_the_states_has_no_negative_pool()
    {
        var model = new Model(Textbook.Logistic with { Pools = "N − I; I" });
        SidesCompare ofState = model.Compare("0; I", Sign.Negative, "1; 1");
        SidesCompare ofParameter = model.Compare("I + β", Sign.Negative, "I");

        Expect.Settles(RelationFails.Check(model.At("I = 1"), ofState), holds: [], fails: [ofState]);
        Expect.Settles(RelationFails.Check(model.At("I = 2"), ofParameter), holds: [], fails: [ofParameter]);
        Expect.Rejects(RelationFails.HasNoNegativePool, () => RelationFails.Check(model.At("I = 2"), ofState));
    }

    [Fact]
    public void An_exact_equilibrium_on_a_line_of_them_counts_only_once_its_total_is_held()
    {
        const string Values = "N = 3; S* = 1; I* = 2";
        var held = new Model(Textbook.Sis);
        var free = new Model(Textbook.Sis with { Totals = "" });
        SidesCompare Claim(Model model) => model.Compare("I*", Sign.Zero, "9", isAtEndemic: true);

        Assert.Single(RelationFails.Check(held.At(Values), Claim(held)).Failing);
        Expect.Rejects(RelationFails.IsEquilibrium, () => RelationFails.Check(free.At(Values), Claim(free)));
    }

    private SignTheorem Positive(string expression) => _si.Shown(_si.All, expression, Sign.Positive);
}
