using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Binds the lets among the claims, each of which holds for what follows it.</summary>
internal sealed class LetBinder(BindingContext context, Instantiator instantiator)
{
    private const int DeepestNesting = Limits.InlinedDepth / 2;

    private readonly Reporter _reporter = context.Reporter;
    private readonly Dictionary<LetDefinition, Reach> _reaches = [];

    /// <summary>The names of the model, and the lets so far.</summary>
    public NameTable Names { get; } = new(context.Names);

    public List<LetDefinition> Lets { get; } = [];

    public void Bind(AssignmentSyntax syntax)
    {
        int before = _reporter.Mistakes;
        var target = syntax.Target;
        var name = target.Word.ToName();
        var written = target.Indices.Select(index => Members.IndexOf(index, Names));
        List<IndexVariable> indices = [.. written.OfType<IndexVariable>().Distinct()];
        CheckTarget(target, name, indices.Count);

        List<LetDefinition> elements = _reporter.Mistakes == before ? BindElements(syntax, name, indices) : [];
        if (elements.Any(let => _reaches[let].Depth > DeepestNesting))
        {
            string message = $"The lets up to this one are nested deeper than the limit of {DeepestNesting}.";
            _reporter.Report(Catalog.LimitExceeded, target.Span, message);
        }

        if (_reporter.Mistakes > before)
            elements.Clear();
        Lets.AddRange(elements);
        Names.Add(new DeclaredLet(name, target.Span, [.. elements]) { Dimensions = [.. Members.GroupsOf(indices)] });
    }

    /// <summary>The first part of an expression that needs a simulation, itself or through a let.</summary>
    public BoundExpression? SimulatedPartOf(BoundExpression expression) => ReachOf(expression).Simulated;

    private void CheckTarget(TargetSyntax target, Name name, int distinctIndices)
    {
        if (target.IsDerivative || target.Arguments is not null || distinctIndices < target.Indices.Length)
        {
            _reporter.Report(
                Catalog.BadClaim,
                target.Span,
                "A let gives a value to one name, which may have indices. Define a function under 'equations'."
            );
        }
        else if (context.Names.FindExactly(name.Key) is { } hidden)
        {
            _reporter.Report(
                Catalog.HiddenName,
                target.Span,
                $"From here on this let hides '{hidden.Name}', which is {hidden.Description} of the model. "
                    + "Rename it, unless that is meant."
            );
        }
    }

    private List<LetDefinition> BindElements(AssignmentSyntax syntax, Name name, List<IndexVariable> indices)
    {
        var template = new ExpressionBinder(context, Names, Place.Claim, indices).Bind(syntax.Value);
        if (!context.Afford(template, Members.CountOf(Members.GroupsOf(indices)), syntax.Span))
            return [];

        List<LetDefinition> elements = [];
        foreach (var members in Members.ValuesOf(indices))
        {
            var value = instantiator.Apply(template, members);
            string text = Members.Label(name, [.. members.Select(member => member.Text)]);
            var let = new LetDefinition(name, text, value, syntax.Span);
            elements.Add(let);
            _reaches[let] = ReachOf(value);
        }

        return elements;
    }

    private Reach ReachOf(BoundExpression node)
    {
        if (node is BoundLet let)
        {
            var ofValue = _reaches[let.Let];
            return new Reach(ofValue.Depth + 1, ofValue.Simulated is null ? null : node);
        }

        bool isSimulated = node is BoundQuantity { Quantity: Quantity.Final or Quantity.Peak or Quantity.PeakTime };
        var simulated = isSimulated ? node : null;
        int depth = 1;
        foreach (var child in node.Children)
        {
            var reach = ReachOf(child);
            depth = Math.Max(depth, reach.Depth + 1);
            simulated ??= reach.Simulated;
        }

        return new Reach(depth, simulated);
    }

    /// <summary>How deep an expression is with its lets written out, and a part that needs a simulation.</summary>
    private readonly record struct Reach(int Depth, BoundExpression? Simulated);
}
