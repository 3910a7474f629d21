namespace EpiGen.Checker.Tests;

public class InfectedLinearizationTests
{
    [Fact]
    public void The_rows_follow_the_order_of_the_infected_states()
    {
        var model = new Model(Textbook.Sei with { Infected = "I; E", F = "0, 0; βΛ/μ, 0", V = "γ, −κ; 0, κ" });

        var linearization = InfectedLinearization.In(model.All);

        model.AssertEqual("−γ, κ; βΛ/μ, −κ", linearization.F - linearization.V);
    }

    [Theory]
    [InlineData("I", null, "γ")]
    [InlineData("I", "βΛ/μ", null)]
    [InlineData("I", "βΛ/μ, 0", "γ")]
    [InlineData("I", "βΛ/μ", "γ; 0")]
    [InlineData("I", "βΛ/μ + S", "γ + S")]
    [InlineData("I", "βΛ/μ", "γ + t")]
    [InlineData("I; I", "βΛ/μ, 0; 0, βΛ/μ", "γ, 0; 0, γ")]
    public void Both_matrices_are_square_and_constant_with_a_row_for_each_infected_state(
        string infected,
        string? f,
        string? v
    ) =>
        Expect.Rejects(InfectedLinearization.IsProposed, () =>
            Check(Textbook.Si with { Infected = infected, F = f, V = v })
        );

    [Fact]
    public void There_must_be_an_infected_state()
    {
        var model = new Model(Textbook.Si);
        var empty = new ExprMatrix(model.Pool, 0, 0, []);
        Proposal proposal = model.Space.Proposal with { Infected = [], F = empty, V = empty };
        var space = new Space(model.Space.System, model.Space.Stars, proposal, () => []);

        Expect.Rejects(InfectedLinearization.IsProposed, () => InfectedLinearization.In(space.Declared));
    }

    [Theory]
    [InlineData("0, β; 0, 0", "κ, 0; −κ, γ")]
    [InlineData("0, βΛ/μ; 0, 0", "κ, 0; 0, γ")]
    [InlineData("0, 0; βΛ/μ, 0", "κ, −κ; 0, γ")]
    public void Each_entry_must_be_the_derivative(string f, string v) =>
        Expect.Rejects(InfectedLinearization.IsTheJacobian, () => Check(Textbook.Sei with { F = f, V = v }));

    [Fact]
    public void No_uninfected_state_may_feed_an_infected_one_to_first_order()
    {
        Sketch withoutExposed = Textbook.Sei with { Infected = "I", F = "0", V = "γ" };

        Rejection rejection = Expect.Rejects(InfectedLinearization.IsTheJacobian, () => Check(withoutExposed));

        Assert.Equal(["I", "E"], rejection.Subjects.Select(subject => $"{subject}"));
    }

    [Theory]
    [InlineData("abs(S − 1)I")]
    [InlineData("if(S < 1, I, 0)")]
    public void No_rate_of_an_infected_state_may_switch_at_the_disease_free_one(string term)
    {
        Sketch sketch = Textbook.OneState($"{term} − γI; S' = 1 − S", f: "0") with { DiseaseFree = "0; 1" };

        Expect.Rejects(InfectedLinearization.HasNoSwitch, () => Check(sketch));
    }

    [Fact]
    public void A_switch_may_pass_through_the_state_for_a_few_values_but_not_at_the_point_in_hand()
    {
        var model = new Model(
            Textbook.OneState("abs(S − 1)I − γI; S' = Λ − S", f: "abs(Λ − 1)") with
            {
                DiseaseFree = "0; Λ",
            }
        );

        Assert.Same(model.All, InfectedLinearization.In(model.All).Region);
        Assert.Equal(1, InfectedLinearization.In(model.At("Λ = 2")).F.Rows);
        Expect.Rejects(InfectedLinearization.HasNoSwitch, () => InfectedLinearization.In(model.At("Λ = 1")));
    }

    private static InfectedLinearization Check(Sketch sketch) => InfectedLinearization.In(new Model(sketch).All);
}
