using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Decides the properties of one file. Its claims and the standard theorems share their scopes, and so their work.</summary>
internal sealed class Properties
{
    private readonly Dictionary<Region, Scope> _scopes = [];

    public static Finding Decide(Scope scope, ModelProperty property) =>
        property switch
        {
            ModelProperty.SolutionsNonnegative => Nonnegativity.Decide(scope),
            ModelProperty.SolutionsUnique => Uniqueness.Decide(scope),
            _ when NotAutonomous(scope) is { } undecided => undecided,
            ModelProperty.DfeLocallyStable => DiseaseFreeLocal.Decide(scope, stable: true) is var local
            && local.Verdict == Verdict.Undecided
                ? DiseaseFreeGlobal.Prove(scope).Proof ?? local
                : local,
            ModelProperty.DfeUnstable => DiseaseFreeLocal.Decide(scope, stable: false),
            ModelProperty.DfeGloballyStable => DiseaseFreeGlobal.Decide(scope),
            ModelProperty.EndemicUnique => EndemicCount.DecideUnique(scope),
            ModelProperty.EndemicLocallyStable => EndemicStability.Local(scope),
            _ => EndemicStability.Global(scope),
        };

    /// <summary>The verdict on stability for a model that freezing changes; null for any other.</summary>
    public static Finding? NotAutonomous(Scope scope) =>
        !scope.System.DiffersFromModel
            ? null
            : Finding.Undecided(
                $"The model {(scope.System.Unfrozen.Events.IsEmpty ? "depends on time" : "has events")}, so its equilibria at {Prose.Math($"{scope.System.Unfrozen.Time} = 0")} do not tell how it behaves."
            );

    public Scope ScopeOf(ModelQuantities quantities, Region admissible, Expr condition)
    {
        Region region = admissible.And(condition);
        return _scopes.TryGetValue(region, out Scope? known)
            ? known
            : _scopes[region] = new(
                quantities,
                region,
                null,
                region == admissible ? null : ScopeOf(quantities, admissible, condition.Pool.One)
            );
    }

    public ClaimResult Decide(ClaimContext context)
    {
        Claim claim = context.Claim;
        if (context.Effort < Effort.Full)
            return new(claim, Verdict.Undecided, ClaimChecker.LeftForLater);
        if (context.Condition.DependsOn(symbol => context.Space.IsRunning(symbol) || context.Space.IsStar(symbol)))
            return new(
                claim,
                Verdict.Undecided,
                $"The condition reads the states, and a property is decided under conditions on the parameters only."
            );

        Func<Scope, Finding> decide = Method(context);
        Finding finding = claim.IsAtFileValues
            ? decide(Scope.At(context.Quantities, context.FilePoint))
            : new UnstatedPremises(context, decide).Qualify(
                decide(ScopeOf(context.Quantities, context.Admissible, context.Condition))
            );
        return new(claim, finding.IsProved && claim.IsAtFileValues ? Verdict.Agrees : finding.Verdict, finding.Reason)
        {
            Steps = finding.Steps,
        };
    }

    private static Func<Scope, Finding> Method(ClaimContext context)
    {
        switch (context.Claim.Statement)
        {
            case BoundedStatement statement:
                Expr Lower(BoundExpression side) => context.Space.Model.System.Inline(context.Lowering.Lower(side));
                (Expr subject, Expr bound) = (Lower(statement.Subject), Lower(statement.Bound));
                return scope =>
                    (subject - bound).DependsOn(context.Space.IsStar)
                        ? Finding.Undecided($"A bound that reads an endemic equilibrium is not decided.")
                        : InvariantRegion.Decide(scope, subject, bound);
            case BifurcationStatement statement:
                return scope =>
                    NotAutonomous(scope)
                    ?? BifurcationDirection.Decide(scope, statement.Parameter, statement.IsForward);
            default:
                return scope => Decide(scope, ((PropertyStatement)context.Claim.Statement).Property);
        }
    }
}
