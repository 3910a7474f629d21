using EpiGen.Analysis.Dynamics;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Finds the refuted claims that one unbalanced term of the equations explains: without its rate, they hold.</summary>
internal sealed class SharedCauses(ClaimSession session, Func<Claim, Finding> decide)
{
    private const int MostTerms = 3;
    private const long AllowanceForOne = 2_000_000;

    private FrozenSystem System => session.Space.System;

    public ImmutableArray<ClaimResult> Mark(List<ClaimResult> results)
    {
        if (!results.Exists(IsAboutTheEquations))
            return [.. results];

        List<(Parameter Rate, Prose Cause)> suspects = [.. Suspects().Take(MostTerms)];
        return [.. results.Select(result => IsAboutTheEquations(result) ? Explained(result, suspects) : result)];
    }

    /// <summary>A sentence for each cause that explains several refuted claims.</summary>
    public static IEnumerable<Prose> Describe(IEnumerable<ClaimResult> results)
    {
        foreach (IGrouping<Prose?, ClaimResult> alike in results.GroupBy(result => result.Cause))
        {
            Prose labels = Prose.List(alike.Select(result => (Prose)$"\"{result.Claim.Label}\""));
            if (alike.Key is { } cause && alike.Count() > 1)
                yield return $"{labels} fail for one reason: {cause}.";
        }
    }

    /// <summary>Any other claim may hold without a rate merely because R0 or an equilibrium then vanishes.</summary>
    private static bool IsAboutTheEquations(ClaimResult result) =>
        result
            is {
                Verdict: Verdict.Refuted,
                Claim: { IsAtFileValues: false, At: ClaimPoint.Anywhere, With.IsEmpty: true }
            }
        && (result.Claim.Statement is BoundedStatement || IsAboutARate(result.Claim.Statement));

    private static bool IsAboutARate(ClaimStatement statement) =>
        statement is RelationStatement relation && QuantityUse.In(relation.Left) is [Quantity.TimeDerivative];

    private IEnumerable<(Parameter Rate, Prose Cause)> Suspects()
    {
        foreach (LinearTerm inflow in session.Original.Dynamics.UnbalancedInflows)
        {
            if (inflow.Value.Symbols().Select(System.VariableOf).OfType<Parameter>().FirstOrDefault() is { } rate)
                yield return (rate, $"{inflow.Value} enters {inflow.Equation} but does not leave {inflow.Source}");
        }
    }

    private ClaimResult Explained(ClaimResult result, List<(Parameter Rate, Prose Cause)> suspects)
    {
        Claim claim = result.Claim;
        foreach ((Parameter rate, Prose cause) in suspects)
        {
            Claim without = claim with { With = [new ClaimSetting(rate, new BoundNumber(0, "0", 0, claim.Span))] };
            if (System.Pool.Budget.Try(AllowanceForOne, () => decide(without).Holds))
                return result with
                {
                    Cause = cause,
                    Finding = result.Finding.Adding($"The claim does hold where {Phrases.IsZero(rate.Symbol)}."),
                };
        }

        return result;
    }
}
