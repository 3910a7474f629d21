namespace EpiGen.Checker.Tests;

public class TranscriticalBifurcationTests
{
    private readonly Model _si = new(Textbook.Si);

    [Theory]
    [InlineData("βI − γI − κI²", true, "−2κ")]
    [InlineData("βI − γI + κI²", false, "2κ")]
    public void The_sign_of_the_curvature_gives_the_direction(string rate, bool isForward, string a)
    {
        var model = new Model(Textbook.OneState(rate));
        var claim = new BifurcationIs(model.Symbol("β"), isForward);

        TranscriticalBifurcation bifurcation = Check(model, "1", "1", isForward: isForward);

        model.AssertEqual($"{a}; 1", bifurcation.Terms.A, bifurcation.Terms.B);
        Expect.Settles(bifurcation, holds: [claim], fails: [claim with { IsForward = !isForward }]);
        Expect.Rejects(TranscriticalBifurcation.HasTheSign, () => Check(model, "1", "1", isForward: !isForward));
    }

    [Fact]
    public void The_textbook_models_bifurcate_forward()
    {
        var sei = new Model(Textbook.Sei);
        var sis = new Model(Textbook.Sis);

        ManifoldTerms exposed = Check(sei, "−γ/μ; γ/κ; 1", "0; 1; 1").Terms;
        ManifoldTerms closed = Check(sis, "1", "1").Terms;

        sei.AssertEqual("−2βγ/μ; Λ/μ", exposed.A, exposed.B);
        sis.AssertEqual("−2β; N", closed.A, closed.B);
    }

    [Fact]
    public void A_point_must_lie_on_the_threshold()
    {
        Region critical = _si.At("Λ = 2; γ = 2");

        Assert.Same(critical, Check(_si, "−2; 1", "0; 1", critical).Critical);
        Expect.Rejects(TranscriticalBifurcation.IsAtThreshold, () => Check(_si, "−2; 1", "0; 1", _si.At("Λ = 2")));
    }

    [Fact]
    public void Without_curvature_there_is_no_direction() =>
        Expect.Rejects(TranscriticalBifurcation.HasTheSign, () =>
            Check(new Model(Textbook.OneState("βI − γI − I³")), "1", "1")
        );

    [Fact]
    public void The_rates_need_second_derivatives()
    {
        var model = new Model(Textbook.OneState("βI − γI − I² + I^(3/2)"));

        Rejection rejection = Expect.Rejects(ManifoldTerms.HasSecondDerivatives, () => Check(model, "1", "1"));

        model.AssertEqual("I^(3/2)", rejection.Subjects);
    }

    [Fact]
    public void The_disease_free_state_has_each_total_of_the_start()
    {
        Sketch doubled = Textbook.Sis with { DiseaseFree = "2N; 0", F = "2βN", R0 = "2βN/γ" };
        Sketch withBystanders = Textbook.Sis.And("equations; A' = B − A; B' = A − B; initial; A = 1") with
        {
            DiseaseFree = "N; 0; 1; 1",
            Totals = "S + I: S; A + B: A",
        };

        Expect.Rejects(ConservationLaws.HasTheTotals, () => Check(new Model(doubled), "1", "1"));
        Expect.Rejects(ConservationLaws.HasTheTotals, () => Check(new Model(withBystanders), "1; 0", "1; 0"));
    }

    [Fact]
    public void The_scaled_state_is_infected_and_no_total_takes_an_infected_one_away()
    {
        Sketch closed = Textbook.Sei with
        {
            Equations = "S' = γI − βSI; E' = βSI − κE; I' = κE − γI; initial; S = Λ/μ",
            Totals = "S + E + I: E",
        };

        Expect.Rejects(ManifoldTerms.KeepsTheInfected, () => Check(_si, "−γ/μ; 1", "0; 1", scaled: "S"));
        Expect.Rejects(ManifoldTerms.KeepsTheInfected, () => Check(new Model(closed), "−1 − γ/κ; 1", "−1; 0"));
    }

    [Theory]
    [InlineData("1", "0; 1")]
    [InlineData("−γ/μ; 1", "0; 1; 0")]
    [InlineData("−γS/μ; S", "0; 1")]
    [InlineData("−1; 1", "0; 1")]
    [InlineData("−γ/μ; 1", "1; 1")]
    [InlineData("γ/μ; −1", "0; 1")]
    [InlineData("−γ/μ; 1", "0; −1")]
    [InlineData("0; 0", "0; 1")]
    [InlineData("−γ/μ; 1", "0; 1 + 1/z²")]
    public void The_vectors_are_constant_null_vectors_that_are_positive_in_the_scaled_state(
        string right,
        string left
    ) => Expect.Rejects(ManifoldTerms.AreNullVectors, () => Check(_si, right, left));

    [Theory]
    [InlineData("S − 1")]
    [InlineData("−(S − 1)³")]
    public void The_other_eigenvalues_must_be_stable(string rate)
    {
        Sketch sketch = Textbook.OneState($"βI − γI − I²; S' = {rate}") with { DiseaseFree = "0; 1" };

        Expect.Rejects(TranscriticalBifurcation.OthersAreStable, () => Check(new Model(sketch), "1; 0", "1; 0"));
    }

    [Fact]
    public void A_link_that_may_vanish_may_leave_two_zero_eigenvalues()
    {
        var sketch = new Sketch("I' = βI − γI + z²(A − I) − I²; A' = βA − γA + z²(I − A)")
        {
            Infected = "I; A",
            DiseaseFree = "0; 0",
            F = "β, 0; 0, β",
            V = "γ + z², −z²; −z², γ + z²",
        };

        Expect.Rejects(TranscriticalBifurcation.ZeroIsSimple, () => Check(new Model(sketch), "1; 1", "1; 1"));
    }

    [Fact]
    public void The_parameter_must_move_the_eigenvalue()
    {
        var vectors = new NullVectors(_si.State("I"), _si.List("−γ/μ; 1"), _si.List("0; 1"));
        var idle = new BifurcationIs(_si.Symbol("κ"), IsForward: true);

        Expect.Rejects(TranscriticalBifurcation.ParameterMovesIt, () =>
            TranscriticalBifurcation.Check(_si.All, idle, vectors)
        );
    }

    [Fact]
    public void A_region_must_reach_the_threshold() =>
        Expect.Rejects(TranscriticalBifurcation.IsAtThreshold, () =>
            Check(_si, "−γ/μ; 1", "0; 1", _si.Where("βΛ > γμ"))
        );

    [Fact]
    public void A_link_that_is_zero_at_the_point_parts_the_blocks()
    {
        var sketch = new Sketch("I' = βI − γI + κA − I²; A' = I − A")
        {
            Infected = "I; A",
            DiseaseFree = "0; 0",
            F = "β, κ; 0, 0",
            V = "γ, 0; −1, 1",
            R0 = "(β + κ)/γ",
        };
        var model = new Model(sketch);

        model.AssertEqual("−2", Check(model, "1; 1", "1; 0", model.At("κ = 0")).Terms.A);
    }

    [Fact]
    public void The_other_blocks_need_not_be_cooperative()
    {
        var model = new Model(
            Textbook.OneState("βI − γI − I²; A' = 2 − A − B; B' = A − B") with
            {
                DiseaseFree = "0; 1; 1",
            }
        );

        model.AssertEqual("−2", Check(model, "1; 0; 0", "1; 0; 0").Terms.A);
    }

    [Fact]
    public void The_parameter_may_not_move_a_disease_free_value_without_a_formula()
    {
        var model = new Model(Textbook.Crowded.And("A' = β − A") with { DiseaseFree = "U; 0; β" });
        var vectors = new NullVectors(model.State("I"), model.List("−γ/(1 + 3U²); 1; 0"), model.List("0; 1; 0"));
        ManifoldTerms By(string parameter) => new(model.WithUnknowns(), model.Symbol(parameter), vectors);

        model.AssertEqual("U", By("β").B);
        Expect.Rejects(ThresholdQuantities.IsFree, () => By("Λ"));
    }

    private static TranscriticalBifurcation Check(
        Model model,
        string right,
        string left,
        Region? region = null,
        bool isForward = true,
        string scaled = "I"
    )
    {
        var vectors = new NullVectors(model.State(scaled), model.List(right), model.List(left));
        return TranscriticalBifurcation.Check(
            region ?? model.All,
            new BifurcationIs(model.Symbol("β"), isForward),
            vectors
        );
    }
}
