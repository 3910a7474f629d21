using EpiGen.Compiler.Text;

namespace EpiGen.Compiler.Binding;

/// <param name="Index">The position in the model's list of states, parameters or definitions.</param>
/// <param name="Span">Where the name is declared.</param>
internal readonly record struct VariableIdentity(Symbol Symbol, Name Name, int Index, TextSpan Span);

/// <summary>A scalar that the file declares: a state, a parameter or a definition, possibly one member of an array.</summary>
internal abstract class Variable(VariableIdentity identity, ModelArray? array, ImmutableArray<string> members)
{
    public Symbol Symbol => identity.Symbol;

    /// <summary>The name as declared; for a member of an array, the array's name.</summary>
    public Name Name => identity.Name;

    /// <summary>The name that outputs print: <c>β₁</c>, <c>S[child]</c>, <c>C[child,adult]</c>.</summary>
    public string Text => Symbol.Name;

    /// <summary>The position in the model's list of states, parameters or definitions.</summary>
    public int Index => identity.Index;

    /// <summary>Where the name is declared.</summary>
    public TextSpan Span => identity.Span;

    public string? Description { get; internal set; }

    public ModelArray? Array { get; } = array;

    /// <summary>For a member of an array, its member of each group; otherwise empty.</summary>
    public ImmutableArray<string> Members { get; } = members;

    public override string ToString() => Text;
}

// Declarations refer to each other in any order, so the binder creates them first and fills in their expressions afterwards.
internal sealed class State(VariableIdentity identity, ModelArray? array, ImmutableArray<string> members) : Variable(identity, array, members)
{
    /// <summary>The right side, over time, states, parameters and the symbols of definitions.</summary>
    public Expr Rate { get; internal set; } = null!;

    /// <summary>The part of <see cref="Rate"/> that is wrapped in <c>new(…)</c>, perhaps 0; null when the file wraps nothing.</summary>
    public Expr? NewInfections { get; internal set; }

    /// <summary>The initial value, over parameters only.</summary>
    public Expr Initial { get; internal set; } = null!;

    /// <summary>The initial value as written; null when the state is left out and starts at 0.</summary>
    public BoundExpression? InitialAsWritten { get; internal set; }

    /// <summary>The statement that gives the rate, which members of an array may share.</summary>
    public Equation Equation { get; internal set; } = null!;

    /// <summary>The right side as written, with the indices of this member filled in.</summary>
    public BoundExpression Body { get; internal set; } = null!;
}

internal sealed class Definition(VariableIdentity identity, ModelArray? array, ImmutableArray<string> members)
    : Variable(identity, array, members)
{
    /// <summary>The right side, over time, states, parameters and the symbols of other definitions.</summary>
    public Expr Value { get; internal set; } = null!;

    /// <summary>The statement that gives the value, which members of an array may share.</summary>
    public Equation Equation { get; internal set; } = null!;

    /// <summary>The right side as written, with the indices of this member filled in.</summary>
    public BoundExpression Body { get; internal set; } = null!;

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

    public BoundExpression ValueAsWritten { get; internal set; } = null!;

    /// <summary>The declared range. Without one, proofs take the parameter to be positive.</summary>
    public ParameterRange? Range { get; internal set; }
}

/// <summary>An open interval. A null end is infinite.</summary>
internal sealed record ParameterRange(Rational? Lower, Rational? Upper);
