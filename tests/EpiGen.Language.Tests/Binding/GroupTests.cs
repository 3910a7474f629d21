using EpiGen.Systems;

namespace EpiGen.Language.Tests.Binding;

public class GroupTests
{
    internal static readonly string Ages = File.ReadAllText(Repository.PathOf("tests/Fixtures/Ages.epi"));

    [Fact]
    public void The_first_index_is_the_row()
    {
        var model = Front.Bind(Ages);

        Assert.Equal(["S[child]", "S[adult]", "I[child]", "I[adult]"], model.States.Select(state => state.Text));
        Front.AssertClose([-1.5, -3, 1.5, 0], model.RatesAtStart().Select(rate => Math.Round(rate, 12)));
        Assert.Equal(["I[child]", "I[adult]"], model.System.DeclaredInfected.Select(state => state.Text));
        Assert.Equal(3, model.Equations.Length);
    }

    [Theory]
    [InlineData("j in 1..3", "dI[j]/dt = I[j − 1] − I[j]\ndI[1]/dt = −I[1]")]
    [InlineData("j in {1, 2, 3}", "I[1]' = −I[1]\nI'[j] = I[j-1](t) − I(t)[j]")]
    [InlineData("j in 1..3", "dI[j]/dt = if(j > 1, I[j − 1], 0) − I[j]")]
    [InlineData("j in 1..3\nk in 2..3", "dI[k]/dt = I[k − 1] − I[k]\n\\frac{dI[1]}{dt} = −I[1]")]
    [InlineData("j, k in 1..3", "dI[j]/dt = sum(k, if(k == j − 1, I[k], 0)) − I[j]")]
    public void A_chain_can_be_written_in_several_ways(string groups, string equations) =>
        Assert.Equal(
            [-1.0, -3, -5],
            Front.Bind($"groups\n{groups}\nequations\n{equations}\ninitial\nI[j] = j²").RatesAtStart()
        );

    [Theory]
    [InlineData("M[a, b] = [[1, 2], [2, 1]]")]
    [InlineData("M[a, b] = 2, M[a, a] = 1")]
    [InlineData("M[x, b] = [1, 2], M[y, b] = [2; 1]")]
    [InlineData("M[a][b] = if(a == b, 1, 2)")]
    [InlineData("M[a, b] = if(a ≠ x and b == y or a == x and b ≠ y, 1, 2)")]
    [InlineData("M[a, b] = [\n1, 2;\n2, 1;\n]")]
    [InlineData("M[a, b] = \\begin{pmatrix} 1 & 2 \\\\\n 2 & 1 \\end{pmatrix}")]
    public void A_matrix_can_be_written_in_several_ways(string values) =>
        Assert.Equal(
            [1.0, 2, 2, 1],
            Front
                .Bind($"groups\na, b in {{x, y}}\nequations\nI' = 0\nparameters\n{values}")
                .Parameters.Select(p => p.Approximation)
        );

    [Fact]
    public void Square_brackets_group_after_a_name_without_indices() =>
        Assert.Equal(
            [12.0, 18],
            Front
                .Bind("groups\nj in 1..2\nequations\nI[j]' = k[I[j] + 1][2]\nparameters\nk = 3\ninitial\nI = [1, 2]")
                .RatesAtStart()
        );

    [Fact]
    public void A_member_keeps_the_range_and_description_of_its_array()
    {
        var model = Front.Bind(
            "groups\nj in 1..2\nequations\nI' = 0\nparameters\np[j] = 0.5 in [0, 1] \"share\"\np[2] = 0.7"
        );

        Assert.All(model.Parameters, p => Assert.Equal((new ParameterRange(0, 1), "share"), (p.Range, p.Description)));
    }

    [Fact]
    public void Events_and_claims_with_a_free_index_hold_for_each_member()
    {
        var model = Front.Bind(
            Ages
                + """
                events
                  at 10: C[a, b] = C[a, b]/2, C[child, child] = 0
                  when I[a] > 100: C[a, b] = 0
                claims
                  let share[a] = N[a]/sum(b, N[b])
                  "share": share[a] < 1 with N[a] = 5
                """
        );

        Assert.Equal(
            [
                "C[child,adult] C[adult,child] C[adult,adult] C[child,child]",
                "C[child,child] C[child,adult]",
                "C[adult,child] C[adult,adult]",
            ],
            model.Events.Select(e => string.Join(" ", e.Assignments.Select(assignment => assignment.Target)))
        );
        Assert.Equal(
            ["share [child]: N[child]", "share [adult]: N[adult]"],
            model.Claims.Select(claim => $"{claim.Label}: {claim.With.Single().Target}")
        );
    }

    [Theory]
    [InlineData("x = I[⟦chld⟧]", "EPI0702", "Did you mean 'child'?")]
    [InlineData("x = ⟦C[child]⟧", "EPI0701", "C[a, b]")]
    [InlineData("x[a] = 2⟦a⟧", "EPI0108")]
    [InlineData("x = sum(⟦q⟧, 1)", "EPI0109")]
    [InlineData("x[⟦c⟧] = 1\ny = x[child]", "EPI0101", "groups")]
    [InlineData("x[a, b] = [1, 2; ⟦3⟧]", "EPI0704", "row 2")]
    [InlineData("x[child, b] = 1\n⟦x[a, child]⟧ = 2\nx[adult, adult] = 3", "EPI0102", "x[child,child]")]
    [InlineData("⟦dI[b]/dt⟧ = 0", "EPI0102")]
    [InlineData("x[j] = ⟦I[j]⟧\ngroups\nj in 1..2", "EPI0702", "order of the indices")]
    [InlineData("x[j] = y[⟦q⟧]\ny[j] = 1\ngroups\nj in 1..2", "EPI0702", "not fixed")]
    [InlineData("x[j] = sum(j, 1)\ny = x[1]\ngroups\nj in 1..⟦n⟧", "EPI0120", "whole number")]
    public void A_mistake_gives_one_message(string marked, string code, params string[] words) =>
        Front.SingleError($"{Ages}equations\n{marked}", code, words);
}
