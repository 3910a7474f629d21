using System.Globalization;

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
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        return parts is [var digits, var exponent]
            ? FormattableString.Invariant($"{digits}e{int.Parse(exponent, CultureInfo.InvariantCulture)}")
            : parts[0];
    }

    public string Print(Formula formula) =>
        formula switch
        {
            Constant { Value: Math.PI } when piIsFree => "pi",
            Constant constant => Number(constant.Value),
            Reference reference => nameOf(reference.Id),
            Operation operation => PrintOperation(operation.Operator, operation.Operands),
            _ => "t",
        };

    /// <summary>A term of a sum, with its sign.</summary>
    public string Term(Formula term, bool isFirst) =>
        Build.IsNegated(term)
            ? (isFirst ? "-" : "- ") + Print(Build.Unsigned(term), Level.Product)
            : (isFirst ? "" : "+ ") + Print(term, Level.Sum);

    private string PrintOperation(string name, Formula[] operands) =>
        name switch
        {
            "+" => string.Join(' ', operands.Select((term, index) => Term(term, index == 0))),
            "-" => "-" + Print(operands[0], Level.Product),
            "*" => string.Join(
                '*',
                operands.Select(
                    (factor, index) => Print(factor, index == operands.Length - 1 ? Level.Product : Level.Power)
                )
            ),
            "/" => Fraction(Print(operands[0], Level.Product), Print(operands[1], Level.Power)),
            "^" => $"{Print(operands[0], Level.Atom)}^{Print(operands[1], Level.Atom)}",
            "and" or "or" => string.Join($" {name} ", operands.Select(operand => Print(operand, Level.Not))),
            "not" => $"not ({Print(operands[0])})",
            "<" or "<=" or ">" or ">=" or "==" or "!=" => $"{Print(operands[0])} {name} {Print(operands[1])}",
            _ => $"{name}({string.Join(", ", operands.Select(Print))})",
        };

    // With or without brackets, dI/dt is a derivative.
    private static string Fraction(string above, string below) =>
        below.StartsWith("dt", StringComparison.Ordinal) ? $"{above}*({below})^(-1)" : $"{above}/{below}";

    private string Print(Formula formula, Level least) =>
        LevelOf(formula) < least ? $"({Print(formula)})" : Print(formula);

    private static Level LevelOf(Formula formula) =>
        formula switch
        {
            Operation { Operator: "or" } => Level.Or,
            Operation { Operator: "and" } => Level.And,
            Operation { Operator: "not" } => Level.Not,
            Operation { IsCondition: true } => Level.Comparison,
            Operation { Operator: "+" or "-" } => Level.Sum,
            Operation { Operator: "*" or "/" } => Level.Product,
            Operation { Operator: "^" } => Level.Power,
            Constant constant when Number(constant.Value).Contains('e') => Level.Power,
            _ => Level.Atom,
        };
}
