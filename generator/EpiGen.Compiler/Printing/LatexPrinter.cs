using EpiGen.Language.Semantics;

namespace EpiGen.Compiler.Printing;

/// <summary>Writes the derived mathematics of one model in LaTeX.</summary>
internal sealed class LatexPrinter(Model model)
{
    // About a third of a page. A longer formula tells a reader nothing.
    private const int LongestBroken = 700;
    private const int LongestMeasured = 100 * LongestBroken;
    private const int TermsOfElidedSum = 4;
    private const int LongestRaised = 7;
    private const int HighestRoot = 99;
    private const double WidestWithSlash = 4;

    // Successive matrices name their entries differently, so that two in one equation can be told apart.
    private const string MatrixLetters = "abc";

    private int _matricesWithLegend;

    /// <summary>Stands for a formula that is not worth reading.</summary>
    public static Formula TooLong { get; } = LatexSymbols.Words("(a formula too long to print)");

    public LatexNames Names { get; init; } = new(model);

    /// <summary>Where the model has a π of its own, the constant must look different.</summary>
    public Formula Pi => model.Find("π") is null ? LatexSymbols.Of('π') : Formula.Atom(@"\boldsymbol{\pi}", 0.7);

    public static bool Fits(Expr expression) =>
        expression.Length <= LongestMeasured && ShownLength(expression) <= LongestBroken;

    public static Formula Absolute(Formula argument) => argument.Bracketed(@"\lvert ", @"\rvert ");

    public static Formula Relate(Formula left, char relation, Formula right) =>
        Formula.Concat(
            Precedence.Relation,
            left.AtLeast(Precedence.Sum),
            LatexSymbols.Operator(relation),
            right.AtLeast(Precedence.Sum)
        );

    /// <summary>One line of mathematics, without dollar signs.</summary>
    public string Print(Expr expression) => Of(expression, Typesetter.Unbroken).Tex;

    /// <inheritdoc cref="Print(Expr)"/>
    public string Print(ExprMatrix matrix) => Of(matrix, Typesetter.Unbroken).Tex;

    public Formula Of(Expr expression, Typesetter setter)
    {
        bool isUnbroken = double.IsInfinity(setter.Room);
        bool fits = isUnbroken ? expression.TreeSize <= PlainPrinter.LargestPrinted : Fits(expression);
        return fits ? Terms(expression, setter) : TooLong;
    }

    /// <param name="marked">The places to put a box around.</param>
    public Formula Of(ExprMatrix matrix, Typesetter setter, params ImmutableArray<(int Row, int Column)> marked)
    {
        const double WidthOfBox = 0.7;
        MatrixCell Cell((int Row, int Column) place, Typesetter within)
        {
            Formula entry = Of(matrix[place.Row, place.Column], within);
            Formula shown = marked.Contains(place)
                ? Formula.Atom($@"\boxed{{{entry.Tex}}}", entry.Width + WidthOfBox)
                : entry;
            return new MatrixCell(place.Row, place.Column, shown);
        }

        var places = matrix.Entries.Select(entry => (entry.Row, entry.Column)).Union(marked).OrderBy(place => place);
        IEnumerable<MatrixCell> Cells(Typesetter within) => places.Select(place => Cell(place, within));
        return Matrix(matrix.Rows, matrix.Columns, Cells, setter);
    }

    /// <param name="cells">Sets those that are not zero, in a given style.</param>
    public Formula Matrix(int rows, int columns, Func<Typesetter, IEnumerable<MatrixCell>> cells, Typesetter setter)
    {
        // Slashes keep the rows close, and do as well as stacked fractions while the entries are short.
        IEnumerable<MatrixCell> sample = cells(setter.InLine).Take(LatexMatrices.MostRows * LatexMatrices.MostRows);
        Typesetter within = sample.All(cell => cell.Value.Width < WidestWithSlash) ? setter.InLine : setter.InCell;
        char letter = MatrixLetters[_matricesWithLegend % MatrixLetters.Length];
        Formula matrix = LatexMatrices.Of(rows, columns, cells(within), setter.Room, letter);
        if (!matrix.Legend.IsEmpty)
            _matricesWithLegend++;
        return matrix;
    }

    /// <summary>The length that is printed, where a long sum shows its ends only.</summary>
    private static long ShownLength(Expr node)
    {
        if (node is Sum { Terms.Length: > Typesetter.MostTerms })
            return TermsOfElidedSum * node.Operands.Max(term => term.Length);
        return node.Length <= Typesetter.MostTerms ? node.Length : node.Operands.Sum(ShownLength);
    }

    private static bool HoldsFractions(Expr factor) =>
        factor is Sum && factor.Operands.Any(term => !Quotient.Of(term).Denominator.IsEmpty);

    private Formula Terms(Expr node, Typesetter setter) =>
        node is Sum or Product or Power or Number
            ? setter.Sum([.. Quotient.TermsOf(node).Select(term => (term.IsNegative, Term(term, setter)))])
            : Factor(node, setter);

    private Formula Term(Quotient term, Typesetter setter)
    {
        if (term.Denominator.IsEmpty)
            return Factors(term.Numerator, setter);

        // A bracket that holds fractions, or that makes the numerator too wide, stands beside the fraction.
        bool isOutermost = setter.Style < MathStyle.Nested;
        ImmutableArray<Expr> beside =
            isOutermost && term.Numerator.Length > 1 ? [.. term.Numerator.Where(HoldsFractions)] : [];
        ImmutableArray<Expr> rest = term.Numerator.RemoveRange(beside);
        Formula above = Factors(rest, setter.InFraction);
        if (isOutermost && above.Width > setter.Room && rest.Length > 1)
        {
            Expr longest = rest.OrderByDescending(factor => factor.Length).First();
            beside = beside.Add(longest);
            above = Factors(rest.Remove(longest), setter.InFraction);
        }

        Formula fraction = setter.Fraction(above, Factors(term.Denominator, setter.InFraction));
        return Typesetter.Product([fraction, .. beside.Select(factor => Factor(factor, setter))]);
    }

    private Formula Factors(ImmutableArray<Expr> factors, Typesetter setter) =>
        Typesetter.Product([.. factors.Select(factor => Factor(factor, setter))]);

    private Formula Factor(Expr node, Typesetter setter) =>
        node switch
        {
            Number number => LatexNumbers.Exact(number.Value)!,
            Symbol symbol => Names.Of(symbol),
            Power power => PowerOrRoot(power, setter),
            Call call => Call(call, setter),
            Sum or Product => Terms(node, setter),
            _ => throw Unhandled.Case(node),
        };

    private Formula PowerOrRoot(Power power, Typesetter setter)
    {
        Formula @base = Terms(power.Base, setter);
        if (power.Exponent is Number { Value: { Numerator.IsOne: true } unit } && unit.Denominator <= HighestRoot)
            return setter.Root(@base, (int)unit.Denominator);
        return Typesetter.Power(@base, Terms(power.Exponent, setter.InLine));
    }

    private Formula Call(Call call, Typesetter setter)
    {
        if (call.Function == Builtin.If)
            return Cases(call, setter);

        bool isRaised = call.Function == Builtin.Exp && call.Arguments[0].Length <= LongestRaised;
        Typesetter within = isRaised ? setter.InLine : setter;
        List<Formula> arguments = [.. call.Arguments.Select(argument => Terms(argument, within))];
        return call.Function switch
        {
            Builtin.Pi => Pi,
            Builtin.Undefined => LatexSymbols.Words("undefined"),
            Builtin.Exp => Typesetter.Exponential(arguments[0]),
            Builtin.Abs => Absolute(arguments[0]),
            Builtin.And => Typesetter.Connect("and", arguments),
            Builtin.Or => Typesetter.Connect("or", arguments),
            Builtin.Not => Typesetter.Not(arguments[0]),

            // The pool has no "greater", and 0 < x reads worse than x > 0.
            Builtin.Less when call.Arguments[0] is Number => Relate(arguments[1], '>', arguments[0]),
            Builtin.LessOrEqual when call.Arguments[0] is Number => Relate(arguments[1], '≥', arguments[0]),
            Builtin.Less => Relate(arguments[0], '<', arguments[1]),
            Builtin.LessOrEqual => Relate(arguments[0], '≤', arguments[1]),
            Builtin.Equal => Relate(arguments[0], '=', arguments[1]),
            Builtin.NotEqual => Relate(arguments[0], '≠', arguments[1]),
            _ when call.Function.Entry() is { } entry => Typesetter.Call(LatexSymbols.Function(entry.Name), arguments),
            _ => throw Unhandled.Case(call.Function),
        };
    }

    private Formula Cases(Call call, Typesetter setter)
    {
        List<(Formula Condition, Formula Value)> cases = [];
        Expr rest = call;
        while (rest is Call { Function: Builtin.If } next)
        {
            cases.Add((Terms(next.Arguments[0], setter.InLine), Terms(next.Arguments[1], setter.InLine)));
            rest = next.Arguments[2];
        }

        return setter.Cases(cases, Terms(rest, setter.InLine));
    }
}
