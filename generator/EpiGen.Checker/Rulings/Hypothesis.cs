using System.Diagnostics.CodeAnalysis;

namespace EpiGen.Checker;

/// <summary>One thing that a rule needs.</summary>
/// <param name="clause">It can follow "it was not shown that". {0} and {1} stand for what it is about.</param>
internal sealed class Hypothesis(string clause)
{
    public string Clause => clause;

    /// <exception cref="Rejection">It is not shown.</exception>
    public void Require([DoesNotReturnIf(false)] bool isShown, params ImmutableArray<Expr> subjects)
    {
        if (!isShown)
            throw new Rejection(this, subjects);
    }
}

/// <summary>A certificate does not meet a hypothesis of its rule. That says nothing against the claim.</summary>
internal sealed class Rejection(Hypothesis hypothesis, ImmutableArray<Expr> subjects) : Exception(hypothesis.Clause)
{
    public Hypothesis Hypothesis => hypothesis;

    public ImmutableArray<Expr> Subjects => subjects;
}
