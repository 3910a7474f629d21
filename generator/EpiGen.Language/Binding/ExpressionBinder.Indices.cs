using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

internal sealed partial class ExpressionBinder
{
    private BoundExpression BindElement(Piece piece, FactorCursor items)
    {
        var array = piece.Declared!;
        var span = piece.Span;
        List<ExpressionSyntax> written = [];
        while (
            written.Count < array.Dimensions.Length
            && items.TakeBracket(b => b is { Open: '[', Rows.Length: 1 }) is { } bracket
        )
        {
            written.AddRange(bracket.Rows[0]);
            span = span.To(bracket.Span);
        }

        if (written.Count != array.Dimensions.Length)
            return Error(Catalog.WrongIndices, span, Members.WrongCount(array, written.Count));
        ImmutableArray<BoundExpression> bound =
        [
            .. written.Select((index, i) => BindIndex(index, array.Dimensions[i])),
        ];
        return array is DeclaredLet let
            ? new BoundLetElement(let, bound, span)
            : new BoundElement(((DeclaredVariable)array).Elements[0].Array!, bound, span);
    }

    private BoundExpression BindIndex(ExpressionSyntax syntax, Group group)
    {
        if (Members.IndexOf(syntax, names) is { } index)
            return UseIndex(index, syntax.Span);
        if (Members.KeyOf(syntax) is { } key && group.PositionOf(key) is { } position)
            return new BoundMember(group, position, syntax.Span);
        return group.First is null || syntax is NumberSyntax
            ? Error(Catalog.NoSuchMember, syntax.Span, Members.Unknown(syntax, group, _reporter))
            : BindScalar(syntax);
    }

    private BoundExpression UseIndex(IndexVariable index, TextSpan span)
    {
        if (!_inScope.Contains(index) && FreeIndices is null)
        {
            _inScope.Add(index);
            return Error(
                Catalog.UnboundIndex,
                span,
                $"Nothing says which member '{index.Name}' is here. Put it on the left side too, or add over it with sum({index.Name}, …)."
            );
        }

        if (!_inScope.Contains(index) && !FreeIndices!.Contains(index))
            FreeIndices.Add(index);
        return new BoundIndex(index, span);
    }

    private BoundExpression BindIndexAsNumber(IndexVariable index, TextSpan span) =>
        index.Group.First is null
            ? Error(
                Catalog.WrongKind,
                span,
                $"'{index.Name}' is an index of {index.Group}, and has no value as a number. "
                    + "It goes in square brackets after a name that is declared with it."
            )
            : UseIndex(index, span);

    private BoundExpression BindGroupSum(Call call)
    {
        if (!Has(call, 2, orMore: true))
            return new BoundError(call.Span);

        List<IndexVariable> summed = [];
        foreach (var argument in call.Arguments.Take(call.Arguments.Length - 1))
        {
            if (
                Members.IndexOf(argument, names) is not { } index
                || summed.Contains(index)
                || summed.Count == Members.MostIndices
            )
            {
                return
                    argument is WordSyntax word
                    && context.Doubtful.Find(word.Word.Text) is not null
                    && names.Find(word.Word.Text) is null
                    ? Silent(call.Span)
                    : Error(
                        Catalog.WrongArguments,
                        argument.Span,
                        $"sum(j, …) starts with the indices to add over, each once, and '{_reporter.Quote(argument.Span)}' does not fit. "
                            + "Indices are declared under 'groups'."
                    );
            }

            summed.Add(index);
        }

        int outer = _inScope.Count;
        _inScope.AddRange(summed);
        var body = BindScalar(call.Arguments[summed.Count]);
        _inScope.RemoveRange(outer, summed.Count);
        return Enumerable.Reverse(summed).Aggregate(body, (inner, index) => new BoundGroupSum(index, inner, call.Span));
    }

    /// <summary>Binds <c>a == b</c> or <c>a ≠ child</c>, where the members are names; null for any other comparison.</summary>
    private BoundComparison? TryBindMemberComparison(ComparisonSyntax chain)
    {
        if (Members.ComparedGroup(chain, names) is not { } group)
            return null;
        var left = BindIndex(chain.Operands[0], group);
        var right = BindIndex(chain.Operands[1], group);
        return new BoundComparison(left, RelationOf(chain.Operators[0]), right, chain.Span);
    }
}
