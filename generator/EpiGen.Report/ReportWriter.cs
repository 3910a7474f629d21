using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Compiler;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Figures;
using EpiGen.Report.Figures.Flow;
using EpiGen.Report.Latex;
using EpiGen.Report.Sections;

namespace EpiGen.Report;

/// <summary>Prints an analysis as a LaTeX document and a file of macros.</summary>
internal static class ReportWriter
{
    /// <returns>The report, then the macros. The names have no folder, and are safe in any file system and on TeX's command line.</returns>
    public static IReadOnlyList<(string FileName, string Text)> Render(
        ModelAnalysis analysis,
        CancellationToken cancellation = default
    ) =>
        LargeStack.Run<IReadOnlyList<(string, string)>>(() =>
        {
            var page = Page.Of(analysis);
            var series = new TimeSeries(page, cancellation);
            FlowDiagram? diagram = FlowDiagram.Of(page, analysis.Dynamics?.Arrows ?? []);
            string? branches = BranchChart.Draw(page);
            string stem = FileStem(analysis.Model.Name);
            return
            [
                ($"{stem}.tex", Document(page, diagram, series, branches)),
                ($"{stem}.macros.tex", MacroFile(page, diagram, series, branches)),
            ];
        });

    /// <summary>The model's name, with an underscore for each character that a file system or TeX would read as something else.</summary>
    public static string FileStem(string modelName)
    {
        string stem = string.Concat(
                modelName.Select(c => char.IsControl(c) || "\\/:*?\"<>|%#~^${}&".Contains(c) ? '_' : c)
            )
            .Trim(' ', '.');
        return stem.Length == 0 ? "Model"
            : stem[0] == '-' ? '_' + stem[1..]
            : stem;
    }

    private static string Document(Page page, FlowDiagram? diagram, TimeSeries series, string? branches)
    {
        Model model = page.Model;
        DynamicsAnalysis? dynamics = page.Analysis.Dynamics;
        bool hasTheorems = !page.Analysis.Theorems.IsEmpty;
        (string Template, object? View)[] parts =
        [
            ("summary", new SummarySection(page)),
            ("model", new ModelSection(page, diagram)),
            ("solutions", hasTheorems ? new SolutionsSection(page) : null),
            ("threshold", new ThresholdSection(page)),
            ("stability", hasTheorems && page.Threshold.R0 is not null ? new StabilitySection(page) : null),
            ("endemic", hasTheorems && dynamics?.Endemic is { } endemic ? new EndemicSection(page, endemic) : null),
            (
                "bifurcation",
                hasTheorems && dynamics?.Bifurcation is { } bifurcation
                    ? new BifurcationSection(page, bifurcation, branches)
                    : null
            ),
            ("sensitivity", page.Threshold.R0 is { Indices.IsEmpty: false } ? new SensitivitySection(page) : null),
            ("simulation", series),
            ("claims", page.Analysis.Claims.IsEmpty ? null : new ClaimsSection(page)),
        ];
        List<string> sections =
        [
            .. parts
                .Where(part => part.View is not null)
                .Select(part => Templates.Render(part.Template, part.View!))
                .Where(text => text != ""),
        ];
        string body = string.Concat(sections),
            name = LatexText.Escape(model.Name);
        string? title = model.Title is { Length: > 0 } given ? LatexText.Escape(given) : null,
            source = model.Source is { } cited ? LatexText.Escape(cited) : null;
        return Templates.Render(
                "report",
                new
                {
                    Title = title ?? name,
                    Subtitle = title is null
                        ? "An analysis by EpiGen"
                        : $@"An analysis by EpiGen of the model \textsf{{{name}}}",
                    Source = source,
                    Support = Support(name + title + source + body),
                    Sections = sections,
                    References = References.CitedIn(body),
                }
            ) + "\n";
    }

    private static string MacroFile(Page page, FlowDiagram? diagram, TimeSeries series, string? branches)
    {
        List<Macro> macros = new Macros(
            page,
            [
                ("flows", diagram?.Picture),
                ("series", series.Picture),
                ("sensitivity", IndexChart.Draw(page)),
                ("bifurcation", branches),
            ]
        ).All;
        string support = Support(string.Concat(macros.Select(macro => macro.Tex)));
        return Templates.Render(
                "macros",
                new
                {
                    Model = Macros.KeyOf(FileStem(page.Model.Name)),
                    Support = support,
                    Macros = macros,
                }
            ) + "\n";
    }

    private static string Support(string tex) => Templates.Render("support", new { Glyphs = Glyphs.UsedIn(tex) });
}
