namespace EpiGen.Cli.Sbml.Formulas;

/// <summary>Computes a formula at t = 0. Truth values are 0 and 1.</summary>
internal static class FormulaEvaluator
{
    /// <summary>MathML functions that the .epi language lacks. They can be imported only where their value never changes.</summary>
    public static IReadOnlyDictionary<string, Func<double[], double>> Foreign { get; } =
        new Dictionary<string, Func<double[], double>>
        {
            ["floor"] = x => Math.Floor(x[0]),
            ["ceiling"] = x => Math.Ceiling(x[0]),
            ["factorial"] = x =>
                double.IsInteger(x[0]) && x[0] is >= 0 and <= 170
                    ? Enumerable.Range(1, (int)x[0]).Aggregate(1.0, (product, factor) => product * factor)
                    : double.NaN,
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
            Operation { Operator: "if", Operands: [var condition, var then, var otherwise] } => Evaluate(
                Evaluate(condition, valueOf) != 0 ? then : otherwise,
                valueOf
            ),
            Operation operation => Apply(
                operation.Operator,
                [.. operation.Operands.Select(operand => Evaluate(operand, valueOf))]
            ),
            Time => 0,
            _ => throw new ArgumentException("Rates are resolved before a formula is evaluated.", nameof(formula)),
        };

    private static double Apply(string name, double[] x) =>
        name switch
        {
            "+" => x.Sum(),
            "-" => -x[0],
            "*" => x.Aggregate((product, factor) => product * factor),
            "/" => x[0] / x[1],
            "^" => Math.Pow(x[0], x[1]),
            "exp" => Math.Exp(x[0]),
            "ln" => Math.Log(x[0]),
            "sqrt" => Math.Sqrt(x[0]),
            "sin" => Math.Sin(x[0]),
            "cos" => Math.Cos(x[0]),
            "tan" => Math.Tan(x[0]),
            "tanh" => Math.Tanh(x[0]),
            "abs" => Math.Abs(x[0]),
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
}
