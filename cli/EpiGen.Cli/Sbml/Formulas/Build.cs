namespace EpiGen.Cli.Sbml.Formulas;

/// <summary>Makes formulas, leaving out what a person would not write: factors of 1, terms of 0, double signs.</summary>
internal static class Build
{
    public static Formula Zero { get; } = new Constant(0);

    public static Formula One { get; } = new Constant(1);

    public static Formula True { get; } = new Operation(">", [One, Zero]);

    public static Formula False { get; } = new Operation("<", [One, Zero]);

    public static Formula Number(double value) =>
        value < 0 ? new Operation("-", [new Constant(-value)]) : new Constant(value + 0.0);

    public static Formula Apply(string name, params Formula[] operands) =>
        name switch
        {
            "+" => Sum(operands),
            "*" => Product(operands),
            "-" => Negate(operands[0]),
            "/" => Divide(operands[0], operands[1]),
            "^" when operands[1] == One => operands[0],
            "^" when operands[0] == Apply("exp", One) => Apply("exp", operands[1]),
            "if" when operands[0] == True || operands[1] == operands[2] => operands[1],
            "if" when operands[0] == False => operands[2],
            _ => new Operation(name, operands),
        };

    public static Formula Sum(params IEnumerable<Formula> terms) =>
        Join("+", terms.SelectMany(term => Parts("+", term)), Zero);

    public static Formula Subtract(Formula left, Formula right) => Sum(left, Negate(right));

    public static Formula Negate(Formula value) =>
        value switch
        {
            Constant { Value: 0 } => value,
            Operation { Operator: "-" } negated => negated.Operands[0],
            _ => new Operation("-", [value]),
        };

    public static Formula Product(params Formula[] factors)
    {
        if (factors.Contains(Zero))
            return Zero;
        Formula product = Join("*", factors.SelectMany(factor => Parts("*", Unsigned(factor))), One);
        return factors.Count(IsNegated) % 2 == 0 ? product : Negate(product);
    }

    public static Formula Divide(Formula numerator, Formula denominator) =>
        denominator == One ? numerator
        : IsNegated(numerator) ? Negate(Divide(Unsigned(numerator), denominator))
        : new Operation("/", [numerator, denominator]);

    /// <summary>Divides by a compartment's size, which most rate laws hold as a factor.</summary>
    public static Formula Cancel(Formula value, Formula size) => Without(value, size) ?? Divide(value, size);

    public static bool IsNegated(Formula value) => value is Operation { Operator: "-" };

    public static Formula Unsigned(Formula value) => IsNegated(value) ? Negate(value) : value;

    public static Formula[] Parts(string name, Formula value) =>
        value is Operation operation && operation.Operator == name ? operation.Operands : [value];

    // Level 3 Version 2, section 3.4.10: a truth value may stand for 0 or 1, and a number for whether it is not 0.
    public static Formula AsNumber(Formula value) =>
        value is Operation { IsCondition: true } ? Apply("if", value, One, Zero) : value;

    public static Formula AsCondition(Formula value) =>
        value is Operation { IsCondition: true } ? value : Apply("!=", value, Zero);

    public static Formula Join(string name, IEnumerable<Formula> operands, Formula neutral) =>
        operands.Where(operand => operand != neutral).ToArray() switch
        {
            [] => neutral,
            [var only] => only,
            var several => new Operation(name, several),
        };

    private static Formula? Without(Formula value, Formula factor)
    {
        if (value == factor || value == Zero)
            return value == Zero ? Zero : One;
        if (value is not Operation { Operator: "*" or "/" or "-" or "+" } operation)
            return null;
        Formula[] operands = operation.Operands;
        Formula?[] divided = [.. operands.Select(operand => Without(operand, factor))];
        if (operation.Operator == "+")
            return divided.Contains(null) ? null : Sum(divided!);
        int index = Array.FindIndex(divided, operand => operand is not null);
        return index < 0 || (operation.Operator == "/" && index > 0)
            ? null
            : Apply(operation.Operator, [.. operands[..index], divided[index]!, .. operands[(index + 1)..]]);
    }
}
