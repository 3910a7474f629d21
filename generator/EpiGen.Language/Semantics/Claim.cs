using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Language.Semantics;

/// <summary>A statement from a paper, to be decided. One with a free index becomes a claim for each member.</summary>
internal sealed record Claim(string Label, ClaimStatement Statement)
{
    public bool IsErratum { get; init; }

    /// <summary><c>at dfe</c> or <c>at endemic</c>.</summary>
    public ClaimPoint At { get; init; }

    public BoundExpression? When { get; init; }

    /// <summary>Whether the word <c>numerically</c> is written.</summary>
    public bool Numerically { get; init; }

    public BoundExpression? Until { get; init; }

    public ImmutableArray<ClaimSetting> With { get; init; } = [];

    /// <summary>From the label to the end of the last clause.</summary>
    public TextSpan Span { get; init; }

    /// <summary>What follows the label, on one line.</summary>
    public string Text { get; init; } = "";

    /// <summary>Whether the claim speaks of the file's values only, and not of all admissible ones.</summary>
    public bool IsAtFileValues =>
        Numerically || Until is not null || Statement is RelationStatement { Relation: Relation.Approximately };
}

internal enum ClaimPoint
{
    Anywhere,
    DiseaseFree,
    Endemic,
}

/// <summary>One part of a <c>with</c> clause: the value of a parameter, or the initial value of a state.</summary>
internal sealed record ClaimSetting(Variable Target, BoundExpression Value);

internal abstract record ClaimStatement;

/// <summary>
/// Both sides have the same <see cref="Shape"/>; the sizes of matrices and multisets are not compared.
/// </summary>
internal sealed record RelationStatement(BoundExpression Left, Relation Relation, BoundExpression Right, Margin? Margin)
    : ClaimStatement;

/// <summary><c>± 0.05</c>, or <c>± 5%</c>, whose amount is 5.</summary>
internal sealed record Margin(Rational Amount, bool IsPercent);

/// <summary><c>N is bounded by B</c>.</summary>
internal sealed record BoundedStatement(BoundExpression Subject, BoundExpression Bound) : ClaimStatement;

/// <summary><c>x is a threshold</c>: x − 1 has the sign of R0 − 1.</summary>
internal sealed record ThresholdStatement(BoundExpression Subject) : ClaimStatement;

/// <summary><c>bifurcation in p is forward</c> or <c>backward</c>.</summary>
internal sealed record BifurcationStatement(Parameter Parameter, bool IsForward) : ClaimStatement;

internal sealed record PropertyStatement(ModelProperty Property) : ClaimStatement;

/// <summary>In the order of <see cref="Syntax.Keywords.Properties"/>.</summary>
internal enum ModelProperty
{
    SolutionsNonnegative,
    SolutionsUnique,
    DfeLocallyStable,
    DfeUnstable,
    DfeGloballyStable,
    EndemicUnique,
    EndemicLocallyStable,
    EndemicGloballyStable,

    /// <summary>Every endemic equilibrium is unstable.</summary>
    EndemicUnstable,

    /// <summary>There is at least one endemic equilibrium.</summary>
    EndemicExists,

    EndemicDoesNotExist,
}

/// <summary>A <c>let</c>. Redefining a name makes another one, so references never change their meaning.</summary>
internal sealed class LetDefinition(Name name, string text, BoundExpression value, TextSpan span)
{
    public Name Name { get; } = name;

    /// <summary>The name as declared, with its members if it has indices.</summary>
    public string Text { get; } = text;

    public BoundExpression Value { get; } = value;

    public TextSpan Span { get; } = span;
}
