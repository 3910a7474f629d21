using EpiGen.Text;

namespace EpiGen.Systems;

/// <summary>
/// The number is the rank of the variable's symbol. It orders the factors of a product, and tells at a glance whether
/// an expression holds a state. Time has the rank of a definition.
/// </summary>
internal enum VariableKind
{
    Parameter = 0,
    Definition = 1,
    State = 2,
}

/// <param name="Index">The position in the system's list of states, parameters or definitions.</param>
/// <param name="Span">Where the name is declared; empty for a variable that no file declares.</param>
internal readonly record struct VariableIdentity(Symbol Symbol, Name Name, int Index, TextSpan Span);

/// <summary>The statement that gives a rate or a definition. Members of an array may share one.</summary>
/// <param name="Text">On one line, without comments or description.</param>
internal sealed record Origin(string Text, TextSpan Span);

/// <summary>A scalar of a system: a state, a parameter or a definition, possibly one member of an array.</summary>
/// <remarks>
/// Variables refer to each other in any order, so they are created first and get their expressions afterwards.
/// </remarks>
internal abstract class Variable(VariableIdentity identity, ModelArray? array, ImmutableArray<string> members)
{
    public Symbol Symbol => identity.Symbol;

    /// <summary>The name as declared; for a member of an array, the array's name.</summary>
    public Name Name => identity.Name;

    /// <summary>The name that outputs print: <c>β₁</c>, <c>S[child]</c>, <c>C[child,adult]</c>.</summary>
    public string Text => Symbol.Name;

    /// <summary>The position in the system's list of states, parameters or definitions.</summary>
    public int Index => identity.Index;

    /// <summary>Where the name is declared.</summary>
    public TextSpan Span => identity.Span;

    public string? Description { get; internal set; }

    /// <summary>Null for a parameter, and for a variable that no file declares.</summary>
    public Origin? Origin { get; internal set; }

    public ModelArray? Array { get; } = array;

    /// <summary>For a member of an array, its member of each group; otherwise empty.</summary>
    public ImmutableArray<string> Members { get; } = members;

    protected VariableIdentity Identity => identity;

    public override string ToString() => Text;
}

internal sealed class State(VariableIdentity identity, ModelArray? array, ImmutableArray<string> members)
    : Variable(identity, array, members)
{
    /// <summary>The right side, over time, states, parameters and the symbols of definitions.</summary>
    public Expr Rate { get; internal set; } = null!;

    /// <summary>
    /// The part of <see cref="Rate"/> that is marked as new infections; null where no rate has a mark.
    /// </summary>
    public Expr? NewInfections { get; internal set; }

    /// <summary>The initial value, over parameters only.</summary>
    public Expr Initial { get; internal set; } = null!;

    public State StartingAt(Expr initial) =>
        new(Identity, Array, Members)
        {
            Rate = Rate,
            NewInfections = NewInfections,
            Initial = initial,
            Origin = Origin,
        };
}

internal sealed class Definition(VariableIdentity identity, ModelArray? array, ImmutableArray<string> members)
    : Variable(identity, array, members)
{
    /// <summary>The right side, over time, states, parameters and the symbols of other definitions.</summary>
    public Expr Value { get; internal set; } = null!;

    /// <summary>Whether it reads a state, directly or through other definitions.</summary>
    public bool DependsOnState { get; internal set; }

    public bool DependsOnTime { get; internal set; }
}

internal sealed class Parameter(VariableIdentity identity, ModelArray? array, ImmutableArray<string> members)
    : Variable(identity, array, members)
{
    /// <summary>The exact value: an expression without variables, nearly always a number.</summary>
    public Expr Value { get; internal set; } = null!;

    /// <summary>The nearest double, which is finite.</summary>
    public double Approximation { get; internal set; }

    /// <summary>The value as written, such as <c>1/5</c>.</summary>
    public string ValueText { get; internal set; } = "";

    /// <summary>The declared range. Without one, proofs take the parameter to be positive.</summary>
    public ParameterRange? Range { get; internal set; }

    /// <summary>
    /// Whether a value lies beyond the ends of the range, where nothing that was derived from it holds.
    /// </summary>
    public bool IsBeyondRange(double value)
    {
        double? lower = Range is null ? 0 : Range.Lower?.ToDouble();
        double? upper = Range?.Upper?.ToDouble();
        return value < lower || value > upper;
    }

    /// <summary>A value beyond the range takes the range away.</summary>
    public Parameter WithValue(Expr value)
    {
        double approximation = value.Evaluate(_ => double.NaN);
        return new(Identity, Array, Members)
        {
            Value = value,
            Approximation = approximation,
            Range = IsBeyondRange(approximation) ? new ParameterRange(null, null) : Range,
        };
    }
}

/// <summary>An open interval. A null end is infinite.</summary>
internal sealed record ParameterRange(Rational? Lower, Rational? Upper);
