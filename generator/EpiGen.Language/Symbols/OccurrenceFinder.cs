using EpiGen.Language.Binding;
using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;

namespace EpiGen.Language.Symbols;

/// <summary>
/// Finds the names in expressions as they are written, so an array's statement is read once and not for each member.
/// It splits runs as the binder does, but goes on where the binder stops at a mistake.
/// </summary>
internal sealed class OccurrenceFinder(
    SymbolTable symbols,
    RunSplitter splitter,
    OccurrenceList found,
    NameTable names,
    bool inClaim
)
{
    /// <summary>Reads a left side, whose name is never a product.</summary>
    public void ReadTarget(TargetSyntax target, OccurrenceRole role) =>
        ReadTarget(target, names.Find(target.Word.Text), role);

    public void ReadTarget(TargetSyntax target, Declared? declared, OccurrenceRole role)
    {
        found.Add(symbols.SymbolOf(declared), role, target.Word);
        foreach (var index in target.Indices)
            ReadIndex(index);
    }

    /// <summary>Reads the right side of an assignment, with its range.</summary>
    public void ReadValue(AssignmentSyntax statement)
    {
        Read(statement.Value);
        if (statement.Range is not { } range)
            return;
        if (!RangeBinder.IsMinusInfinity(range.Lower, names))
            Read(range.Lower);
        if (!RangeBinder.IsInfinity(range.Upper, names))
            Read(range.Upper);
    }

    /// <summary>Reads statements that give values to names which are declared elsewhere.</summary>
    public void ReadAssignments(IEnumerable<AssignmentSyntax> statements)
    {
        foreach (var statement in statements)
        {
            ReadTarget(statement.Target, OccurrenceRole.Assignment);
            ReadValue(statement);
        }
    }

    public void Read(ExpressionSyntax? syntax)
    {
        if (syntax is null)
            return;
        if (syntax is WordSyntax or PowerSyntax or AdjacentSyntax)
        {
            ReadFactors(FactorCursor.Over(syntax));
            return;
        }

        bool comparesMembers = syntax is ComparisonSyntax chain && Members.ComparedGroup(chain, names) is not null;
        foreach (var child in syntax.Children)
        {
            if (comparesMembers)
                ReadIndex(child);
            else
                Read(child);
        }
    }

    private void ReadIndex(ExpressionSyntax syntax)
    {
        bool isIndexName = Members.IndexOf(syntax, names) is not null;
        if (!isIndexName && syntax is WordSyntax word && symbols.FindMember(word.Word) is { } member)
            found.Add(member, OccurrenceRole.Use, word.Word);
        else
            Read(syntax);
    }

    private void ReadFactors(FactorCursor factors)
    {
        while (factors.MoveNext())
        {
            if (factors.Current is WordSyntax word)
                ReadRun(word.Word.Narrowed ?? word.Word, factors);
            else
                Read(factors.Current);
            Read(factors.Power?.Exponent);
        }
    }

    private void ReadRun(Token word, FactorCursor factors)
    {
        var pieces = splitter.CertainPieces(new Run(word, factors.Follower, names, inClaim));
        foreach (var piece in pieces)
            found.Add(symbols.SymbolOf(piece.Declared), OccurrenceRole.Use, piece.Span, word.Span);

        // After an unknown name, square brackets most likely hold its indices.
        if (pieces is not [.., var last] || last.Span.End != word.Span.End)
            ReadIndices(factors, int.MaxValue);
        else if (last.Declared is DeclaredVariable or DeclaredLet)
            ReadIndices(factors, symbols.SymbolOf(last.Declared)?.Rank ?? 0);
        else if (last is { Declared: null, Letters: "count" } && factors.NextBracket is not null)
            factors.MoveNext();
        else if (last.Declared is null && !BuiltinNames.IsFunction(last.Letters, inClaim))
            ReadIndices(factors, BuiltinNames.IsValue(last.Letters, inClaim) ? 0 : int.MaxValue);
    }

    /// <summary>Reads the brackets that complete a name. The t of <c>S(t)</c> is time, whatever is declared.</summary>
    private void ReadIndices(FactorCursor factors, int rank)
    {
        int count = 0;
        while (factors.NextBracket is { } bracket && (bracket.IsTime || (bracket.Open == '[' && count < rank)))
        {
            factors.MoveNext();
            if (bracket.IsTime)
                continue;
            foreach (var index in bracket.Children)
            {
                ReadIndex(index);
                count++;
            }
        }
    }
}
