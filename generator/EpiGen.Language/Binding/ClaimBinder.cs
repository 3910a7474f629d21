using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>
/// Binds the <c>claims</c> section in order. A claim with a mistake is left out, and the model stays usable.
/// </summary>
internal sealed class ClaimBinder(BindingContext context, Instantiator instantiator)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly LetBinder _lets = new(context, instantiator);
    private bool _isPastLimit;

    public List<Claim> Claims { get; } = [];

    public List<LetDefinition> Lets => _lets.Lets;

    public void Bind(IEnumerable<StatementSyntax> statements)
    {
        foreach (var statement in statements)
        {
            if (_reporter.IsFull || _isPastLimit)
                return;
            context.Current = statement.Span;
            switch (statement)
            {
                case AssignmentSyntax let:
                    _lets.Bind(let);
                    break;
                case ClaimSyntax claim:
                    Claims.AddRange(BindClaim(claim));
                    break;
                default:
                    throw Unhandled.Case(statement);
            }
        }
    }

    /// <summary>A claim for each member of its free indices; none if any of them has a mistake.</summary>
    private List<Claim> BindClaim(ClaimSyntax syntax)
    {
        int before = _reporter.Mistakes;
        var binder = new ExpressionBinder(context, _lets.Names, Place.Claim, []) { AllowsFreeIndices = true };
        var (first, second) = BindSides(syntax.Assertion, binder);
        var condition = syntax.When is null ? null : binder.BindCondition(syntax.When);
        var until = syntax.Until is null ? null : binder.BindScalar(syntax.Until);
        var template = new Parts(first, second, condition, until);

        var free = binder.Indices.Free;
        double count = Members.CountOf(Members.GroupsOf(free));
        if (Claims.Count + count > Limits.Claims)
        {
            string message = $"With this one the file passes the limit of {Limits.Claims} claims.";
            _reporter.Report(Catalog.LimitExceeded, syntax.Span, message);
            _isPastLimit = true;
            return [];
        }

        if (!context.AffordAll(template.All, count, syntax.Span))
            return [];

        List<Claim> claims = [];
        foreach (var members in Members.ValuesOf(free))
        {
            var parts = Instantiate(template, members);
            var assignments = new AssignmentBinder(context, instantiator, _lets.Names, Place.Claim) { Fixed = members };
            var settings = assignments.Bind(syntax.With, TargetRule.With);
            if (_reporter.Mistakes == before && syntax.Until is null)
                RequireNoSimulation(parts.All.Concat(settings.Select(setting => setting.Value)));
            if (_reporter.Mistakes > before)
                return [];
            claims.Add(Assemble(syntax, parts, settings, members));
        }

        return claims;
    }

    private (BoundExpression? First, BoundExpression? Second) BindSides(
        AssertionSyntax assertion,
        ExpressionBinder binder
    ) =>
        assertion switch
        {
            RelationSyntax relation => BindRelation(relation, binder),
            BoundedSyntax bounded => (binder.BindScalar(bounded.Subject), binder.BindScalar(bounded.Bound)),
            ThresholdSyntax threshold => (binder.BindScalar(threshold.Subject), null),
            BifurcationSyntax syntax => (binder.Calls.BindVariable<Parameter>(syntax.Parameter, "A bifurcation"), null),
            PropertySyntax => (null, null),
            _ => throw Unhandled.Case(assertion),
        };

    /// <summary>Both sides have one shape. Matrices and multisets can only be equal, and not ordered.</summary>
    private (BoundExpression? Left, BoundExpression? Right) BindRelation(RelationSyntax syntax, ExpressionBinder binder)
    {
        var left = binder.Bind(syntax.Left);
        var right = binder.Bind(syntax.Right);
        if (left is BoundError || right is BoundError)
            return (left, right);

        left = Shapes.Widen(syntax.Left, left, right.Shape);
        bool isEquality = Operators.RelationOf(syntax.Operator) is Relation.Equal or Relation.Approximately;
        if (!isEquality || left.Shape == Shape.Condition)
            left = binder.RequireScalar(left);
        if (left is BoundError)
            return (left, right);

        right = Shapes.Widen(syntax.Right, right, left.Shape);
        return (left, _reporter.Require(right, left.Shape));
    }

    private Parts Instantiate(Parts template, List<IndexValue> members)
    {
        BoundExpression? Apply(BoundExpression? part) => part is null ? null : instantiator.Apply(part, members);
        return new Parts(Apply(template.First), Apply(template.Second), Apply(template.When), Apply(template.Until));
    }

    private Claim Assemble(ClaimSyntax syntax, Parts parts, List<Assigned> settings, List<IndexValue> members)
    {
        string text = _reporter.OneLine(syntax.Body);
        string label = syntax.Label ?? text;
        if (members.Count > 0)
            label += $" [{string.Join(", ", members.Select(member => member.Text))}]";
        return new Claim(label, StatementOf(syntax.Assertion, parts))
        {
            IsErratum = syntax.IsErratum,
            At = PointOf(syntax.At),
            When = parts.When,
            Numerically = syntax.Numerically,
            Until = parts.Until,
            With = [.. settings.Select(setting => new ClaimSetting(setting.Target, setting.Value))],
            Span = syntax.Span,
            Text = text,
        };
    }

    private static ClaimStatement StatementOf(AssertionSyntax assertion, Parts parts) =>
        assertion switch
        {
            RelationSyntax relation => new RelationStatement(
                parts.First!,
                Operators.RelationOf(relation.Operator),
                parts.Second!,
                relation.Margin is { } margin ? new Margin(margin.Value, relation.IsPercent) : null
            ),
            BoundedSyntax => new BoundedStatement(parts.First!, parts.Second!),
            ThresholdSyntax => new ThresholdStatement(parts.First!),
            BifurcationSyntax bifurcation => new BifurcationStatement(
                (Parameter)((BoundVariable)parts.First!).Variable,
                bifurcation.IsForward
            ),
            PropertySyntax property => new PropertyStatement(
                (ModelProperty)Keywords.Properties.IndexOf(property.Phrase)
            ),
            _ => throw Unhandled.Case(assertion),
        };

    private static ClaimPoint PointOf(string? word) =>
        word switch
        {
            "dfe" => ClaimPoint.DiseaseFree,
            "endemic" => ClaimPoint.Endemic,
            null => ClaimPoint.Anywhere,
            _ => throw Unhandled.Case(word),
        };

    private void RequireNoSimulation(IEnumerable<BoundExpression?> parts)
    {
        foreach (var part in parts)
        {
            if (part is null || _lets.SimulatedPartOf(part) is not { } simulated)
                continue;
            _reporter.Report(
                Catalog.BadClaim,
                simulated.Span,
                $"'{_reporter.Quote(simulated.Span)}' comes from a simulation. Say how long it runs, as in 'until 365'."
            );
            return;
        }
    }

    /// <summary>The expressions of a claim, as far as it has them: its two sides, and two clauses.</summary>
    private sealed record Parts(
        BoundExpression? First,
        BoundExpression? Second,
        BoundExpression? When,
        BoundExpression? Until
    )
    {
        public IEnumerable<BoundExpression?> All => [First, Second, When, Until];
    }
}
