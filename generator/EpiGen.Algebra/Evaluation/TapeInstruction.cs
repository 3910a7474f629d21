using System.Runtime.CompilerServices;

namespace EpiGen.Algebra;

/// <summary>One step of a <see cref="Tape"/>: it computes a node from the slots of its operands.</summary>
internal sealed class TapeInstruction
{
    // Beyond this, 1 + x loses too little of x to matter.
    private const double LargestCorrected = 0.5;

    private readonly Operation _operation;
    private readonly int[] _operands;
    private readonly double _coefficient;
    private readonly Builtin _function;
    private readonly Func<double, double>? _elementary;

    /// <param name="places">The slot of the node and of each node below it.</param>
    public TapeInstruction(Expr node, Dictionary<Expr, int> places)
    {
        List<Expr>? besideOne = StableForms.BesideOne(node);
        IEnumerable<Expr> operands = besideOne ?? [.. node.Operands];
        Target = places[node];
        _operands = [.. operands.Select(operand => places[operand])];
        _operation = besideOne is null ? OperationOf(node) : Operation.LogBesideOne;
        if (node is Product product)
            _coefficient = product.Coefficient.ToDouble();
        if (node is Call call)
        {
            _function = call.Function;
            _elementary = call.Function.Elementary()?.Evaluate;
        }
    }

    private enum Operation
    {
        Sum,
        Product,
        Reciprocal,
        Square,
        SquareRoot,
        Power,
        LogBesideOne,
        Elementary,
        Smallest,
        Largest,
        Comparison,
        Not,
        If,
    }

    public int Target { get; }

    /// <remarks>A condition on NaN is NaN, and so is a choice by it.</remarks>
    public double Run(double[] slots)
    {
        double x = slots[_operands[0]];
        return _operation switch
        {
            Operation.Sum => AddRest(x, slots),
            Operation.Product => _coefficient * MultiplyRest(x, slots),
            Operation.Reciprocal => 1 / x,
            Operation.Square => x * x,
            Operation.SquareRoot => Math.Sqrt(x),
            Operation.Power => Math.Pow(x, slots[_operands[1]]),
            Operation.LogBesideOne => LogOfOnePlus(AddRest(x, slots)),
            Operation.Elementary => _elementary!(x),
            Operation.Smallest => Fold(x, slots, Math.Min),
            Operation.Largest => Fold(x, slots, Math.Max),
            Operation.Comparison => Compare(x, slots[_operands[1]]),
            Operation.Not => Choose(x, 0, 1),
            Operation.If => Choose(x, slots[_operands[1]], slots[_operands[2]]),
        };
    }

    private static Operation OperationOf(Expr node) =>
        node switch
        {
            Sum => Operation.Sum,
            Product => Operation.Product,
            Power { Exponent: Number n } when n.Value == -1 => Operation.Reciprocal,
            Power { Exponent: Number n } when n.Value == 2 => Operation.Square,
            Power { Exponent: Number n } when n.Value == Rational.Half => Operation.SquareRoot,
            Power => Operation.Power,
            Call call when call.Function.Elementary() is not null => Operation.Elementary,
            Call call when call.Function.IsComparison() => Operation.Comparison,
            Call { Function: Builtin.Min or Builtin.And } => Operation.Smallest,
            Call { Function: Builtin.Max or Builtin.Or } => Operation.Largest,
            Call { Function: Builtin.Not } => Operation.Not,
            Call { Function: Builtin.If } => Operation.If,
            _ => throw Unhandled.Case(node),
        };

    /// <summary>ln(1 + x), with what rounding the sum lost put back.</summary>
    private static double LogOfOnePlus(double x)
    {
        double sum = 1 + x;
        double lost = x - (sum - 1);
        double correction = Math.Abs(x) < LargestCorrected ? lost / sum : 0;
        return Math.Log(sum) + correction;
    }

    private static double Choose(double condition, double then, double otherwise)
    {
        if (double.IsNaN(condition))
            return condition;
        return condition != 0 ? then : otherwise;
    }

    private double Compare(double left, double right)
    {
        if (double.IsNaN(left) || double.IsNaN(right))
            return double.NaN;
        return _function.Holds(left.CompareTo(right)) ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AddRest(double first, double[] slots)
    {
        double sum = first;
        for (int i = 1; i < _operands.Length; i++)
            sum += slots[_operands[i]];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MultiplyRest(double first, double[] slots)
    {
        double product = first;
        for (int i = 1; i < _operands.Length; i++)
            product *= slots[_operands[i]];
        return product;
    }

    private double Fold(double first, double[] slots, Func<double, double, double> combine)
    {
        double result = first;
        for (int i = 1; i < _operands.Length; i++)
            result = combine(result, slots[_operands[i]]);
        return result;
    }
}
