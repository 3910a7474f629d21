namespace EpiGen.Checker;

/// <summary>What each theorem in this folder says of a statement.</summary>
internal static class SolutionAnswers
{
    public static Answer Of(Theorem theorem, Statement statement)
    {
        bool holds =
            (theorem is NonnegativeSolutions { While: null } && statement is SolutionsNonnegative)
            || (theorem is UniqueSolutions && statement is SolutionsUnique)
            || (theorem is InvariantBound invariant && statement == invariant.Statement);
        if (holds)
            return Answer.Holds;

        return theorem is Escape escape && statement == escape.Refuted ? Answer.Fails : Answer.Silent;
    }
}
