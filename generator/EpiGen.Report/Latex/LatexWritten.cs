using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;

namespace EpiGen.Report.Latex;

/// <summary>Sets expressions as the modeller wrote them: nothing is reordered or simplified.</summary>
internal sealed class LatexWritten(Model model, LatexPrinter printer)
{
    // A call of exp with more nodes than this is too long to be raised, so its fractions may be stacked.
    private const int LargestRaised = 14;

    private static readonly Formula MinusOne = Formula.Atom("-1", 1.2);

    private LatexNames Names => printer.Names;

    public static Formula Relate(Formula left, Relation relation, Formula right) =>
        LatexPrinter.Relate(left, SignOf(relation), right);

    /// <summary>The normalised sensitivity index of R0 to a parameter.</summary>
    public static Formula Index(Formula parameter) =>
        Formula.Atom($@"\Upsilon_{{{parameter.Tex}}}", 0.85 + LatexSymbols.ScriptSize * parameter.Width);

    public Formula Of(BoundExpression node, Typesetter setter) =>
        node switch
        {
            BoundNumber number => LatexNumbers.Literal(number.Digits, number.Exponent),
            BoundVariable variable => Names.Of(variable.Variable.Symbol),
            BoundTime => Names.Of(model.Time),
            BoundPi => printer.Pi,
            BoundLet let => Names.Parse(let.Let.Text),
            BoundArgument argument => Names.Of(argument.Name),
            BoundIndex index => Names.Of(index.Index.Name),
            BoundMember member => LatexNames.Label(member.Text),
            BoundElement element => Names.Of(element.Array.Name, All(element.Indices, setter.InLine)),
            BoundParentheses group => Parenthesized(Of(group.Inner, setter)),
            BoundSum sum => setter.Sum([.. sum.Terms.Select(term => (term.IsNegative, Of(term.Operand, setter)))]),
            BoundProduct product => Factors(product.Factors, setter),
            BoundPower power => Typesetter.Power(Of(power.Base, setter), Bare(power.Exponent, setter.InLine)),
            BoundGroupSum sum => GroupSum(sum, setter),
            BoundCall call => Call(call, setter),
            BoundUserCall call => Typesetter.Call(Names.Of(call.Function.Name), All(call.Arguments, setter)),
            BoundComparison test => Relate(Of(test.Left, setter), test.Relation, Of(test.Right, setter)),
            BoundLogical logical => Logical(logical, setter),
            BoundQuantity quantity => Asked(quantity, setter),
            BoundMatrix matrix => printer.Matrix(matrix.Rows, matrix.Columns, within => Cells(matrix, within), setter),
            BoundMultiset set => Formula.List(All(set.Elements, setter)).Bracketed(@"\{", @"\}"),
            _ => throw Unhandled.Case(node),
        };

    private static char SignOf(Relation relation) =>
        relation switch
        {
            Relation.Equal => '=',
            Relation.NotEqual => '≠',
            Relation.Less => '<',
            Relation.LessOrEqual => '≤',
            Relation.Greater => '>',
            Relation.GreaterOrEqual => '≥',
            Relation.Approximately => '≈',
        };

    private static Formula Parenthesized(Formula inner)
    {
        bool isStackedFraction = inner is { Runs.Length: 1, Precedence: Precedence.Product };
        return isStackedFraction ? inner : inner.Bracketed();
    }

    private static Formula Dotted(Formula name) => Formula.Atom($@"\dot{{{name.Tex}}}", name.Width);

    private List<Formula> All(IEnumerable<BoundExpression> nodes, Typesetter setter) =>
        [.. nodes.Select(node => Of(node, setter))];

    private IEnumerable<MatrixCell> Cells(BoundMatrix matrix, Typesetter setter)
    {
        foreach ((int k, BoundExpression entry) in matrix.Entries.Index())
        {
            if (entry is not BoundNumber { Value.IsZero: true })
                yield return new(k / matrix.Columns, k % matrix.Columns, Of(entry, setter));
        }
    }

    /// <summary>Without outer brackets, for a place that groups by itself.</summary>
    private Formula Bare(BoundExpression node, Typesetter setter) =>
        node is BoundParentheses group ? Bare(group.Inner, setter) : Of(node, setter);

    private Formula Logical(BoundLogical logical, Typesetter setter) =>
        logical.Connective switch
        {
            Connective.Not => Typesetter.Not(Bare(logical.Operands[0], setter)),
            Connective.And => Typesetter.Connect("and", All(logical.Operands, setter)),
            Connective.Or => Typesetter.Connect("or", All(logical.Operands, setter)),
        };

    // a b/c/d e is a fraction of a b over c d, and then e.
    private Formula Factors(IReadOnlyList<BoundFactor> factors, Typesetter setter)
    {
        List<Formula> parts = [];
        int start = 0;
        while (start < factors.Count)
        {
            List<BoundExpression> above = RunOf(factors, start, areDivisors: false);
            List<BoundExpression> below = RunOf(factors, start + above.Count, areDivisors: true);
            parts.AddRange(below.Count == 0 ? All(above, setter) : Quotient(above, below, setter));
            start += above.Count + below.Count;
        }

        return Typesetter.Product(parts);
    }

    private static List<BoundExpression> RunOf(IReadOnlyList<BoundFactor> factors, int start, bool areDivisors) =>
        [.. factors.Skip(start).TakeWhile(factor => factor.IsDivisor == areDivisors).Select(factor => factor.Operand)];

    /// <summary>A matrix or a sum over a group, and all after it, stands beside the fraction and not on it.</summary>
    private List<Formula> Quotient(List<BoundExpression> above, List<BoundExpression> below, Typesetter setter)
    {
        Formula Side(List<BoundExpression> side) =>
            side is [var only] ? Bare(only, setter.InFraction) : Typesetter.Product(All(side, setter.InFraction));

        int onTop = above.TakeWhile(factor => factor.Shape != Shape.Matrix && factor is not BoundGroupSum).Count();
        return [setter.Fraction(Side(above[..onTop]), Side(below)), .. All(above[onTop..], setter)];
    }

    private Formula GroupSum(BoundGroupSum sum, Typesetter setter)
    {
        Formula index = Names.Of(sum.Index.Name);
        var sign = Formula.Atom($@"\sum_{{{index.Tex}}} ", Math.Max(1.65, index.Width)) with
        {
            Height = setter.Style == MathStyle.Display ? Formula.Stacked : 1,
        };
        return Formula.Concat(Precedence.OpenEnded, sign, Of(sum.Body, setter).AtLeast(Precedence.OpenEnded));
    }

    private Formula Call(BoundCall call, Typesetter setter)
    {
        if (call.Function == BuiltinFunction.If)
            return Cases(call, setter);
        if (call.Function == BuiltinFunction.New)
            return Of(call.Arguments[0], setter);
        if (call.Function == BuiltinFunction.Sqrt)
            return setter.Root(Bare(call.Arguments[0], setter));
        if (call.Function == BuiltinFunction.Abs)
            return LatexPrinter.Absolute(Bare(call.Arguments[0], setter));
        if (call.Function == BuiltinFunction.Exp)
        {
            bool isLong = call.DescendantsAndSelf().Skip(LargestRaised).Any();
            return Typesetter.Exponential(Bare(call.Arguments[0], isLong ? setter : setter.InLine));
        }

        return Typesetter.Call(LatexSymbols.Function(call.Function), All(call.Arguments, setter));
    }

    private Formula Cases(BoundCall call, Typesetter setter)
    {
        List<(Formula Condition, Formula Value)> cases = [];
        BoundExpression rest = call;
        while (rest is BoundCall { Function: BuiltinFunction.If } next)
        {
            cases.Add((Of(next.Arguments[0], setter.InLine), Of(next.Arguments[1], setter.InLine)));
            rest = next.Arguments[2];
        }

        return setter.Cases(cases, Of(rest, setter.InLine));
    }

    private Formula Asked(BoundQuantity asked, Typesetter setter)
    {
        Formula Argument(int position = 0) => Bare(asked.Arguments[position], setter);
        Formula Applied(string function) => Typesetter.Call(LatexSymbols.Function(function), Argument());
        Formula Named(string tex, double width) => Typesetter.Call(Formula.Atom(tex, width), Argument());
        Formula At(string time) => Typesetter.Call(Argument().AtLeast(Precedence.Atom), Formula.Atom(time, 1.8));

        Formula f = LatexNotation.Of(Notation.F);
        Formula v = LatexNotation.Of(Notation.V);
        return asked.Quantity switch
        {
            Quantity.R0 => LatexNotation.Of(Notation.R0),
            Quantity.F => f,
            Quantity.V => v,
            Quantity.Jacobian => Formula.Atom(@"\mathbf{J}", 0.6),
            Quantity.Ngm => Typesetter.Product([f, Typesetter.Power(v, MinusOne)]),
            Quantity.EndemicCount => Formula.Atom(@"n_{\mathrm{endemic}}", 3.4),
            Quantity.Sensitivity => Index(Argument()),
            Quantity.Critical or Quantity.Endemic => Marked(asked.Arguments[0], "*", setter),
            Quantity.Dfe => Marked(asked.Arguments[0], "0", setter),
            Quantity.ManifoldA => Named(@"a_{\mathrm{cm}}", 1.6),
            Quantity.ManifoldB => Named(@"b_{\mathrm{cm}}", 1.6),
            Quantity.JacobianEntry => setter.Derivative(LatexSymbols.Of('∂'), Dotted(Argument()), Argument(1)),
            Quantity.TimeDerivative => setter.Rate(Argument()),
            Quantity.Initial => At("0"),
            Quantity.Final => At(@"t_{\mathrm{end}}"),
            Quantity.Peak => Applied("peak"),
            Quantity.PeakTime => Named(@"t_{\mathrm{peak}}", 2.2),
            Quantity.Inverse => Typesetter.Power(Argument(), MinusOne),
            Quantity.Det => Applied("det"),
            Quantity.Trace => Applied("tr"),
            Quantity.Eigenvalues => Applied("eig"),
        };
    }

    private Formula Marked(BoundExpression subject, string mark, Typesetter setter) =>
        subject is BoundVariable named
            ? Names.Of(named.Variable, mark)
            : Typesetter.Power(Bare(subject, setter).Bracketed(), Formula.Atom(mark, 0.5));
}
