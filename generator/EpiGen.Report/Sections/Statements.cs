using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Latex;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>Puts a claim into words and formulas, as it was written.</summary>
internal static class Statements
{
    private const double WidestInLine = 12;

    /// <summary>The whole claim as a sentence.</summary>
    public static string Sentence(Page page, Claim claim)
    {
        string clauses = Clauses(page, claim);
        string statement =
            claim.Statement is not RelationStatement relation ? Property(page, claim.Statement)
            : Relation(page, relation, page.Setter.InLine) is { Width: <= WidestInLine, Height: < Formula.Tall } brief
                ? page.InLine(brief)
            : page.Box(Relation(page, relation, page.Setter), clauses == "" ? "." : "");
        return clauses != "" ? $"{statement} {clauses}."
            : statement.EndsWith('}') ? statement
            : statement + ".";
    }

    public static Formula Relation(Page page, RelationStatement relation, Typesetter setter)
    {
        Formula formula = LatexPrinter.Relate(
            page.Printer.Of(relation.Left, setter),
            relation.Relation,
            page.Printer.Of(relation.Right, setter)
        );
        return relation.Margin is not { } margin
            ? formula
            : Formula.Concat(
                Precedence.Relation,
                formula,
                LatexSymbols.Operator('±'),
                page.Printer.Of(page.Model.Pool.Number(margin.Amount), setter.InLine) is var amount
                && LatexNumbers.Exact(margin.Amount) is { } digits
                    ? digits
                    : amount,
                margin.IsPercent ? Formula.Atom(@"\,\%", 1) : Formula.Empty
            );
    }

    public static string Clauses(Page page, Claim claim)
    {
        string Written(BoundExpression expression) => page.InLine(page.Printer.Of(expression, page.Setter.InLine));
        string Setting(ClaimSetting setting) =>
            page.InLine(
                (
                    setting.Target is State
                        ? Typesetter.Call(page.Name(setting.Target), LatexNumbers.Of(0))
                        : page.Name(setting.Target)
                ).Equal(page.Printer.Of(setting.Value, page.Setter.InLine))
            );

        string?[] clauses =
        [
            claim.At switch
            {
                ClaimPoint.DiseaseFree => "at the disease-free state",
                ClaimPoint.Endemic => "at each endemic equilibrium",
                _ => null,
            },
            claim.When is { } condition ? $"when {Written(condition)}" : null,
            claim.Until is { } end ? $"in a simulation to time {Written(end)}"
            : claim.Numerically ? "at the file's values"
            : null,
            claim.With.IsEmpty ? null : $"with {Page.Sentence(claim.With.Select(Setting))}",
        ];
        return string.Join(" ", clauses.OfType<string>());
    }

    /// <summary>The lets that a claim reads, directly or through others, in the file's order.</summary>
    public static List<LetDefinition> LetsOf(Claim claim)
    {
        Stack<BoundExpression> pending = new(Parts(claim).OfType<BoundExpression>());
        List<LetDefinition> found = [];
        while (pending.TryPop(out BoundExpression? part))
        {
            foreach (
                LetDefinition let in part.DescendantsAndSelf()
                    .OfType<BoundLet>()
                    .Select(use => use.Let)
                    .Where(let => !found.Contains(let))
            )
            {
                found.Add(let);
                pending.Push(let.Value);
            }
        }

        return [.. found.OrderBy(let => let.Span.Start)];
    }

    public static Formula Let(Page page, LetDefinition let, Typesetter setter) =>
        page.Printer.Names.Parse(let.Text).Equal(page.Printer.Of(let.Value, setter));

    /// <summary>The expressions that stand in a claim; null for a clause that it lacks.</summary>
    public static IEnumerable<BoundExpression?> Parts(Claim claim) =>
        [
            .. claim.Statement switch
            {
                RelationStatement relation => [relation.Left, relation.Right],
                BoundedStatement bounded => [bounded.Subject, bounded.Bound],
                _ => Array.Empty<BoundExpression>(),
            },
            claim.When,
            claim.Until,
            .. claim.With.Select(setting => setting.Value),
        ];

    private static string Property(Page page, ClaimStatement statement) =>
        statement switch
        {
            BoundedStatement bounded =>
                $"The region {page.InLine(LatexPrinter.Relate(
            page.Printer.Of(bounded.Subject, page.Setter.InLine), Language.Semantics.Relation.LessOrEqual, page.Printer.Of(bounded.Bound, page.Setter.InLine)))}"
                    + " is positively invariant",
            BifurcationStatement bifurcation =>
                $"The bifurcation in {page.InLine(page.Name(bifurcation.Parameter))} is {(bifurcation.IsForward ? "forward" : "backward")}",
            _ => ((PropertyStatement)statement).Property switch
            {
                ModelProperty.SolutionsNonnegative => "Solutions stay nonnegative",
                ModelProperty.SolutionsUnique => "Solutions exist and are unique",
                ModelProperty.DfeLocallyStable => "The disease-free state is locally stable",
                ModelProperty.DfeUnstable => "The disease-free state is unstable",
                ModelProperty.DfeGloballyStable => "The disease-free state is globally stable",
                ModelProperty.EndemicUnique => "There is exactly one endemic equilibrium",
                ModelProperty.EndemicLocallyStable => "Each endemic equilibrium is locally stable",
                _ => "An endemic equilibrium exists and is globally stable",
            },
        };
}
