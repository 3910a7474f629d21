using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Binds the <c>claims</c> section in order. A claim with a mistake is left out, and the model stays usable.</summary>
internal sealed class ClaimBinder(BindingContext context, Instantiator instantiator)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly NameTable _names = new(context.Names);
    private readonly Dictionary<LetDefinition, Reach> _reachOfLets = [];

    public List<Claim> Claims { get; } = [];

    public List<LetDefinition> Lets { get; } = [];

    public void Bind(IEnumerable<StatementSyntax> statements)
    {
        foreach (var statement in statements.TakeWhile(_ => !_reporter.IsFull))
        {
            context.Current = statement.Span;
            if (statement is AssignmentSyntax let)
                BindLet(let);
            else if (!BindClaim((ClaimSyntax)statement))
                return;
        }
    }

    private void BindLet(AssignmentSyntax syntax)
    {
        int before = _reporter.Mistakes;
        var (target, name) = (syntax.Target, syntax.Target.Word.ToName());
        List<IndexVariable> indices =
        [
            .. target.Indices.Select(index => Members.IndexOf(index, _names)).OfType<IndexVariable>().Distinct(),
        ];
        if (target.IsDerivative || target.Arguments is not null || indices.Count < target.Indices.Length)
            _reporter.Report(
                Catalog.BadClaim,
                target.Span,
                "A let gives a value to one name, which may have indices. Define a function under 'equations'."
            );
        else if (context.Names.FindExactly(name.Key) is { } hidden)
            _reporter.Report(
                Catalog.HiddenName,
                target.Span,
                $"From here on this let hides '{hidden.Name}', which is {hidden.Description} of the model. Rename it, unless that is meant."
            );

        List<Group> groups = [.. indices.Select(index => index.Group)];
        var template =
            _reporter.Mistakes > before
                ? null
                : new ExpressionBinder(context, _names, Place.Claim, indices).Bind(syntax.Value);
        List<LetDefinition> elements = [];
        bool isSound = template is not null && context.Afford(template, Members.CountOf(groups), syntax.Span);
        foreach (int[] at in isSound ? Members.Combinations(groups) : [])
        {
            var value = instantiator.Apply(template!, indices.Select((index, i) => (index, at[i])));
            elements.Add(
                new LetDefinition(
                    name,
                    Members.Label(name, [.. at.Select((position, i) => groups[i].Members[position])]),
                    value,
                    syntax.Span
                )
            );
            _reachOfLets[elements[elements.Count - 1]] = ReachOf(value);
        }

        if (elements.Any(let => _reachOfLets[let].Depth > Limits.InlinedDepth / 2))
        {
            _reporter.Report(
                Catalog.LimitExceeded,
                target.Span,
                $"The lets up to this one are nested deeper than the limit of {Limits.InlinedDepth / 2}."
            );
        }

        if (_reporter.Mistakes > before)
            elements.Clear();
        Lets.AddRange(elements);
        _names.Add(new DeclaredLet(name, target.Span, [.. elements]) { Dimensions = [.. groups] });
    }

    /// <summary>False once there are too many claims.</summary>
    private bool BindClaim(ClaimSyntax syntax)
    {
        int before = _reporter.Mistakes;
        var binder = new ExpressionBinder(context, _names, Place.Claim, []) { FreeIndices = [] };
        var (first, second) = BindSides(syntax.Assertion, binder);
        var condition = syntax.When is null ? null : binder.BindCondition(syntax.When);
        var until = syntax.Until is null ? null : binder.BindScalar(syntax.Until);
        BoundExpression?[] templates = [first, second, condition, until];

        var free = binder.FreeIndices!;
        double count = Members.CountOf(free.Select(index => index.Group));
        if (Claims.Count + count > Limits.Claims)
        {
            _reporter.Report(
                Catalog.LimitExceeded,
                syntax.Span,
                $"With this one the file passes the limit of {Limits.Claims} claims."
            );
            return false;
        }

        if (!templates.All(template => context.Afford(template, count, syntax.Span)))
            return true;
        List<Claim> claims = [];
        foreach (int[] at in Members.Combinations([.. free.Select(index => index.Group)]))
        {
            List<(IndexVariable Index, int Position)> members = [.. free.Select((index, i) => (index, at[i]))];
            BoundExpression?[] parts =
            [
                .. templates.Select(template => template is null ? null : instantiator.Apply(template, members)),
            ];
            var settings = new AssignmentBinder(context, instantiator, _names, Place.Claim)
            {
                Fixed = members,
                AllowsZero = true,
            }.Bind(syntax.With, allowsParameters: true, "can be set by 'with'");
            if (_reporter.Mistakes == before && syntax.Until is null)
                RequireNoSimulation([.. parts, .. settings.Select(setting => setting.Value)]);
            if (_reporter.Mistakes > before)
                return true;
            claims.Add(
                Assemble(
                    syntax,
                    parts,
                    settings,
                    [.. members.Select(member => member.Index.Group.Members[member.Position])]
                )
            );
        }

        Claims.AddRange(claims);
        return true;
    }

    private static (BoundExpression? First, BoundExpression? Second) BindSides(
        AssertionSyntax assertion,
        ExpressionBinder binder
    )
    {
        switch (assertion)
        {
            case BoundedSyntax bounded:
                return (binder.BindScalar(bounded.Subject), binder.BindScalar(bounded.Bound));
            case BifurcationSyntax bifurcation:
                return (binder.BindVariable<Parameter>(bifurcation.Parameter, "A bifurcation"), null);
            case RelationSyntax relation:
                var (left, right) = (binder.Bind(relation.Left), binder.Bind(relation.Right));
                if (left is BoundError || right is BoundError)
                    return (left, right);
                bool isEquality =
                    ExpressionBinder.RelationOf(relation.Operator) is Relation.Equal or Relation.Approximately;
                left = ExpressionBinder.Widen(relation.Left, left, right.Shape);
                left = isEquality && left.Shape != Shape.Condition ? left : binder.Require(left, Shape.Scalar);
                return (
                    left,
                    left is BoundError
                        ? right
                        : binder.Require(ExpressionBinder.Widen(relation.Right, right, left.Shape), left.Shape)
                );
            default:
                return (null, null);
        }
    }

    private Claim Assemble(ClaimSyntax syntax, BoundExpression?[] parts, List<Assigned> settings, List<string> members)
    {
        ClaimStatement statement = syntax.Assertion switch
        {
            RelationSyntax relation => new RelationStatement(
                parts[0]!,
                ExpressionBinder.RelationOf(relation.Operator),
                parts[1]!,
                relation.Margin is { } margin ? new Margin(margin.Value, relation.IsPercent) : null
            ),
            BoundedSyntax => new BoundedStatement(parts[0]!, parts[1]!),
            BifurcationSyntax bifurcation => new BifurcationStatement(
                (Parameter)((BoundVariable)parts[0]!).Variable,
                bifurcation.IsForward
            ),
            var property => new PropertyStatement(
                (ModelProperty)Keywords.Properties.IndexOf(((PropertySyntax)property).Phrase)
            ),
        };
        string text = _reporter.OneLine(syntax.Body);
        return new Claim(
            (syntax.Label ?? text) + (members.Count == 0 ? "" : $" [{string.Join(", ", members)}]"),
            statement
        )
        {
            IsErratum = syntax.IsErratum,
            At = syntax.At switch
            {
                "dfe" => ClaimPoint.DiseaseFree,
                "endemic" => ClaimPoint.Endemic,
                _ => ClaimPoint.Anywhere,
            },
            When = parts[2],
            Numerically = syntax.Numerically,
            Until = parts[3],
            With = [.. settings.Select(setting => new ClaimSetting(setting.Target, setting.Value))],
            Span = syntax.Span,
            Text = text,
        };
    }

    private void RequireNoSimulation(IEnumerable<BoundExpression?> parts)
    {
        if (
            parts
                .Select(part => part is null ? null : ReachOf(part).Simulated)
                .FirstOrDefault(found => found is not null) is
            { } simulated
        )
        {
            _reporter.Report(
                Catalog.BadClaim,
                simulated.Span,
                $"'{_reporter.Quote(simulated.Span)}' comes from a simulation. Say how long it runs, as in 'until 365'."
            );
        }
    }

    private Reach ReachOf(BoundExpression node)
    {
        if (node is BoundLet let)
            return new Reach(_reachOfLets[let.Let].Depth + 1, _reachOfLets[let.Let].Simulated is null ? null : node);
        var reach = new Reach(
            1,
            node is BoundQuantity { Quantity: Quantity.Final or Quantity.Peak or Quantity.PeakTime } ? node : null
        );
        return node
            .Children.Select(ReachOf)
            .Aggregate(reach, (all, child) =>
                new Reach(Math.Max(all.Depth, child.Depth + 1), all.Simulated ?? child.Simulated)
            );
    }

    /// <summary>How deep an expression is with its lets written out, and a part of it that needs a simulation.</summary>
    private readonly record struct Reach(int Depth, BoundExpression? Simulated);
}
