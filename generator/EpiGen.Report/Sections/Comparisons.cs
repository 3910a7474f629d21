using EpiGen.Claims;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Latex;

namespace EpiGen.Report.Sections;

/// <summary>A refuted claim beside what the model gives.</summary>
/// <param name="IsWide">Whether the two are too wide to stand side by side, and so stand one above the other.</param>
internal sealed record Comparison(string Label, string Stated, string Derived, bool IsWide);

internal static class Comparisons
{
    // In ems of the table's small type. The summary's template sets the same widths.
    private const double Half = 19.5;
    private const double Whole = 36;

    public static Comparison Of(Page page, ClaimResult result)
    {
        Page half = page.WithWidth(Half),
            whole = page.WithWidth(Whole);
        bool isWide = Sides(whole, result)
            .Any(side => !side.Legend.IsEmpty || side.Width > 3.2 * Half || LineBreaker.Widest(side) > 1.15 * Half);
        Page column = isWide ? whole : half;

        // A fraction that is a little too wide for half a line is scaled, which reads better than taking it apart.
        Typesetter setter = whole.Setter;
        string stated = result.Claim.Statement is RelationStatement relation
            ? column.Box(Statements.Relation(column, relation, setter))
                + (Statements.Clauses(column, result.Claim) is { Length: > 0 } clauses ? $@"\par {clauses}" : "")
            : Statements.Sentence(column, result.Claim);
        string derived = ClaimsSection.Correction(column, result, setter) is { } correction
            ? column.Box(correction)
            : column.Paragraph(result.Derived ?? result.Reason);
        return new(ClaimsSection.Label(result.Claim), stated, derived, isWide);
    }

    private static IEnumerable<Formula> Sides(Page page, ClaimResult result) =>
        new[]
        {
            result.Claim.Statement is RelationStatement relation
                ? Statements.Relation(page, relation, page.Setter)
                : null,
            ClaimsSection.Correction(page, result, page.Setter),
        }.OfType<Formula>();
}
