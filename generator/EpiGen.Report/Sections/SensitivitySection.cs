using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Figures;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Sections;

/// <summary>The normalised sensitivity indices of R0.</summary>
internal sealed class SensitivitySection(Page page)
{
    // An index of more than about three lines is given by its value only.
    private const int LongestFormula = 130;

    private readonly List<SensitivityIndex> _ranked = Tables.Ranked(page);

    private IReadOnlyList<SensitivityIndex> Indices => page.Threshold.R0!.Indices;

    public string? Formulas
    {
        get
        {
            List<Formula> equations = Members.Equations(
                page,
                Indices.Where(IsPrinted).Select(index => index.Parameter),
                (on, parameter) =>
                    LatexPrinter
                        .Index(on.Name(parameter))
                        .Equal(on.Math(Shared.Apply(page.Abbreviations.Apply(Indices[parameter.Index].Formula!))))
            );
            return equations.Count == 0 ? null : page.Displays.Several(equations, Shared.Items.IsEmpty ? "." : ",");
        }
    }

    public string? SharedSums =>
        Shared.Items.IsEmpty ? null : page.Displays.Several(ThresholdSection.Meanings(page, Shared.Items));

    public bool IsNumeric => Indices.All(index => index.Formula is null or { IsZero: true });

    public string TooLong =>
        page.NameList(
            _ranked
                .Where(index => !IsPrinted(index))
                .Select(index => index.Parameter)
                .OrderBy(parameter => parameter.Index)
        );

    public string Absent =>
        page.NameList(Indices.Where(index => index.Formula is { IsZero: true }).Select(index => index.Parameter));

    public string Zero =>
        page.NameList(
            Indices
                .Where(index => Tables.IsZero(index) && index.Formula is not { IsZero: true })
                .Select(index => index.Parameter)
        );

    public string Undefined =>
        page.NameList(Indices.Where(index => !double.IsFinite(index.Value)).Select(index => index.Parameter));

    public int Omitted => Math.Max(0, _ranked.Count - Tables.MostIndices);

    public string? Table =>
        Tables
            .Indices(page)
            ?.WithCaption(@"The sensitivity indices of $\mathcal{R}_0$ at the file's values, largest first.");

    public string? Chart => IndexChart.Draw(page);

    private Abbreviations Shared =>
        field ??= RecurringSums.In(
            [
                .. Indices
                    .Where(IsPrinted)
                    .Take(Tables.MostIndices)
                    .Select(index => page.Abbreviations.Apply(index.Formula!)),
            ],
            page.Model,
            page.Abbreviations
        );

    private bool IsPrinted(SensitivityIndex index) =>
        index.Formula is { IsZero: false, IsUndefined: false, Length: < 10 * LongestFormula } formula
        && page.Abbreviations.Apply(formula).Length <= LongestFormula;
}
