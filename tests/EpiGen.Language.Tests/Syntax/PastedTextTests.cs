using EpiGen.Language.Tests.Binding;

namespace EpiGen.Language.Tests.Syntax;

/// <summary>One equation, as people type and paste it.</summary>
public class PastedTextTests
{
    private const string Rest = """

          dI/dt = 0
          N = S + I
        parameters
          Λ = 10, β₁ = 0.3, μ_h = 0.02
        initial
          S = 90, I = 10
        """;

    private const double Rate = 10 - 0.3 * 90 * 10 / 100 - 0.02 * 90;

    [Theory]
    [InlineData("dS/dt = Λ − β₁SI/N − μ_hS")]
    [InlineData("S' = Lambda - beta1*S*I/N - mu_h*S")]
    [InlineData("S′(t) = Λ – β_1 S(t)I(t)/N(t) – μₕS(t)")]
    [InlineData("dS(t)/dt = Λ − (β_{1}I/N + μ_{h})S")]
    [InlineData("d S / d t = Λ − [β1·I⁄N + μ_h]×S")]
    [InlineData("d/dt S = Λ − {beta_1I÷N + mu_h}S")]
    [InlineData("d(S)/dt = Λ − β₁SIN⁻¹ − μ_hS")]
    [InlineData("(dS)/(dt) = Λ − β₁SIN^-1 − μ_hS")]
    [InlineData("∂S/∂t = Λ − β₁SIN**(-1) − μ_hS")]
    [InlineData("Ṡ = Λ − β₁SI/N − μ_hS")]
    [InlineData("S\u0307 = Λ − β₁SI/N − μ_hS")]
    [InlineData("dS/dt = Λ\n − β₁SI/N −\n\n # deaths\n μ_hS")]
    [InlineData("dS/dt\n = Λ − (β₁I/N   # infection\n + μ_h\n)S\n \"susceptible\"")]
    [InlineData("dS/dt = Λ − β₁SI/N − μ_hS,   (2.1)")]
    [InlineData("dS/dt = Λ − β₁SI/N − μ_hS.  “susceptible”")]
    public void Typed(string equation) => AssertRate(equation);

    [Theory]
    [InlineData(@"\frac{dS}{dt} &= \Lambda - \frac{\beta_1 S I}{N} - \mu_h S, \\")]
    [InlineData(@"$\dot{S} = \Lambda - \left( \beta_{1} \cdot \frac{I}{N} + \mu_{h} \right) S$")]
    [InlineData(@"\dot S(t) = \Lambda-\Bigl[\beta_1\tfrac{I}{N}+\mu_h\Bigr]S(t).")]
    [InlineData(
        "\\begin{aligned}\n"
            + "\\dfrac{\\mathrm{d}S}{\\mathrm{d}t} &= \\Lambda - \\beta_1\\,S\\,I/N \\nonumber \\\\\n"
            + " &\\quad - \\mu_\\mathrm{h} S \\label{eq:s} \\\\[2pt]\n\\end{aligned}"
    )]
    [InlineData(
        "\\begin{equation}\\left\\{\\begin{array}{rcl}\n"
            + " S^{\\prime} & = & \\Lambda - \\frac{\\beta_1SI}{N} - \\mu_{\\text{h}} S \n"
            + "\\end{array}\\right.\\end{equation}"
    )]
    [InlineData(@"$$\frac{{dS}}{{dt}} = \Lambda  - \frac{{{\beta _1}SI}}{N} - {\mu _h}S$$")]
    [InlineData(
        @"\[ \frac{d}{dt}S\left(t\right) = {\Lambda}-{\beta}_{1}\frac{S\left(t\right)I\left(t\right)}{N}-{\mu }_{h}S \]"
    )]
    [InlineData(
        @"\frac{d S}{d t} = \Lambda - \left\{ \upbeta_1 \times I / N + \mu _{\rm h} \right\} S \tag{1} \\ % deaths"
    )]
    [InlineData(@"\frac{{\rm d}S}{{\rm d}t} = \Lambda - \beta_1 \mathit{SI}/N - \mu_h S & \text{healthy people}")]
    [InlineData(@"\frac{\partial S}{\partial t} =& \Lambda - \beta_1 S I N^{-1} - \mu_h S;")]
    [InlineData(@"\frac{\text{d}S(t)}{\text{d}t}=\Lambda-\frac{\beta_1 S(t) I(t)}{N(t)}-\mu_h S(t) % susceptible")]
    [InlineData(@"{dS \over dt} = \Lambda - {\beta_1 S I \over N} - \frac12 \mu\_h S \cdot 2")]
    public void From_LaTeX(string equation) => AssertRate(equation);

    [Theory]
    [InlineData("𝑑𝑆/𝑑𝑡 = 𝛬 − 𝛽₁𝑆𝐼/𝑁 − 𝜇_ℎ𝑆")]
    [InlineData("𝐝𝐒/𝐝𝐭 = 𝚲 − 𝛃𝟏𝐒𝐈/𝐍 − 𝝁ₕ𝑺")]
    [InlineData("dS/dt\u00A0=\u2009Λ\u202F—\u00A0β₁\u200BS\u2062I/N ‐ \u00B5_h\u00ADS\uFEFF")]
    [InlineData("dS/dt \uF03D \uF04C \uF02D \uF028\uF0621I/N \uF02B \uF06D_h\uF029S")]
    [InlineData("ｄＳ／ｄｔ ＝ Λ － β₁∗S⋅I∕N － μ_hS")]
    [InlineData("⎧ dS/dt = Λ − 3 x 10^-1 SI/N − 2x10⁻²S")]
    public void From_a_PDF(string equation) => AssertRate(equation);

    [Theory]
    [InlineData("dS/dt=Lambda-(beta1*S*I)/N-mu_h*S//susceptible")]
    [InlineData("dS/dt = Lambda - beta1.*S.*I./N - ...\n mu_h*S;  % MATLAB")]
    [InlineData("dS/dt <- Lambda - beta1*S*I/N + -mu_h*S;;")]
    [InlineData("S' := Lambda + beta1*S*I/-N \\\n - mu_h*S; x = 1;")]
    public void From_a_script(string equation) => AssertRate(equation);

    [Theory]
    [InlineData("Equations:\nS' = -S\nINITIAL CONDITIONS\nS(0) = 2")]
    [InlineData("initial S = 2\nequations S' = -S")]
    [InlineData("equations\rS' = -S\r\ninitial\u2028S = 2")]
    [InlineData("equations\nS' = -S, S(0) = 2")]
    [InlineData("equations\nS' = -kS\nparameters\nk = j = 1,\nS(0) = 2.")]
    [InlineData("equations\nS' = -S\ninfected {S}\ninitial\nS = 2")]
    public void Sections_are_found_in_any_layout(string text) => Assert.Equal([-2.0], Front.Bind(text).RatesAtStart());

    private static void AssertRate(string equation)
    {
        var model = Front.Bind("equations\n" + equation + Rest);

        Assert.Equal(["S", "I"], model.States.Select(state => state.Text));
        Assert.Equal(Rate, model.RatesAtStart()[0], 12);
    }
}
