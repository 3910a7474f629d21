namespace EpiGen.Checker.Tests;

internal static class Expect
{
    /// <summary>That a rule refuses for want of this very hypothesis, and names all that its clause speaks of.</summary>
    public static Rejection Rejects(Hypothesis hypothesis, Func<object?> check)
    {
        Rejection rejection = Assert.Throws<Rejection>(check);
        Assert.True(rejection.Hypothesis == hypothesis, $"It was rejected for want of: {rejection.Message}");
        for (int i = rejection.Subjects.Length; i < 3; i++)
            Assert.DoesNotContain($"{{{i}}}", hypothesis.Clause, StringComparison.Ordinal);
        return rejection;
    }

    /// <summary>That a theorem proves these statements, contradicts those, and is silent on one of every other kind.</summary>
    public static void Settles(Theorem theorem, Statement[] holds, Statement[]? fails = null)
    {
        fails ??= [];
        Statement[] all = [.. holds.Union(fails).Union(OneOfEachKind(theorem.Region.Space))];
        ILookup<Answer, Statement> answers = all.ToLookup(statement => AnswerOf(theorem, statement));
        Assert.Equal(holds, answers[Answer.Holds]);
        Assert.Equal(fails, answers[Answer.Fails]);
    }

    /// <summary>The ruling on a statement that is made for the theorem's own region.</summary>
    public static Ruling RulingOn(Statement statement, Theorem theorem) =>
        Ruling.Of(new Question(theorem.Region, statement), theorem);

    public static Statement[] OneOfEachKind(Space space)
    {
        Symbol other = space.Pool.Symbol("other");
        return
        [
            new SidesCompare([new Sides(other, other)], Sign.Zero, IsAtEndemic: false),
            new SharesThreshold(other),
            new SolutionsNonnegative(),
            new SolutionsUnique(),
            new BoundIsInvariant(other, other),
            new DiseaseFreeLocallyStable(),
            new DiseaseFreeUnstable(),
            new DiseaseFreeGloballyStable(),
            EndemicCountIs.Exactly(0),
            EndemicCountIs.Exactly(1),
            new EndemicUnstable(),
            new EndemicLocallyStable(),
            new EndemicGloballyStable(),
            new BifurcationIs(other, IsForward: true),
        ];
    }

    private static Answer AnswerOf(Theorem theorem, Statement statement)
    {
        try
        {
            return RulingOn(statement, theorem).Holds ? Answer.Holds : Answer.Fails;
        }
        catch (Rejection rejection) when (rejection.Hypothesis == Ruling.IsRelevant)
        {
            return Answer.Silent;
        }
        catch (Rejection rejection) when (rejection.Hypothesis == Ruling.IsAdmissible && theorem.Region.Point is null)
        {
            // It contradicts the statement, but has no point to show for it.
            return Answer.Fails;
        }
    }
}
