using System.Globalization;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>
/// Fills in the indices of an expression as written, for one member, and checks them against their bounds.
/// </summary>
internal sealed class Instantiator(BindingContext context)
{
    private readonly Dictionary<IndexVariable, int> _positions = [];
    private readonly HashSet<TextSpan> _reported = [];
    private readonly Lowering _constants = new(context.Pool, context.Time, _ => context.Time);
    private int _indexUses;

    /// <summary>The expression for one member, or a <see cref="BoundError"/>.</summary>
    public BoundExpression Apply(BoundExpression template, IEnumerable<IndexValue> members)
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
        // The size is already accounted for, so this only lets a cancellation through.
        context.Pool.Budget.Spend(0);
        var span = context.Reporter.InFile(node.Span);
        return node switch
        {
            BoundElement element => FillElement(element, span),
            BoundLetElement element => FillElement(element, span),
            BoundIndex index => NumberOf((long)index.Index.Group.First!.Value + PositionOf(index), span),
            BoundGroupSum sum => FillSum(sum, span),
            BoundParentheses group => new BoundParentheses(Fill(group.Inner), span),
            BoundSum sum => new BoundSum([.. sum.Terms.Select(FillTerm)], span),
            BoundProduct product => new BoundProduct([.. product.Factors.Select(FillFactor)], span),
            BoundPower power => new BoundPower(Fill(power.Base), Fill(power.Exponent), span),
            BoundCall { Function: BuiltinFunction.If } choice => FillChoice(choice, span),
            BoundCall call => new BoundCall(call.Function, Fill(call.Arguments), span),
            BoundUserCall call => new BoundUserCall(call.Function, Fill(call.Arguments), span),
            BoundComparison comparison => FillComparison(comparison, span),
            BoundLogical logical => new BoundLogical(logical.Connective, Fill(logical.Operands), span),
            BoundQuantity quantity => new BoundQuantity(quantity.Quantity, Fill(quantity.Arguments), span),
            BoundMatrix matrix => new BoundMatrix(matrix.Rows, matrix.Columns, Fill(matrix.Entries), span),
            BoundMultiset multiset => new BoundMultiset(Fill(multiset.Elements), span),
            BoundNumber or BoundVariable or BoundTime or BoundPi or BoundLet => MoveTo(node, span),
            BoundArgument or BoundMember or BoundError => MoveTo(node, span),
            _ => throw Unhandled.Case(node),
        };
    }

    private static BoundExpression MoveTo(BoundExpression leaf, TextSpan span) =>
        span == leaf.Span ? leaf : leaf with { Span = span };

    private BoundTerm FillTerm(BoundTerm term) => new(Fill(term.Operand), term.IsNegative);

    private BoundFactor FillFactor(BoundFactor factor) => new(Fill(factor.Operand), factor.IsDivisor);

    private BoundExpression FillElement(BoundElement element, TextSpan span)
    {
        var array = element.Array;
        int? flat = Locate(array.Name, array.Dimensions, element.Indices, element.Span);
        return flat is null ? new BoundError(span) : new BoundVariable(array.Elements[flat.Value], span);
    }

    private BoundExpression FillElement(BoundLetElement element, TextSpan span)
    {
        var let = element.Let;
        int? flat = Locate(let.Name, let.Dimensions, element.Indices, element.Span);
        return flat is null ? new BoundError(span) : new BoundLet(let.Elements[flat.Value], span);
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
        var total = terms.Count == 1 ? terms[0].Operand : new BoundSum(terms.MoveToImmutable(), span);
        return new BoundParentheses(total, span);
    }

    // Only the branch that the indices choose is filled in, so that if(j > 1, I[j − 1], 0) stays within bounds.
    private BoundExpression FillChoice(BoundCall choice, TextSpan span)
    {
        var whenTrue = choice.Arguments[1];
        var whenFalse = choice.Arguments[2];
        int usesBefore = _indexUses;
        int mistakesBefore = context.Reporter.Mistakes;
        var condition = Fill(choice.Arguments[0]);
        bool readsIndex = _indexUses > usesBefore;
        if (readsIndex && context.Reporter.Mistakes == mistakesBefore && ValueOf(condition) is { } truth)
            return new BoundParentheses(Fill(truth.IsZero ? whenFalse : whenTrue), span);
        return new BoundCall(BuiltinFunction.If, [condition, Fill(whenTrue), Fill(whenFalse)], span);
    }

    private BoundComparison FillComparison(BoundComparison comparison, TextSpan span)
    {
        if (!comparison.Children.Any(side => side is BoundIndex { Index.Group.First: null }))
            return new BoundComparison(Fill(comparison.Left), comparison.Relation, Fill(comparison.Right), span);

        // Named members have no value, so the comparison becomes one of 0 with 0, or of 0 with 1.
        bool isSame = KeyOf(comparison.Left) == KeyOf(comparison.Right);
        return new BoundComparison(NumberOf(0, span), comparison.Relation, NumberOf(isSame ? 0 : 1, span), span);
    }

    private Rational? ValueOf(BoundExpression filled)
    {
        if (filled.DescendantsAndSelf().Any(HasNoValueYet))
            return null;
        return _constants.Lower(filled) is Number number ? number.Value : null;
    }

    private static bool HasNoValueYet(BoundExpression node) =>
        node is BoundError or BoundQuantity or BoundLet or BoundArgument or BoundUserCall;

    private string? KeyOf(BoundExpression index)
    {
        if (index is BoundIndex variable)
            return variable.Index.Group.KeyAt(PositionOf(variable));
        if (index is BoundMember member)
            return member.Group.KeyAt(member.Position);
        return ValueOf(Fill(index))?.ToString();
    }

    private int? PositionIn(Group dimension, BoundExpression index)
    {
        if (index is BoundIndex own && own.Index.Group == dimension)
            return _positions[own.Index];
        return KeyOf(index) is { } key ? dimension.PositionOf(key) : null;
    }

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
            int? position = PositionIn(dimensions[i], indices[i]);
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
        bool isFirst = _reported.Add(span);
        if (!isFirst)
        {
            reporter.Fail();
            return;
        }

        if (KeyOf(index) is not { } key)
        {
            reporter.Report(
                Catalog.NoSuchMember,
                index.Span,
                $"The index '{reporter.Quote(index.Span)}' is not fixed. It may use only indices and whole numbers."
            );
            return;
        }

        string values = DescribeIndicesOf(index);
        string when = values.Length > 0 ? $" when {values}" : "";
        string message =
            $"'{reporter.Quote(span)}' asks for member {key}{when}, but '{name}' runs over {dimension} there.";
        if (index is BoundIndex)
            message += " Check the order of the indices.";
        else if (values.Length > 0)
            message += " Give the member at the end a statement of its own.";
        reporter.Report(Catalog.NoSuchMember, span, message);
    }

    /// <summary>The present members of the indices that an expression reads: "j = 1 and k = 2".</summary>
    private string DescribeIndicesOf(BoundExpression expression)
    {
        var used = expression.DescendantsAndSelf().OfType<BoundIndex>().Select(use => use.Index);
        var known = used.Distinct().Where(_positions.ContainsKey);
        return string.Join(" and ", known.Select(index => $"{index.Name} = {index.Group.Members[_positions[index]]}"));
    }
}
