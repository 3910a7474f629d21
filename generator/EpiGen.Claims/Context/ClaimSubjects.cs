using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>What a claim names in its statement and its clauses. That alone sets what it grants.</summary>
internal sealed class ClaimSubjects
{
    public ClaimSubjects(Claim claim)
    {
        BoundExpression?[] parts = [.. PartsOf(claim.Statement), claim.When, claim.Until];
        List<Quantity> named = [.. parts.SelectMany(QuantityUse.In)];
        List<Quantity> inSettings = [.. claim.With.SelectMany(setting => QuantityUse.In(setting.Value))];
        List<Derived> reads = [ReadBy(claim.Statement), .. named.Concat(inSettings).Select(QuantityUse.Reads)];
        if (claim.At == ClaimPoint.DiseaseFree)
            reads.Add(Derived.DiseaseFreeState);
        Reads = reads.Max();
        bool isPropertyOfEndemic =
            claim.Statement
                is PropertyStatement
                {
                    Property: not (ModelProperty.SolutionsNonnegative or ModelProperty.SolutionsUnique)
                } stated
            && !NamesDiseaseFreeState(stated.Property);
        NamesEndemic =
            isPropertyOfEndemic
            || claim.At == ClaimPoint.Endemic
            || named.Exists(each => each is Quantity.Endemic or Quantity.EndemicCount);
        NeedsAnalysis =
            claim.At != ClaimPoint.Anywhere
            || claim.Statement is not RelationStatement
            || parts.Any(QuantityUse.NeedsEquilibrium);
    }

    public Derived Reads { get; }

    public bool NeedsAnalysis { get; }

    public bool NamesEndemic { get; }

    public Premises Premises =>
        Reads switch
        {
            Derived.Nothing => Premises.Ranges,
            Derived.DiseaseFreeState => Premises.DiseaseFree,
            Derived.Linearization or Derived.R0 => Premises.Threshold,
        };

    private static BoundExpression[] PartsOf(ClaimStatement statement) =>
        statement switch
        {
            RelationStatement relation => [relation.Left, relation.Right],
            BoundedStatement bounded => [bounded.Subject, bounded.Bound],
            ThresholdStatement threshold => [threshold.Subject],
            PropertyStatement or BifurcationStatement => [],
            _ => throw Unhandled.Case(statement),
        };

    private static Derived ReadBy(ClaimStatement statement) =>
        statement switch
        {
            BifurcationStatement or ThresholdStatement => Derived.R0,
            PropertyStatement stated => NamesDiseaseFreeState(stated.Property)
                ? Derived.DiseaseFreeState
                : Derived.Nothing,
            RelationStatement or BoundedStatement => Derived.Nothing,
            _ => throw Unhandled.Case(statement),
        };

    private static bool NamesDiseaseFreeState(ModelProperty property) =>
        property switch
        {
            ModelProperty.DfeLocallyStable or ModelProperty.DfeUnstable or ModelProperty.DfeGloballyStable => true,
            ModelProperty.SolutionsNonnegative or ModelProperty.SolutionsUnique => false,
            ModelProperty.EndemicUnique or ModelProperty.EndemicExists or ModelProperty.EndemicDoesNotExist => false,
            ModelProperty.EndemicLocallyStable
            or ModelProperty.EndemicGloballyStable
            or ModelProperty.EndemicUnstable => false,
        };
}
