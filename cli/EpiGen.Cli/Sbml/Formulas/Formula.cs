namespace EpiGen.Cli.Sbml.Formulas;

/// <summary>An expression in the order and shape that its author gave it, using only what the .epi language has.</summary>
internal abstract record Formula
{
    public virtual int Size => 1;

    public IEnumerable<Formula> Leaves() =>
        this is Operation operation ? operation.Operands.SelectMany(o => o.Leaves()) : [this];

    public IEnumerable<string> Ids() => Leaves().OfType<Reference>().Select(reference => reference.Id);

    /// <summary>Replaces each leaf, and tidies the operations above it.</summary>
    public Formula Replace(Func<Formula, Formula> leaf) =>
        this is Operation operation
            ? Build.Apply(operation.Operator, [.. operation.Operands.Select(o => o.Replace(leaf))])
            : leaf(this);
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

    // Function calls are written out, and a few nested ones can ask for more text than there is memory.
    public override int Size { get; } =
        Operands.Sum(operand => (long)operand.Size) is < MaxSize and var size
            ? (int)size + 1
            : throw new SbmlException(
                $"A formula has more than {MaxSize} parts once its function calls are written out."
            );

    public bool IsCondition => Operator is "<" or "<=" or ">" or ">=" or "==" or "!=" or "and" or "or" or "not";

    public bool Equals(Operation? other) =>
        other is not null && Operator == other.Operator && Operands.SequenceEqual(other.Operands);

    public override int GetHashCode() => HashCode.Combine(Operator, Size);
}
