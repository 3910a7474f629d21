using System.Globalization;
using EpiGen.Algebra;

namespace EpiGen.Cli.Sbml.Formulas;

/// <summary>Prints formulas as .epi text. Products keep their <c>*</c>, since SBML names are words.</summary>
internal sealed class FormulaPrinter(Func<string, string> nameOf, bool piIsFree)
{
    private enum Level
    {
        Or,
        And,
        Not,
        Comparison,
        Sum,
        Product,
        Power,
        Atom,
    }

    public static string Number(double value)
    {
        string text = value.ToString("R", CultureInfo.InvariantCulture);
        if (text.Split('E') is not [var digits, var paddedExponent])
            return text;
        int exponent = int.Parse(paddedExponent, CultureInfo.InvariantCulture);
        return FormattableString.Invariant($"{digits}e{exponent}");
    }

    public string Print(Formula formula) =>
        formula switch
        {
            Constant { Value: Math.PI } when piIsFree => "pi",
            Constant constant => Number(constant.Value),
            Reference reference => nameOf(reference.Id),
            Operation operation => PrintOperation(operation.Operator, operation.Operands),
            Time => "t",
            RateOf => throw new ArgumentException("Rates are resolved before a formula is printed.", nameof(formula)),
            _ => throw Unhandled.Case(formula),
        };

    /// <summary>A term of a sum, with its sign.</summary>
    public string Term(Formula term, bool isFirst)
    {
        if (Build.IsNegated(term))
            return (isFirst ? "-" : "- ") + Print(Build.Unsigned(term), Level.Product);
        return (isFirst ? "" : "+ ") + Print(term, Level.Sum);
    }

    private string PrintOperation(string name, Formula[] operands) =>
        name switch
        {
            "+" => string.Join(' ', operands.Select((term, index) => Term(term, index == 0))),
            "-" => "-" + Print(operands[0], Level.Product),
            "*" => Product(operands),
            "/" => Fraction(Print(operands[0], Level.Product), Print(operands[1], Level.Power)),
            "^" => $"{Print(operands[0], Level.Atom)}^{Print(operands[1], Level.Atom)}",
            "and" or "or" => string.Join($" {name} ", operands.Select(operand => Print(operand, Level.Not))),
            "not" => $"not ({Print(operands[0])})",
            "<" or "<=" or ">" or ">=" or "==" or "!=" => $"{Print(operands[0])} {name} {Print(operands[1])}",
            _ => $"{name}({string.Join(", ", operands.Select(Print))})",
        };

    // A quotient goes in brackets unless it is last, since a reader could take a/b*c for a/(b*c).
    private string Product(Formula[] factors)
    {
        IEnumerable<string> leading = factors[..^1].Select(factor => Print(factor, Level.Power));
        return string.Join('*', [.. leading, Print(factors[^1], Level.Product)]);
    }

    // With or without brackets, dI/dt is a derivative.
    private static string Fraction(string above, string below) =>
        below.StartsWith("dt", StringComparison.Ordinal) ? $"{above}*({below})^(-1)" : $"{above}/{below}";

    private string Print(Formula formula, Level least) =>
        LevelOf(formula) < least ? $"({Print(formula)})" : Print(formula);

    private static Level LevelOf(Formula formula)
    {
        if (formula is Constant constant && Number(constant.Value).Contains('e'))
            return Level.Power;
        if (formula is not Operation operation)
            return Level.Atom;
        return operation.Operator switch
        {
            "or" => Level.Or,
            "and" => Level.And,
            "not" => Level.Not,
            "+" or "-" => Level.Sum,
            "*" or "/" => Level.Product,
            "^" => Level.Power,
            _ => operation.IsCondition ? Level.Comparison : Level.Atom,
        };
    }
}
