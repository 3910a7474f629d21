using EpiGen.Algebra;

namespace EpiGen.Cli.Sbml.Formulas;

/// <summary>Computes a formula at t = 0. Truth values are 0 and 1.</summary>
internal static class FormulaEvaluator
{
    /// <summary>
    /// MathML functions that the .epi language lacks. They can be imported only where their value never changes.
    /// </summary>
    public static IReadOnlyDictionary<string, Func<double[], double>> Foreign { get; } =
        new Dictionary<string, Func<double[], double>>
        {
            ["floor"] = x => Math.Floor(x[0]),
            ["ceiling"] = x => Math.Ceiling(x[0]),
            ["factorial"] = x => Factorial(x[0]),
            ["quotient"] = x => Math.Truncate(x[0] / x[1]),
            ["rem"] = x => x[0] % x[1],
            ["arcsin"] = x => Math.Asin(x[0]),
            ["arccos"] = x => Math.Acos(x[0]),
            ["arctan"] = x => Math.Atan(x[0]),
            ["arccsc"] = x => Math.Asin(1 / x[0]),
            ["arcsec"] = x => Math.Acos(1 / x[0]),
            ["arccot"] = x => Math.Atan(1 / x[0]),
        };

    public static double Evaluate(Formula formula, Func<string, double> valueOf) =>
        formula switch
        {
            Constant constant => constant.Value,
            Reference reference => valueOf(reference.Id),
            Operation operation => EvaluateOperation(operation, valueOf),
            Time => 0,
            RateOf => throw new ArgumentException("Rates are resolved before a formula is evaluated.", nameof(formula)),
            _ => throw Unhandled.Case(formula),
        };

    private static double EvaluateOperation(Operation operation, Func<string, double> valueOf)
    {
        // The branch that is not taken may have no value.
        if (operation is { Operator: "if", Operands: [var condition, var then, var otherwise] })
        {
            bool holds = Evaluate(condition, valueOf) != 0;
            return Evaluate(holds ? then : otherwise, valueOf);
        }

        double[] operands = [.. operation.Operands.Select(operand => Evaluate(operand, valueOf))];
        if (Builtins.Named(operation.Operator) is ElementaryFunction function)
            return function.Evaluate(operands[0]);
        return Apply(operation.Operator, operands);
    }

    private static double Apply(string name, double[] x) =>
        name switch
        {
            "+" => x.Sum(),
            "-" => -x[0],
            "*" => x.Aggregate((product, factor) => product * factor),
            "/" => x[0] / x[1],
            "^" => Math.Pow(x[0], x[1]),
            "min" => x.Min(),
            "max" => x.Max(),
            "new" => x[0],
            "<" => Truth(x[0] < x[1]),
            "<=" => Truth(x[0] <= x[1]),
            ">" => Truth(x[0] > x[1]),
            ">=" => Truth(x[0] >= x[1]),
            "==" => Truth(x[0] == x[1]),
            "!=" => Truth(x[0] != x[1]),
            "and" => Truth(x.All(value => value != 0)),
            "or" => Truth(x.Any(value => value != 0)),
            "not" => Truth(x[0] == 0),
            _ => Foreign[name](x),
        };

    private static double Truth(bool holds) => holds ? 1 : 0;

    private static double Factorial(double n)
    {
        const int LargestWithFiniteFactorial = 170;
        if (!double.IsInteger(n) || n is < 0 or > LargestWithFiniteFactorial)
            return double.NaN;
        double product = 1;
        for (int factor = 2; factor <= n; factor++)
            product *= factor;
        return product;
    }
}
