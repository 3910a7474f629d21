using EpiGen.Algebra;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Tests.Binding;

public class EventAndClaimTests
{
    private const string Sir = "equations\nS' = −βSI\nI' = βSI − γI\nT = 2/γ\nparameters\nβ = 0.3, γ = 0.1\n";

    [Fact]
    public void Events_keep_their_order_and_their_triggers()
    {
        var model = Front.Bind(
            Sir
                + """
                events
                  at 22: β = 0.36,
                         γ = 0.2      "lockdown"
                  every 365 from T: S = 0.9S
                  every 7:
                    I = I + 1
                    S = S − 1
                  when I > 1000 and
                       t < 50: β = β/2
                """
        );

        Assert.Equal(
            ["at 22", "every 365 from 2/γ", "every 7 from 7", "when 1000 < I and t < 50"],
            model.Events.Select(e =>
                e.Trigger switch
                {
                    AtTrigger at => $"at {at.Time}",
                    EveryTrigger every => $"every {every.Period} from {every.First}",
                    var other => $"when {((WhenTrigger)other).Condition}",
                }
            )
        );
        Assert.Equal([2, 1, 2, 1], model.Events.Select(e => e.Assignments.Length));
        Assert.Equal(("at 22: β = 0.36, γ = 0.2", "lockdown"), (model.Events[0].Text, model.Events[0].Description));
    }

    [Theory]
    [InlineData("at ⟦I⟧: S = 0", "EPI0111")]
    [InlineData("when ⟦I⟧: S = 0", "EPI0110")]
    [InlineData("at 1: ⟦T⟧ = 0", "EPI0108")]
    [InlineData("at 1: S = 0, ⟦S⟧ = 1", "EPI0102")]
    [InlineData("⟦after⟧ 1: S = 0", "EPI0120")]
    [InlineData("at ⟦1,5⟧: S = 0", "EPI0122")]
    public void A_mistake_in_an_event_gives_one_message(string marked, string code) =>
        Front.SingleError($"{Sir}events\n{marked}", code);

    [Fact]
    public void Clauses_come_in_any_order_and_over_several_lines()
    {
        var claim = Assert.Single(
            Front
                .Bind(
                    Sir
                        + """
                        claims
                          erratum "Fig. 2": peak(I) ~= 1.90 × 10^4 ± 5%   # as printed
                              with β = 2critical(β), I(0) = 3
                              when ℛ₀ > 1 until 50 at dfe
                        """
                )
                .Claims
        );

        var relation = Assert.IsType<RelationStatement>(claim.Statement);
        Assert.Equal((true, ClaimPoint.DiseaseFree, true), (claim.IsErratum, claim.At, claim.IsAtFileValues));
        Assert.Equal(
            (Relation.Approximately, new Margin(5, true), 2),
            (relation.Relation, relation.Margin, ((BoundNumber)relation.Right).LastPlace)
        );
        Assert.Equal(["β", "I"], claim.With.Select(setting => setting.Target.Text));
        Assert.Equal(
            "peak(I) ~= 1.90 × 10^4 ± 5% with β = 2critical(β), I(0) = 3 when ℛ₀ > 1 until 50 at dfe",
            claim.Text
        );
    }

    [Theory]
    [InlineData("solutions are nonnegative", "SolutionsNonnegative")]
    [InlineData("solutions are non-negative", "SolutionsNonnegative")]
    [InlineData("solutions are unique", "SolutionsUnique")]
    [InlineData("dfe is locally asymptotically stable", "DfeLocallyStable")]
    [InlineData("dfe is unstable when R₀ > 1, γ < 1", "DfeUnstable")]
    [InlineData("dfe is globally stable", "DfeGloballyStable")]
    [InlineData("endemic is unique", "EndemicUnique")]
    [InlineData("endemic is locally stable", "EndemicLocallyStable")]
    [InlineData("endemic is globally stable numerically", "EndemicGloballyStable")]
    public void Each_property_is_recognised(string text, string property) =>
        Assert.Equal(
            property,
            ((PropertyStatement)Front.Bind($"{Sir}claims\n\"c\": {text}").Claims[0].Statement).Property.ToString()
        );

    [Theory]
    [InlineData("F_matrix = [β]", "Matrix")]
    [InlineData("F_matrix V_matrix^-1 = 2ngm − ngm", "Matrix")]
    [InlineData("{−γ} = eigenvalues(dfe(jacobian))", "Multiset")]
    [InlineData("det[1, 2; 3, 4] = γR0 + βdfe(S) + [1 + γ]", "Scalar")]
    [InlineData("d(S + I)/dt = S' + \\dot{I} + \\mathcal{R}_0", "Scalar")]
    public void Both_sides_get_one_shape(string text, string shape)
    {
        var relation = (RelationStatement)Front.Bind($"{Sir}claims\n\"c\": {text}").Claims[0].Statement;

        Assert.Equal((shape, shape), (relation.Left.Shape.ToString(), relation.Right.Shape.ToString()));
    }

    [Theory]
    [InlineData("endemic exists when R0 > 1", "EndemicExists")]
    [InlineData("endemic does not exist numerically", "EndemicDoesNotExist")]
    [InlineData("endemic is unstable", "EndemicUnstable")]
    public void Endemic_equilibria_can_be_said_to_exist_or_not(string text, string property)
    {
        var claim = Front.Bind($"{Sir}claims\n\"c\": {text}").Claims[0];

        Assert.Equal(property, Assert.IsType<PropertyStatement>(claim.Statement).Property.ToString());
    }

    [Fact]
    public void A_threshold_is_claimed_although_its_words_are_declared()
    {
        var claim = Front.Bind($"{Sir}claims\nlet a = β, threshold = γ\n\"c\": a/threshold is a threshold").Claims[0];

        Assert.IsType<ThresholdStatement>(claim.Statement);
    }

    [Fact]
    public void Only_equilibria_are_counted_and_a_declared_count_wins()
    {
        var claims = Front.Bind($"{Sir}claims\ncount(endemic) ≤ 2\nlet count = 2\ncount(β) = 2β").Claims;

        var counted = ((RelationStatement)claims[0].Statement).Left;
        Assert.Equal(Quantity.EndemicCount, Assert.IsType<BoundQuantity>(counted).Quantity);
        Assert.IsNotType<BoundQuantity>(((RelationStatement)claims[1].Statement).Left);
        Front.SingleError($"{Sir}claims\ncount(⟦S⟧) = 1", Catalog.WrongArguments.Code);
    }

    [Fact]
    public void A_later_let_leaves_earlier_claims_alone()
    {
        var model = Front.Bind($"{Sir}claims\nlet k = β\n\"one\": R0 = k\nlet k = kγ, j = 2k\n\"two\": R0 = j");
        var lowering = new Lowering(model, _ => model.Pool.Undefined);

        Assert.Equal(
            ["β", "2·β·γ"],
            model.Claims.Select(claim => lowering.Lower(((RelationStatement)claim.Statement).Right).ToString())
        );
    }
}
