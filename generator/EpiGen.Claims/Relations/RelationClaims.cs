using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Decides a claim that compares two sides, as it stands.</summary>
internal static class RelationClaims
{
    public static Finding Decide(ClaimContext context, RelationStatement statement) =>
        Decide(new Comparison(context, statement));

    public static Finding Decide(Comparison comparison)
    {
        if (comparison.SizeMismatch() is { } mismatch)
            return OfDifferentSizes(comparison, mismatch);

        bool isNumeric = comparison.Context.Claim.IsAtFileValues;
        Finding finding = isNumeric
            ? new NumericRelation(comparison).Decide()
            : new GeneralRelation(comparison).Decide();
        return WithCaveat(comparison, finding);
    }

    private static Finding OfDifferentSizes(Comparison comparison, Prose mismatch)
    {
        if (SeemsToLackCommas(comparison))
            throw new ClaimObstacle(
                $"{mismatch} Put commas between the entries of a row, since things side by side multiply."
            );

        ClaimContext context = comparison.Context;
        ExprPool pool = context.Space.Pool;
        (int leftRows, int leftColumns) = comparison.Left.Size;
        (int rightRows, int rightColumns) = comparison.Right.Size;
        Sides rows = new(pool.Number(leftRows), pool.Number(rightRows));
        Sides columns = new(pool.Number(leftColumns), pool.Number(rightColumns));
        var sizesMatch = new SidesCompare([rows, columns], Sign.Zero, IsAtEndemic: false);
        Region anywhere = context.Quantities.Regions.Only(context.FilePoint);
        Ruling ruling = Ruling.Of(
            new Question(anywhere, sizesMatch, context.Reads),
            RelationFails.Check(anywhere, sizesMatch)
        );
        return new RefutationWording(comparison).Everywhere(Finding.Of(ruling, Argument.Of(mismatch)));
    }

    /// <summary>Whether each row of a matrix may have been read as one product.</summary>
    private static bool SeemsToLackCommas(Comparison comparison) =>
        comparison is { Left: MatrixValue left, Right: MatrixValue right }
        && left.Matrix.Rows == right.Matrix.Rows
        && (left.Matrix.Columns == 1 || right.Matrix.Columns == 1);

    /// <summary>Adds what a verdict leaves out about a model that depends on time or has events.</summary>
    private static Finding WithCaveat(Comparison comparison, Finding finding)
    {
        ClaimContext context = comparison.Context;
        Model model = context.Space.Model;
        if (!context.Space.System.DiffersFromModel || finding.Verdict == Verdict.Undecided)
            return finding;
        if (context.Premises != Premises.Ranges || comparison.IsEndemic)
            return finding.Adding(Phrases.Frozen(model.Time));

        bool isBetweenEvents = !model.Events.IsEmpty && finding.Verdict == Verdict.Proved;
        return isBetweenEvents ? finding.Adding($"This is about the equations, between events.") : finding;
    }
}
