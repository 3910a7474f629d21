namespace EpiGen.Checker.Tests;

public class ThresholdTheoremTests
{
    private const string Identity3 = "1, 0, 0; 0, 1, 0; 0, 0, 1";
    private const string Identity4 = "1, 0, 0, 0; 0, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1";

    [Theory]
    [InlineData("β", "γ", "β/γ")]
    [InlineData("0", "γ", "0")]
    [InlineData("0, β; 0, 0", "κ + μ, 0; −κ, γ", "βκ/(γ(κ + μ))")]
    [InlineData("0, β; 0, 0", "γ, 0; 0, μ", "0")]
    [InlineData("β, κ; 0, α", "γ, 0; 0, μ", "max(β/γ, α/μ)")]
    [InlineData("0, β; α, 0", "γ, 0; 0, μ", "sqrt(αβ/(γμ))")]
    [InlineData("pβ, pα; (1 − p)β, (1 − p)α", "γ, 0; 0, μ", "pβ/γ + (1 − p)α/μ")]
    [InlineData("α, β; κ, 0", "1, 0; 0, 1", "(α + sqrt(α² + 4βκ))/2")]
    [InlineData("α, β; κ, μ", "1, 0; 0, 1", "(α + μ + sqrt((α − μ)² + 4βκ))/2")]
    [InlineData("0, α, 0; 0, 0, β; κ, 0, 0", Identity3, "(αβκ)^(1/3)")]
    [InlineData("0, α, β; κ, 0, 0; μ, 0, 0", Identity3, "sqrt(ακ + βμ)")]
    [InlineData("γ, α, β; κ, 0, 0; μ, 0, 0", Identity3, "(γ + sqrt(γ² + 4ακ + 4βμ))/2")]
    [InlineData("0, 0, α, β; 0, 0, κ, 0; 1, 0, 0, 0; 0, 1, 0, 0", Identity4, "sqrt((α + sqrt(α² + 4βκ))/2)")]
    public void The_spectral_radius_is_accepted_and_another_formula_is_not(string f, string v, string r0)
    {
        var model = new Model(Textbook.Linear(f, v, r0));

        model.AssertEqual(f, ThresholdTheorem.In(model.All).Linearization.F);
        Expect.Rejects(ThresholdTheorem.IsTheRadius, () => Check(Textbook.Linear(f, v, $"{r0} + 1")));
    }

    [Theory]
    [InlineData("0, β; α, 0", "γ, 0; 0, μ", "αβ/(γμ)")]
    [InlineData("β, 0; 0, α", "γ, 0; 0, μ", "β/γ")]
    [InlineData("α, β; κ, μ", "1, 0; 0, 1", "α + μ")]
    [InlineData("α, β; κ, 0", "1, 0; 0, 1", "(α − sqrt(α² + 4βκ))/2")]
    [InlineData("γ, α, 0; 0, 0, β; κ, 0, 0", Identity3, "γ")]
    [InlineData("0, α, 0; μ, 0, β; κ, 0, 0", Identity3, "sqrt(αμ)")]
    public void A_square_a_trace_or_a_lesser_eigenvalue_is_not_the_radius(string f, string v, string r0) =>
        Expect.Rejects(ThresholdTheorem.IsTheRadius, () => Check(Textbook.Linear(f, v, r0)));

    [Theory]
    [InlineData("β − κ", "γ")]
    [InlineData("β, −κ; 0, α", "γ, 0; 0, μ")]
    public void No_new_infection_may_be_negative(string f, string v) =>
        Expect.Rejects(ThresholdTheorem.NewInfectionsAreNonnegative, () => Check(Textbook.Linear(f, v)));

    [Fact]
    public void No_transfer_may_be_negative() =>
        Expect.Rejects(ThresholdTheorem.TransfersAreNonnegative, () =>
            Check(Textbook.Linear("β, 0; 0, 0", "γ, 0; κ, μ"))
        );

    [Theory]
    [InlineData("β", "γ − κ")]
    [InlineData("β", "0")]
    [InlineData("β, 0; 0, 0", "γ, −κ; −γ, κ")]
    public void The_infected_must_leave_for_all_values_and_at_a_point(string f, string v)
    {
        var model = new Model(Textbook.Linear(f, v));

        Expect.Rejects(ThresholdTheorem.InfectedStatesEmpty, () => ThresholdTheorem.In(model.All));
        Expect.Rejects(ThresholdTheorem.InfectedStatesEmpty, () => ThresholdTheorem.In(model.At()));
    }

    [Fact]
    public void A_claim_may_grant_the_sign_conditions_but_not_the_formula()
    {
        static Region Granted(string f, string v, string r0) =>
            new Model(Textbook.Linear(f, v, r0)).All.Granting([], Provisos.SignConditions);
        Region right = Granted("β − κ", "γ", "(β − κ)/γ");

        Assert.Same(right, ThresholdTheorem.In(right).Region);
        Expect.Rejects(ThresholdTheorem.IsTheRadius, () => ThresholdTheorem.In(Granted("β − κ", "γ", "β/γ")));
        Expect.Rejects(ThresholdTheorem.IsTheRadius, () => ThresholdTheorem.In(Granted("β", "0", "β")));
    }

    [Theory]
    [InlineData("β < γ", "Negative, Nonpositive, Nonzero")]
    [InlineData("β ≤ γ", "Nonpositive")]
    [InlineData("β == γ", "Zero, Nonpositive, Nonnegative")]
    [InlineData("β ≥ γ", "Nonnegative")]
    [InlineData("β > γ", "Positive, Nonzero, Nonnegative")]
    [InlineData("β > μ", "")]
    public void R0_is_compared_with_one_by_the_condition(string condition, string shown)
    {
        var model = new Model(Textbook.Linear("β", "γ", "β/γ"));
        var threshold = ThresholdTheorem.In(model.All);
        Region part = model.Where(condition);

        IEnumerable<Sign> signs = Enum.GetValues<Sign>()
            .Where(x => x != Sign.Any && threshold.ComparesWithOne(part, x));

        Assert.Equal(shown, string.Join(", ", signs));
    }

    [Fact]
    public void R0_is_not_compared_outside_the_region_of_the_theorem()
    {
        var model = new Model(Textbook.Si);
        var threshold = ThresholdTheorem.In(model.All);

        Assert.True(threshold.ComparesWithOne(model.All.At(model.Point("Λ = 2")), Sign.Positive));
        Assert.False(threshold.ComparesWithOne(model.At("Λ = 2"), Sign.Positive));
    }

    private static ThresholdTheorem Check(Sketch sketch) => ThresholdTheorem.In(new Model(sketch).All);
}
