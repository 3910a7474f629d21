namespace EpiGen.Text;

/// <summary>Greek letters and their names in LaTeX.</summary>
internal static class GreekLetters
{
    /// <summary>The length of the longest name.</summary>
    public const int LongestName = 10;

    private static readonly string[] Names =
    [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "epsilon",
        "zeta",
        "eta",
        "theta",
        "iota",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "omicron",
        "pi",
        "rho",
        "varsigma",
        "sigma",
        "tau",
        "upsilon",
        "phi",
        "chi",
        "psi",
        "omega",
    ];

    // The second shape of a letter, and the first. The final sigma and ϖ look nothing like σ and π, so they are letters
    // of their own.
    private const string Variants = "ϕϵϑϱϰ";
    private const string Plain = "φεθρκ";

    private static readonly Dictionary<string, char> Letters = ListLetters();

    /// <summary>The letter that a word such as <c>beta</c> or <c>Lambda</c> spells.</summary>
    public static char? FromName(string word) => Letters.TryGetValue(word, out char letter) ? letter : null;

    /// <summary>
    /// The name of a letter, such as <c>beta</c>, <c>Lambda</c> or <c>varphi</c>; null for any other character.
    /// </summary>
    public static string? NameOf(char letter) => Letters.FirstOrDefault(entry => entry.Value == letter).Key;

    /// <summary>Maps ϕ to φ, ϵ to ε and so on, and leaves other characters alone.</summary>
    public static char WithoutVariant(char letter)
    {
        int index = Variants.IndexOf(letter);
        return index < 0 ? letter : Plain[index];
    }

    private static Dictionary<string, char> ListLetters()
    {
        var letters = new Dictionary<string, char>
        {
            ["varphi"] = 'ϕ',
            ["varepsilon"] = 'ϵ',
            ["vartheta"] = 'ϑ',
            ["varrho"] = 'ϱ',
            ["varkappa"] = 'ϰ',
            ["varpi"] = 'ϖ',
        };
        for (int i = 0; i < Names.Length; i++)
        {
            letters[Names[i]] = (char)('α' + i);
            string capitalized = char.ToUpperInvariant(Names[i][0]) + Names[i].Substring(1);
            if (Names[i] != "varsigma")
                letters[capitalized] = (char)('Α' + i);
        }

        return letters;
    }
}
