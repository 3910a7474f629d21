using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Decides a claim that compares two sides.</summary>
internal static class RelationClaims
{
    public static ClaimResult Decide(ClaimContext context, RelationStatement statement)
    {
        var comparison = new Comparison(context, statement);
        ClaimResult result = Decide(comparison);
        if (Caveat(comparison, result.Verdict) is not { } caveat)
            return result;
        return result with { Reason = $"{result.Reason} {caveat}" };
    }

    private static ClaimResult Decide(Comparison comparison)
    {
        if (comparison.SizeMismatch() is { } mismatch)
        {
            if (SeemsToLackCommas(comparison))
            {
                throw new ClaimObstacle(
                    $"{mismatch} Put commas between the entries of a row, since things side by side multiply."
                );
            }

            return new RefutationWording(comparison).Everywhere(mismatch);
        }

        if (comparison.Context.Claim.IsAtFileValues)
            return new NumericRelation(comparison).Decide();
        return new GeneralRelation(comparison).Decide();
    }

    /// <summary>Whether each row of a matrix may have been read as one product.</summary>
    private static bool SeemsToLackCommas(Comparison comparison) =>
        comparison is { Left: MatrixValue left, Right: MatrixValue right }
        && left.Matrix.Rows == right.Matrix.Rows
        && (left.Matrix.Columns == 1 || right.Matrix.Columns == 1);

    /// <summary>What a verdict leaves out about a model that depends on time or has events.</summary>
    private static Prose? Caveat(Comparison comparison, Verdict verdict)
    {
        ClaimContext context = comparison.Context;
        Model model = context.Space.Model;
        if (!context.Space.System.DiffersFromModel || verdict == Verdict.Undecided)
            return null;
        if (context.Lowering.Premises != Premises.Ranges || comparison.IsEndemic)
        {
            Prose start = Prose.Math($"{model.Time} = 0");
            return $"{Notation.R0} and the equilibria are those of the model frozen at {start}.";
        }

        if (!model.Events.IsEmpty && !context.Claim.IsAtFileValues && verdict == Verdict.Proved)
            return $"This is about the equations, between events.";
        return null;
    }
}
