namespace EpiGen.Checker;

/// <summary>What a verdict rests on, from the firmest down.</summary>
internal enum Evidence
{
    Exact,
    Interval,
    Numerical,
}

/// <summary>What a theorem says of a statement, for the theorem's own region.</summary>
internal enum Answer
{
    Silent,
    Holds,
    Fails,
}

/// <summary>The answer to a question. Nothing else is reported as proved, or as refuted by more than numerical evidence.</summary>
internal sealed class Ruling
{
    public static readonly Hypothesis IsRelevant = new("the theorem is about this statement");
    public static readonly Hypothesis CoversTheClaim = new("it holds for all the values that the claim is made for");
    public static readonly Hypothesis IsNotEmpty = new("some values meet the condition");
    public static readonly Hypothesis IsAdmissible = new("the counterexample is admissible");
    public static readonly Hypothesis IsNotNumerical = new("it holds by more than numerical evidence");

    private Ruling(Question question, Theorem theorem, bool holds)
    {
        Question = question;
        Theorem = theorem;
        Holds = holds;
        Evidence = theorem.Region.Evidence;
    }

    public Question Question { get; }

    public Theorem Theorem { get; }

    /// <summary>True for a proof, and false for a refutation.</summary>
    public bool Holds { get; }

    public Evidence Evidence { get; }

    /// <summary>The values at which a refuted statement fails.</summary>
    public Point? Counterexample => Holds ? null : Theorem.WitnessAgainst(Question.Statement);

    /// <exception cref="Rejection">The theorem does not settle the question.</exception>
    public static Ruling Of(Question question, Theorem theorem)
    {
        Answer answer = AnswerOf(theorem, question.Statement);
        IsRelevant.Require(answer != Answer.Silent && theorem.Region.Space == question.Region.Space);
        if (answer == Answer.Holds)
        {
            CoversTheClaim.Require(question.Region.IsWithin(theorem.Region));
            IsNotEmpty.Require(!question.Region.IsEmpty);
        }
        else
        {
            // A theorem about the system says nothing of which states meet a condition.
            bool knowsTheStates = theorem is not SystemTheorem || !question.Region.ConstrainsStates;
            IsAdmissible.Require(knowsTheStates && theorem.Region.Point is { } point && question.Region.Admits(point));
        }

        Region values = answer == Answer.Holds ? question.Region : theorem.Region;
        RequireDerived(question.Reads, values);
        if (question.Reads != Derived.Nothing && IsAboutEndemicEquilibria(question.Statement, theorem))
            ConservationLaws.RequireDiseaseFreeTotals(values);

        var ruling = new Ruling(question, theorem, answer == Answer.Holds);
        bool isForAllValues = question.Region.Point is null;
        IsNotNumerical.Require(!(ruling.Holds && isForAllValues && ruling.Evidence == Evidence.Numerical));
        return ruling;
    }

    /// <summary>Whether this proves a statement for all of a region, so that a rule may build on it.</summary>
    public bool Shows(Statement statement, Region region) =>
        Holds && Question.Statement == statement && region.IsWithin(Question.Region);

    private static bool IsAboutEndemicEquilibria(Statement statement, Theorem theorem) =>
        theorem is KnownEquilibria
        || statement is SidesCompare { IsAtEndemic: true } or EndemicCountIs
        || statement is EndemicLocallyStable or EndemicUnstable or EndemicGloballyStable;

    /// <summary>Each table names the sealed kinds of theorem that it knows, so no other kind can give an answer.</summary>
    private static Answer AnswerOf(Theorem theorem, Statement statement)
    {
        Answer[] answers =
        [
            RelationAnswers.Of(theorem, statement),
            SolutionAnswers.Of(theorem, statement),
            LocalAnswers.Of(theorem, statement),
            GlobalAnswers.Of(theorem, statement),
            EndemicAnswers.Of(theorem, statement),
        ];
        return answers.FirstOrDefault(answer => answer != Answer.Silent);
    }

    /// <exception cref="Rejection">What the proposal says of it is not shown in the region.</exception>
    public static void RequireDerived(Derived reads, Region region)
    {
        _ = reads switch
        {
            Derived.Nothing => null,
            Derived.DiseaseFreeState => (Theorem)DiseaseFreeEquilibrium.In(region),
            Derived.Linearization => InfectedLinearization.In(region),
            Derived.R0 => ThresholdTheorem.In(region),
        };
    }
}
