namespace EpiGen.Checker;

/// <summary>What each theorem in this folder says of a statement.</summary>
internal static class GlobalAnswers
{
    public static Answer Of(Theorem theorem, Statement statement)
    {
        if (theorem is DiseaseFreeAttracts)
            return statement is DiseaseFreeGloballyStable
                ? Answer.Holds
                : EndemicAnswers.OfCount(EndemicCountIs.Exactly(0), statement);

        bool holds =
            (theorem is VolterraFunction && statement is EndemicLocallyStable)
            || (theorem is EndemicAttracts && statement is EndemicGloballyStable);
        return holds ? Answer.Holds : Answer.Silent;
    }
}
