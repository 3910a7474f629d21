using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>Binds the members of arrays and the sums over groups, and knows which indices are in scope.</summary>
internal sealed class IndexBinder(ExpressionBinder expressions, IEnumerable<IndexVariable> indices)
{
    private readonly Reporter _reporter = expressions.Context.Reporter;
    private readonly NameTable _names = expressions.Names;
    private readonly List<IndexVariable> _inScope = [.. indices];

    /// <summary>The indices that nothing binds, for which the statement is then repeated.</summary>
    public List<IndexVariable> Free { get; } = [];

    public BoundExpression BindElement(Declared array, TextSpan name, FactorCursor items)
    {
        var span = name;
        List<ExpressionSyntax> written = [];
        while (written.Count < array.Dimensions.Length && items.NextBracket is { Open: '[', Rows: [var row] } bracket)
        {
            items.MoveNext();
            written.AddRange(row);
            span = span.To(bracket.Span);
        }

        if (written.Count != array.Dimensions.Length)
            return _reporter.Error(Catalog.WrongIndices, span, Members.WrongCount(array, written.Count));

        ImmutableArray<BoundExpression> bound = [.. written.Zip(array.Dimensions, BindIndex)];
        return array switch
        {
            DeclaredLet let => new BoundLetElement(let, bound, span),
            DeclaredVariable variable => new BoundElement(variable.Elements[0].Array!, bound, span),
            _ => throw Unhandled.Case(array),
        };
    }

    public BoundExpression BindAsNumber(IndexVariable index, TextSpan span)
    {
        if (index.Group.First is not null)
            return Use(index, span);
        return _reporter.Error(
            Catalog.WrongKind,
            span,
            $"'{index.Name}' is an index of {index.Group}, and has no value as a number. "
                + "It goes in square brackets after a name that is declared with it."
        );
    }

    /// <param name="arguments">The indices to add over, and then the term.</param>
    public BoundExpression BindGroupSum(ImmutableArray<ExpressionSyntax> arguments, TextSpan span)
    {
        List<IndexVariable> summed = [];
        foreach (var argument in arguments.Take(arguments.Length - 1))
        {
            var index = Members.IndexOf(argument, _names);
            if (index is null || summed.Contains(index) || summed.Count == Members.MostIndices)
                return RefuseSummedIndex(argument, span);
            summed.Add(index);
        }

        int outer = _inScope.Count;
        _inScope.AddRange(summed);
        var sum = expressions.BindScalar(arguments[summed.Count]);
        _inScope.RemoveRange(outer, summed.Count);
        for (int i = summed.Count - 1; i >= 0; i--)
            sum = new BoundGroupSum(summed[i], sum, span);
        return sum;
    }

    /// <summary>Binds <c>a == b</c> or <c>a ≠ child</c>, where the members are names.</summary>
    public BoundComparison BindMemberComparison(ComparisonSyntax chain, Group group)
    {
        var left = BindIndex(chain.Operands[0], group);
        var right = BindIndex(chain.Operands[1], group);
        return new BoundComparison(left, Operators.RelationOf(chain.Operators[0]), right, chain.Span);
    }

    private BoundError RefuseSummedIndex(ExpressionSyntax argument, TextSpan sum)
    {
        bool isDoubtful =
            argument is WordSyntax word
            && expressions.Context.Doubtful.Find(word.Word.Text) is not null
            && _names.Find(word.Word.Text) is null;
        if (isDoubtful)
            return _reporter.SilentError(sum);
        return _reporter.Error(
            Catalog.WrongArguments,
            argument.Span,
            "sum(j, …) starts with the indices to add over, each once, "
                + $"and '{_reporter.Quote(argument.Span)}' does not fit. Indices are declared under 'groups'."
        );
    }

    private BoundExpression BindIndex(ExpressionSyntax syntax, Group group)
    {
        if (Members.IndexOf(syntax, _names) is { } index)
            return Use(index, syntax.Span);
        if (Members.PositionOf(syntax, group) is { } position)
            return new BoundMember(group, position, syntax.Span);
        if (group.First is null || syntax is NumberSyntax)
            return _reporter.Error(Catalog.NoSuchMember, syntax.Span, Members.Unknown(syntax, group, _reporter));
        return expressions.BindScalar(syntax);
    }

    private BoundExpression Use(IndexVariable index, TextSpan span)
    {
        if (_inScope.Contains(index) || Free.Contains(index))
            return new BoundIndex(index, span);
        if (expressions.AllowsFreeIndices)
        {
            Free.Add(index);
            return new BoundIndex(index, span);
        }

        // Its further uses in the statement then give no message.
        _inScope.Add(index);
        return _reporter.Error(
            Catalog.UnboundIndex,
            span,
            $"Nothing says which member '{index.Name}' is here. "
                + $"Put it on the left side too, or add over it with sum({index.Name}, …)."
        );
    }
}
