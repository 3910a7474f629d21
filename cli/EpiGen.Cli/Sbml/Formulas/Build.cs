namespace EpiGen.Cli.Sbml.Formulas;

/// <summary>
/// Makes formulas, leaving out what a person would not write: factors of 1, terms of 0, double signs.
/// </summary>
internal static class Build
{
    public static Formula Zero { get; } = new Constant(0);

    public static Formula One { get; } = new Constant(1);

    public static Formula True { get; } = new Operation(">", [One, Zero]);

    public static Formula False { get; } = new Operation("<", [One, Zero]);

    // Adding zero turns −0 into 0.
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

    public static Formula Negate(Formula value)
    {
        if (value is Constant { Value: 0 })
            return value;
        if (value is Operation { Operator: "-" } negated)
            return negated.Operands[0];
        return new Operation("-", [value]);
    }

    public static Formula Product(params Formula[] factors)
    {
        if (factors.Contains(Zero))
            return Zero;
        Formula product = Join("*", factors.SelectMany(factor => Parts("*", Unsigned(factor))), One);
        return factors.Count(IsNegated) % 2 == 0 ? product : Negate(product);
    }

    public static Formula Divide(Formula numerator, Formula denominator)
    {
        if (denominator == One)
            return numerator;
        if (IsNegated(numerator))
            return Negate(Divide(Unsigned(numerator), denominator));
        return new Operation("/", [numerator, denominator]);
    }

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

    /// <summary>The value divided by a factor that it plainly holds; otherwise null.</summary>
    private static Formula? Without(Formula value, Formula factor)
    {
        if (value == Zero)
            return Zero;
        if (value == factor)
            return One;
        if (value is not Operation { Operator: "*" or "/" or "-" or "+" } operation)
            return null;

        // Every term of a sum must hold it. Otherwise one operand is enough, if it is no denominator.
        Formula?[] divided = [.. operation.Operands.Select(operand => Without(operand, factor))];
        if (operation.Operator == "+")
            return divided.Contains(null) ? null : Sum(divided!);
        int index = Array.FindIndex(divided, operand => operand is not null);
        bool isDenominator = operation.Operator == "/" && index > 0;
        if (index < 0 || isDenominator)
            return null;

        Formula[] operands = [.. operation.Operands];
        operands[index] = divided[index]!;
        return Apply(operation.Operator, operands);
    }
}
