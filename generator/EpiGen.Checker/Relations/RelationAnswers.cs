namespace EpiGen.Checker;

/// <summary>What each theorem in this folder says of a statement.</summary>
internal static class RelationAnswers
{
    public static Answer Of(Theorem theorem, Statement statement)
    {
        bool holds =
            (theorem is RelationHolds everywhere && everywhere.Statement == statement)
            || (theorem is RelationHoldsAtPoint atPoint && atPoint.Statement == statement)
            || (theorem is ThresholdsAgree agree && agree.Statement == statement);
        if (holds)
            return Answer.Holds;

        bool fails =
            (theorem is RelationFails broken && broken.Statement == statement)
            || (theorem is ThresholdsDiffer differ && differ.Statement == statement);
        return fails ? Answer.Fails : Answer.Silent;
    }
}
