namespace EpiGen.Checker;

/// <summary>What each theorem in this folder says of a statement.</summary>
internal static class SolutionAnswers
{
    public static Answer Of(Theorem theorem, Statement statement) => Answer.Silent;
}
