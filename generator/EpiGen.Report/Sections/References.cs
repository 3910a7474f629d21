using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>The works that a report can cite. It lists those that its text names.</summary>
internal static class References
{
    public static Work CastilloChavezFengHuang { get; } =
        new(
            "C. Castillo-Chavez, Z. Feng and W. Huang",
            2002,
            $"On the computation of {Symbols.R0} and its role on global stability",
            "Mathematical Approaches for Emerging and Reemerging Infectious Diseases: An Introduction",
            229,
            250
        )
        {
            Publisher = "Springer",
        };

    public static Work CastilloChavezSong { get; } =
        new(
            "C. Castillo-Chavez and B. Song",
            2004,
            $"Dynamical models of tuberculosis and their applications",
            "Math. Biosci. Eng.",
            361,
            404
        )
        {
            Volume = 1,
        };

    public static Work ChitnisHymanCushing { get; } =
        new(
            "N. Chitnis, J. M. Hyman and J. M. Cushing",
            2008,
            $"Determining important parameters in the spread of malaria through the sensitivity analysis of a "
                + $"mathematical model",
            "Bull. Math. Biol.",
            1272,
            1296
        )
        {
            Volume = 70,
        };

    public static Work ShuaiVanDenDriessche { get; } =
        new(
            "Z. Shuai and P. van den Driessche",
            2013,
            $"Global stability of infectious disease models using Lyapunov functions",
            "SIAM J. Appl. Math.",
            1513,
            1532
        )
        {
            Volume = 73,
        };

    public static Work VanDenDriesscheWatmough { get; } =
        new(
            "P. van den Driessche and J. Watmough",
            2002,
            $"Reproduction numbers and sub-threshold endemic equilibria for compartmental models of disease "
                + $"transmission",
            "Math. Biosci.",
            29,
            48
        )
        {
            Volume = 180,
        };

    // The arguments of theorems and claims cite in plain words, so each work is also known by how they name it.
    private static readonly (Work Work, string[] Mentions)[] Works =
    [
        (CastilloChavezFengHuang, ["Castillo-Chavez, Feng", "Castillo-Chavez et al", "Castillo-Chavez's"]),
        (CastilloChavezSong, ["Chavez and Song"]),
        (ChitnisHymanCushing, ["Chitnis, Hyman"]),
        (ShuaiVanDenDriessche, ["Shuai and"]),
        (VanDenDriesscheWatmough, ["and Watmough"]),
    ];

    public static List<Work> CitedIn(IEnumerable<Section> sections)
    {
        List<Node> nodes = [.. sections.SelectMany(section => section.DescendantsAndSelf())];
        HashSet<Work> cited = [.. nodes.OfType<Citation>().Select(citation => citation.Work)];
        IEnumerable<string> words = nodes.OfType<Words>().Select(node => node.Text);
        IEnumerable<string> prose = nodes
            .OfType<ProseInline>()
            .SelectMany(node => ProseReader.Gather(node.Prose).OfType<Analysis.TextPiece>())
            .Select(piece => piece.Text);
        string text = string.Join('\n', words.Concat(prose));
        return
        [
            .. Works
                .Where(entry => cited.Contains(entry.Work) || entry.Mentions.Any(text.Contains))
                .Select(entry => entry.Work),
        ];
    }
}
