namespace EpiGen.Claims;

/// <summary>Puts the theorems on existence and uniqueness, nonnegativity and invariant regions into words.</summary>
internal sealed class SolutionWording(Scope scope)
{
    private const int MostDenominatorsListed = 4;
    private const int MostRatesListed = 12;
    private const int LongestRateListed = 60;
    private const int LongestRateShown = 200;

    private DynamicalSystem System => scope.Checked.System;

    public Argument Of(UniqueSolutions theorem)
    {
        string smoothness = theorem.Parts.Any(part => part.Kind == SingularityKind.Kink)
            ? "made of continuously differentiable pieces that meet"
            : "continuously differentiable in the states";
        Prose argument =
            $"The right sides are {smoothness}{WhereDefined(theorem.Parts)}. They are therefore locally Lipschitz, "
            + $"and exactly one solution leaves each start at which they are defined. "
            + $"It goes on for as long as it stays bounded and they stay defined.";
        Prose betweenEvents =
            $"The same holds between any two events or switches in time, "
            + $"and each of those leaves one state to go on from.";
        return Argument.Of(
            $"The rates are locally Lipschitz in the states, so the theorem of Picard and Lindelöf gives existence and uniqueness.",
            argument,
            System.Kind == SystemKind.Autonomous ? null : betweenEvents
        );
    }

    public Argument Of(NonnegativeSolutions theorem)
    {
        Prose conclusion =
            $"No such rate is negative while the other states are nonnegative. "
            + $"The field therefore points out of the nonnegative orthant nowhere, and no solution leaves it.";
        Prose events = $"The events keep each state nonnegative and each parameter within its range.";
        return Argument.Of(
            $"No state can fall while it is zero and the others are nonnegative.",
            ListRatesAtZero(theorem.Running),
            conclusion,
            System.Events.IsEmpty ? null : events
        );
    }

    public Argument Of(InvariantBound theorem)
    {
        Expr name = scope.Named(theorem.Statement.Subject);
        Expr bound = scope.Named(theorem.Statement.Bound);
        Prose face = Prose.Math($"{name} = {bound}");
        Prose gist = theorem.NeverRises
            ? $"{name} never rises above {bound}, because their difference never grows."
            : (Prose)$"Where {face} and the states are nonnegative, {name} does not rise above its bound.";
        Prose conclusion =
            $"Where {face} and no state is negative, {Prose.Math($"{name - bound}")} does not grow. "
            + $"The states stay nonnegative, so a solution that starts with {Prose.Math($"{name} ≤ {bound}")} keeps it for all time.";
        return Argument.Of(gist, DescribeRate(theorem.Statement, theorem.Rise), conclusion);
    }

    public Argument Of(Escape theorem)
    {
        Point start = theorem.Start;
        double rise = start.Approximate(theorem.Rise);
        if (theorem.Refuted is BoundIsInvariant bounded)
        {
            Prose place = scope.Space.Describe(start, theorem.Rise, bounded.Subject - bounded.Bound);
            Prose face = Prose.Math($"{scope.Named(bounded.Subject)} = {scope.Named(bounded.Bound)}");
            return Argument.Of(
                $"For example, {place}, {face} and it rises past that at the rate {rise}.",
                DescribeRate(bounded, theorem.Rise)
            );
        }

        Symbol state = theorem.Emptied!.Symbol;
        Expr rate = scope.System.Freeze(-theorem.Rise).Substitute(state, scope.Pool.Zero);
        return Argument.Of(
            $"At {Phrases.IsZero(state)} the rate of {state} is {scope.Readable(rate)}. "
                + $"That is {-rise} {scope.Space.Describe(start, rate)}, so {state} becomes negative."
        );
    }

    private Prose WhereDefined(IEnumerable<Singularity> parts)
    {
        IEnumerable<Singularity> poles = parts.Where(each =>
            each.Kind is SingularityKind.Pole or SingularityKind.Logarithm
        );
        List<Expr> denominators = [.. poles.Select(pole => pole.Gap).Distinct()];
        if (denominators.Count == 0)
            return $"";

        Prose listed = Prose.List(denominators.Select(each => (Prose)$"{scope.Named(each)}"), MostDenominatorsListed);
        string verb = denominators.Count == 1 ? "is" : "are";
        return $" wherever {listed} {verb} not zero, which includes all positive states";
    }

    /// <summary>The first element of an array stands for all of it.</summary>
    private Prose? ListRatesAtZero(RunningSystem running)
    {
        List<Prose> listed = [];
        foreach (IEnumerable<State> alike in System.States.GroupBy(state => state.Array ?? (object)state))
        {
            State state = alike.First();
            Expr rate = scope.Named(running.RateWhenEmpty(state));
            if (rate.Length <= LongestRateListed)
                listed.Add($"{rate} at {Phrases.IsZero(state.Symbol)}");
        }

        return listed.Count == 0
            ? null
            : (Prose)$"With one state at zero, its rate is as follows: {Prose.List(listed, MostRatesListed)}.";
    }

    /// <param name="rise">The rate of the subject minus the bound.</param>
    private Prose? DescribeRate(BoundIsInvariant statement, Expr rise)
    {
        bool isFixed = !statement.Bound.DependsOn(scope.Space.IsStateOrTime);
        Expr name = scope.Named(isFixed ? statement.Subject : statement.Subject - statement.Bound);
        Expr rate = scope.Readable(rise);
        if (isFixed && !scope.System.DiffersFromModel)
        {
            // The analysis has the same rate with the total's own name in it.
            Expr? named = scope
                .Quantities.Dynamics.Populations.FirstOrDefault(each => each.Sum == statement.Subject)
                ?.Rate;
            if (named is not null && scope.Signs.IsZero(System.Inline(named) - rise))
                rate = scope.Named(named);
        }

        if (rate.Length > LongestRateShown)
            return null;
        if (name is Symbol symbol)
            return $"The equations give {Prose.Display($"{new RatePiece(symbol)} = {rate}")}.";
        if (rate.IsZero)
            return $"By the equations, {name} is constant.";
        return $"By the equations, {name} changes at the rate {Prose.Display($"{rate}")}.";
    }
}
