using EpiGen.Algebra;
using EpiGen.Cli.Sbml.Formulas;
using static EpiGen.Cli.Sbml.Formulas.Build;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// SBML's subset of MathML operators (Level 3 Version 2, section 3.4.1), in terms of the .epi language's.
/// </summary>
internal static class MathOperators
{
    private static readonly Formula Two = Number(2);

    /// <param name="qualifier">The degree of a root or the base of a logarithm.</param>
    /// <returns>Null for an unknown operator or a wrong number of operands.</returns>
    public static Formula? Translate(string name, Formula[] operands, Formula? qualifier) =>
        Logical(name, [.. operands.Select(AsCondition)]) ?? Numeric(name, [.. operands.Select(AsNumber)], qualifier);

    private static Formula? Logical(string name, Formula[] x) =>
        (name, x.Length) switch
        {
            ("and", _) => Join("and", x, True),
            ("or", _) => Join("or", x, False),
            ("not", 1) => Apply("not", x[0]),
            ("implies", 2) => Apply("or", Apply("not", x[0]), x[1]),
            ("xor", 0) => False,
            ("xor", _) => x.Aggregate((a, b) => Apply("!=", AsNumber(a), AsNumber(b))),
            _ => null,
        };

    private static Formula? Numeric(string name, Formula[] x, Formula? qualifier) =>
        (name, x.Length) switch
        {
            ("plus", _) => Sum(x),
            ("times", _) => Product(x),
            ("minus", 1) => Negate(x[0]),
            ("minus", 2) => Subtract(x[0], x[1]),
            ("divide", 2) => Divide(x[0], x[1]),
            ("power", 2) => Apply("^", x),
            ("quotient" or "rem", 2) => Apply(name, x),
            ("min" or "max", > 0) => x.Aggregate((a, b) => Apply(name, a, b)),
            ("eq", > 0) => Chain("==", x),
            ("neq", 2) => Chain("!=", x),
            ("lt", > 0) => Chain("<", x),
            ("leq", > 0) => Chain("<=", x),
            ("gt", > 0) => Chain(">", x),
            ("geq", > 0) => Chain(">=", x),
            ("root", 1) => qualifier is null || qualifier == Two ? Sqrt(x[0]) : Root(x[0], qualifier),
            ("log", 1) => Divide(Ln(x[0]), Ln(qualifier ?? Number(10))),
            (not ("quotient" or "rem"), 1) => Function(name, x[0]),
            _ => null,
        };

    private static Formula? Function(string name, Formula x)
    {
        ElementaryFunction? known = FunctionTable.Elementary.FirstOrDefault(entry => entry.MathML == name);
        return known is null ? InOtherTerms(name, x) : Apply(known.Name, x);
    }

    private static Formula? InOtherTerms(string name, Formula x) =>
        name switch
        {
            "sec" => Divide(One, Apply("cos", x)),
            "csc" => Divide(One, Apply("sin", x)),
            "cot" => Divide(Apply("cos", x), Apply("sin", x)),
            "sinh" => Divide(Subtract(Apply("exp", x), Apply("exp", Negate(x))), Two),
            "cosh" => Divide(Sum(Apply("exp", x), Apply("exp", Negate(x))), Two),
            "sech" => Divide(One, Function("cosh", x)!),
            "csch" => Divide(One, Function("sinh", x)!),
            "coth" => Divide(One, Apply("tanh", x)),
            "arcsinh" => AsOddFunction(PositiveArcsinh, x),
            "arccosh" => Ln(Sum(x, Sqrt(Subtract(Apply("^", x, Two), One)))),
            "arctanh" => Divide(Ln(Divide(Sum(One, x), Subtract(One, x))), Two),
            "arcsech" => Function("arccosh", Divide(One, x)),
            "arccsch" => Function("arcsinh", Divide(One, x)),
            "arccoth" => Function("arctanh", Divide(One, x)),
            _ => FormulaEvaluator.Foreign.ContainsKey(name) ? Apply(name, x) : null,
        };

    // For a negative argument the sum would cancel.
    private static Formula PositiveArcsinh(Formula x) => Ln(Sum(x, Sqrt(Sum(Apply("^", x, Two), One))));

    // An odd root of a negative number is real, which a fractional power is not.
    private static Formula Root(Formula x, Formula degree)
    {
        bool isOdd = degree is Constant constant && constant.Value % 2 == 1;
        bool mayBeNegative = x is not Constant;
        return isOdd && mayBeNegative ? AsOddFunction(PositiveRoot, x) : PositiveRoot(x);

        Formula PositiveRoot(Formula value) => Apply("^", value, Divide(One, degree));
    }

    /// <summary>Extends a formula that is good for positive arguments by f(x) = −f(−x).</summary>
    private static Formula AsOddFunction(Func<Formula, Formula> f, Formula x)
    {
        Formula mirrored = Negate(f(Negate(x)));
        return Apply("if", Apply("<", x, Zero), mirrored, f(x));
    }

    private static Formula Chain(string relation, Formula[] x) =>
        Join("and", x.Zip(x.Skip(1), (a, b) => Apply(relation, a, b)), True);

    private static Formula Ln(Formula x) => Apply("ln", x);

    private static Formula Sqrt(Formula x) => Apply("sqrt", x);
}
