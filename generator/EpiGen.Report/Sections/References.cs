namespace EpiGen.Report.Sections;

/// <summary>The works that a report can cite. It lists those that its text names.</summary>
internal static class References
{
    private static readonly (string Cited, string Entry)[] Works =
    [
        (
            "Castillo-Chavez, Feng|Castillo-Chavez et al|Castillo-Chavez's",
            @"C. Castillo-Chavez, Z. Feng and W. Huang (2002). On the computation of $\mathcal{R}_0$ and its role on global stability. "
                + @"In \emph{Mathematical Approaches for Emerging and Reemerging Infectious Diseases: An Introduction}, Springer, 229--250."
        ),
        (
            "Chavez and Song",
            @"C. Castillo-Chavez and B. Song (2004). Dynamical models of tuberculosis and their applications. \emph{Math. Biosci. Eng.} 1, 361--404."
        ),
        (
            "Chitnis, Hyman",
            "N. Chitnis, J. M. Hyman and J. M. Cushing (2008). Determining important parameters in the spread of malaria through the "
                + @"sensitivity analysis of a mathematical model. \emph{Bull. Math. Biol.} 70, 1272--1296."
        ),
        (
            "Shuai and",
            "Z. Shuai and P. van den Driessche (2013). Global stability of infectious disease models using Lyapunov functions. "
                + @"\emph{SIAM J. Appl. Math.} 73, 1513--1532."
        ),
        (
            "and Watmough",
            "P. van den Driessche and J. Watmough (2002). Reproduction numbers and sub-threshold endemic equilibria for compartmental "
                + @"models of disease transmission. \emph{Math. Biosci.} 180, 29--48."
        ),
    ];

    public static List<string> CitedIn(string text) =>
        [.. Works.Where(work => work.Cited.Split('|').Any(text.Contains)).Select(work => work.Entry)];
}
