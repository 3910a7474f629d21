using EpiGen.Analysis;
using EpiGen.Claims;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Sections;

/// <summary>The standard theorems, numbered through the report.</summary>
internal static class Theorems
{
    /// <summary>Those from one kind to another, each with its verdict and argument.</summary>
    public static string Print(Page page, TheoremKind first, TheoremKind last) =>
        Templates.Render(
            "theorems",
            new
            {
                Items = page
                    .Analysis.Theorems.Index()
                    .Where(each => each.Item.Kind >= first && each.Item.Kind <= last)
                    .Select(each => new
                    {
                        Number = each.Index + 1,
                        Statement = page.Paragraph(each.Item.Statement),
                        Verdict = ClaimsSection.Word(each.Item.Verdict),
                        Argument = Earlier(page, each.Item) is { } same
                            ?
                            [
                                $"The {(each.Item.Verdict == Verdict.Refuted ? "counterexample" : "argument")} is that of Statement~{Page.Count(same)}.",
                            ]
                            : page.Paragraphs([each.Item.Reason, .. each.Item.Steps]),
                    })
                    .ToList(),
            }
        );

    /// <summary>The number of the first theorem that has the very argument of a claim; null if none has.</summary>
    public static int? Sharing(Page page, ClaimResult claim) =>
        claim.Steps.IsEmpty ? null : First(page, claim.Reason, claim.Steps);

    private static int? Earlier(Page page, Theorem theorem) =>
        First(page, theorem.Reason, theorem.Steps) is { } number
        && !ReferenceEquals(page.Analysis.Theorems[number - 1], theorem)
            ? number
            : null;

    private static int? First(Page page, Prose reason, IEnumerable<Prose> steps)
    {
        string argument = string.Join('\n', steps.Prepend(reason));
        return page
            .Analysis.Theorems.Index()
            .Where(each => string.Join('\n', each.Item.Steps.Prepend(each.Item.Reason)) == argument)
            .Select(each => (int?)each.Index + 1)
            .FirstOrDefault();
    }
}
