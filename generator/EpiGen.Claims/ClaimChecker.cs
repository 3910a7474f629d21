using EpiGen.Analysis;
using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>Decides the claims of a file, each within an allowance of its own and all within one for the file.</summary>
internal static class ClaimChecker
{
    private const long QuickForOne = 1_000_000,
        QuickForFile = 5_000_000,
        FullForOne = 60_000_000,
        FullForFile = 400_000_000;
    private const int LongestInMessage = 400;

    /// <summary>Why a claim is undecided at <see cref="Effort.Quick"/>.</summary>
    public static Prose LeftForLater =>
        $"It takes a longer proof or search, which the build's report step and 'epigen check' make.";

    public static ImmutableArray<ClaimResult> Check(ClaimSession session, DiagnosticBag diagnostics)
    {
        ImmutableArray<Claim> claims = session.Space.Model.Claims;
        (Budget budget, Effort effort) = (session.Space.Pool.Budget, session.Effort);
        long end = budget.Spent + (effort == Effort.Full ? FullForFile : QuickForFile);
        var results = ImmutableArray.CreateBuilder<ClaimResult>(claims.Length);
        foreach (Claim claim in claims)
        {
            // Each claim may take half of what is left, so that a few hard ones do not starve the rest.
            long allowance = Math.Min(effort == Effort.Full ? FullForOne : QuickForOne, (end - budget.Spent) / 2);
            ClaimResult result = (allowance > 0 ? budget.Try(allowance, () => Decide(claim, session)) : null)
                ?? new(
                    claim,
                    Verdict.Undecided,
                    effort == Effort.Full
                        ? $"It takes more algebra than its allowance, which keeps builds short."
                        : LeftForLater
                );
            Report(result, diagnostics);
            results.Add(result);
        }

        return results.MoveToImmutable();
    }

    private static ClaimResult Decide(Claim claim, ClaimSession session)
    {
        try
        {
            var context = new ClaimContext(claim, session);
            return claim.Statement is RelationStatement relation
                ? DecideRelation(new(context, relation))
                : DecideProperty(context);
        }
        catch (ClaimObstacle obstacle)
        {
            return new(claim, Verdict.Undecided, obstacle.Reason);
        }
    }

    private static ClaimResult DecideRelation(Comparison comparison)
    {
        ClaimContext context = comparison.Context;
        if (
            comparison
                is { Misfit: { } shapes, Left: MatrixValue { Matrix: var a }, Right: MatrixValue { Matrix: var b } }
            && a.Rows == b.Rows
            && (a.Columns == 1 || b.Columns == 1)
        )
        {
            throw new ClaimObstacle(
                $"{shapes} Put commas between the entries of a row, since things side by side multiply."
            );
        }

        ClaimResult result =
            comparison.Misfit is { } misfit ? new Refutation(comparison).Everywhere(misfit)
            : context.Claim.IsAtFileValues ? new NumericRelation(comparison).Decide()
            : new GeneralRelation(comparison).Decide();
        if (!context.Space.System.DiffersFromModel || result.Verdict == Verdict.Undecided)
            return result;
        if (context.Lowering.Premises != Premises.Ranges || comparison.IsEndemic)
            return result with
            {
                Reason =
                    $"{result.Reason} {Notation.R0} and the equilibria are those of the model frozen at {Prose.Math($"{context.Space.Model.Time} = 0")}.",
            };
        bool ignoresEvents =
            !context.Space.Model.Events.IsEmpty && !context.Claim.IsAtFileValues && result.Verdict == Verdict.Proved;
        return ignoresEvents
            ? result with
            {
                Reason = $"{result.Reason} This is about the equations, between events.",
            }
            : result;
    }

    private static ClaimResult DecideProperty(ClaimContext context)
    {
        const int WitnessesTried = 8;
        Claim claim = context.Claim;
        if (claim.IsAtFileValues)
            context.RequireConditionAt(context.FilePoint);
        else if (context.Region.IsEmpty)
            return new(
                claim,
                Verdict.Undecided,
                $"No admissible values meet the condition, so the claim says nothing."
            );
        ClaimResult result = context.Session.Properties.Decide(context);
        return
            result.Verdict == Verdict.Proved
            && claim.When is not null
            && !claim.IsAtFileValues
            && !context.Region.Sample(WitnessesTried).Any(context.Region.Admits)
            ? new(
                claim,
                Verdict.Undecided,
                $"It holds wherever it applies, but no admissible point was found that meets its condition."
            )
            : result;
    }

    private static void Report(ClaimResult result, DiagnosticBag diagnostics)
    {
        Claim claim = result.Claim;
        if (claim.IsErratum && result.Verdict is Verdict.Proved or Verdict.Agrees)
        {
            diagnostics.Report(
                Catalog.ErratumHolds,
                claim.Span,
                $"\"{claim.Label}\" is marked as an erratum, but it holds. Remove the word 'erratum', or check the transcription."
            );
        }
        else if (!claim.IsErratum && result.Verdict == Verdict.Refuted)
        {
            string derived =
                result.Derived?.Pieces is [MathPiece formula]
                && formula.Plain.Length <= LongestInMessage
                && !claim.IsAtFileValues
                    ? $" The model gives {formula.Plain}."
                    : "";
            diagnostics.Report(
                Catalog.ClaimRefuted,
                claim.Span,
                $"\"{claim.Label}\" does not follow from the model as transcribed. {result.Reason}{derived}"
            );
        }
    }
}
