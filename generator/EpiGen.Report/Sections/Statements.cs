using EpiGen.Algebra;
using EpiGen.Claims;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>Puts a claim into words and formulas, as it was written.</summary>
internal static class Statements
{
    private static readonly MathNode X = Symbols.Of("x");

    private static readonly (Quantity Quantity, Phrase Meaning)[] Meanings =
    [
        (Quantity.Jacobian, $"{Symbols.Jacobian} is the Jacobian"),
        (Quantity.Eigenvalues, $"{new SymbolMath("eig", MathFont.Operator)} lists eigenvalues"),
        (Quantity.Dfe, $"{Symbols.AtDiseaseFree(X)} is the value of {X} at the disease-free state"),
        (Quantity.Endemic, $"a starred state is taken at an endemic equilibrium"),
        (Quantity.Critical, $"a starred parameter has the value at which {Formulas.R0IsOne}"),
        (Quantity.Sensitivity, $"{Symbols.Sub("Υ", "x")} is the sensitivity index of {X}"),
        (Quantity.ManifoldA, $"{Symbols.Labelled("a", "cm")} is the first centre-manifold coefficient"),
        (Quantity.ManifoldB, $"{Symbols.Labelled("b", "cm")} is the second centre-manifold coefficient"),
        (Quantity.Final, $"{Symbols.Labelled("t", "end")} is the end of a simulation"),
    ];

    /// <summary>The whole claim as a sentence.</summary>
    public static Phrase Sentence(Claim claim)
    {
        Phrase clauses = Clauses(claim);
        if (clauses.IsEmpty)
            return Statement(claim.Statement, punctuation: ".");
        return $"{Statement(claim.Statement, punctuation: "")} {clauses}.";
    }

    public static MathNode Relation(RelationStatement relation)
    {
        var formula = new ComparisonMath(Written(relation.Left), relation.Relation, Written(relation.Right));
        if (relation.Margin is not { } margin)
            return formula;
        var amount = new ExactNumberMath(margin.Amount);
        return new InfixMath(formula, '±', margin.IsPercent ? new PercentMath(amount) : amount);
    }

    public static Phrase Clauses(Claim claim)
    {
        List<Phrase> clauses = [];
        if (PlaceOf(claim.At) is { } place)
            clauses.Add($"at {place}");
        if (claim.When is { } condition)
            clauses.Add($"when {Written(condition)}");
        if (claim.Until is { } end)
            clauses.Add($"in a simulation to time {Written(end)}");
        else if (claim.Numerically)
            clauses.Add($"at the file's values");
        if (!claim.With.IsEmpty)
            clauses.Add($"with {Phrase.List(claim.With.Select(Setting))}");
        return Phrase.Join(" ", clauses);
    }

    /// <summary>A refuted claim's right formula, as an equation like the claim's; null if there is none.</summary>
    public static MathNode? Correction(ClaimResult result)
    {
        if (result.Derived is null || ProseReader.AsFormula(result.Derived) is not { } derived)
            return null;
        if (!ProseReader.IsStatement(derived) && result.Claim.Statement is RelationStatement relation)
            return Written(relation.Left).Equal(new ProseMath(derived));
        return new ProseMath(derived);
    }

    /// <summary>What the symbols in these claims mean, as clauses of a sentence.</summary>
    public static Phrase Notation(IEnumerable<Claim> claims)
    {
        List<Claim> all = [.. claims];
        List<BoundExpression> parts = [.. all.SelectMany(Parts), .. LetsOf(all).Select(let => let.Value)];
        IEnumerable<BoundQuantity> asked = parts.SelectMany(part => part.DescendantsAndSelf()).OfType<BoundQuantity>();
        HashSet<Quantity> used = [.. asked.Select(node => node.Quantity)];
        return Phrase.List(Meanings.Where(symbol => used.Contains(symbol.Quantity)).Select(symbol => symbol.Meaning));
    }

    /// <summary>The lets that claims read, directly or through others, in the file's order.</summary>
    public static List<LetDefinition> LetsOf(IEnumerable<Claim> claims) =>
        [.. claims.SelectMany(LetsReadBy).Distinct().OrderBy(let => let.Span.Start)];

    public static MathNode Let(LetDefinition let) => new SpelledNameMath(let.Text).Equal(Written(let.Value));

    private static WrittenMath Written(BoundExpression expression) => new(expression);

    private static List<LetDefinition> LetsReadBy(Claim claim)
    {
        Stack<BoundExpression> pending = new(Parts(claim));
        List<LetDefinition> found = [];
        while (pending.Count > 0)
        {
            BoundExpression part = pending.Pop();
            foreach (BoundLet use in part.DescendantsAndSelf().OfType<BoundLet>())
            {
                if (found.Contains(use.Let))
                    continue;
                found.Add(use.Let);
                pending.Push(use.Let.Value);
            }
        }

        return found;
    }

    /// <summary>The expressions that stand in a claim.</summary>
    private static IEnumerable<BoundExpression> Parts(Claim claim)
    {
        BoundExpression[] stated = claim.Statement switch
        {
            RelationStatement relation => [relation.Left, relation.Right],
            BoundedStatement bounded => [bounded.Subject, bounded.Bound],
            ThresholdStatement threshold => [threshold.Subject],
            BifurcationStatement or PropertyStatement => [],
            _ => throw Unhandled.Case(claim.Statement),
        };
        BoundExpression?[] all = [.. stated, claim.When, claim.Until, .. claim.With.Select(setting => setting.Value)];
        return all.OfType<BoundExpression>();
    }

    private static Phrase Statement(ClaimStatement statement, string punctuation) =>
        statement switch
        {
            RelationStatement relation => (Phrase)$"{new InlineMath(Relation(relation), Overflow.Box, punctuation)}",
            BoundedStatement bounded => $"The region {Region(bounded)} is positively invariant{punctuation}",
            ThresholdStatement threshold =>
                $"{new InlineMath(Written(threshold.Subject), Overflow.Box, "")} is a threshold{punctuation}",
            BifurcationStatement bifurcation => $"{Direction(bifurcation)}{punctuation}",
            PropertyStatement property => $"{WordsOf(property.Property)}{punctuation}",
            _ => throw Unhandled.Case(statement),
        };

    private static ComparisonMath Region(BoundedStatement bounded) =>
        new(Written(bounded.Subject), Language.Semantics.Relation.LessOrEqual, Written(bounded.Bound));

    private static Phrase Direction(BifurcationStatement bifurcation)
    {
        string direction = bifurcation.IsForward ? "forward" : "backward";
        return $"The bifurcation in {new VariableMath(bifurcation.Parameter)} is {direction}";
    }

    private static string WordsOf(ModelProperty property) =>
        property switch
        {
            ModelProperty.SolutionsNonnegative => "Solutions stay nonnegative",
            ModelProperty.SolutionsUnique => "Solutions exist and are unique",
            ModelProperty.DfeLocallyStable => "The disease-free state is locally stable",
            ModelProperty.DfeUnstable => "The disease-free state is unstable",
            ModelProperty.DfeGloballyStable => "The disease-free state is globally stable",
            ModelProperty.EndemicUnique => "There is exactly one endemic equilibrium",
            ModelProperty.EndemicLocallyStable => "Each endemic equilibrium is locally stable",
            ModelProperty.EndemicGloballyStable => "An endemic equilibrium exists and is globally stable",
            ModelProperty.EndemicUnstable => "Each endemic equilibrium is unstable",
            ModelProperty.EndemicExists => "There is an endemic equilibrium",
            ModelProperty.EndemicDoesNotExist => "There is no endemic equilibrium",
        };

    private static string? PlaceOf(ClaimPoint point) =>
        point switch
        {
            ClaimPoint.Anywhere => null,
            ClaimPoint.DiseaseFree => "the disease-free state",
            ClaimPoint.Endemic => "each endemic equilibrium",
        };

    private static Phrase Setting(ClaimSetting setting)
    {
        MathNode target = new VariableMath(setting.Target);
        if (setting.Target is State)
            target = new CallMath(target, [new NumberMath(0)]);
        return Phrase.Of(target.Equal(Written(setting.Value)));
    }
}
