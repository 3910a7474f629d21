namespace EpiGen.Checker;

/// <summary>What each theorem in this folder says of a statement.</summary>
internal static class EndemicAnswers
{
    public static Answer Of(Theorem theorem, Statement statement)
    {
        // The equilibria at t = 0 tell nothing of where the solutions of any other system end.
        if (statement is EndemicGloballyStable && theorem.Region.Space.System.Kind != SystemKind.Autonomous)
            return Answer.Silent;
        if (theorem is EndemicCount count)
            return OfCount(count.Count, statement);
        if (theorem is KnownEquilibria known)
            return OfKnown(known, statement);
        return theorem is RouthHurwitz && statement is EndemicLocallyStable ? Answer.Holds : Answer.Silent;
    }

    /// <summary>What follows from the number of endemic equilibria lying in a range.</summary>
    public static Answer OfCount(EndemicCountIs shown, Statement statement)
    {
        if (statement is EndemicGloballyStable)
            return shown.Most < 1 || shown.Least > 1 ? Answer.Fails : Answer.Silent;
        if (statement is not EndemicCountIs claimed)
            return Answer.Silent;
        if (shown.Least >= claimed.Least && shown.Most <= claimed.Most)
            return Answer.Holds;
        return shown.Most < claimed.Least || shown.Least > claimed.Most ? Answer.Fails : Answer.Silent;
    }

    private static Answer OfKnown(KnownEquilibria known, Statement statement)
    {
        Space space = known.Region.Space;
        if (statement is DiseaseFreeGloballyStable)
            return space.Proposal.Infected.Any(space.Active.Contains) ? Answer.Fails : Answer.Silent;

        if (statement is EndemicLocallyStable or EndemicUnstable)
        {
            bool claimsStable = statement is EndemicLocallyStable;
            if (known.AreStable.Contains(!claimsStable))
                return Answer.Fails;
            return known.Count is not null && !known.AreStable.Contains(null) ? Answer.Holds : Answer.Silent;
        }

        if (statement is EndemicGloballyStable && known.AreStable.Contains(false))
            return Answer.Fails;
        return OfCount(new EndemicCountIs(known.Equilibria.Length, EndemicCountIs.Unlimited), statement);
    }
}
