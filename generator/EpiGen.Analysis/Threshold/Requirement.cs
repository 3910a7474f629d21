namespace EpiGen.Analysis.Threshold;

/// <summary>What a formula needs of the parameters.</summary>
/// <param name="Condition">A condition over parameters.</param>
/// <param name="Purpose">What it ensures, as a clause that can follow "so that".</param>
internal sealed record Requirement(Expr Condition, Prose Purpose)
{
    /// <summary>Whether it holds on a surface only, so that R0 has no derivative by the parameters in it.</summary>
    public bool IsEquality { get; init; }

    /// <summary>Whether the disease-free state itself needs it, and not only R0.</summary>
    public bool IsForDiseaseFree { get; init; }

    /// <summary>The parameter that it holds at zero, which is outside the admissible values.</summary>
    public Symbol? SwitchedOff =>
        Condition is Call { Function: Builtin.Equal, Arguments: [Symbol parameter, { IsZero: true }] }
            ? parameter
            : null;

    /// <summary>The condition, with its relation written out and the larger side first.</summary>
    public Prose Statement
    {
        get
        {
            if (Condition is Call { Arguments: [Expr left, Expr right] } comparison)
            {
                if (comparison.Function == Builtin.Equal)
                    return Prose.Math($"{left} = {right}");
                if (comparison.Function == Builtin.Less)
                    return Prose.Math($"{right} > {left}");
                if (comparison.Function == Builtin.LessOrEqual)
                    return Prose.Math($"{right} ≥ {left}");
            }

            return Prose.Math($"{Condition}");
        }
    }

    public Domain Restrict(Domain domain)
    {
        // A parameter that must be zero is no longer positive: assuming both would prove anything.
        if (SwitchedOff is { } parameter)
            return domain.With(parameter, Bounds.Of(Sign.Zero));
        return domain.AssumeCondition(Condition);
    }
}
