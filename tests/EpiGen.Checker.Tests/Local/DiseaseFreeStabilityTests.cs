namespace EpiGen.Checker.Tests;

public class DiseaseFreeStabilityTests
{
    /// <summary>Without disease, S leaves its rest at 1.</summary>
    private static readonly Sketch Runaway = Textbook.Si with
    {
        Equations = "S' = S − 1; I' = βSI − γI",
        DiseaseFree = "1; 0",
        F = "β",
        R0 = "β/γ",
    };

    private readonly Model _sei = new(Textbook.Sei);

    [Theory]
    [InlineData("Threshold")]
    [InlineData("InfectedBlock")]
    public void Below_the_threshold_the_state_is_stable(string ground)
    {
        var stable = DiseaseFreeStability.Check(
            _sei.Where("βΛ/(γμ) < 1"),
            true,
            Enum.Parse<StabilityGround>(ground),
            []
        );

        Expect.Settles(stable, holds: [new DiseaseFreeLocallyStable()], fails: [new DiseaseFreeUnstable()]);
        _sei.AssertEqual("−μ", stable.UninfectedBlock);
    }

    [Fact]
    public void Above_it_or_with_an_unstable_block_the_state_is_unstable()
    {
        Theorem[] theorems =
        [
            DiseaseFreeStability.Check(_sei.Where("βΛ/(γμ) > 1"), false, StabilityGround.Threshold, []),
            DiseaseFreeStability.Check(_sei.At("β = 2"), false, StabilityGround.InfectedBlock, []),
            DiseaseFreeStability.Check(new Model(Runaway).At("γ = 2"), false, StabilityGround.UninfectedBlock, []),
        ];
        Statement[] refuted = [new DiseaseFreeLocallyStable(), new DiseaseFreeGloballyStable()];

        Assert.All(theorems, unstable => Expect.Settles(unstable, holds: [new DiseaseFreeUnstable()], refuted));
    }

    [Fact]
    public void A_total_that_is_constant_without_disease_takes_its_zero_eigenvalue_away()
    {
        var model = new Model(
            Textbook.Sis with
            {
                Equations = "S' = κR − βSI; I' = βSI − γI; R' = γI − κR",
                DiseaseFree = "N; 0; 0",
            }
        );
        DiseaseFreeStability With(string totals) =>
            DiseaseFreeStability.Check(model.Where("βN/γ < 1"), true, StabilityGround.Threshold, model.Totals(totals));

        model.AssertEqual("−κ", With("S + R: S").UninfectedBlock);
        Expect.Rejects(DiseaseFreeStability.UninfectedBlockIsStable, () => With(""));
        Expect.Rejects(PivotElimination.IsConserved, () => With("S: S"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("βΛ/(γμ) ≤ 1")]
    [InlineData("βΛ/(γμ) ≥ 1")]
    public void The_threshold_itself_settles_nothing(string condition)
    {
        Region region = _sei.Where(condition);

        Expect.Rejects(DiseaseFreeStability.IsBelowThreshold, () =>
            DiseaseFreeStability.Check(region, true, StabilityGround.Threshold, [])
        );
        Expect.Rejects(DiseaseFreeStability.IsAboveThreshold, () =>
            DiseaseFreeStability.Check(region, false, StabilityGround.Threshold, [])
        );
        Expect.Rejects(DiseaseFreeStability.InfectedBlockIsStable, () =>
            DiseaseFreeStability.Check(region, true, StabilityGround.InfectedBlock, [])
        );
    }

    [Fact]
    public void A_small_R0_does_not_steady_the_uninfected()
    {
        Region region = new Model(Runaway).Where("β < γ");

        Expect.Rejects(DiseaseFreeStability.UninfectedBlockIsStable, () =>
            DiseaseFreeStability.Check(region, true, StabilityGround.Threshold, [])
        );
    }

    [Theory]
    [InlineData(null, "InfectedBlock")]
    [InlineData("β = 1/2", "InfectedBlock")]
    [InlineData("β = 1", "InfectedBlock")]
    [InlineData("β = 2", "UninfectedBlock")]
    public void An_unstable_block_is_shown_at_a_point_by_a_positive_eigenvalue(string? values, string ground)
    {
        Region region = values is null ? _sei.Where("βΛ > γμ") : _sei.At(values);

        Expect.Rejects(DiseaseFreeStability.BlockIsUnstable, () =>
            DiseaseFreeStability.Check(region, false, Enum.Parse<StabilityGround>(ground), [])
        );
    }
}
