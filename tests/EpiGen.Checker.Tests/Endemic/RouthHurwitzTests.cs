namespace EpiGen.Checker.Tests;

public class RouthHurwitzTests
{
    private readonly Model _si = new(Textbook.Si);

    [Fact]
    public void A_negative_trace_and_a_positive_determinant_show_stability()
    {
        var stable = RouthHurwitz.Check(_si.All, SignsAtTheEquilibrium(_si, _si.All));

        _si.AssertEqual("−βI* − μ, −βS*; βI*, βS* − γ", stable.Jacobian);
        Expect.Settles(stable, holds: [new EndemicLocallyStable()]);
    }

    [Fact]
    public void An_eliminated_state_is_differentiated_through()
    {
        var model = new Model(Textbook.Sis);

        model.AssertEqual(
            "βS* − βI* − γ",
            RouthHurwitz.Check(model.All, SignsAtTheEquilibrium(model, model.All)).Jacobian
        );
    }

    [Fact]
    public void Each_condition_is_strictly_positive_in_the_whole_region()
    {
        ImmutableArray<SignTheorem> signs = SignsAtTheEquilibrium(_si, _si.All);

        Expect.Rejects(RouthHurwitz.MeetsConditions, () => RouthHurwitz.Check(_si.All, [signs[0]]));
        Expect.Rejects(RouthHurwitz.MeetsConditions, () => RouthHurwitz.Check(_si.All, [signs[1]]));
        Expect.Rejects(RouthHurwitz.MeetsConditions, () =>
            RouthHurwitz.Check(_si.All, SignsAtTheEquilibrium(_si, _si.Where("β > 1")))
        );
        Expect.Rejects(RouthHurwitz.MeetsConditions, () =>
            RouthHurwitz.Check(_si.All, SignsAtTheEquilibrium(_si, _si.All, Sign.Nonnegative))
        );
    }

    [Theory]
    [InlineData("I' = 1 − I − min(I, κ)")]
    [InlineData("I' = 1 − I + if(I > 1, κ, 0)")]
    public void The_rates_are_smooth_wherever_an_equilibrium_may_be(string equations) =>
        Expect.Rejects(RouthHurwitz.IsSmooth, () => RouthHurwitz.Check(new Model(equations).All, []));

    [Fact]
    public void The_model_must_be_autonomous() =>
        Expect.Rejects(SystemTheorem.Autonomous, () => RouthHurwitz.Check(new Model("I' = 1 + (t − 1)I").All, []));

    private static ImmutableArray<SignTheorem> SignsAtTheEquilibrium(
        Model model,
        Region region,
        Sign sign = Sign.Positive
    )
    {
        Elimination solved = Certificates.Solved(model, region, "1: S*");
        IEnumerable<Expr> conditions = RouthHurwitz.ConditionsOf(RouthHurwitz.JacobianIn(region));
        return
        [
            .. conditions.Select(each => SignTheorem.ByElimination(solved, Model.Shown(solved.Remaining, each, sign))),
        ];
    }
}
