using System.Globalization;

namespace EpiGen.Claims.Tests;

/// <summary>A claim for all values is about the equations, and not about how they are written or which values stand in the file.</summary>
public sealed class InvarianceTests
{
    private static readonly string[] Parameters = ["Λ", "β", "μ", "σ", "γ", "α", "ω", "p"];

    private static readonly string[] Equations =
    [
        "S' = (1 − p)Λ − βSI − μS + ωR",
        "E' = βSI − (σ + μ)E",
        "I' = σE − (γ + α + μ)I",
        "R' = pΛ + γI − (ω + μ)R",
    ];

    /// <summary>Without disease S = Λ((1 − p)μ + ω)/(μ(μ + ω)), and R0 is βσS over the two rates of leaving.</summary>
    private static readonly (string, Verdict)[] Claims =
    [
        ("R0 = βσΛ((1 − p)μ + ω)/(μ(μ + ω)(σ + μ)(γ + α + μ))", Verdict.Proved),
        ("R0 = βσΛ/(μ(σ + μ)(γ + α + μ))", Verdict.Refuted),
        ("R0 = βσΛ((1 − p)μ + ω)/(μ(μ + ω)(σ + μ)(γ + μ))", Verdict.Refuted),
        ("dfe(R) = pΛ/(μ + ω)", Verdict.Proved),
        ("dfe(R) = 0", Verdict.Refuted),
        ("sensitivity(β) = 1", Verdict.Proved),
        ("solutions are nonnegative", Verdict.Proved),
        ("S + E + I + R is bounded by Λ/μ", Verdict.Proved),
        ("S + E + I + R is bounded by Λ/(μ + α)", Verdict.Refuted),
        ("dfe is locally stable when R0 < 1", Verdict.Proved),
        ("dfe is locally stable", Verdict.Refuted),
        ("endemic is unique when R0 > 1", Verdict.Proved),
        ("endemic is unique", Verdict.Refuted),
        ("endemic(S) = (σ + μ)(γ + α + μ)/(βσ)", Verdict.Proved),
        ("bifurcation in β is forward", Verdict.Proved),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_values_may_move_and_the_equations_change_places(int seed)
    {
        var random = new Random(seed);
        string[] shuffled = [.. Equations];
        random.Shuffle(shuffled);

        Judge.Expect(Model(shuffled, random), Claims);
    }

    [Theory]
    [InlineData("α")]
    [InlineData("ω")]
    [InlineData("p")]
    [InlineData("γ")]
    public void A_value_may_be_zero(string parameter) =>
        Judge.Expect(Model(Equations, new Random(4), parameter), Claims);

    [Theory]
    [InlineData("βSI", "f")]
    [InlineData("(γ + α + μ)", "k ")]
    [InlineData("(1 − p)Λ", "births")]
    public void A_subexpression_may_have_a_name(string expression, string name)
    {
        string[] named =
        [
            .. Equations.Select(equation => equation.Replace(expression, name, StringComparison.Ordinal)),
        ];

        Judge.Expect(Model([.. named, $"{name} = {expression}"], new Random(5)), Claims);
    }

    [Theory]
    [InlineData("βSI", "if(I > 0, βSI, 0)")]
    [InlineData("βSI", "β max(0, S) I")]
    [InlineData("σE", "if(E ≥ 0, σE, 0)")]
    [InlineData("ωR", "if(ω > 0, ωR, 0)")]
    public void A_term_may_have_a_guard_that_always_holds(string term, string guarded) =>
        Judge.Expect(
            Model(
                [.. Equations.Select(equation => equation.Replace(term, guarded, StringComparison.Ordinal))],
                new Random(6)
            ),
            Claims
        );

    private static string Model(string[] equations, Random random, string? zero = null)
    {
        string Declaration(string name)
        {
            double value = name == zero ? 0 : Math.Pow(10, -3 * random.NextDouble());
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{name} = {value:0.0000}{(name == "p" ? " in [0, 1]" : "")}"
            );
        }

        return string.Join('\n', ["equations", .. equations, "parameters", .. Parameters.Select(Declaration)]);
    }
}
