using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// Decides the properties that one file claims. Its claims and the standard theorems share their scopes, and so their
/// work.
/// </summary>
internal sealed class PropertyClaims
{
    private const int WitnessesTried = 8;

    private readonly Dictionary<Region, Scope> _scopes = [];

    public Scope ScopeOf(ModelQuantities quantities, Region admissible, Expr condition)
    {
        Region region = admissible.And(condition);
        if (!_scopes.TryGetValue(region, out Scope? scope))
        {
            Scope? wider = region == admissible ? null : ScopeOf(quantities, admissible, condition.Pool.One);
            scope = new Scope(quantities, region, point: null, wider);
            _scopes[region] = scope;
        }

        return scope;
    }

    public ClaimResult Decide(ClaimContext context)
    {
        Claim claim = context.Claim;
        ClaimSpace space = context.Space;
        if (claim.IsAtFileValues)
            context.RequireConditionAt(context.FilePoint);
        else if (context.Region.IsEmpty)
            return ClaimResult.Vacuous(claim);

        if (context.Effort < Effort.Full)
            return ClaimResult.LeftForLater(claim);
        if (context.Condition.DependsOn(symbol => space.IsStateOrTime(symbol) || space.IsStar(symbol)))
        {
            return ClaimResult.Undecided(
                claim,
                $"The condition reads the states, and a property is decided under conditions on the parameters only."
            );
        }

        Func<Scope, Finding> method = MethodFor(context);
        return claim.IsAtFileValues ? DecideAtFileValues(context, method) : DecideForAllValues(context, method);
    }

    private static ClaimResult DecideAtFileValues(ClaimContext context, Func<Scope, Finding> method)
    {
        Finding finding = method(Scope.At(context.Quantities, context.FilePoint));
        Verdict verdict = finding.IsProved ? Verdict.Agrees : finding.Verdict;
        return new ClaimResult(context.Claim, verdict, finding.Reason) { Steps = finding.Steps };
    }

    private ClaimResult DecideForAllValues(ClaimContext context, Func<Scope, Finding> method)
    {
        Finding finding = method(ScopeOf(context.Quantities, context.Admissible, context.Condition));
        if (context.IsPropertyOfEquilibria)
            finding = new UnstatedPremises(context, method).Qualify(finding);
        if (finding.IsProved && context.Claim.When is not null && !HasWitness(context.Region))
        {
            return ClaimResult.Undecided(
                context.Claim,
                $"It holds wherever it applies, but no admissible point was found that meets its condition."
            );
        }

        return new ClaimResult(context.Claim, finding.Verdict, finding.Reason) { Steps = finding.Steps };
    }

    private static bool HasWitness(Region region) => region.Sampler.Sample(WitnessesTried).Any(region.Admits);

    private static Func<Scope, Finding> MethodFor(ClaimContext context) =>
        context.Claim.Statement switch
        {
            PropertyStatement statement => scope => PropertyMethods.Decide(scope, statement.Property),
            BifurcationStatement statement => scope =>
                PropertyMethods.DecideBifurcation(scope, statement.Parameter, statement.IsForward),
            BoundedStatement statement => MethodForBound(context, statement),
            RelationStatement => throw new InvalidOperationException("A relation is no property."),
            _ => throw Unhandled.Case(context.Claim.Statement),
        };

    private static Func<Scope, Finding> MethodForBound(ClaimContext context, BoundedStatement statement)
    {
        Expr subject = context.Lowering.Lower(statement.Subject);
        Expr bound = context.Lowering.Lower(statement.Bound);
        return scope => PropertyMethods.DecideBound(scope, subject, bound);
    }
}
