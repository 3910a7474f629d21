namespace EpiGen.Checker;

/// <summary>What each theorem in this folder says of a statement.</summary>
internal static class EndemicAnswers
{
    public static Answer Of(Theorem theorem, Statement statement)
    {
        if (theorem is EndemicCount count)
            return OfCount(count.Count, statement);
        if (theorem is KnownEquilibria known)
            return OfKnown(known, statement);

        return theorem is RouthHurwitz && statement is EndemicLocallyStable ? Answer.Holds : Answer.Silent;
    }

    /// <summary>What follows from there being exactly so many endemic equilibria.</summary>
    public static Answer OfCount(int count, Statement statement)
    {
        if (statement is EndemicCountIs claimed)
            return claimed.Count == count ? Answer.Holds : Answer.Fails;

        return statement is EndemicGloballyStable && count != 1 ? Answer.Fails : Answer.Silent;
    }

    private static Answer OfKnown(KnownEquilibria known, Statement statement)
    {
        int count = known.Equilibria.Length;
        Space space = known.Region.Space;
        bool holdsInfection = space.Proposal.Infected.Any(space.Active.Contains);
        bool fails =
            (statement is EndemicCountIs claimed && claimed.Count < count)
            || (statement is DiseaseFreeGloballyStable && holdsInfection)
            || (statement is EndemicGloballyStable && count > 1)
            || (statement is EndemicGloballyStable or EndemicLocallyStable && known.AreStable.Contains(false));
        if (fails)
            return Answer.Fails;

        bool holds =
            statement is EndemicLocallyStable && known.Count is not null && known.AreStable.All(each => each is true);
        return holds ? Answer.Holds : Answer.Silent;
    }
}
