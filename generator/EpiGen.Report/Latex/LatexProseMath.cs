using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Latex;

/// <summary>
/// Sets a formula that the analysis wrote as <see cref="Prose"/>: expressions, with literal text between.
/// </summary>
internal sealed class LatexProseMath(LatexPrinter printer)
{
    private const string RaisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const double ScriptWidth = 0.45;

    public Formula Of(Prose formula, Typesetter setter)
    {
        List<Formula> parts = [];
        int depth = 0;
        bool expectsOperand = true;
        foreach (ProsePiece piece in formula.Pieces)
        {
            if (piece is not TextPiece text)
            {
                parts.Add(Of(piece, setter).InsideBrackets(depth));
                expectsOperand = false;
                continue;
            }

            foreach (string token in ProseReader.Tokens(text.Text))
            {
                depth = ProseReader.DepthAfter(token, depth);
                bool isSign = expectsOperand && token is "-" or "−";
                parts.Add((isSign ? Formula.Minus : Literal(token)).InsideBrackets(depth));
                expectsOperand = token is "(" or "[" or "{" or "," || LatexSymbols.IsOperator(token[0]);
            }
        }

        return Formula.Concat(Precedence.Connective, parts);
    }

    private static Formula Literal(string token)
    {
        char first = token[0];
        if (first == '^' && token.Length > 1)
            return Script('^', token[1..].Trim('(', ')').Replace(" ", ""), token);
        if (first == '⁻' || RaisedDigits.Contains(first))
            return Script('^', token.Select(c => c == '⁻' ? '-' : (char)('0' + RaisedDigits.IndexOf(c))), token);
        if (first is >= '₀' and <= '₉')
            return Script('_', token.Select(c => (char)(c - '₀' + '0')), token);
        if (first is ',' or ';')
            return new([new Run(token + @"\,", 0.6), Run.Space], Precedence.Atom);
        if (token is "and" or "or" or "at" or "for" or "if" or "when" or "with" or "where")
            return LatexSymbols.Words($" {token} ");
        if (token.Length > 1)
            return char.IsLetter(first) ? LatexSymbols.Function(token) : LatexSymbols.Words(token);
        return LatexSymbols.IsOperator(first) ? LatexSymbols.Operator(first) : LatexSymbols.Of(first);
    }

    private static Formula Script(char place, IEnumerable<char> content, string token)
    {
        IEnumerable<string> characters = content.Select(c => c is '−' or '-' ? "-" : Literal(c.ToString()).Runs[0].Tex);
        return Formula.Atom("{}" + place + Tex.Group(string.Concat(characters)), ScriptWidth * token.Length);
    }

    private Formula Of(ProsePiece piece, Typesetter setter) =>
        piece switch
        {
            ExprPiece expression => printer.Of(expression.Expression, setter),
            MatrixPiece matrix => printer.Of(matrix.Matrix, setter, matrix.Marked),
            NumberPiece number => LatexNumbers.Of(number.Value, number.Digits),
            MathPiece math => Of(math.Formula, setter),
            RatePiece rate => setter.Rate(printer.Names.Of(rate.Of)),
            Notation notation => LatexNotation.Of(notation),
            TextPiece text => LatexSymbols.Words(text.Text),
            _ => throw Unhandled.Case(piece),
        };
}
