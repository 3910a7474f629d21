using EpiGen.Language.Binding;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Language.Syntax;

/// <summary>The statements of a file, by section and in their order.</summary>
internal sealed class FileSyntax
{
    public (string Text, TextSpan Span)? Name { get; set; }

    public string? Title { get; set; }

    public string? Source { get; set; }

    public List<GroupSyntax> Groups { get; } = [];

    public List<AssignmentSyntax> Equations { get; } = [];

    public List<AssignmentSyntax> Parameters { get; } = [];

    public List<AssignmentSyntax> Initial { get; } = [];

    public List<AssignmentSyntax> DiseaseFree { get; } = [];

    public List<TargetSyntax> Infected { get; } = [];

    public List<EventSyntax> Events { get; } = [];

    /// <summary>Each is a <see cref="ClaimSyntax"/> or the <see cref="AssignmentSyntax"/> of a <c>let</c>.</summary>
    public List<StatementSyntax> Claims { get; } = [];

    /// <summary>
    /// Words that an unreadable statement may have meant to declare. To use one is no further mistake.
    /// </summary>
    public List<string> DoubtfulNames { get; } = [];

    /// <summary>Whether a statement outside the claims has a mistake.</summary>
    public bool IsBroken { get; set; }

    /// <summary>The statements that the parser gave up on, or skipped after too many mistakes.</summary>
    public List<Statement> Unreadable { get; } = [];

    /// <summary>The words that the file seems to declare, which are then no keywords.</summary>
    public HashSet<string> DeclaredWords { get; } = [];

    public List<Heading> Headings { get; } = [];

    /// <summary>The stretches of text under a heading, which may stand several times.</summary>
    public IEnumerable<TextSpan> SpansOf(Section section, int fileLength)
    {
        for (int i = 0; i < Headings.Count; i++)
        {
            int end = i + 1 < Headings.Count ? Headings[i + 1].Span.Start : fileLength;
            if (Headings[i].Section == section)
                yield return TextSpan.FromBounds(Headings[i].Span.End, end);
        }
    }
}

internal sealed record Heading(Section Section, TextSpan Span);

internal abstract record StatementSyntax(TextSpan Span);

/// <summary>What stands left of an equals sign: <c>β</c>, <c>dS[a]/dt</c>, <c>I(0)</c>, <c>g(x, y)</c>.</summary>
/// <param name="Arguments">Round brackets after the name, other than <c>(t)</c>.</param>
internal sealed record TargetSyntax(
    Token Word,
    ImmutableArray<ExpressionSyntax> Indices,
    BracketSyntax? Arguments,
    TextSpan Span
)
{
    public bool IsDerivative { get; init; }

    /// <summary>Whether the name is written with <c>(t)</c>.</summary>
    public bool IsOfTime { get; init; }

    /// <summary>Whether it is written like <c>I(0)</c>.</summary>
    public bool IsInitialValue => !IsDerivative && Arguments is { IsZero: true };

    /// <summary>Whether it is written like <c>g(x, y)</c>.</summary>
    public bool IsFunction => !IsDerivative && Arguments is { IsZero: false };
}

internal sealed record AssignmentSyntax(TargetSyntax Target, ExpressionSyntax Value)
    : StatementSyntax(Target.Span.To(Value.Span))
{
    public RangeSyntax? Range { get; init; }

    public string? Description { get; init; }
}

internal sealed record RangeSyntax(ExpressionSyntax Lower, ExpressionSyntax Upper, TextSpan Span);

/// <param name="First">The first number of a range; null for a list.</param>
internal sealed record GroupSyntax(
    ImmutableArray<Token> Indices,
    ImmutableArray<Token> Members,
    int? First,
    int Last,
    string? Description,
    TextSpan Span
) : StatementSyntax(Span);

internal enum TriggerKind
{
    At,
    Every,
    When,
}

internal sealed record EventSyntax(
    TriggerKind Kind,
    ExpressionSyntax Trigger,
    ExpressionSyntax? From,
    ImmutableArray<AssignmentSyntax> Assignments,
    TextSpan Span
) : StatementSyntax(Span);

/// <param name="Body">The span of what follows the label.</param>
internal sealed record ClaimSyntax(
    string? Label,
    bool IsErratum,
    AssertionSyntax Assertion,
    TextSpan Body,
    TextSpan Span
) : StatementSyntax(Span)
{
    /// <summary><c>dfe</c>, <c>endemic</c> or null.</summary>
    public string? At { get; init; }

    public ExpressionSyntax? When { get; init; }

    public bool Numerically { get; init; }

    public ExpressionSyntax? Until { get; init; }

    public ImmutableArray<AssignmentSyntax> With { get; init; } = [];
}

internal abstract record AssertionSyntax
{
    public abstract IEnumerable<ExpressionSyntax> Operands { get; }
}

internal sealed record RelationSyntax(
    ExpressionSyntax Left,
    TokenKind Operator,
    ExpressionSyntax Right,
    NumberSyntax? Margin,
    bool IsPercent
) : AssertionSyntax
{
    public override IEnumerable<ExpressionSyntax> Operands => [Left, Right];
}

internal sealed record BoundedSyntax(ExpressionSyntax Subject, ExpressionSyntax Bound) : AssertionSyntax
{
    public override IEnumerable<ExpressionSyntax> Operands => [Subject, Bound];
}

internal sealed record ThresholdSyntax(ExpressionSyntax Subject) : AssertionSyntax
{
    public override IEnumerable<ExpressionSyntax> Operands => [Subject];
}

internal sealed record BifurcationSyntax(ExpressionSyntax Parameter, bool IsForward) : AssertionSyntax
{
    public override IEnumerable<ExpressionSyntax> Operands => [Parameter];
}

/// <param name="Phrase">One of <see cref="Keywords.Properties"/>.</param>
internal sealed record PropertySyntax(string Phrase) : AssertionSyntax
{
    public override IEnumerable<ExpressionSyntax> Operands => [];
}
