namespace EpiGen.Checker;

/// <summary>What each theorem in this folder says of a statement.</summary>
internal static class RelationAnswers
{
    public static Answer Of(Theorem theorem, Statement statement)
    {
        if (theorem is RelationHolds holds && holds.Statement == statement)
            return Answer.Holds;
        return theorem is RelationFails fails && fails.Statement == statement ? Answer.Fails : Answer.Silent;
    }
}
