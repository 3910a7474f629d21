using System.Globalization;
using System.Text.RegularExpressions;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Tests;

/// <summary>
/// Makes an input from a seed: a sound model with a few slips, from a wrong character to a wrong term.
/// </summary>
internal static partial class Mutator
{
    private const int MostSlips = 3;
    private const int LongestStretch = 40;
    private const int ShortestModel = 200;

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

    private const string Keywords =
        "and or not in at when with until numerically is let erratum from every dfe endemic";
    private const string Headings = "equations parameters initial infected dfe events groups claims model allow";

    private static readonly string[] Fragments =
    [
        .. Words("( ) [ ] { } + − * / ^ ² ⁻¹ = ≈ < ≥ == , ; : . .. ' \" # // \\ \\\\ & $ _ _{ ₁"),
        .. Words("| % ± × ∂ √ ∞ 0 1 −1 0.5 1e308 1e-400 9999 t e π d dt /dt (t) (0) [j] [1]"),
        .. Words(@"\frac \dot \sqrt \left( \right) \beta \mathrm{ \text{ \bar{"),
        .. Words(@"\begin{pmatrix} \end{pmatrix} \mathcal{R}_0"),
        .. Words("exp( ln( sqrt( abs( min( if( new( sum( sum(j,"),
        .. Words("dfe( endemic( jacobian det( inv( eigenvalues( ngm R0 critical( sensitivity( peak( manifold_a("),
        .. Words(Keywords).Select(word => $" {word} "),
        .. Words(Headings).Select(word => $"\n{word}\n"),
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

    /// <summary>
    /// How many inputs the front end gets; the slower stages get a share. Set <c>EPIGEN_FUZZ</c> for a long run.
    /// </summary>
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
        string[] modelsWithRareFeatures = Models[^3..];
        string[] sources = Pick(random, Examples, modelsWithRareFeatures, Models, Models);
        string text = Pick(random, sources);

        // Half of the inputs get only slips that tend to leave a model, so that they reach the analysis.
        bool isGentle = random.Next(2) == 0;
        int slips = random.Next(1, MostSlips + 1);
        for (int slip = 0; slip < slips && text.Length > 0; slip++)
            text = isGentle ? ChangeMeaning(text, random) : ChangeText(text, random);
        return text;
    }

    private static string[] Words(string text) => text.Split(' ');

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static string ChangeText(string text, Random random)
    {
        int at = random.Next(text.Length);
        bool isStretch = random.Next(4) == 0;
        int length = Math.Min(text.Length - at, isStretch ? random.Next(LongestStretch) : 1);
        return random.Next(6) switch
        {
            0 => text.Remove(at, length),
            1 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
            2 => text.Remove(at, length).Insert(at, Pick(random, Fragments)),
            3 => text[..at] + Pick(random, Models)[(at % ShortestModel)..],
            _ => text.Insert(at, Pick(random, Fragments)),
        };
    }

    private static string ChangeMeaning(string text, Random random)
    {
        string[] names = [.. Letter().Matches(text).Select(match => match.Value).DefaultIfEmpty("t")];
        string other = Pick(random, names);
        return random.Next(6) switch
        {
            0 => ReplaceOne(Sign(), _ => Pick(random, " + ", " − ", " * ", " / ")),
            1 => ReplaceOne(Number(), _ => Pick(random, "0", "1", "2", "1e-300", "1e300", "0.5", "1e9")),
            2 => ReplaceOne(Letter(), _ => other),
            3 => ReplaceOne(Line(), _ => ""),
            _ => ReplaceOne(Letter(), name => Pick(random, TermsAround(name, other))),
        };

        string ReplaceOne(Regex pattern, Func<string, string> change)
        {
            Match[] matches = pattern.Matches(text).ToArray();
            if (matches.Length == 0)
                return text;

            Match match = Pick(random, matches);
            return text.Remove(match.Index, match.Length).Insert(match.Index, change(match.Value));
        }
    }

    private static string[] TermsAround(string name, string other) =>
        [
            $"({name}^2)",
            $"({name}^0.5)",
            $"({name}^{other})",
            $"({name}^200)",
            $"(1/{name})",
            $"({name} − {other})",
            "(0)",
            $"(exp({name}))",
            $"(ln({name}))",
            $"(abs({name}))",
            $"(new({name}))",
            $"(max({name}, {other}))",
            $"(if({other} > 1, {name}, 0))",
            $"({name}/(1 + {other}))",
            $"({name} sin(t))",
        ];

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
