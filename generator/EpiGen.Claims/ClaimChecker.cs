using EpiGen.Analysis;
using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>
/// Decides the claims of a file, each within an allowance of its own and all within one for the file.
/// </summary>
internal static class ClaimChecker
{
    private const long QuickAllowanceForOne = 1_000_000;
    private const long QuickAllowanceForFile = 5_000_000;
    private const long FullAllowanceForOne = 60_000_000;
    private const long FullAllowanceForFile = 400_000_000;
    private const int LongestFormulaInMessage = 400;

    public static ImmutableArray<ClaimResult> Check(ClaimSession session, DiagnosticBag diagnostics)
    {
        Budget budget = session.Space.Pool.Budget;
        bool isFull = session.Effort == Effort.Full;
        long allowanceForOne = isFull ? FullAllowanceForOne : QuickAllowanceForOne;
        long end = budget.Spent + (isFull ? FullAllowanceForFile : QuickAllowanceForFile);

        var results = ImmutableArray.CreateBuilder<ClaimResult>();
        foreach (Claim claim in session.Space.Model.Claims)
        {
            // Each claim may take half of what is left, so that a few hard ones do not starve the rest.
            long allowance = Math.Min(allowanceForOne, (end - budget.Spent) / 2);
            ClaimResult result = DecideWithin(allowance, claim, session);
            Report(result, diagnostics);
            results.Add(result);
        }

        return results.ToImmutable();
    }

    private static ClaimResult DecideWithin(long allowance, Claim claim, ClaimSession session)
    {
        Budget budget = session.Space.Pool.Budget;
        ClaimResult? result = allowance > 0 ? budget.Try(allowance, () => Decide(claim, session)) : null;
        if (result is not null)
            return result;
        if (session.Effort < Effort.Full)
            return ClaimResult.LeftForLater(claim);
        return ClaimResult.Undecided(claim, $"It takes more algebra than its allowance, which keeps builds short.");
    }

    private static ClaimResult Decide(Claim claim, ClaimSession session)
    {
        try
        {
            var context = new ClaimContext(claim, session);
            return claim.Statement switch
            {
                RelationStatement relation => RelationClaims.Decide(context, relation),
                PropertyStatement or BoundedStatement or BifurcationStatement => session.Properties.Decide(context),
                ThresholdStatement => ClaimResult.Undecided(claim, $"No method compares a threshold with R0."),
                _ => throw Unhandled.Case(claim.Statement),
            };
        }
        catch (ClaimObstacle obstacle)
        {
            return ClaimResult.Undecided(claim, obstacle.Reason);
        }
    }

    private static void Report(ClaimResult result, DiagnosticBag diagnostics)
    {
        Claim claim = result.Claim;
        if (claim.IsErratum && result.Verdict is Verdict.Proved or Verdict.Agrees)
        {
            diagnostics.Report(
                Catalog.ErratumHolds,
                claim.Span,
                $"\"{claim.Label}\" is marked as an erratum, but it holds. "
                    + $"Remove the word 'erratum', or check the transcription."
            );
        }
        else if (!claim.IsErratum && result.Verdict == Verdict.Refuted)
        {
            diagnostics.Report(
                Catalog.ClaimRefuted,
                claim.Span,
                $"\"{claim.Label}\" does not follow from the model as transcribed. {result.Reason}{Correction(result)}"
            );
        }
    }

    /// <summary>A sentence with the right formula, where that is short enough for a message.</summary>
    private static string Correction(ClaimResult result)
    {
        if (result.Claim.IsAtFileValues || result.Derived?.Pieces is not [MathPiece formula])
            return "";
        return formula.Plain.Length <= LongestFormulaInMessage ? $" The model gives {formula.Plain}." : "";
    }
}
