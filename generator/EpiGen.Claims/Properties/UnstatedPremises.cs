using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// The arguments on equilibria assume all that R0 needs, such as a pathogen that dies out by itself. A claim that does
/// not speak of R0 is made for the other values too.
/// </summary>
internal sealed class UnstatedPremises(ClaimContext context, Func<Scope, Finding> method)
{
    private const int MostPointsTried = 6;

    private bool IsAboutEndemic =>
        context.Claim.Statement is PropertyStatement statement
        && statement.Property.Subject() == PropertySubject.EndemicEquilibria;

    /// <param name="finding">What was found for the values that meet all the requirements of R0.</param>
    public Finding Qualify(Finding finding)
    {
        List<Requirement> granted = [.. context.Threshold.Requirements.Where(IsGranted)];
        List<Requirement> notGranted = [.. context.Threshold.Requirements.Where(each => !IsGranted(each))];
        if (finding.IsProved && granted.Count > 0)
            finding = finding.WithFirstStep($"It is assumed that {Statements(granted)}.");
        if (notGranted.Count == 0)
            return finding;

        Region claimed = ClaimedRegion(notGranted);
        List<Requirement> unmet = notGranted.FindAll(requirement => !claimed.Shows(requirement.Condition));
        if (unmet.Count == 0)
            return finding;

        // A counterexample serves the wider claim too, unless it has a parameter at zero, outside its range.
        if (finding.IsRefuted && unmet.TrueForAll(requirement => requirement.SwitchedOff is null))
            return finding;
        return unmet.FirstResult(requirement => RefuteWithout(requirement, claimed)) ?? OnlyWhere(unmet, finding);
    }

    private bool IsGranted(Requirement requirement)
    {
        if (context.Lowering.Premises == Premises.Threshold || context.Claim.Statement is BifurcationStatement)
            return true;
        return requirement.IsForDiseaseFree && !(requirement.IsEquality && IsAboutEndemic);
    }

    private Region ClaimedRegion(List<Requirement> notGranted)
    {
        bool needsNoDiseaseFreeState = IsAboutEndemic && notGranted.Exists(each => each.IsForDiseaseFree);
        Premises premises = needsNoDiseaseFreeState ? Premises.Ranges : Premises.DiseaseFree;
        return context.AdmissibleUnder(premises).And(context.Condition);
    }

    /// <summary>Analyses the model afresh at a few values that break the requirement.</summary>
    private Finding? RefuteWithout(Requirement requirement, Region claimed)
    {
        // Nearly every sample breaks an equality.
        Region outside = requirement.IsEquality ? claimed : claimed.And(requirement.Condition.Negated());
        if (outside.IsEmpty)
            return null;
        return outside.Sampler.Sample(MostPointsTried).Where(outside.Admits).FirstResult(RefuteAt);
    }

    private Finding? RefuteAt(SamplePoint point)
    {
        ImmutableArray<Parameter> parameters = context.Space.Model.Parameters;
        if (parameters.Any(parameter => point.Exact.Evaluate(parameter.Symbol) is not { IsExact: true }))
            return null;

        Dictionary<Symbol, Expr> values = [];
        foreach (Parameter parameter in parameters)
            values[parameter.Symbol] = context.Space.Pool.Number(point.Exact.Evaluate(parameter.Symbol)!.Value.Lower);
        try
        {
            Finding finding = method(Scope.At(context.Session.Variant(values), point));
            return finding.IsRefuted ? finding : null;
        }
        catch (ClaimObstacle)
        {
            return null;
        }
    }

    private static Finding OnlyWhere(List<Requirement> unmet, Finding finding)
    {
        string outcome = finding.IsProved ? "It is proved" : "It was examined";
        return Finding.Undecided(
            $"{outcome} only where {Statements(unmet)}, which {Notation.R0} needs. Say so with 'when' or 'with'."
        );
    }

    private static Prose Statements(IEnumerable<Requirement> requirements) =>
        Prose.List(requirements.Select(requirement => requirement.Statement));
}
