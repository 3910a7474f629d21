using System.Globalization;
using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Latex;

/// <summary>Sets the formulas of one model's document. Widths are in ems.</summary>
internal sealed class LatexMath(Model model, LatexPrinter printer)
{
    private const char LetterOfValueMatrices = 'c';
    private const string Percent = @"\,\%";

    public LatexMath(Model model)
        : this(model, new LatexPrinter(model)) { }

    public Formula Of(MathNode node, Typesetter setter)
    {
        Formula Part(MathNode part) => Of(part, setter);

        return node switch
        {
            ExprMath math => printer.Of(math.Expression, setter),
            MatrixMath math => printer.Of(math.Matrix, setter),
            WrittenMath math => new LatexWritten(model, printer).Of(math.Expression, setter),
            ValueMatrixMath math => ValueMatrix(math, setter),
            ProseMath math => new LatexProseMath(printer).Of(math.Formula, setter),
            NumberMath number => LatexNumbers.Of(number.Value, number.Digits),
            SignedNumberMath number => Signed(number.Value),
            ExactNumberMath number => LatexNumbers.Exact(number.Value) ?? AsFraction(number.Value, setter),
            PercentMath percent => Row(Part(percent.Amount), Formula.Atom(Percent, 1)),
            VariableMath name => printer.Names.Of(name.Variable, name.Mark),
            NameMath name => printer.Names.Of(name.Name, [.. name.Indices.Select(Part)]),
            SpelledNameMath name => printer.Names.Parse(name.Text),
            MemberMath member => LatexNames.Label(member.Text),
            WordsMath words => LatexSymbols.Words(words.Text),
            SymbolMath symbol => Symbol(symbol),
            ScriptMath script => Script(script, setter),
            RowMath row => Row([.. row.Parts.Select(Part)]),
            GapMath gap => gap.IsVisible ? Formula.Atom(@"\,", 0.17) : Formula.Atom(" ", 0),
            InfixMath infix => Row(Part(infix.Left), LatexSymbols.Operator(infix.Operator), Part(infix.Right)),
            ComparisonMath math => LatexWritten.Relate(Part(math.Left), math.Relation, Part(math.Right)),
            ListMath list => Formula.List(list.Items.Select(Part)),
            BracketMath math => Bracketed(Part(math.Inner), math.Brackets),
            CallMath call => Typesetter.Call(Part(call.Function), call.Arguments.Select(Part)),
            FractionMath math => setter.Fraction(Of(math.Above, setter.InFraction), Of(math.Below, setter.InFraction)),
            RootMath root => setter.Root(Part(root.Radicand)),
            RateMath rate => setter.Rate(Part(rate.Subject)),
            SensitivityMath index => LatexWritten.Index(Part(index.Parameter)),
            OtherwiseMath math => Row(Part(math.Equation), Formula.Break(@" \quad\text{otherwise}", 5.3, 1)),
            ShareMath share => Row(Part(share.Equation), Share(Part(share.Percentage))),
            AnyMemberMath math => WithIndicesOf(math, setter).Of(math.Formula, setter),
            _ => throw Unhandled.Case(node),
        };
    }

    private static Formula Row(params IReadOnlyList<Formula> parts) => Formula.Concat(Precedence.Relation, parts);

    private static Formula Share(Formula percentage) => Formula.Break($@" \quad ({percentage.Tex}{Percent})", 5, 2);

    private static Formula Bracketed(Formula inner, Brackets brackets) =>
        brackets switch
        {
            Brackets.Round => inner.Bracketed(),
            Brackets.Curly => inner.Bracketed(@"\{", @"\}"),
        };

    private static Formula Signed(double value)
    {
        bool fitsFourDecimals = Math.Abs(value) is >= 0.00005 and < 1e4;
        if (fitsFourDecimals)
            return Formula.Atom(value.ToString("+0.0000;-0.0000", CultureInfo.InvariantCulture), 3.7);
        return Row(Formula.Atom(value > 0 ? "+" : "", Formula.Minus.Width), LatexNumbers.Of(value, 2));
    }

    private static Formula Symbol(SymbolMath symbol) =>
        symbol.Font switch
        {
            MathFont.Italic => Formula.Concat(Precedence.Atom, [.. symbol.Text.Select(Character)]),
            MathFont.Upright => Formula.Atom(Tex.Command("mathrm", symbol.Text), 0.5 * symbol.Text.Length),
            MathFont.Bold => Formula.Atom(Tex.Command("mathbf", symbol.Text), 0.9 * symbol.Text.Length),
            MathFont.Calligraphic => Formula.Atom(Tex.Command("mathcal", symbol.Text), 0.8 * symbol.Text.Length),
            MathFont.Operator => LatexSymbols.Function(symbol.Text),
        };

    // The letters that start aligned equations have widths that were measured.
    private static Formula Character(char c) =>
        c switch
        {
            '−' => Formula.Minus,
            'c' => Formula.Atom("c", 0.5),
            'v' or 'w' => Formula.Atom(c.ToString(), 0.7),
            _ => LatexSymbols.Of(c),
        };

    private Formula AsFraction(Rational value, Typesetter setter) =>
        printer.Of(model.Pool.Number(value), setter.InLine);

    private Formula Script(ScriptMath script, Typesetter setter)
    {
        Formula Placed(char place, MathNode? content)
        {
            if (content is null)
                return Formula.Empty;
            Formula formula = Of(content, setter.InLine);
            bool needsBraces = content is not SymbolMath { Text.Length: 1, Font: MathFont.Italic };
            return Formula.Atom(place + (needsBraces ? Tex.Group(formula.Tex) : formula.Tex), formula.Width);
        }

        Formula symbol = Of(script.Base, setter);
        Formula below = Placed('_', script.Below);
        Formula above = Placed('^', script.Above);
        double width = symbol.Width + LatexSymbols.ScriptSize * Math.Max(below.Width, above.Width);
        return Formula.Atom(symbol.Tex + below.Tex + above.Tex, width);
    }

    private Formula ValueMatrix(ValueMatrixMath matrix, Typesetter setter)
    {
        int columns = matrix.Columns;
        IEnumerable<MatrixCell> entries = matrix.Entries.Select(
            (entry, k) => new MatrixCell(k / columns, k % columns, Of(entry, setter.InLine))
        );
        return LatexMatrices.Of(matrix.Entries.Count / columns, columns, entries, setter.Room, LetterOfValueMatrices);
    }

    private LatexMath WithIndicesOf(AnyMemberMath formula, Typesetter setter)
    {
        Formula? IndexOf(Group group, string member)
        {
            if (formula.IndexFor(group, member) is not var (name, offset))
                return null;
            Formula index = printer.Names.Of(name);
            return offset == 0 ? index : setter.Sum([(false, index), (offset < 0, LatexNumbers.Of(1))]);
        }

        return new(model, new LatexPrinter(model) { Names = new LatexNames(model, IndexOf) });
    }
}
