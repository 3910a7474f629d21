namespace EpiGen.Claims;

/// <summary>Decides whether a value minus 1 has the sign of R0 − 1.</summary>
internal sealed class ThresholdRelation(ClaimContext context, Expr value)
{
    private const long AllowanceForProof = 3_000_000;
    private const long AllowanceOnThreshold = 1_000_000;
    private const int PointsOnThreshold = 3;

    private readonly SharesThreshold _statement = new(context.Space.System.Freeze(value));
    private readonly Expr _r0 = context.Quantities.R0;

    private Expr Value => _statement.Value;

    private Region Region => context.Region;

    private Budget Budget => context.Space.Pool.Budget;

    public Finding Decide()
    {
        if (Value.DependsOn(symbol => context.Space.IsStateOrTime(symbol) || context.Space.IsStar(symbol)))
            return Finding.Undecided($"A threshold is a function of the parameters, and this one reads the states.");
        if (Region.IsEmpty)
            return Finding.Vacuous;

        SamplePoint file = context.Quantities.Searching(Region).Sampler.FilePoint;
        Theorem? theorem = Confirm(file) ?? OnThreshold(Value) ?? OnThreshold(_r0);
        if (theorem is null && context.Effort < Effort.Full)
            return Finding.LeftForLater;

        theorem ??= Prove(startsFromR0: true) ?? Prove(startsFromR0: false) ?? Search();
        if (theorem is null)
            return Finding.Undecided(
                $"It was not shown to cross 1 together with {Notation.R0}, and a search found no values at which it does not."
            );

        Ruling ruling = Ruling.Of(new Question(Region, _statement, context.Reads), theorem);
        Argument argument = ruling.Holds ? Agreement((ThresholdsAgree)theorem) : Disagreement(ruling.Counterexample!);
        return Finding
            .Of(ruling, argument)
            .Adding(context.Space.System.DiffersFromModel ? Phrases.Frozen(context.Space.Model.Time) : null);
    }

    private Theorem? Confirm(SamplePoint sample) =>
        Attempt.OrNull(() => ThresholdsDiffer.Check(Region.At(context.Quantities.PointOf(sample)), _statement));

    /// <summary>Where one of the two is exactly 1, the other must be too. That shows up even the slightest difference.</summary>
    private Theorem? OnThreshold(Expr one) =>
        Budget.Try(AllowanceOnThreshold, () =>
            context
                .Quantities.Searching(Region.And(one.Equalling(one.Pool.One)))
                .Sampler.Sample(PointsOnThreshold)
                .FirstResult(Confirm)
        );

    private Theorem? Search()
    {
        var search = new ParameterSearch(point => -point.Relative(Value - 1) * point.Relative(_r0 - 1));
        return search.Find(context.Quantities.Searching(Region), Confirm);
    }

    private Theorem? Prove(bool startsFromR0)
    {
        (Expr given, Expr other) = startsFromR0 ? (_r0, Value) : (Value, _r0);
        var prover = new ClaimProver(context, isEndemic: false);
        return Budget.Try(AllowanceForProof, ProveEachCase);

        Theorem? ProveEachCase()
        {
            List<SignTheorem> signs = [];
            foreach ((Region part, Sign side) in ThresholdsAgree.Cases(Region, given))
            {
                if (prover.Prove(part, other - 1, side) is not { } sign)
                    return null;
                signs.Add(sign);
            }

            return ThresholdsAgree.Check(Region, _statement, startsFromR0, [.. signs]);
        }
    }

    private Argument Agreement(ThresholdsAgree theorem)
    {
        Expr shown = context.Quantities.Readable.Of(Value);
        bool startsFromR0 = theorem.Signs[0].Expression == Value - 1;
        Prose given = startsFromR0 ? $"{Notation.R0}" : (Prose)$"{shown}";
        Prose other = startsFromR0 ? $"{shown}" : (Prose)$"{Notation.R0}";
        return Argument.Of(
            $"It is below 1, equal to 1 and above 1 exactly where {Notation.R0} is.",
            $"Each of the cases {Prose.Math($"{given} = 1")}, {Prose.Math($"{given} < 1")} and {Prose.Math($"{given} > 1")} "
                + $"is taken as a condition. Under it, the factors of {Prose.Math($"{other} − 1")} show that to have the same sign."
        );
    }

    private Argument Disagreement(Point point)
    {
        double own = point.Approximate(Value);
        double r0 = point.Approximate(_r0);
        int digits = ValueWording.DigitsBetween(own, r0);
        Prose derived = Prose.Math($"{Notation.R0} = {new NumberPiece(r0, digits)}");
        return Argument.Of(
            $"For example, {context.Space.Describe(point, Value, _r0)}, it is {new NumberPiece(own, digits)} while {derived}."
        );
    }
}
