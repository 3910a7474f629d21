namespace EpiGen.Cli.Sbml.Formulas;

/// <summary>
/// An expression in the order and shape that its author gave it, using only what the .epi language has.
/// </summary>
internal abstract record Formula
{
    public virtual int Size => 1;

    /// <summary>Whether it is made of numbers alone.</summary>
    public bool IsNumeric => Leaves().All(leaf => leaf is Constant);

    public IEnumerable<Formula> Leaves() =>
        this is Operation operation ? operation.Operands.SelectMany(operand => operand.Leaves()) : [this];

    public IEnumerable<string> Ids() => Leaves().OfType<Reference>().Select(reference => reference.Id);

    /// <summary>Replaces each leaf, and tidies the operations above it.</summary>
    public Formula Replace(Func<Formula, Formula> replaceLeaf)
    {
        if (this is not Operation operation)
            return replaceLeaf(this);
        Formula[] operands = [.. operation.Operands.Select(operand => operand.Replace(replaceLeaf))];
        return Build.Apply(operation.Operator, operands);
    }
}

internal sealed record Constant(double Value) : Formula;

internal sealed record Reference(string Id) : Formula;

/// <summary>SBML's <c>rateOf</c>, until the rate is known.</summary>
internal sealed record RateOf(string Id) : Formula;

internal sealed record Time : Formula;

/// <param name="Operator">An operator or function as the .epi language spells it. "-" negates its one operand.</param>
internal sealed record Operation(string Operator, Formula[] Operands) : Formula
{
    private const int MaxSize = 200_000;

    public override int Size { get; } = CheckedSize(Operands);

    public bool IsCondition => Operator is "<" or "<=" or ">" or ">=" or "==" or "!=" or "and" or "or" or "not";

    public bool Equals(Operation? other) =>
        other is not null && Operator == other.Operator && Operands.SequenceEqual(other.Operands);

    public override int GetHashCode() => HashCode.Combine(Operator, Size);

    // Function calls are written out, and a few nested ones can ask for more text than there is memory.
    private static int CheckedSize(Formula[] operands)
    {
        long size = 1 + operands.Sum(operand => (long)operand.Size);
        if (size > MaxSize)
            throw new SbmlException(
                $"A formula has more than {MaxSize} parts once its function calls are written out."
            );
        return (int)size;
    }
}
