using EpiGen.Analysis;
using EpiGen.Claims;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Sections;

/// <summary>Every claim, with its verdict and the argument for it.</summary>
internal sealed class ClaimsSection(Page page)
{
    private static readonly (Quantity Quantity, string Meaning)[] Symbols =
    [
        (Quantity.Jacobian, @"$\mathbf{J}$ is the Jacobian"),
        (Quantity.Eigenvalues, @"$\operatorname{eig}$ lists eigenvalues"),
        (Quantity.Dfe, "$x^{0}$ is the value of $x$ at the disease-free state"),
        (Quantity.Endemic, "a starred state is taken at an endemic equilibrium"),
        (Quantity.Critical, @"a starred parameter has the value at which $\mathcal{R}_0 = 1$"),
        (Quantity.Sensitivity, @"$\Upsilon_x$ is the sensitivity index of $x$"),
        (Quantity.ManifoldA, @"$a_{\mathrm{cm}}$ is the first centre-manifold coefficient"),
        (Quantity.ManifoldB, @"$b_{\mathrm{cm}}$ is the second centre-manifold coefficient"),
        (Quantity.Final, @"$t_{\mathrm{end}}$ is the end of a simulation"),
    ];

    public string Notation => NotationOf(page.Model.Claims);

    public List<Entry> Entries
    {
        get
        {
            Queue<LetDefinition> lets = new(
                page.Model.Claims.SelectMany(Statements.LetsOf).Distinct().OrderBy(let => let.Span.Start)
            );
            List<Entry> entries = [];
            foreach (ClaimResult result in page.Analysis.Claims)
            {
                List<Formula> fresh = [];
                while (lets.TryPeek(out LetDefinition? let) && let.Span.Start < result.Claim.Span.Start)
                    fresh.Add(Statements.Let(page, lets.Dequeue(), page.Setter));
                entries.Add(
                    new(
                        fresh.Count == 0 ? null : page.Displays.Several(fresh),
                        Label(result.Claim),
                        Word(result.Verdict),
                        result.Claim.IsErratum,
                        Statements.Sentence(page.WithWidth(Page.FullWidth - 4), result.Claim),
                        Argument(result),
                        Derived(result)
                    )
                );
            }

            return entries;
        }
    }

    public static string Label(Claim claim) =>
        LatexText.Escape(claim.Label).Replace(". ", @".\ ", StringComparison.Ordinal);

    public static string Word(Verdict verdict) => verdict.ToString().ToLowerInvariant();

    /// <summary>What the symbols in these claims mean, as clauses of a sentence.</summary>
    public static string NotationOf(IEnumerable<Claim> claims)
    {
        HashSet<Quantity> used =
        [
            .. claims
                .SelectMany(claim => Statements.Parts(claim).Concat(Statements.LetsOf(claim).Select(let => let.Value)))
                .SelectMany(part => part?.DescendantsAndSelf() ?? [])
                .OfType<BoundQuantity>()
                .Select(asked => asked.Quantity),
        ];
        return Page.Sentence(Symbols.Where(symbol => used.Contains(symbol.Quantity)).Select(symbol => symbol.Meaning));
    }

    /// <summary>The right formula of a refuted claim as an equation like the claim's; null if there is none or it is in words.</summary>
    public static Formula? Correction(Page page, ClaimResult result, Typesetter setter)
    {
        if (result.Derived is null || LatexProse.AsFormula(result.Derived) is not { } derived)
            return null;
        Formula formula = new LatexProse(page.Printer, page.Displays).Of(derived, setter);
        bool isEquation = formula.Runs.Any(run => run.BreakCost == 0 && run.Tex.Trim().Length > 0);
        return !isEquation && result.Claim.Statement is RelationStatement relation
            ? page.Printer.Of(relation.Left, setter).Equal(formula)
            : formula;
    }

    private List<string> Argument(ClaimResult result) =>
        Theorems.Sharing(page, result) is { } number
            ? [$"{page.Paragraph(result.Reason)} Statement~{Page.Count(number)} has the details."]
            : page.Paragraphs([result.Reason, .. result.Steps]);

    private string? Derived(ClaimResult result) =>
        Correction(page, result, page.Setter.InLine) switch
        {
            null => result.Derived is { } words
            && !words
                .Pieces.OfType<MathPiece>()
                .All(math => $"{result.Reason}".Contains(math.Plain, StringComparison.Ordinal))
                ? page.Paragraph(words)
                : null,
            { Width: < 20, Height: < Formula.Tall } brief => $"The model gives {page.InLine(brief)}.",
            _ => $"The model gives\n{page.Displays.Display(Correction(page, result, page.Setter)!, ".")}",
        };

    /// <param name="Lets">The abbreviations that the file brings in before this claim.</param>
    internal sealed record Entry(
        string? Lets,
        string Label,
        string Verdict,
        bool IsErratum,
        string Statement,
        List<string> Argument,
        string? Derived
    );
}
