using System.Text;
using System.Text.RegularExpressions;
using EpiGen.Analysis;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Tests.Latex;

public sealed class TypesettingTests
{
    private const string Preamble =
        @"\documentclass{article}\usepackage{amsmath,amssymb,graphicx,array,booktabs,pgfplots}"
        + @"\pgfplotsset{compat=1.15}";

    public static TheoryData<string> Models =>
        [.. ReferenceModels.Papers, "Malaria", "AgeGroups", "Stages", "Predators", "BlowUp", "SquareRoot"];

    [SkippableTheory]
    [MemberData(nameof(Models))]
    public void A_report_compiles_in_one_pass_without_overfull_boxes(string model)
    {
        using var pdf = new PdfLatex(Reports.Of(model).Report);
        pdf.AssertClean();
        Assert.DoesNotContain("undefined references", pdf.Log);
    }

    [SkippableFact]
    public void Text_from_the_file_can_be_read_back_from_the_pdf()
    {
        using var pdf = new PdfLatex(Reports.Of("Awkward").Report);
        pdf.AssertClean();
        string text = pdf.Text();
        string[] written =
        [
            @"100% of $5 & #1_a {b} ~c^^5c \input{missing} \end{document} <x|y> --",
            "Việt Nam, Dvořák, Łódź, Þórð, «ąę»",
            "any%20space?at=all&that=would#fit_in",
            "[восприимчивые] ёЁ, Україна",
            "*感染者 😷 ασθενής",
            @"50% \bad{label} & _more_ ^^M",
            "[1] Теорема 😷",
        ];
        Assert.All(written, part => Assert.Contains(PdfLatex.Squeezed(part), text));
    }

    [SkippableFact]
    public void Every_character_of_the_common_scripts_compiles()
    {
        (int First, int Last)[] blocks =
        [
            (0, 0x52F),
            (0x1E00, 0x1EFF),
            (0x2000, 0x22FF),
            (0x3000, 0x300F),
            (0xD800, 0xD801),
            (0xFB00, 0xFB06),
            (0xFEFF, 0xFEFF),
            (0xFFFC, 0xFFFF),
        ];
        IEnumerable<string> characters = blocks
            .SelectMany(block => Enumerable.Range(block.First, block.Last - block.First + 1))
            .Select(code => ((char)code).ToString())
            .Concat(Enumerable.Range(0x1D6A0, 70).Select(code => new Rune(code).ToString()));
        string body = string.Join(
            "\n\n",
            characters.Chunk(8).Select(line => LatexText.Escape("a" + string.Concat(line)))
        );
        string support = Preambles.SupportFor(body);
        using var pdf = new PdfLatex(
            $$"""
            {{Preamble}}\usepackage[T1]{fontenc}\usepackage{lmodern}
            {{support}}
            \begin{document}\raggedright
            {{body}}
            \end{document}
            """
        );
        pdf.AssertClean();
    }

    [SkippableFact]
    public void Long_formulas_and_large_matrices_fit_and_a_large_model_stays_short()
    {
        static string Sum(string name, int count) =>
            string.Join(" + ", Enumerable.Range(1, count).Select(k => $"{name}{k}"));
        string rates = string.Join(", ", Enumerable.Range(1, 40).Select(k => $"k{k} = {k}"));
        string row = string.Join(", ", Enumerable.Repeat($"({Sum("k", 4)})/β", 11));
        string squares = string.Join("·", Enumerable.Range(1, 40).Select(k => $"k{k}^2"));
        string text = $"""
            groups
              a, b in 1..40
            equations
              dS[a]/dt = −βS[a] sum(b, I[b])/({Sum("k", 40)})
              dI[a]/dt = βS[a] sum(b, I[b])/({Sum("k", 40)}) − sqrt({Sum("k", 30)})I[a]
              x = ({Sum("k", 40)})/({Sum("k", 39)}) + exp(−({Sum("k", 35)})) + {squares}
            infected I
            parameters
              β = 1e-12, {rates}
            initial
              S[a] = 1e15, I[1] = 1
            claims
              "wide": det([{string.Join("; ", Enumerable.Repeat(row, 11))}]) = 0
              "long": R0 = ({Sum("k", 40)})^2/({Sum("k", 38)})
            """;
        using var pdf = new PdfLatex(ReportWriter.Render(Reports.Analyze(text, Effort.Quick))[0].Text);
        pdf.AssertClean();
        Assert.InRange(pdf.Pages, 3, 12);
    }

    [SkippableFact]
    public void The_macros_of_two_models_live_in_one_manuscript()
    {
        (string Name, string Text)[] files =
        [
            ("one.tex", Reports.Of("Treatment").Macros),
            ("two.tex", Reports.Of("Awkward").Macros),
        ];
        IEnumerable<string> uses = files
            .SelectMany(file =>
                Regex.Matches(file.Text, @"^\\EpiDefine\{(.*?)\}\{(.*?)\}\{(.*?)\}", RegexOptions.Multiline)
            )
            .Select(macro =>
                $@"\noindent\EpiFit{{\Epi{macro.Groups[2]}{{{macro.Groups[1]}}}{{{macro.Groups[3]}}}}}\par"
            );
        using var pdf = new PdfLatex(
            $$"""
            {{Preamble}}\usepackage{lmodern}\input{one}
            \begin{document}\input{two}
            \section{The value \EpiValue{Treatment}{R0} of Treatment}
            \begin{equation}\EpiFormula{Treatment}{equations}\end{equation}
            {{string.Join('\n', uses)}}
            \end{document}
            """,
            files
        );
        pdf.AssertClean();

        // α/(β + δ + μ) = 0.169/0.209.
        Assert.Contains("Thevalue0.8086ofTreatment", pdf.Text());
    }

    [SkippableFact]
    public void A_name_that_the_model_lacks_stops_the_manuscript()
    {
        using var pdf = new PdfLatex(
            @"\documentclass{article}\input{one}\begin{document}\EpiValue{Treatment}{kappa}\end{document}",
            ("one.tex", Reports.Of("Treatment").Macros)
        );
        Assert.NotEqual(0, pdf.ExitCode);
        Assert.Contains("has no Value named kappa", pdf.Log);
    }
}
