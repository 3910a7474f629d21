using System.Globalization;
using System.Text.RegularExpressions;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Tests;

/// <summary>Makes an input from a seed: a sound model with a few slips, from a wrong character to a wrong term.</summary>
internal static partial class Mutator
{
    private const string Pasted = """
        model Pasted "With events"
        equations
        \begin{aligned}
          \frac{dS}{dt} &= \Lambda - \frac{\beta_{1}(t) S I}{N} - \mu S, \\
          \dot{I} &= new\left( \beta_1 SI/N \right) - g(\mu, I^{2})
        \end{aligned}
          N = S + I; β₁(t) = b(1 + 0.1cos(2πt/365))if(10 < t ≤ 20, e^(−μ), 1); g(x, y) = (γ + x)sqrt(y)
        parameters
          Λ = 1 × 10^1, b = 0.5 in [0, inf], μ = 1e-2, γ = 1/5
        initial
          S = Λ/μ − I(0), I = 1
        dfe
          S = Λ/μ
        events
          at 22: b = 0.36, γ = 0.2
          every 365 from 100: S = 0.9S
          when I > 100 and t > 5: b = b/2
        claims
          "peak": peak(I) ≈ 100 ± 5% until 50 with b = 2critical(b)
        """;

    private const string Stages = """
        groups
          j, k in 1..3
        equations
          dS/dt = μ − μS − S sum(j, β[j]I[j])
          dI[j]/dt = κI[j − 1] − (κ + μ)I[j]
          dI[1]/dt = S sum(k, β[k]I[k]) − (κ + μ)I[1]
        parameters
          β[j] = [0.1, 0.5, 0.2], κ = 0.5, μ = 0.01
        initial
          S = 1, I[1] = 0.01
        events
          when I[j] > 0.1: β[j] = β[j]/2
        claims
          let w[j] = (κ/(κ + μ))^(j − 1)
          "R0": R0 = sum(j, β[j]w[j])/(κ + μ)
          "index": sensitivity(β[j]) > 0
        """;

    private static readonly string[] Fragments =
    [
        .. "( ) [ ] { } + − * / ^ ² ⁻¹ = ≈ < ≥ == , ; : . .. ' \" # // \\ \\\\ & $ _ _{ ₁".Split(' '),
        .. "| % ± × ∂ √ ∞ 0 1 −1 0.5 1e308 1e-400 9999 t e π d dt /dt (t) (0) [j] [1]".Split(' '),
        .. @"\frac \dot \sqrt \left( \right) \beta \mathrm{ \text{ \bar{ \begin{pmatrix} \end{pmatrix} \mathcal{R}_0".Split(
            ' '
        ),
        .. "exp( ln( sqrt( abs( min( if( new( sum( sum(j,".Split(' '),
        .. "dfe( endemic( jacobian det( inv( eigenvalues( ngm R0 critical( sensitivity( peak( manifold_a(".Split(' '),
        .. "and or not in at when with until numerically is let erratum from every dfe endemic"
            .Split(' ')
            .Select(word => $" {word} "),
        .. "equations parameters initial infected dfe events groups claims model allow"
            .Split(' ')
            .Select(word => $"\n{word}\n"),
        "\n",
        "\r",
        " ",
        "\t",
        "\u200B",
        "\u0301",
        "\uD835",
        "\uDC46",
        "𝛽",
        "\uF062",
        "\u2028",
        "\uFFFE",
        "😀",
    ];

    /// <summary>How many inputs the front end gets; the slower stages get a share. Set <c>EPIGEN_FUZZ</c> for a long run.</summary>
    public static int Count { get; } =
        int.Parse(Environment.GetEnvironmentVariable("EPIGEN_FUZZ") ?? "4000", CultureInfo.InvariantCulture);

    public static string[] Models { get; } =
    [
        .. ReferenceModels.All.Select(ReferenceModels.Text),
        File.ReadAllText(Repository.PathOf("tests/Fixtures/Ages.epi")),
        Pasted,
        Stages,
    ];

    private static string[] Examples { get; } = [.. Catalog.All.Select(entry => entry.ExampleText).OfType<string>()];

    public static string Input(int seed)
    {
        var random = new Random(seed);
        var sources = random.Next(4) switch
        {
            0 => Examples,
            1 => Models[^3..],
            _ => Models,
        };
        string text = sources[random.Next(sources.Length)];

        // Half of the inputs get only slips that tend to leave a model, so that they reach the analysis.
        bool isGentle = random.Next(2) == 0;
        for (int slips = random.Next(1, 4); slips > 0 && text.Length > 0; slips--)
            text = isGentle ? ChangeMeaning(text, random) : ChangeText(text, random);
        return text;
    }

    private static string ChangeText(string text, Random random)
    {
        int at = random.Next(text.Length),
            length = Math.Min(text.Length - at, random.Next(4) == 0 ? random.Next(40) : 1);
        return random.Next(6) switch
        {
            0 => text.Remove(at, length),
            1 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
            2 => text.Remove(at, length).Insert(at, Fragments[random.Next(Fragments.Length)]),
            3 => text[..at] + Models[random.Next(Models.Length)][(at % 200)..],
            _ => text.Insert(at, Fragments[random.Next(Fragments.Length)]),
        };
    }

    private static string ChangeMeaning(string text, Random random)
    {
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Replace(Regex pattern, Func<string, string> change) =>
            pattern.Matches(text) is { Count: > 0 } found && found[random.Next(found.Count)] is var match
                ? text.Remove(match.Index, match.Length).Insert(match.Index, change(match.Value))
                : text;

        string other = Pick([.. Letter().Matches(text).Select(match => match.Value).DefaultIfEmpty("t")]);
        return random.Next(6) switch
        {
            0 => Replace(Sign(), _ => Pick(" + ", " − ", " * ", " / ")),
            1 => Replace(Number(), _ => Pick("0", "1", "2", "1e-300", "1e300", "0.5", "1e9")),
            2 => Replace(Letter(), _ => other),
            3 => Replace(Line(), _ => ""),
            _ => Replace(Letter(), name =>
                Pick(
                    $"({name}^2)",
                    $"({name}^0.5)",
                    $"({name}^{other})",
                    $"({name}^200)",
                    $"(1/{name})",
                    $"({name} − {other})",
                    $"(0)",
                    $"(exp({name}))",
                    $"(ln({name}))",
                    $"(abs({name}))",
                    $"(new({name}))",
                    $"(max({name}, {other}))",
                    $"(if({other} > 1, {name}, 0))",
                    $"({name}/(1 + {other}))",
                    $"({name} sin(t))"
                )
            ),
        };
    }

    [GeneratedRegex(" [+−-] ")]
    private static partial Regex Sign();

    [GeneratedRegex(@"(?<== )[0-9.]+")]
    private static partial Regex Number();

    // A name of one letter, where it is used and not declared.
    [GeneratedRegex(@"(?<== [^""\n]*)(?<![a-z_])[\p{IsGreek}A-Z][₀-₉]?(?![a-z_0-9\[]| =)")]
    private static partial Regex Letter();

    [GeneratedRegex(@"(?m)^(?:  |infected).*$")]
    private static partial Regex Line();
}
