namespace EpiGen.Checker;

/// <summary>What each theorem in this folder says of a statement.</summary>
internal static class LocalAnswers
{
    public static Answer Of(Theorem theorem, Statement statement)
    {
        if (theorem is DiseaseFreeStability stability)
            return OfStability(stability.IsStable, statement);

        if (
            theorem is TranscriticalBifurcation { Statement: var shown }
            && statement is BifurcationIs claimed
            && claimed.Parameter == shown.Parameter
        )
            return claimed.IsForward == shown.IsForward ? Answer.Holds : Answer.Fails;

        return Answer.Silent;
    }

    private static Answer OfStability(bool isStable, Statement statement)
    {
        if (statement is DiseaseFreeLocallyStable)
            return isStable ? Answer.Holds : Answer.Fails;
        if (statement is DiseaseFreeUnstable)
            return isStable ? Answer.Fails : Answer.Holds;

        return statement is DiseaseFreeGloballyStable && !isStable ? Answer.Fails : Answer.Silent;
    }
}
