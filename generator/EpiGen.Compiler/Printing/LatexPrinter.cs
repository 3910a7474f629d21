using EpiGen.Language.Semantics;

namespace EpiGen.Compiler.Printing;

/// <summary>Writes the mathematics of one model in LaTeX.</summary>
internal sealed partial class LatexPrinter(Model model)
{
    // About a third of a page. A longer formula tells a reader nothing.
    private const int LongestBroken = 700;

    private int _matrices;

    public LatexNames Names { get; init; } = new(model);

    /// <summary>Stands for a formula that is not worth reading.</summary>
    public static Formula TooLong { get; } = LatexSymbols.Words("(a formula too long to print)");

    /// <summary>One line of mathematics, without dollar signs.</summary>
    public string Print(Expr expression) => Of(expression, Typesetter.Unbroken).Tex;

    /// <inheritdoc cref="Print(Expr)"/>
    public string Print(ExprMatrix matrix) => Of(matrix, Typesetter.Unbroken).Tex;

    public static bool Fits(Expr expression) =>
        expression.Length <= 100 * LongestBroken && ShownLength(expression) <= LongestBroken;

    public Formula Of(Expr expression, Typesetter setter) =>
        (double.IsInfinity(setter.Room) ? expression.TreeSize <= PlainPrinter.LargestPrinted : Fits(expression))
            ? Terms(expression, setter)
            : TooLong;

    public Formula Of(ExprMatrix matrix, Typesetter setter) =>
        Matrix(
            matrix.Rows,
            matrix.Columns,
            within => matrix.Entries.Select(entry => (entry.Row, entry.Column, Of(entry.Value, within))),
            setter
        );

    /// <summary>The time derivative of a name.</summary>
    public static Formula Rate(Formula name, Typesetter setter) =>
        Derivative(Formula.Atom("d", 0.52), name, Formula.Atom("t", 0.37), setter);

    private static long ShownLength(Expr node) =>
        node is Sum { Terms.Length: > Typesetter.MostTerms } ? 4 * node.Operands.Max(term => term.Length)
        : node.Length <= Typesetter.MostTerms ? node.Length
        : node.Operands.Sum(ShownLength);

    private static Formula Derivative(Formula d, Formula of, Formula by, Typesetter setter)
    {
        Formula above = Typesetter.Product([d, of]),
            below = Typesetter.Product([d, by]) with { Precedence = Precedence.Atom };
        return setter.Fraction(above, below);
    }

    private Formula Matrix(
        int rows,
        int columns,
        Func<Typesetter, IEnumerable<(int, int, Formula Value)>> entries,
        Typesetter setter
    )
    {
        // Slashes keep the rows close, and do as well as stacked fractions while the entries are short.
        bool areShort = entries(setter.InLine)
            .Take(LatexMatrices.MostRows * LatexMatrices.MostRows)
            .All(entry => entry.Value.Width < 4);

        // Successive matrices name their entries differently, so that two in one equation can be told apart.
        Formula matrix = LatexMatrices.Of(
            rows,
            columns,
            entries(areShort ? setter.InLine : setter.InCell),
            setter.Room,
            "abc"[_matrices % 3]
        );
        _matrices += matrix.Legend.IsEmpty ? 0 : 1;
        return matrix;
    }

    private Formula Terms(Expr node, Typesetter setter) =>
        node is Sum or Product or Power or Number
            ? setter.Sum([.. Quotient.TermsOf(node).Select(term => (term.IsNegative, Term(term, setter)))])
            : Factor(node, setter);

    private Formula Term(Quotient term, Typesetter setter)
    {
        Formula Side(ImmutableArray<Expr> factors, Typesetter within) =>
            Typesetter.Product([.. factors.Select(factor => Factor(factor, within))]);
        if (term.Denominator.IsEmpty)
            return Side(term.Numerator, setter);

        // A bracket that holds fractions, or that makes the numerator too wide, stands beside the fraction.
        ImmutableArray<Expr> beside =
            setter.Style < MathStyle.Nested && term.Numerator.Length > 1
                ? [.. term.Numerator.Where(HoldsFractions)]
                : [];
        ImmutableArray<Expr> rest = term.Numerator.RemoveRange(beside);
        Formula above = Side(rest, setter.InFraction);
        if (setter.Style < MathStyle.Nested && above.Width > setter.Room && rest.Length > 1)
        {
            Expr longest = rest.OrderByDescending(factor => factor.Length).First();
            (beside, above) = (beside.Add(longest), Side(rest.Remove(longest), setter.InFraction));
        }

        return Typesetter.Product([
            setter.Fraction(above, Side(term.Denominator, setter.InFraction)),
            .. beside.Select(factor => Factor(factor, setter)),
        ]);
    }

    private static bool HoldsFractions(Expr factor) =>
        factor is Sum && factor.Operands.Any(term => !Quotient.Of(term).Denominator.IsEmpty);

    private Formula Factor(Expr node, Typesetter setter) =>
        node switch
        {
            Number number => LatexNumbers.Exact(number.Value)!,
            Symbol symbol => Names.Of(symbol),
            Power { Exponent: Number { Value: { Numerator.IsOne: true } exponent } } root
                when exponent.Denominator < 100 => setter.Root(Terms(root.Base, setter), (int)exponent.Denominator),
            Power power => Typesetter.Power(Terms(power.Base, setter), Terms(power.Exponent, setter.InLine)),
            Call call => Call(call, setter),
            _ => Terms(node, setter),
        };

    private Formula Call(Call call, Typesetter setter)
    {
        if (call.Function == Builtin.If)
        {
            List<(Formula, Formula)> cases = [];
            Expr rest = call;
            for (; rest is Call { Function: Builtin.If } next; rest = next.Arguments[2])
                cases.Add((Terms(next.Arguments[0], setter.InLine), Terms(next.Arguments[1], setter.InLine)));
            return setter.Cases(cases, Terms(rest, setter.InLine));
        }

        bool isRaised = call.Function == Builtin.Exp && call.Arguments[0].Length < 8;
        List<Formula> arguments =
        [
            .. call.Arguments.Select(argument => Terms(argument, isRaised ? setter.InLine : setter)),
        ];
        return call.Function switch
        {
            Builtin.Pi => Pi,
            Builtin.Undefined => LatexSymbols.Words("undefined"),
            Builtin.Exp => Typesetter.Exponential(arguments[0]),
            Builtin.Abs => Absolute(arguments[0]),
            Builtin.And or Builtin.Or => Typesetter.Connect(call.Function == Builtin.And ? "and" : "or", arguments),
            Builtin.Not => Typesetter.Not(arguments[0]),

            // The pool has no "greater", and 0 < x reads worse than x > 0.
            Builtin.Less or Builtin.LessOrEqual when call.Arguments[0] is Number => Relate(
                arguments[1],
                call.Function == Builtin.Less ? '>' : '≥',
                arguments[0]
            ),
            _ when call.Function.IsComparison() => Relate(
                arguments[0],
                "<≤=≠"[call.Function - Builtin.Less],
                arguments[1]
            ),
            _ when call.Function.Entry() is { } entry => Typesetter.Call(LatexSymbols.Function(entry.Name), arguments),
            _ => throw Unhandled.Case(call.Function),
        };
    }

    // Where the model has a π of its own, the constant must look different.
    private Formula Pi => model.Find("π") is null ? LatexSymbols.Of('π') : Formula.Atom(@"\boldsymbol{\pi}", 0.7);

    private static Formula Absolute(Formula argument) => argument.Bracketed(@"\lvert ", @"\rvert ");

    private static Formula Relate(Formula left, char relation, Formula right) =>
        Formula.Concat(
            Precedence.Relation,
            left.AtLeast(Precedence.Sum),
            LatexSymbols.Operator(relation),
            right.AtLeast(Precedence.Sum)
        );
}
