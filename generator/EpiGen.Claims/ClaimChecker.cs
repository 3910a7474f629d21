using EpiGen.Language.Semantics;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Claims;

/// <summary>Decides the claims of a file, each within an allowance of its own and all within one for the file.</summary>
internal sealed class ClaimChecker(ClaimSession session)
{
    private const long QuickAllowanceForOne = 1_000_000;
    private const long QuickAllowanceForFile = 5_000_000;
    private const long FullAllowanceForOne = 60_000_000;
    private const long FullAllowanceForFile = 400_000_000;
    private const int LongestFormulaInMessage = 400;

    private readonly PaperConventions _conventions = new(session);

    private Budget Budget => session.Space.Pool.Budget;

    private bool IsFull => session.Effort == Effort.Full;

    public ImmutableArray<ClaimResult> Check(DiagnosticBag diagnostics)
    {
        long allowanceForOne = IsFull ? FullAllowanceForOne : QuickAllowanceForOne;
        long end = Budget.Spent + (IsFull ? FullAllowanceForFile : QuickAllowanceForFile);
        List<ClaimResult> results = [];
        foreach (Claim claim in session.Space.Model.Claims)
        {
            // Each claim may take half of what is left, so that a few hard ones do not starve the rest.
            long allowance = Math.Min(allowanceForOne, (end - Budget.Spent) / 2);
            ClaimResult result = WithAssumptions(DecideWithin(allowance, claim));
            Report(result, diagnostics);
            results.Add(result);
        }

        return IsFull ? new SharedCauses(session, claim => Decide(claim).Finding).Mark(results) : [.. results];
    }

    private static void Report(ClaimResult result, DiagnosticBag diagnostics)
    {
        Claim claim = result.Claim;
        if (claim.IsErratum && result.Finding.Holds)
        {
            diagnostics.Report(
                Catalog.ErratumHolds,
                claim.Span,
                $"\"{claim.Label}\" is marked as an erratum, but it holds. "
                    + $"Remove the word 'erratum', or check the transcription."
            );
        }
        else if (!claim.IsErratum && result.Finding.IsRefuted)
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

    /// <summary>A claim about one set of values has no region, but it names R0 or the disease-free state all the same.</summary>
    private ClaimResult WithAssumptions(ClaimResult result)
    {
        Claim claim = result.Claim;
        if (!claim.With.IsEmpty || result.Verdict == Verdict.Undecided)
            return result;

        var subjects = new ClaimSubjects(claim);
        IEnumerable<Prose> assumed = result.Finding.Assumes;
        if (claim.IsAtFileValues)
            assumed = assumed.Concat(
                session.Original.Regions.RequirementsOf(subjects.Premises).Select(each => each.Statement)
            );
        if (subjects.NamesEndemic)
            assumed = assumed.Concat(session.Original.AssumedTotals);
        return result with { Finding = result.Finding with { Assumes = [.. assumed] } };
    }

    private ClaimResult DecideWithin(long allowance, Claim claim)
    {
        ClaimResult? result = allowance > 0 ? Budget.Try(allowance, () => Decide(claim)) : null;
        if (result is not null)
            return result;

        _conventions.LeaveOpen(claim);
        Finding tooCostly = Finding.Undecided($"It takes more algebra than its allowance, which keeps builds short.");
        return new ClaimResult(claim, IsFull ? tooCostly : Finding.LeftForLater);
    }

    private ClaimResult Decide(Claim claim)
    {
        try
        {
            if (claim.Statement is RelationStatement relation && !CountClaims.IsCount(relation))
                return _conventions.Decide(claim, relation);

            var context = new ClaimContext(claim, session, Reading.Literal);
            if (claim.Statement is ThresholdStatement threshold)
                return new ClaimResult(
                    claim,
                    new ThresholdRelation(context, context.Lowering.LowerAt(claim.At, threshold.Subject)).Decide()
                );
            return new ClaimResult(claim, new PropertyClaim(context).Decide());
        }
        catch (ClaimObstacle obstacle)
        {
            return new ClaimResult(claim, Finding.Undecided(obstacle.Reason));
        }
        catch (Rejection rejection)
        {
            Prose clause = RejectionWording.Clause(rejection, session.Original.Readable.Named);
            return new ClaimResult(claim, Finding.Undecided($"The checker cannot accept a verdict, because {clause}."));
        }
    }
}
