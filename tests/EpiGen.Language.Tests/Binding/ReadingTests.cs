using EpiGen.Algebra;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Language.Tests.Binding;

/// <summary>What names and products mean.</summary>
public class ReadingTests
{
    [Theory]
    [InlineData("abS", 2 * 3 * 5)]
    [InlineData("a/b*S", 2.0 / 3 * 5)]
    [InlineData("a/b/S", 2.0 / 3 / 5)]
    [InlineData("ab/S(t)", 6.0 / 5)]
    [InlineData("−a²", -4)]
    [InlineData("a^b^a", 512)]
    [InlineData("a^−b", 0.125)]
    [InlineData("bS^a", 75)]
    [InlineData("S^{a+1}", 125)]
    [InlineData("S^2a", 50)]
    [InlineData("S^a b", 75)]
    [InlineData("S²(t)", 25)]
    [InlineData("S(t)^a", 25)]
    [InlineData("S^a(t)", 25)]
    [InlineData("S(1 − a)", -5)]
    [InlineData("S(1 − a)^2", 5)]
    [InlineData("a(t − 10)", -6)]
    [InlineData("a(t)", 2)]
    [InlineData("S(0) + D(0) + D", 5 + 10 + 17)]
    [InlineData("2πt", 14 * Math.PI)]
    [InlineData("acos(2pi t)", 2)]
    [InlineData("ae^(−bt/21)", 2 / Math.E)]
    [InlineData("ln(e^a) + log(exp(b))", 5)]
    [InlineData("sqrt(8a) + √(3b) + \\sqrt[3]{4a} + |a − b| + abs(−a)", 4 + 3 + 2 + 1 + 2)]
    [InlineData("min(a, b, 1) + max(a,b)", 4)]
    [InlineData("if(t ≥ 7 and not a > b or S == 0, 1, 2)", 1)]
    [InlineData("if(1 < t <= 6 || a ≠ 2, 1, 2)", 2)]
    [InlineData("if(t > 1 & t < 2, 1, 0) + if(t > 1 && t < 8, 10, 0)", 10)]
    [InlineData("ag(S, b)^2", 2 * 11 * 11)]
    [InlineData("g(1,2)", 5)]
    [InlineData("a/4 × 10^-1", 5)]
    [InlineData("a/4 * 10^-1", 0.05)]
    [InlineData("S^2 × 10^3", 25000)]
    [InlineData("4.11×10⁻² + .5 + 1e-1 + 2E+1 + 1.", 0.0411 + 0.5 + 0.1 + 20 + 1)]
    [InlineData("dS/dt + \\frac{dS}{dt}(t)", -10)]
    [InlineData("t-10-5 + 2 × 100", 192)]
    public void An_expression_has_its_value(string expression, double expected)
    {
        var model = Front.Bind(
            $"equations\nS' = −S\nx = {expression}\nD = aS + t\ng(S, y) = S + ay\nparameters\na = 2, b = 3\n"
                + "initial\nS = 5"
        );

        Assert.Equal(expected, model.AtStart(model.Definitions[0].Value, time: 7), 11);
    }

    [Theory]
    [InlineData("β₁", "β_1")]
    [InlineData("β_{1}", "beta1")]
    [InlineData("beta_1", "\\beta_1")]
    [InlineData("β1", "𝛽₁")]
    [InlineData("\u00B5", "μ")]
    [InlineData("φ", "ϕ")]
    [InlineData("ϵ₂", "\\varepsilon_2")]
    [InlineData("theta", "ϑ")]
    [InlineData("r_β", "r_{\\beta}")]
    [InlineData("mu1h", "\\mu_{1h}")]
    [InlineData("k_{1,2}", "k1_2")]
    [InlineData("d\u00E9c\u00E8s", "de\u0301ce\u0300s")]
    [InlineData("N\u0304", "\\bar{N}")]
    [InlineData("\\bar S", "\\bar{S}")]
    [InlineData("T\u0302_1", "\\hat T_{1}")]
    [InlineData("\\tilde{\\beta}", "\\tilde\\beta")]
    [InlineData("N", "\\mathcal{N}")]
    [InlineData("\\mathcal N_h", "N_h")]
    [InlineData("R_e", "\\mathcal{R}_e")]
    [InlineData("𝒩", "N")]
    [InlineData("感染率", "感染率")]
    [InlineData("_k", "_k")]
    public void Two_spellings_are_one_name(string declared, string used)
    {
        var model = Front.Bind($"equations\nI' = {used} I\nparameters\n{declared} = 0.25\ninitial\nI = 2");

        Assert.Equal([0.5], model.RatesAtStart());
        Assert.Same(model.Parameters[0], model.Find(used));
    }

    [Fact]
    public void A_script_letter_is_a_name_of_its_own_only_beside_its_plain_twin()
    {
        var model = Front.Bind(
            """
            equations
              \frac{d\hat T}{dt} = N + 10\mathcal{N} + 100K + 1000T𝒩
              \dot{\bar S} = \mathcal N
            parameters
              N = 1, \mathcal{N} = 2, \mathcal{K} = 3, T = 4
            """
        );

        Assert.Equal([8321, 2], model.RatesAtStart());
        Assert.Equal(["N", "\\mathcal{N}", "K", "T"], model.Parameters.Select(parameter => parameter.Text));
        Assert.All(model.Parameters, parameter => Assert.Same(parameter, model.Find(parameter.Text)));
    }

    [Fact]
    public void A_let_in_script_hides_no_plain_name()
    {
        var (model, diagnostics) = Front.Run(
            "equations\nI' = −N\nN = 2I\nclaims\nlet \\mathcal{N} = 5\nN = \\mathcal{N}"
        );

        var claim = Assert.IsType<RelationStatement>(model!.Claims[0].Statement);
        Assert.IsType<BoundVariable>(claim.Left);
        Assert.IsType<BoundLet>(claim.Right);
        Assert.Empty(diagnostics);
    }

    [Fact]
    public void Variant_letters_and_cases_differ_when_both_are_declared()
    {
        var model = Front.Bind(
            "equations\nI' = φ + 10ϕ + 100lambda + 1000Lambda\nparameters\nφ = 1, ϕ = 2, λ = 3, Λ = 4"
        );

        Assert.Equal([4321.0], model.RatesAtStart());
    }

    [Theory]
    [InlineData("π")]
    [InlineData("e")]
    [InlineData("t")]
    [InlineData("d")]
    [InlineData("R0")]
    [InlineData("exp")]
    [InlineData("at")]
    [InlineData("in")]
    [InlineData("and")]
    [InlineData("not")]
    [InlineData("model")]
    [InlineData("source")]
    [InlineData("infected")]
    [InlineData("initial")]
    [InlineData("class")]
    public void A_declaration_beats_a_built_in(string name)
    {
        var asParameter = Front.Bind($"equations\nI' = 2 {name}^2 +\n{name}\nparameters\n{name} = 3 in [0, 5]");
        var asState = Front.Bind($"equations\n{name}' = 2 {name}^2 + {name}\ninitial\n{name} = 3\ninfected {name}");

        Assert.Equal([21.0], asParameter.RatesAtStart());
        Assert.Equal([21.0], asState.RatesAtStart());
    }

    [Fact]
    public void A_state_times_a_decimal_is_no_power_of_ten() =>
        Assert.Equal(
            [0.2 * 5 - 0.1 * 3, 0],
            Front.Bind("equations\nI'=0.2E-0.1I\nE'=0\ninitial\nE=5,I=3").RatesAtStart(),
            (a, b) => Math.Abs(a - b) < 1e-15
        );

    [Fact]
    public void A_state_named_E_leaves_plain_powers_of_ten_alone() =>
        Front.AssertClose(
            [0.02 + 0.3 + 0.004 + 0.5],
            Front.Bind("equations\nE' = 1E-2E + 3e-1 + 4E-03 + k\nparameters k = 5E-1\ninitial E = 2").RatesAtStart()
        );

    [Fact]
    public void A_declared_dt_can_divide_a_name_that_starts_with_d() =>
        Assert.Equal([3.0], Front.Bind("equations\ndI/dt = dose/dt\nparameters\ndose = 6, dt = 2").RatesAtStart());

    [Fact]
    public void A_declared_x_is_no_sign_of_multiplication() =>
        Assert.Equal([600.0], Front.Bind("equations\ndx/dt = 2 x 10^2\ninitial x(0) = 3").RatesAtStart());

    [Fact]
    public void Outputs_spell_a_name_as_it_was_declared()
    {
        var model = Front.Bind(
            "equations\n\\frac{d\\mathrm{I}_{A}}{dt} = -beta_1 I_A\n\\dot{S}_h = 0\nV'_2 = 0\n𝑅' = 0\n"
                + "parameters\nβ₁ = 1 \"rate "
                + "\\\"a\\\" # 1\""
        );

        Assert.Equal(["I_{A}", "S_h", "V_2", "R"], model.States.Select(state => state.Text));
        Assert.Equal(
            ("β₁", "β", "1", "rate \"a\" # 1"),
            (
                model.Parameters[0].Text,
                model.Parameters[0].Name.Stem,
                model.Parameters[0].Name.Subscript,
                model.Parameters[0].Description
            )
        );
    }

    [Fact]
    public void Initial_values_may_use_parameters_definitions_and_each_other()
    {
        var model = Front.Bind(
            "equations\nS' = 0\nI' = 0\nR' = 0\nseed = n/100 + t\nparameters\nn = 1000\ninitial\n"
                + "S = n − I − R(0), I(0) = seed"
        );

        Assert.Equal([990.0, 10, 0], model.States.Select(state => model.AtStart(state.Initial)));
        Assert.All(model.States, state =>
            Assert.All(state.Initial.Symbols(), symbol => Assert.IsType<Parameter>(model.System.VariableOf(symbol)))
        );
    }

    [Fact]
    public void The_wrapped_part_of_a_rate_keeps_its_factors()
    {
        var model = Front.Bind(
            "equations\nS' = −x\nE' = p(x − E) + 2new(SI)\nI' = E\nx = new(βSI)\nparameters\n"
                + "β = 3, p = 0.5\ninitial\nS = "
                + "10, E = 7, I = 2"
        );

        Assert.Equal([-60.0, 30 + 40, 0], model.States.Select(state => model.AtStart(state.NewInfections!)));
        Assert.Equal([-60.0, 26.5 + 40, 7], model.RatesAtStart());
    }

    [Fact]
    public void The_dfe_section_may_use_its_own_states()
    {
        var model = Front.Bind(
            "equations\nS' = 0\nV' = 0\nI' = 0\nN = S + I\ninfected I\nparameters\nk = 3\ndfe\nV = 2N, S = k"
        );

        Assert.Equal(
            ["V = 2·k", "S = k"],
            model.System.DeclaredDiseaseFree.Select(given => $"{given.Target} = {given.Value}")
        );
    }

    [Fact]
    public void Definitions_are_ordered_and_know_what_they_read()
    {
        var model = Front.Bind("equations\nS' = a\na = b + c\nb = 2S\nc = sin(t)\nk = 4");

        Assert.Equal(
            ["b", "c", "a", "k"],
            model.System.DefinitionsInDependencyOrder.Select(definition => definition.Text)
        );
        Assert.Equal(
            [(true, true), (true, false), (false, true), (false, false)],
            model.Definitions.Select(d => (d.DependsOnState, d.DependsOnTime))
        );
    }
}
