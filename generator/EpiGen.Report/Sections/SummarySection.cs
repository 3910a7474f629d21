using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Sections;

/// <summary>What a reader needs first: R0 and its meaning, the verdicts, and each refuted claim beside what the model gives.</summary>
internal sealed class SummarySection(Page page)
{
    private const int LeadingIndices = 3;

    private readonly List<ClaimResult> _refuted =
    [
        .. page.Analysis.Claims.Where(result => result.Verdict == Verdict.Refuted),
    ];

    private ReproductionNumber? R0 => page.Threshold.R0;

    public bool HasInfection => !page.Threshold.Infected.IsEmpty;

    public string? Obstacle => page.Threshold.Obstacle is { } obstacle ? page.Paragraph($"{obstacle}.") : null;

    public bool IsClosed => ThresholdSection.IsPrintable(page);

    public string? Result =>
        R0 is null ? null : page.Displays.Display(ThresholdSection.ResultOf(page), Abbreviations is null ? "." : ",");

    public string? Abbreviations =>
        InFormula.Count == 0 ? null : page.Displays.Several(ThresholdSection.Meanings(page, InFormula));

    public string Value => Page.Number(R0!.Value, Math.Abs(R0.Value - 1) < 0.01 ? 7 : 3);

    /// <summary>The sign of R0 − 1.</summary>
    public int Side => Math.Abs(R0!.Value - 1) < 1e-12 ? 0 : Math.Sign(R0.Value - 1);

    public string Leaders =>
        Page.Sentence(
            Tables
                .Ranked(page)
                .Take(LeadingIndices)
                .Select(index => $"{page.InLine(page.Name(index.Parameter))}~({Page.Number(index.Value, 3)})")
        );

    /// <summary>What makes the analysis that of a frozen model, or null.</summary>
    public string? Frozen =>
        (page.Model.System.RatesDependOnTime, !page.Model.Events.IsEmpty) switch
        {
            (true, true) => "depends on time and has events",
            (true, false) => "depends on time",
            (false, true) => "has events",
            _ => null,
        };

    public int ClaimCount => page.Analysis.Claims.Length;

    public List<object> Verdicts =>
        [
            .. Enum.GetValues<Verdict>()
                .Select(verdict => new
                {
                    Word = ClaimsSection.Word(verdict),
                    Count = page.Analysis.Claims.Count(result => result.Verdict == verdict),
                }),
        ];

    public List<Comparison> Refuted
    {
        get
        {
            // A name that the file redefines cannot go in the common note, so it is explained in its row.
            List<LetDefinition> redefined =
            [
                .. Lets().GroupBy(let => let.Text).Where(same => same.Count() > 1).SelectMany(same => same),
            ];
            return _refuted.ConvertAll(result =>
                Comparisons.Of(page, result) is var row
                && Statements.LetsOf(result.Claim).Intersect(redefined).ToList() is { Count: > 0 } own
                    ? row with
                    {
                        Stated =
                            $"{row.Stated} where {Page.Sentence(own.Select(let => page.WithWidth(19).InLine(Statements.Let(page, let, page.Setter.InLine))))}",
                    }
                    : row
            );
        }
    }

    public string Notation => ClaimsSection.NotationOf(_refuted.Select(result => result.Claim));

    /// <summary>The short names in the comparisons that the summary has not defined yet.</summary>
    public string? Names
    {
        get
        {
            List<Expr> shown = [.. _refuted.SelectMany(result => ExpressionsIn(result.Derived ?? result.Reason))];
            List<Formula> names =
            [
                .. Lets()
                    .GroupBy(let => let.Text)
                    .Where(same => same.Count() == 1)
                    .Select(same => Statements.Let(page, same.First(), page.Setter)),
                .. ThresholdSection.Meanings(page, NamesIn(shown).Except(InFormula)),
            ];
            return names.Count == 0 ? null : page.Displays.Several(names);
        }
    }

    private List<(Symbol Name, Expr Meaning)> InFormula =>
        field ??= IsClosed ? NamesIn([page.Abbreviations.Apply(R0!.Formula!)]) : [];

    /// <summary>The abbreviations and routes that formulas use, and those that these use in turn.</summary>
    private List<(Symbol Name, Expr Meaning)> NamesIn(List<Expr> formulas)
    {
        List<(Symbol Name, Expr Meaning)> all =
        [
            .. page.Abbreviations.Items,
            .. (R0?.Routes ?? []).Select(route => (route.Name, page.Abbreviations.Apply(route.Formula))),
        ];
        HashSet<Symbol> used = [.. formulas.Symbols()];
        foreach ((_, Expr meaning) in Enumerable.Reverse(all).Where(item => used.Contains(item.Name)))
            used.UnionWith(meaning.Symbols());
        return all.FindAll(item => used.Contains(item.Name));
    }

    private static IEnumerable<Expr> ExpressionsIn(Prose prose) =>
        prose.Pieces.SelectMany(piece =>
            piece switch
            {
                ExprPiece expression => [expression.Expression],
                MatrixPiece matrix => matrix.Matrix.Entries.Select(entry => entry.Value),
                MathPiece math => ExpressionsIn(math.Formula),
                _ => [],
            }
        );

    private IEnumerable<LetDefinition> Lets() =>
        _refuted.SelectMany(result => Statements.LetsOf(result.Claim)).Distinct().OrderBy(let => let.Span.Start);
}
