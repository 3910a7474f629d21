using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Turns a claim of a property into a statement of the checker, and has it decided.</summary>
internal sealed class PropertyClaim(ClaimContext context)
{
    private const int WitnessesTried = 8;

    private Claim Claim => context.Claim;

    public Finding Decide()
    {
        ClaimSpace space = context.Space;
        if (Claim.IsAtFileValues)
            context.RequireConditionAt(context.FilePoint);
        else if (context.Region.IsEmpty)
            return Finding.Vacuous;
        if (context.Effort < Effort.Full)
            return Finding.LeftForLater;
        if (context.Condition.DependsOn(symbol => space.IsStateOrTime(symbol) || space.IsStar(symbol)))
            return Finding.Undecided(
                $"The condition reads the states, and a property is decided under conditions on the parameters only."
            );

        Statement statement = Translate();
        if (context.Reads != Derived.Nothing)
            _ = context.Quantities.AtDiseaseFree;
        if (Claim.IsAtFileValues)
            return PropertyVerdicts.AtPoint(Scope.At(context.Quantities, context.FilePoint, context.Reads), statement);

        Scope scope = context.Session.Scopes.Of(
            context.Quantities,
            context.Admissible,
            context.Condition,
            context.Reads
        );
        Finding finding = PropertyVerdicts.ForAllValues(scope, statement);
        if (
            finding.Holds
            && Claim.When is not null
            && !scope.Search.Sampler.Sample(WitnessesTried).Any(scope.Search.Admits)
        )
            return Finding.Undecided(
                $"It holds wherever it applies, but no admissible point was found that meets its condition."
            );
        return finding;
    }

    private static Statement Translate(ModelProperty property) =>
        property switch
        {
            ModelProperty.SolutionsNonnegative => new SolutionsNonnegative(),
            ModelProperty.SolutionsUnique => new SolutionsUnique(),
            ModelProperty.DfeLocallyStable => new DiseaseFreeLocallyStable(),
            ModelProperty.DfeUnstable => new DiseaseFreeUnstable(),
            ModelProperty.DfeGloballyStable => new DiseaseFreeGloballyStable(),
            ModelProperty.EndemicUnique => EndemicCountIs.Exactly(1),
            ModelProperty.EndemicExists => new EndemicCountIs(1, EndemicCountIs.Unlimited),
            ModelProperty.EndemicDoesNotExist => EndemicCountIs.Exactly(0),
            ModelProperty.EndemicLocallyStable => new EndemicLocallyStable(),
            ModelProperty.EndemicUnstable => new EndemicUnstable(),
            ModelProperty.EndemicGloballyStable => new EndemicGloballyStable(),
        };

    private Statement Translate() =>
        Claim.Statement switch
        {
            PropertyStatement stated => Translate(stated.Property),
            BifurcationStatement stated => new BifurcationIs(stated.Parameter.Symbol, stated.IsForward),
            BoundedStatement stated => Translate(stated),
            RelationStatement stated => CountClaims.Translate(stated, context),
            ThresholdStatement => throw new InvalidOperationException("A threshold is no property of the system."),
            _ => throw Unhandled.Case(Claim.Statement),
        };

    private BoundIsInvariant Translate(BoundedStatement stated)
    {
        Expr subject = context.Lowering.Lower(stated.Subject);
        Expr bound = context.Lowering.Lower(stated.Bound);
        if ((subject - bound).DependsOn(context.Space.IsStar))
            throw new ClaimObstacle($"A bound that reads an endemic equilibrium is not decided.");
        return new BoundIsInvariant(subject, bound);
    }
}
