using System.Xml.Linq;
using EpiGen.Algebra;
using EpiGen.Cli.Sbml.Formulas;
using EpiGen.Language.Semantics;

namespace EpiGen.Cli.Sbml.Export;

/// <summary>Writes expressions as the subset of MathML that SBML allows.</summary>
internal sealed class MathWriter(Model model, SbmlIds ids)
{
    private const int MaxSize = 1_000_000;

    private static readonly XNamespace M = SbmlNames.MathML;

    public static XElement Math(XElement content) => new(M + "math", content);

    public static XElement Apply(string name, params IEnumerable<XElement> operands) =>
        new(M + "apply", new XElement(M + name), operands);

    public static XElement Id(string id) => new(M + "ci", id);

    public static XElement Call(string function, XElement argument) => new(M + "apply", Id(function), argument);

    public static XElement Identity() => new(M + "lambda", new XElement(M + "bvar", Id("rate")), Id("rate"));

    public static XElement Time()
    {
        var definition = new XAttribute("definitionURL", SbmlNames.Symbols + "time");
        return new XElement(M + "csymbol", new XAttribute("encoding", "text"), definition, "t");
    }

    public static XElement Literal(double value)
    {
        string text = FormulaPrinter.Number(value);
        if (text.Split('e') is not [var mantissa, var exponent])
            return new XElement(M + "cn", text);
        return new XElement(
            M + "cn",
            new XAttribute("type", "e-notation"),
            mantissa,
            new XElement(M + "sep"),
            exponent
        );
    }

    public XElement Write(Expr expression)
    {
        if (expression.TreeSize > MaxSize)
            throw new SbmlException("An expression is too large for SBML once its function calls are written out.");
        return expression switch
        {
            Symbol symbol => model.System.VariableOf(symbol) is { } variable ? Id(ids[variable]) : Time(),
            Call call => Function(call.Function, call.Arguments),
            Number or Sum or Product or Power => Terms(Quotient.TermsOf(expression)),
            _ => throw Unhandled.Case(expression),
        };
    }

    private XElement Terms(IEnumerable<Quotient> terms)
    {
        XElement[] all = [.. terms.Select(term => term.IsNegative ? Apply("minus", Fraction(term)) : Fraction(term))];
        return all is [var only] ? only : Apply("plus", all);
    }

    private XElement Fraction(Quotient term) =>
        term.Denominator.IsEmpty
            ? Factors(term.Numerator)
            : Apply("divide", Factors(term.Numerator), Factors(term.Denominator));

    private XElement Factors(IReadOnlyList<Expr> factors)
    {
        if (factors.Count == 0)
            return Literal(1);
        return factors.Count == 1 ? Factor(factors[0]) : Apply("times", factors.Select(Factor));
    }

    private XElement Factor(Expr factor)
    {
        if (factor is Number number)
            return Literal(number.Value.ToDouble());
        if (factor is Power power)
            return Apply("power", Write(power.Base), Write(power.Exponent));
        return Write(factor);
    }

    /// <summary>The algebra folds a constant condition to 0 or 1, which SBML writes as a truth value.</summary>
    public XElement Condition(Expr condition) =>
        condition is Number ? new XElement(M + (condition.IsZero ? "false" : "true")) : Write(condition);

    private XElement Function(Builtin function, IReadOnlyList<Expr> arguments) =>
        function switch
        {
            Builtin.Pi => new XElement(M + "pi"),
            Builtin.Undefined => new XElement(M + "notanumber"),
            Builtin.If => new XElement(
                M + "piecewise",
                new XElement(M + "piece", Write(arguments[1]), Condition(arguments[0])),
                new XElement(M + "otherwise", Write(arguments[2]))
            ),
            Builtin.Less when arguments[1] == model.Time => Apply("gt", arguments.Reverse().Select(Write)),
            Builtin.LessOrEqual when arguments[1] == model.Time => Apply("geq", arguments.Reverse().Select(Write)),
            Builtin.Less => Apply("lt", arguments.Select(Write)),
            Builtin.LessOrEqual => Apply("leq", arguments.Select(Write)),
            Builtin.Equal => Apply("eq", arguments.Select(Write)),
            Builtin.NotEqual => Apply("neq", arguments.Select(Write)),
            Builtin.And => Apply("and", arguments.Select(Write)),
            Builtin.Or => Apply("or", arguments.Select(Write)),
            Builtin.Not => Apply("not", arguments.Select(Write)),
            _ when function.Entry()?.MathML is { } name => Apply(name, arguments.Select(Write)),
            _ => throw Unhandled.Case(function),
        };
}
