using EpiGen.Claims;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>Sets each refuted claim beside what the model gives.</summary>
internal sealed class Comparisons(IReadOnlyList<ClaimResult> refuted)
{
    private readonly List<LetDefinition> _lets = Statements.LetsOf(refuted.Select(result => result.Claim));

    public ComparisonTable Table() => new([.. refuted.Select(Row)]);

    /// <summary>The lets that one note above the table can explain for all rows.</summary>
    public IEnumerable<MathNode> CommonLets() => _lets.Where(let => !IsRedefined(let)).Select(Statements.Let);

    private static ComparedSide Stated(Claim claim)
    {
        if (claim.Statement is not RelationStatement relation)
            return new(null, Statements.Sentence(claim));
        Phrase clauses = Statements.Clauses(claim);
        return new(Statements.Relation(relation), clauses.IsEmpty ? null : clauses);
    }

    private static ComparedSide Derived(ClaimResult result) =>
        Statements.Correction(result) is { } correction
            ? new(correction, null)
            : new(null, Phrase.Of(result.Derived ?? result.Reason));

    private ComparisonRow Row(ClaimResult result)
    {
        // A name that the file redefines cannot go in the common note, so it is explained in its row.
        List<MathNode> own = [.. Statements.LetsOf([result.Claim]).Where(IsRedefined).Select(Statements.Let)];
        Phrase? where = own.Count == 0 ? null : (Phrase)$"where {Phrase.List(own.Select(Phrase.Of))}";
        return new(new Words(result.Claim.Label), Stated(result.Claim), where, Derived(result));
    }

    private bool IsRedefined(LetDefinition let) => _lets.Count(other => other.Text == let.Text) > 1;
}
