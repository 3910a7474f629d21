using EpiGen.Analysis;
using EpiGen.Language.Semantics;

namespace EpiGen.Compiler.Printing;

// Expressions as the modeller wrote them: nothing is reordered or simplified.
internal sealed partial class LatexPrinter
{
    public Formula Of(BoundExpression node, Typesetter setter) =>
        node switch
        {
            BoundNumber number => LatexNumbers.Literal(number.Digits, number.Exponent),
            BoundVariable variable => Names.Of(variable.Variable.Symbol),
            BoundTime => Names.Of(model.Time),
            BoundPi => Pi,
            BoundLet let => Names.Parse(let.Let.Text),
            BoundArgument argument => Names.Of(argument.Name),
            BoundIndex index => Names.Of(index.Index.Name),
            BoundMember member => LatexNames.Label(member.Text),
            BoundElement element => Names.Of(
                element.Array.Name,
                [.. element.Indices.Select(index => Of(index, setter.InLine))]
            ),
            BoundParentheses group => Of(group.Inner, setter) is var inner && IsBareFraction(inner)
                ? inner
                : inner.Bracketed(),
            BoundSum sum => setter.Sum([.. sum.Terms.Select(term => (term.IsNegative, Of(term.Operand, setter)))]),
            BoundProduct product => Factors(product.Factors, setter),
            BoundPower power => Typesetter.Power(Of(power.Base, setter), Bare(power.Exponent, setter.InLine)),
            BoundGroupSum sum => GroupSum(sum, setter),
            BoundCall call => Call(call, setter),
            BoundUserCall call => Typesetter.Call(
                Names.Of(call.Function.Name),
                call.Arguments.Select(argument => Of(argument, setter))
            ),
            BoundComparison comparison => Relate(
                Of(comparison.Left, setter),
                comparison.Relation,
                Of(comparison.Right, setter)
            ),
            BoundLogical { Connective: Connective.Not } not => Typesetter.Not(Bare(not.Operands[0], setter)),
            BoundLogical logical => Typesetter.Connect(
                logical.Connective == Connective.And ? "and" : "or",
                logical.Operands.Select(operand => Of(operand, setter))
            ),
            BoundQuantity quantity => Asked(quantity, setter),
            BoundMatrix matrix => Matrix(matrix.Rows, matrix.Columns, within => Cells(matrix, within), setter),
            BoundMultiset set => Formula
                .List(set.Elements.Select(element => Of(element, setter)))
                .Bracketed(@"\{", @"\}"),
            _ => throw new ArgumentException($"A model holds no {node.GetType().Name}.", nameof(node)),
        };

    public static Formula Relate(Formula left, Relation relation, Formula right) =>
        Relate(left, "=≠<≤>≥≈"[(int)relation], right);

    public static Formula Of(Notation notation) =>
        Formula.Atom(notation.Latex + " ", 0.2 + notation.Text.Sum(c => Math.Min(0.8, LatexSymbols.LetterWidth(c))));

    /// <summary>The normalised sensitivity index of R0 to a parameter.</summary>
    public static Formula Index(Formula parameter) =>
        Formula.Atom($@"\Upsilon_{{{parameter.Tex}}}", 0.85 + LatexSymbols.ScriptSize * parameter.Width);

    private static bool IsBareFraction(Formula formula) =>
        formula is { Runs.Length: 1, Precedence: Precedence.Product };

    private IEnumerable<(int, int, Formula)> Cells(BoundMatrix matrix, Typesetter setter) =>
        from k in Enumerable.Range(0, matrix.Entries.Length)
        where matrix.Entries[k] is not BoundNumber { Value.IsZero: true }
        select (k / matrix.Columns, k % matrix.Columns, Of(matrix.Entries[k], setter));

    /// <summary>Without outer brackets, for a place that groups by itself.</summary>
    private Formula Bare(BoundExpression node, Typesetter setter) =>
        node is BoundParentheses group ? Bare(group.Inner, setter) : Of(node, setter);

    // a b/c/d e is a fraction of a b over c d, and then e.
    private Formula Factors(ImmutableArray<BoundFactor> factors, Typesetter setter)
    {
        Formula Side(List<BoundExpression> side) =>
            side is [var only]
                ? Bare(only, setter.InFraction)
                : Typesetter.Product([.. side.Select(factor => Of(factor, setter.InFraction))]);

        List<Formula> parts = [];
        for (int i = 0; i < factors.Length; )
        {
            List<BoundExpression> above = [],
                below = [];
            while (i < factors.Length && !factors[i].IsDivisor)
                above.Add(factors[i++].Operand);
            while (i < factors.Length && factors[i].IsDivisor)
                below.Add(factors[i++].Operand);

            // A matrix or a sum over a group stands beside the fraction, not on it.
            int split =
                below.Count == 0
                    ? 0
                    : above.FindIndex(factor => factor.Shape == Shape.Matrix || factor is BoundGroupSum);
            if (below.Count > 0)
                parts.Add(setter.Fraction(Side(split < 0 ? above : above.GetRange(0, split)), Side(below)));
            if (split >= 0)
                parts.AddRange(above.Skip(split).Select(factor => Of(factor, setter)));
        }

        return Typesetter.Product(parts);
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
        switch (call.Function)
        {
            case BuiltinFunction.If:
                List<(Formula, Formula)> cases = [];
                BoundExpression rest = call;
                for (; rest is BoundCall { Function: BuiltinFunction.If } next; rest = next.Arguments[2])
                    cases.Add((Of(next.Arguments[0], setter.InLine), Of(next.Arguments[1], setter.InLine)));
                return setter.Cases(cases, Of(rest, setter.InLine));
            case BuiltinFunction.New:
                return Of(call.Arguments[0], setter);
            case BuiltinFunction.Sqrt:
                return setter.Root(Bare(call.Arguments[0], setter));
            case BuiltinFunction.Abs:
                return Absolute(Bare(call.Arguments[0], setter));
            case BuiltinFunction.Exp:
                return Typesetter.Exponential(
                    Bare(call.Arguments[0], call.DescendantsAndSelf().Skip(14).Any() ? setter : setter.InLine)
                );
            default:
                Formula function = LatexSymbols.Function(call.Function);
                return Typesetter.Call(function, call.Arguments.Select(argument => Of(argument, setter)));
        }
    }

    private Formula Asked(BoundQuantity asked, Typesetter setter)
    {
        Formula Argument(int position = 0) => Bare(asked.Arguments[position], setter);
        Formula Applied(string function) => Typesetter.Call(LatexSymbols.Function(function), Argument());
        Formula Marked(string mark) =>
            asked.Arguments[0] is BoundVariable named
                ? Names.Of(named.Variable, mark)
                : Typesetter.Power(Argument().Bracketed(), Formula.Atom(mark, 0.5));
        Formula At(string time) => Typesetter.Call(Argument().AtLeast(Precedence.Atom), Formula.Atom(time, 1.8));
        Formula Coefficient(string letter) =>
            Typesetter.Call(Formula.Atom($@"{letter}_{{\mathrm{{cm}}}}", 1.6), Argument());
        Formula inverse = Formula.Atom("-1", 1.2);

        return asked.Quantity switch
        {
            Quantity.R0 => Of(Notation.R0),
            Quantity.F => Of(Notation.F),
            Quantity.V => Of(Notation.V),
            Quantity.Jacobian => Formula.Atom(@"\mathbf{J}", 0.6),
            Quantity.Ngm => Typesetter.Product([Of(Notation.F), Typesetter.Power(Of(Notation.V), inverse)]),
            Quantity.Sensitivity => Index(Argument()),
            Quantity.Critical => Marked("*"),
            Quantity.ManifoldA => Coefficient("a"),
            Quantity.ManifoldB => Coefficient("b"),
            Quantity.JacobianEntry => Derivative(LatexSymbols.Of('∂'), Dotted(Argument()), Argument(1), setter),
            Quantity.TimeDerivative => Rate(Argument(), setter),
            Quantity.Dfe => Marked("0"),
            Quantity.Endemic => Marked("*"),
            Quantity.Initial => At("0"),
            Quantity.Final => At(@"t_{\mathrm{end}}"),
            Quantity.Peak => Applied("peak"),
            Quantity.PeakTime => Typesetter.Call(Formula.Atom(@"t_{\mathrm{peak}}", 2.2), Argument()),
            Quantity.Inverse => Typesetter.Power(Argument(), inverse),
            Quantity.Det => Applied("det"),
            Quantity.Trace => Applied("tr"),
            _ => Applied("eig"),
        };
    }

    private static Formula Dotted(Formula name) => Formula.Atom($@"\dot{{{name.Tex}}}", name.Width);
}
