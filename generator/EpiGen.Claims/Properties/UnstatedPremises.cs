using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// The arguments on equilibria assume all that R0 needs, such as a pathogen that dies out by itself. A claim that does not speak of R0
/// is made for the other values too.
/// </summary>
internal sealed class UnstatedPremises(ClaimContext context, Func<Scope, Finding> decide)
{
    private const int MostPointsTried = 6;

    public Finding Qualify(Finding finding)
    {
        if (
            context.Claim.Statement
            is BoundedStatement
                or PropertyStatement { Property: ModelProperty.SolutionsNonnegative or ModelProperty.SolutionsUnique }
        )
            return finding;
        ILookup<bool, Requirement> isGranted = context.Threshold.Requirements.ToLookup(IsGranted);
        if (finding.IsProved && isGranted[true].Any())
            finding = finding with { Steps = [$"It is assumed that {Statements(isGranted[true])}.", .. finding.Steps] };
        if (!isGranted[false].Any())
            return finding;

        Region claimed = context
            .Under(
                IsAboutEndemic && isGranted[false].Any(each => each.IsForDiseaseFree)
                    ? Premises.Ranges
                    : Premises.DiseaseFree
            )
            .And(context.Condition);
        List<Requirement> open = [.. isGranted[false].Where(requirement => !claimed.Shows(requirement.Condition))];
        if (open.Count == 0 || (finding.IsRefuted && open.TrueForAll(requirement => requirement.SwitchedOff is null)))
            return finding;
        return open.Select(requirement => Beyond(claimed, requirement)).FirstOrDefault(found => found is not null)
            ?? Finding.Undecided(
                $"{(finding.IsProved ? "It is proved" : "It was examined")} only where {Statements(open)}, which {Notation.R0} needs. Say so with 'when' or 'with'."
            );
    }

    private bool IsAboutEndemic =>
        context.Claim.Statement
            is PropertyStatement
            {
                Property: ModelProperty.EndemicUnique
                    or ModelProperty.EndemicLocallyStable
                    or ModelProperty.EndemicGloballyStable,
            };

    private static Prose Statements(IEnumerable<Requirement> requirements) =>
        Prose.List(requirements.Select(requirement => requirement.Statement));

    private bool IsGranted(Requirement requirement) =>
        context.Lowering.Premises == Premises.Threshold
        || context.Claim.Statement is BifurcationStatement
        || (requirement.IsForDiseaseFree && !(requirement.IsEquality && IsAboutEndemic));

    /// <summary>Analyses the model afresh at a few values that break the requirement.</summary>
    private Finding? Beyond(Region claimed, Requirement requirement)
    {
        Region outside = requirement.IsEquality
            ? claimed
            : claimed.And(context.Space.Pool.Call(Builtin.Not, requirement.Condition));
        return outside.IsEmpty
            ? null
            : outside
                .Sample(MostPointsTried)
                .Where(outside.Admits)
                .Select(RefutedAt)
                .FirstOrDefault(found => found is not null);
    }

    private Finding? RefutedAt(SamplePoint point)
    {
        ImmutableArray<Parameter> parameters = context.Space.Model.Parameters;
        if (parameters.Any(parameter => point.Exact.Evaluate(parameter.Symbol) is not { IsExact: true }))
            return null;
        try
        {
            ModelQuantities there = context.Session.Variant(
                parameters.ToDictionary(
                    each => each.Symbol,
                    each => (Expr)context.Space.Pool.Number(point.Exact.Evaluate(each.Symbol)!.Value.Lower)
                )
            );
            return decide(Scope.At(there, point)) is { IsRefuted: true } found ? found : null;
        }
        catch (ClaimObstacle)
        {
            return null;
        }
    }
}
