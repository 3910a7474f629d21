using System.Globalization;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Fills in the indices of an expression as written, for one member, and checks them against their bounds.</summary>
internal sealed class Instantiator(BindingContext context)
{
    private readonly Dictionary<IndexVariable, int> _positions = [];
    private readonly HashSet<TextSpan> _reported = [];
    private readonly Lowering _constants = new(context.Pool, context.Time, _ => context.Time);
    private int _indexUses;

    /// <summary>The expression for one member, or a <see cref="BoundError"/>.</summary>
    public BoundExpression Apply(BoundExpression template, IEnumerable<(IndexVariable Index, int Position)> members)
    {
        if (context.Groups.Count == 0 && context.Reporter.IsInFile(template.Span))
            return template;

        _positions.Clear();
        foreach (var (index, position) in members)
            _positions[index] = position;
        int before = context.Reporter.Mistakes;
        var filled = Fill(template);
        return context.Reporter.Mistakes > before ? new BoundError(template.Span) : filled;
    }

    private static BoundExpression NumberOf(long value, TextSpan span)
    {
        var number = new BoundNumber(Math.Abs(value), Math.Abs(value).ToString(CultureInfo.InvariantCulture), 0, span);
        return value < 0 ? new BoundParentheses(new BoundSum([new BoundTerm(number, true)], span), span) : number;
    }

    private ImmutableArray<BoundExpression> Fill(ImmutableArray<BoundExpression> nodes) =>
        ImmutableArray.CreateRange(nodes, Fill);

    private BoundExpression Fill(BoundExpression node)
    {
        context.Pool.Budget.Spend(0);
        var span = context.Reporter.InFile(node.Span);
        return node switch
        {
            BoundElement element => Locate(element.Array.Name, element.Array.Dimensions, element.Indices, node.Span)
                is { } flat
                ? new BoundVariable(element.Array.Elements[flat], span)
                : new BoundError(span),
            BoundLetElement element => Locate(element.Let.Name, element.Let.Dimensions, element.Indices, node.Span)
                is { } flat
                ? new BoundLet(element.Let.Elements[flat], span)
                : new BoundError(span),
            BoundIndex index => NumberOf((long)index.Index.Group.First!.Value + PositionOf(index), span),
            BoundGroupSum sum => FillSum(sum, span),
            BoundParentheses group => new BoundParentheses(Fill(group.Inner), span),
            BoundSum sum => new BoundSum(
                [.. sum.Terms.Select(term => term with { Operand = Fill(term.Operand) })],
                span
            ),
            BoundProduct product => new BoundProduct(
                [.. product.Factors.Select(factor => factor with { Operand = Fill(factor.Operand) })],
                span
            ),
            BoundPower power => new BoundPower(Fill(power.Base), Fill(power.Exponent), span),
            BoundCall { Function: BuiltinFunction.If } choice => FillChoice(choice, span),
            BoundCall call => new BoundCall(call.Function, Fill(call.Arguments), span),
            BoundUserCall call => new BoundUserCall(call.Function, Fill(call.Arguments), span),
            BoundComparison comparison => FillComparison(comparison, span),
            BoundLogical logical => new BoundLogical(logical.Connective, Fill(logical.Operands), span),
            BoundQuantity quantity => new BoundQuantity(quantity.Quantity, Fill(quantity.Arguments), span),
            BoundMatrix matrix => new BoundMatrix(matrix.Rows, matrix.Columns, Fill(matrix.Entries), span),
            BoundMultiset multiset => new BoundMultiset(Fill(multiset.Elements), span),
            _ => span == node.Span ? node : node with { Span = span },
        };
    }

    private int PositionOf(BoundIndex index)
    {
        _indexUses++;
        return _positions[index.Index];
    }

    private BoundParentheses FillSum(BoundGroupSum sum, TextSpan span)
    {
        bool hidesOuter = _positions.TryGetValue(sum.Index, out int outer);
        var terms = ImmutableArray.CreateBuilder<BoundTerm>(sum.Index.Group.Members.Length);
        for (int i = 0; i < sum.Index.Group.Members.Length; i++)
        {
            _positions[sum.Index] = i;
            var term = Fill(sum.Body);
            terms.Add(new BoundTerm(term is BoundSum ? new BoundParentheses(term, term.Span) : term, false));
        }

        if (hidesOuter)
            _positions[sum.Index] = outer;
        else
            _positions.Remove(sum.Index);
        return new BoundParentheses(
            terms.Count == 1 ? terms[0].Operand : new BoundSum(terms.MoveToImmutable(), span),
            span
        );
    }

    // Only the branch that the indices choose is filled in, so that if(j > 1, I[j − 1], 0) stays within bounds.
    private BoundExpression FillChoice(BoundCall choice, TextSpan span)
    {
        int before = _indexUses,
            mistakes = context.Reporter.Mistakes;
        var condition = Fill(choice.Arguments[0]);
        if (_indexUses > before && context.Reporter.Mistakes == mistakes && ValueOf(condition) is { } truth)
            return new BoundParentheses(Fill(choice.Arguments[truth.IsZero ? 2 : 1]), span);
        return new BoundCall(
            BuiltinFunction.If,
            [condition, Fill(choice.Arguments[1]), Fill(choice.Arguments[2])],
            span
        );
    }

    private BoundComparison FillComparison(BoundComparison comparison, TextSpan span)
    {
        if (!comparison.Children.Any(side => side is BoundIndex { Index.Group.First: null }))
            return new BoundComparison(Fill(comparison.Left), comparison.Relation, Fill(comparison.Right), span);
        bool isSame = KeyOf(comparison.Left) == KeyOf(comparison.Right);
        return new BoundComparison(NumberOf(0, span), comparison.Relation, NumberOf(isSame ? 0 : 1, span), span);
    }

    private Rational? ValueOf(BoundExpression filled) =>
        !filled
            .DescendantsAndSelf()
            .Any(node => node is BoundError or BoundQuantity or BoundLet or BoundArgument or BoundUserCall)
        && _constants.Lower(filled) is Number number
            ? number.Value
            : null;

    private string? KeyOf(BoundExpression index) =>
        index switch
        {
            BoundIndex variable => variable.Index.Group.KeyAt(PositionOf(variable)),
            BoundMember member => member.Group.KeyAt(member.Position),
            _ => ValueOf(Fill(index))?.ToString(),
        };

    private int? Locate(
        Name name,
        ImmutableArray<Group> dimensions,
        ImmutableArray<BoundExpression> indices,
        TextSpan span
    )
    {
        int flat = 0;
        for (int i = 0; i < indices.Length; i++)
        {
            int? position =
                indices[i] is BoundIndex own && own.Index.Group == dimensions[i] ? _positions[own.Index]
                : KeyOf(indices[i]) is { } key ? dimensions[i].PositionOf(key)
                : null;
            if (position is null)
            {
                ReportOutside(name, dimensions[i], indices[i], span);
                return null;
            }

            flat = flat * dimensions[i].Members.Length + position.Value;
        }

        return flat;
    }

    private void ReportOutside(Name name, Group dimension, BoundExpression index, TextSpan span)
    {
        var reporter = context.Reporter;
        if (!_reported.Add(span))
        {
            reporter.Fail();
        }
        else if (KeyOf(index) is not { } key)
        {
            reporter.Report(
                Catalog.NoSuchMember,
                index.Span,
                $"The index '{reporter.Quote(index.Span)}' is not fixed. It may use only indices and whole numbers."
            );
        }
        else
        {
            var used = index
                .DescendantsAndSelf()
                .OfType<BoundIndex>()
                .Select(use => use.Index)
                .Distinct()
                .Where(_positions.ContainsKey);
            string when = string.Join(
                " and ",
                used.Select(variable => $"{variable.Name} = {variable.Group.Members[_positions[variable]]}")
            );
            string advice =
                index is BoundIndex
                    ? " Check the order of the indices."
                    : " Give the member at the end a statement of its own.";
            reporter.Report(
                Catalog.NoSuchMember,
                span,
                $"'{reporter.Quote(span)}' asks for member {key}{(when.Length > 0 ? " when " + when : "")}, "
                    + $"but '{name}' runs over {dimension} there.{(when.Length > 0 ? advice : "")}"
            );
        }
    }
}
