namespace EpiGen.Checker.Tests;

public class DiseaseFreeAttractsTests
{
    private const string Below = "βΛ/(γμ) < 1";

    private static readonly Settling Plainly = new([], []);

    private readonly Model _si = new(Textbook.Si);

    [Fact]
    public void Below_the_threshold_the_disease_dies_out_and_leaves_no_equilibrium()
    {
        DiseaseFreeAttracts attracts = Check(_si, Below);

        Assert.True(attracts.IsBelowThreshold);
        _si.AssertEqual("βI(Λ/μ − S)", attracts.Shortfalls);
        _si.AssertEqual("−μ", attracts.SettledBlock);
        Expect.Settles(
            attracts,
            holds: [new DiseaseFreeGloballyStable(), EndemicCountIs.Exactly(0)],
            fails: [EndemicCountIs.Exactly(1), new EndemicGloballyStable()]
        );
    }

    [Fact]
    public void In_a_closed_population_it_dies_out_at_the_threshold_too()
    {
        var model = new Model(Textbook.Sis);

        Assert.False(Closed(model, "S: S").IsBelowThreshold);
        Expect.Rejects(DiseaseFreeAttracts.Settles, () => Closed(model, ""));
    }

    [Fact]
    public void A_total_must_be_fixed_at_its_disease_free_value()
    {
        var doubled = new Model(Textbook.Sis with { Equations = "S' = γI − βSI; I' = βSI − γI; initial; S = N/2" });
        Settling bounded = Plainly with { Totals = _si.Totals("S: S") };

        Expect.Rejects(DiseaseFreeAttracts.TotalIsFixed, () => Closed(doubled, "S: S"));
        Expect.Rejects(DiseaseFreeAttracts.TotalIsFixed, () => Closed(new Model(Textbook.Sis), "2S: S"));
        Expect.Rejects(DiseaseFreeAttracts.TotalIsFixed, () => Check(_si, Below, bounded));
    }

    [Fact]
    public void A_total_may_settle_by_a_law_of_its_own_if_it_leaves_zero()
    {
        var logistic = new Model(Textbook.OneState("−γI; S' = S(1 − S)", f: "0") with { DiseaseFree = "0; 1" });
        BoundedSolutions bounded = Certificates.Bounded(logistic, logistic.All, "S + I", "1", "S + γI");
        var settling = new Settling([Certificates.Law(_si, "S", "Λ; −μ", "Λ/μ", true)], _si.Totals("S: S"));
        var fromZero = new Settling([Certificates.Law(logistic, "S", "0; 1; −1", "1", true)], logistic.Totals("S: S"));
        var limit = LimitSet.Check(bounded, [], []);

        Assert.Equal(0, Check(_si, Below, settling).SettledBlock.Rows);
        Expect.Rejects(GrowthLaw.RisesToTheLevel, () => DiseaseFreeAttracts.Check(logistic.All, limit, [], fromZero));
        Expect.Rejects(DiseaseFreeAttracts.Settles, () => DiseaseFreeAttracts.Check(logistic.All, limit, [], Plainly));
    }

    [Fact]
    public void Every_uninfected_state_must_follow_a_linear_equation()
    {
        var model = new Model(
            Textbook.OneState("−γI; S' = S(1 − S); A' = −A", f: "0") with
            {
                DiseaseFree = "0; 1; 0",
            }
        );
        var limit = LimitSet.Check(Certificates.Bounded(model, model.All, "S + I + A", "1", "S + γI + A"), [], []);

        Expect.Rejects(DiseaseFreeAttracts.Settles, () => DiseaseFreeAttracts.Check(model.All, limit, [], Plainly));
    }

    [Fact]
    public void The_limit_set_covers_these_values()
    {
        LimitSet narrower = Certificates.LimitOfSi(_si, _si.Where("β < 1"));

        Expect.Rejects(DiseaseFreeAttracts.LimitSetIsKnown, () =>
            DiseaseFreeAttracts.Check(_si.Where(Below), narrower, [], Plainly)
        );
    }

    [Fact]
    public void The_limit_set_covers_every_infected_state()
    {
        Sketch counted = Textbook.Si.And("C' = I") with
        {
            Infected = "I; C",
            DiseaseFree = "Λ/μ; 0; 0",
            F = "βΛ/μ, 0; 0, 0",
            V = "γ, 0; −1, 0",
            R0 = null,
        };
        var model = new Model(counted);
        Region region = model.All.Granting([], Provisos.SignConditions).And(model.Condition("ρ < 1"));

        Expect.Rejects(DiseaseFreeAttracts.LimitSetIsKnown, () =>
            DiseaseFreeAttracts.Check(region, Certificates.LimitOfSi(model, region), [], Plainly)
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("βΛ/(γμ) < 2")]
    public void R0_may_not_exceed_one(string condition) =>
        Expect.Rejects(DiseaseFreeAttracts.IsNotAboveThreshold, () => Check(_si, condition));

    [Fact]
    public void Infection_may_not_outrun_its_linearisation()
    {
        var backward = new Model(Textbook.Si with { Equations = "S' = Λ − βSI(1 + I) − μS; I' = βSI(1 + I) − γI" });
        LimitSet withoutLevels = Certificates.LimitOfSi(_si, _si.All);

        Expect.Rejects(DiseaseFreeAttracts.GrowsNoFaster, () => Check(backward, Below));
        Expect.Rejects(DiseaseFreeAttracts.GrowsNoFaster, () =>
            DiseaseFreeAttracts.Check(_si.Where(Below), withoutLevels, [], Plainly)
        );
    }

    [Fact]
    public void A_bound_that_may_be_met_shows_no_fall_at_the_threshold() =>
        Expect.Rejects(DiseaseFreeAttracts.FallsAtThreshold, () => Check(_si, "βΛ/(γμ) ≤ 1"));

    [Theory]
    [InlineData("A' = B − A; B' = A − B − B²", "0, 1; 0, 0", "1, 0; −1, 1")]
    [InlineData("A' = (β − 1)A − A²; B' = −B", "β, 0; 0, 0", "1, 0; 0, 1")]
    [InlineData("A' = (β − 1)A − A²; B' = −B", "β, (κ + 1)² − κ² − 2κ − 1; 0, 0", "1, 0; 0, 1")]
    public void At_the_threshold_one_loss_among_the_states_that_infect_is_enough(
        string equations,
        string f,
        string v
    ) => Assert.False(AtTheThreshold(equations, f, v).IsBelowThreshold);

    [Theory]
    [InlineData("A' = B − A; B' = A − B", "0, 1; 0, 0", "1, 0; −1, 1")]
    [InlineData("A' = (β − 1)A; B' = (β − 1)B − B²", "β, 0; 0, β", "1, 0; 0, 1")]
    [InlineData("A' = (β − 1)A − AB; B' = −B − B²", "β, 0; 0, 0", "1, 0; 0, 1")]
    [InlineData("A' = z²(B − A); B' = z²(A − B) − B²", "1, 0; 0, 1", "1 + z², −z²; −z², 1 + z²")]
    public void Those_states_must_be_surely_linked_and_lose_something_by_themselves(
        string equations,
        string f,
        string v
    ) => Expect.Rejects(DiseaseFreeAttracts.FallsAtThreshold, () => AtTheThreshold(equations, f, v));

    private static DiseaseFreeAttracts AtTheThreshold(string equations, string f, string v)
    {
        var model = new Model(Textbook.Linear(f, v) with { Equations = equations });
        Region region = model.Where("β ≤ 1").And(model.Condition("ρ ≤ 1"));
        return DiseaseFreeAttracts.Check(region, Certificates.LimitOfClosed(model, region, "A + B"), [], Plainly);
    }

    private static DiseaseFreeAttracts Check(Model model, string condition, Settling? settling = null)
    {
        LimitSet limit = Certificates
            .LimitOfSi(model, model.All)
            .With(Certificates.Comparison(model, "S", "Λ − μS", "Λ/μ"));
        return DiseaseFreeAttracts.Check(model.Where(condition), limit, limit.Levels, settling ?? Plainly);
    }

    private static DiseaseFreeAttracts Closed(Model model, string totals)
    {
        LimitSet limit = Certificates.LimitOfClosed(model, model.All);
        return DiseaseFreeAttracts.Check(
            model.Where("βN/γ ≤ 1"),
            limit,
            limit.Levels,
            new Settling([], model.Totals(totals))
        );
    }
}
