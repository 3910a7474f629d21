using System.Numerics;
using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Claims;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Sections;

/// <summary>The Jacobian at the disease-free state, its eigenvalues, and the theorems on its stability.</summary>
internal sealed class StabilitySection(Page page)
{
    private const int MostListed = 16,
        LongestEigenvalue = 120;

    private readonly DiseaseFreeSpectrum? _spectrum = page.Analysis.Dynamics?.DiseaseFree;

    public string? Jacobian =>
        _spectrum is { Jacobian.Rows: <= MostListed }
            ? page.Displays.Display(Formula.Atom(@"\mathbf{J}^{0}", 1.1).Equal(page.Short(_spectrum.Jacobian)), ".")
            : null;

    public string Order => page.NameList(page.Model.States);

    public int ClosedCount => Printable.Count;

    public bool IsAllClosed => Printable.Count == _spectrum!.Values.Length;

    public string Closed =>
        page.Displays.Several([
            .. Printable
                .CountBy(value => value)
                .Take(MostListed)
                .Select(same =>
                    same.Value == 1
                        ? page.Short(same.Key)
                        : Formula.Concat(
                            Precedence.Sum,
                            page.Short(same.Key),
                            LatexSymbols.Words(same.Value == 2 ? " (twice)" : $" ({Page.Count(same.Value)} times)")
                        )
                ),
        ]);

    public List<string> OpenBlocks => [.. _spectrum!.Open.Take(MostListed).Select(block => page.NameList(block))];

    public string? Values =>
        _spectrum is null
            ? null
            : Page.Sentence(_spectrum.Values.Where(value => value.Imaginary >= 0).Select(Rounded).Select(Eigenvalue));

    public string Statements =>
        Theorems.Print(page, TheoremKind.DiseaseFreeLocallyStable, TheoremKind.DiseaseFreeGloballyStable);

    private List<Expr> Printable =>
        field ??= [
            .. (_spectrum?.Closed ?? []).Where(value => page.Abbreviations.Apply(value).Length <= LongestEigenvalue),
        ];

    /// <summary>A real eigenvalue, or a conjugate pair.</summary>
    public static string Eigenvalue(Complex value) =>
        value.Imaginary == 0
            ? Page.Number(value.Real, 5)
            : $@"${LatexNumbers.Of(value.Real, 5).Tex} \pm {LatexNumbers.Of(value.Imaginary, 5).Tex}\,\mathrm{{i}}$";

    // A conserved total's eigenvalue is zero but for rounding.
    private Complex Rounded(Complex value) => value.Magnitude <= 1e-13 * _spectrum!.Values.Max(Complex.Abs) ? 0 : value;
}
