using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Tests.Binding;

/// <summary>One mistake gives one message, at its place, that says how to mend it.</summary>
public class MistakeTests
{
    private const string Rest =
        "\ndI/dt = βSI − γI\nN = S + I\nparameters\nβ = 0.3, γ = 0.1, ν = 1, p = 2, gamma_h = 1\n"
        + "initial\nS = 9\nclaims\n\"c\": dfe(S) = N";

    [Theory]
    [InlineData("S' = −⟦κ⟧SI − κS", "EPI0101", "'κ' in 'κSI'")]
    [InlineData("S' = −β⟦X⟧I", "EPI0101", "'X' in")]
    [InlineData("S' = −⟦gama_h⟧*S", "EPI0101", "Did you mean 'gamma_h'?")]
    [InlineData("S' = −⟦bta⟧*S", "EPI0101", "Did you mean 'β'?")]
    [InlineData("S' = −⟦Beta⟧*S", "EPI0101", "Did you mean 'β'?")]
    [InlineData("S' = −⟦recovery⟧*S", "EPI0101", "'recovery' is not")]
    [InlineData("S' = −β⟦s⟧", "EPI0101", "Did you mean 'S'?")]
    [InlineData("S' = −⟦v⟧S", "EPI0101", "Greek 'ν' (U+03BD)", "Latin 'v'")]
    [InlineData("S' = −⟦р⟧S", "EPI0101", "Latin 'p'", "Cyrillic")]
    [InlineData("S' = −⟦β₂⟧S", "EPI0101")]
    [InlineData("S' = −⟦β_{pp}⟧S", "EPI0101")]
    [InlineData("S' = ⟦sqr⟧(S)", "EPI0101", "'sqrt'")]
    [InlineData("S' = ⟦foo⟧(S, I)", "EPI0101")]
    [InlineData("S' = ⟦R0⟧ S", "EPI0101", "Only a claim")]
    [InlineData("S' = ⟦e⟧S", "EPI0101", "exp(1)")]
    [InlineData("S' = ⟦βI/NS⟧", "EPI0104", "βI/(NS)", "(βI/N)S")]
    [InlineData("S' = 1 + ⟦β/γ(S + I)⟧", "EPI0104", "β/(γ(S + I))", "(β/γ)(S + I)")]
    [InlineData("S' = ⟦1/2 S⟧", "EPI0104", "1/(2 S)", "(1/2)S")]
    [InlineData("S' = ⟦1/-βS⟧", "EPI0104")]
    [InlineData("S' = β⟦I^pS⟧", "EPI0105", "I^(p S)", "(I^p)S")]
    [InlineData("S' = ⟦e^−βt⟧", "EPI0105", "e^(−β t)", "(e^−β)t")]
    [InlineData("S' = ⟦e^-0.1t⟧", "EPI0105")]
    [InlineData("S' = ⟦e^2t⟧", "EPI0105")]
    [InlineData("S' = ⟦e^-\\beta t⟧", "EPI0105")]
    [InlineData("S' = ⟦I^p(1 − S)⟧", "EPI0105")]
    [InlineData("S' = −βS ⟦(3a)⟧", "EPI0106")]
    [InlineData("S' = −⟦b(p)⟧S\nb(t) = 1 + t", "EPI0106", "another time")]
    [InlineData("S' = −⟦0·5⟧S", "EPI0106", "full stop")]
    [InlineData("S' = ⟦I(5)⟧", "EPI0106", "I*(5)")]
    [InlineData("S' = 1 -\n⟦-⟧ S", "EPI0106")]
    [InlineData("S' = −βS⟦I(t − p)⟧", "EPI0124", "delays are not supported")]
    [InlineData("S' = ⟦N(t-1)⟧", "EPI0124", "delays")]
    [InlineData("⟦d²S/dt²⟧ = −S", "EPI0124", "Second")]
    [InlineData("⟦\\frac{d^2 S}{dt^2}⟧ = −S", "EPI0124", "Second")]
    [InlineData("⟦S''⟧ = −S", "EPI0124", "Second")]
    [InlineData("⟦\\ddot⟧{S} = −S", "EPI0124", "Second")]
    [InlineData("⟦d^αS/dt^α⟧ = −S", "EPI0124", "Fractional")]
    [InlineData("⟦D^α S(t)⟧ = −S", "EPI0124", "Fractional")]
    [InlineData("{}⟦^C D_t^{\\alpha} S⟧ = −S", "EPI0124", "Fractional")]
    [InlineData("∂S/∂t = β⟦∂⟧²S/∂x²", "EPI0124", "space")]
    [InlineData("⟦∂S/∂t + ∂S/∂a⟧ = −S", "EPI0124", "space")]
    [InlineData("⟦dS/dx⟧ = −S", "EPI0124", "'x'")]
    [InlineData("S' = β⟦∇⟧²S", "EPI0124", "space")]
    [InlineData("S' = ⟦\\int⟧_0^t I", "EPI0124", "Integrals")]
    [InlineData("S' = ⟦0,5⟧S", "EPI0122", "comma", "0.5")]
    [InlineData("S' = (1 − ⟦0,5⟧)S", "EPI0122", "comma")]
    [InlineData("S' = exp(−⟦0,5⟧S)", "EPI0122", "comma")]
    [InlineData("S' = ⟦206,011,565⟧", "EPI0122", "206011565")]
    [InlineData("S' = ⟦1 000⟧", "EPI0122")]
    [InlineData("S' = −⟦(⟧β + γS", "EPI0121")]
    [InlineData("S' = −β + γ⟦)⟧S", "EPI0121")]
    [InlineData("S' = −(β + γ⟦]⟧S", "EPI0121")]
    [InlineData("S' = −βS ⟦+⟧", "EPI0120")]
    [InlineData("S' ⟦=⟧", "EPI0120")]
    [InlineData("dS/dt ⟦−⟧βS", "EPI0120", "'='")]
    [InlineData("S' = β^⟦*⟧S", "EPI0120", "endemic(S)")]
    [InlineData("S' = sin(⟦at⟧)", "EPI0120", "keyword")]
    [InlineData("S' = ⟦sin⟧ S", "EPI0109", "brackets")]
    [InlineData("S' = ⟦?⟧S", "EPI0002", "legacy code page")]
    [InlineData("S' = ⟦â⟧ˆ’S", "EPI0001", "Windows-1252")]
    [InlineData("S' = a\n⟦a⟧ = b\nb = c + S\nc = a", "EPI0107", "a → b → c → a")]
    [InlineData("S' = g(S)\n⟦g(x)⟧ = h(x)\nh(x) = g(x)", "EPI0107", "g → h → g")]
    [InlineData("S' = ⟦1/(I − I)⟧", "EPI0113")]
    [InlineData("S' = ⟦1e400⟧", "EPI0113")]
    [InlineData("⟦dS\ndt⟧ = −βS", "EPI0120", "fraction bar")]
    [InlineData("dSdt = −β⟦S⟧", "EPI0101", "dS/dt")]
    [InlineData("S' = −βS\n⟦(⟧1 − p)", "EPI0120", "continues")]
    [InlineData("S' = 0\nβ⟦^⟧a = 1", "EPI0120", "superscript")]
    [InlineData("S' = βdI/⟦dt⟧", "EPI0120", "space")]
    [InlineData("S' = t ⟦%⟧ 7", "EPI0120")]
    public void In_an_equation(string marked, string code, params string[] words) =>
        Front.SingleError($"equations\n{marked}{Rest}", code, words);

    [Theory]
    [InlineData("parameters\nk = ⟦0,5⟧, j = 2", "EPI0122")]
    [InlineData("parameters\nk = 1, j = 2, ⟦k⟧ = 3", "EPI0102", "line 4")]
    [InlineData("parameters\nk = 1, j = 2, β₁ = 1, ⟦beta_1⟧ = 3", "EPI0102", "line 4")]
    [InlineData("parameters\nk = 1, j = 2, ⟦I⟧ = 3", "EPI0102", "a state")]
    [InlineData("parameters\nk = 1 j ⟦=⟧ 2", "EPI0120", "comma")]
    [InlineData("parameters\nk⟦:⟧ 1\nj = 2", "EPI0120")]
    [InlineData("parameters\nk = 5⟦%⟧, j = 2", "EPI0120", "0.05")]
    [InlineData("parameters\nk = ⟦2⟧ in [0, 1], j = 2", "EPI0112", "[0, 1]")]
    [InlineData("parameters\nk = 1 in ⟦[1, 0]⟧, j = 2", "EPI0112")]
    [InlineData("parameters\n⟦k⟧ = j, j = k", "EPI0107", "k → j → k")]
    [InlineData("parameters\nk = ⟦I⟧, j = 2", "EPI0111")]
    [InlineData("parameters\nk = ⟦I⟧, j = 2k", "EPI0111")]
    [InlineData("parameters\nk = ⟦1/0⟧, j = 2k", "EPI0113")]
    [InlineData("parameters\nk = 1, j = 0\ninitial\nI = ⟦k/j⟧", "EPI0113")]
    [InlineData("parameters\nk = 1, j = 2\ninitial\n⟦I₀⟧ = 1", "EPI0101", "I(0)")]
    [InlineData("parameters\nk = 1, j = 2\ninitial\nI = 1, ⟦I(0)⟧ = 2", "EPI0102")]
    [InlineData("parameters\nk = 1, j = 2\ninitial\n⟦I⟧ = I + 1", "EPI0107")]
    [InlineData("parameters\nk = 1, j = 2\ninfected ⟦k⟧", "EPI0108", "a parameter")]
    [InlineData("parameters\nk = 1, j = 2\ninfected I, ⟦I⟧", "EPI0102")]
    [InlineData(
        "parameters\nk = 1, j = 2\ninitial\nI = k\nevents\nat 1: k = 2, I = ⟦I(0)⟧",
        "EPI0111",
        "an event changes"
    )]
    [InlineData("parameters\nk = 1 ⟦day⟧^-1, j = 2", "EPI0101", "unit")]
    [InlineData("parameters\nk = 4.11 × ⟦10−5⟧, j = 2", "EPI0106", "10^-5")]
    [InlineData("parameters\nk = ⟦0.5 [12]⟧, j = 2", "EPI0106", "citation")]
    [InlineData("parameters\nk = ⟦10−5⟧, j = 2", "EPI0106", "10^-5")]
    [InlineData("parameters\nk = 7 × ⟦107⟧, j = 2", "EPI0106", "10^7")]
    [InlineData("⟦parameter⟧ values\nk = 1, j = 2", "EPI0123", "'parameters'")]
    [InlineData("⟦Parameter⟧\nk = 1, j = 2", "EPI0123", "'parameters'")]
    public void In_another_section(string marked, string code, params string[] words) =>
        Front.SingleError($"equations\nI' = −kjI\n{marked}", code, words);

    [Theory]
    [InlineData("\"a\": R0 = ⟦κ⟧", "EPI0101")]
    [InlineData("\"a\": R0 = ⟦(⟧1", "EPI0121")]
    [InlineData("\"a\" ⟦R0⟧ = 1", "EPI0120")]
    [InlineData("\"a\": ⟦sensitivty⟧(k) = 1", "EPI0101", "'sensitivity'")]
    [InlineData("\"a\": sensitivity(⟦I⟧) = 1", "EPI0108")]
    [InlineData("\"a\": ⟦dfe is stable⟧", "EPI0127", "dfe is locally stable")]
    [InlineData("\"a\": 0 < R0 ⟦<⟧ 1", "EPI0127")]
    [InlineData("\"a\": jacobian = ⟦k⟧", "EPI0110")]
    [InlineData("\"a\": ⟦jacobian⟧ < [k]", "EPI0110")]
    [InlineData("\"a\": jacobian = [1, 2; ⟦3⟧]", "EPI0110")]
    [InlineData("\"a\": R0 ≈ ⟦1,5⟧", "EPI0122")]
    [InlineData("\"a\": R0 ≈ 1 with ⟦z⟧ = 2", "EPI0101")]
    [InlineData("let x = ⟦κ⟧ + 1\n\"a\": R0 = x", "EPI0101")]
    [InlineData("let x = 1 ⟦+⟧\n\"a\": R0 = kx", "EPI0120")]
    public void A_mistake_in_a_claim_leaves_the_model_and_the_other_claims(
        string marked,
        string code,
        params string[] words
    )
    {
        string text = $"equations\nI' = −kI\nparameters\nk = 1\nclaims\n{marked}\n\"sound\": k > 0";

        Front.SingleError(text, code, words);
        Assert.Equal(
            ["sound"],
            Front.Run(text.Replace("⟦", "").Replace("⟧", "")).Model!.Claims.Select(claim => claim.Label)
        );
    }

    [Theory]
    [InlineData("⟦⟧", "EPI0114")]
    [InlineData("⟦dS⟧/dt = −βS\ndI/dt = βS\nparameters\nβ = 1\ninitial\nS = 1", "EPI0123")]
    [InlineData("equations\nS' = −⟦βsin⟧(t)\nparameters\nβ = 1, s = 1, i = 1, n = 1", "EPI0103")]
    [InlineData("equations\nE' = 0\nI' = ⟦2E-3⟧I", "EPI0106")]
    [InlineData("equations\nE' = ⟦2E+1⟧", "EPI0106")]
    [InlineData("equations\nE' = ⟦g(2t)⟧\ng(t) = sin(t)", "EPI0106")]
    [InlineData("equations\nE1' = ⟦2E1⟧", "EPI0106")]
    public void In_a_whole_file(string marked, string code) => Front.SingleError(marked, code);

    [Fact]
    public void Two_equations_for_one_state_give_one_error_that_points_at_both()
    {
        const string Text = "equations\n  dS/dt = −S\n  dI/dt = S\n  S' = 1";
        var error = Assert.Single(Front.Run(Text).Diagnostics);

        Assert.Equal(
            """
            m.epi(4,3): error EPI0102: 'S' already has an equation on line 2. Remove or rename one of the two.
               4 |   S' = 1
                 |   ^^
            m.epi(2,3): note: The first is here.
               2 |   dS/dt = −S
                 |   ^^^^^
            """,
            DiagnosticFormatter.WithCaret(error, new SourceText(Text, "m.epi"))
        );
    }

    [Fact]
    public void Several_mistakes_are_reported_together()
    {
        const string Text =
            "equations\nS' = (1 + S\nI' = κS\nx = y\ny = x\nparameters\na = 0,5\nb = −1\nclaims\n\"c\": R0 = z";

        Assert.Equal(
            ["EPI0121", "EPI0101", "EPI0107", "EPI0122", "EPI0112", "EPI0101"],
            Front.Run(Text).Diagnostics.Select(d => d.Code)
        );
    }

    [Fact]
    public void Allow_silences_a_warning_for_the_file()
    {
        const string Text = "equations\nI' = −kI\nparameters\nk = 1\nclaims\nlet k = 2\n";

        Assert.Equal("EPI0128", Assert.Single(Front.Run(Text).Diagnostics).Code);
        Assert.Empty(Front.Run(Text + "allow EPI0128").Diagnostics);
    }
}
