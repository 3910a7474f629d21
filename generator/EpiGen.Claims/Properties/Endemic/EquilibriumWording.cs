using System.Numerics;

namespace EpiGen.Claims;

/// <summary>Puts the enclosed equilibria at one point into words.</summary>
internal sealed class EquilibriumWording(Scope scope, KnownEquilibria theorem)
{
    private const int MostStatesListed = 24;

    private static readonly Notation s_i = new("i", @"\mathrm{i}");

    public Argument Argument(Statement statement)
    {
        IEnumerable<int> all = Enumerable.Range(0, theorem.Equilibria.Length);
        int count = theorem.Equilibria.Length;
        if (statement is DiseaseFreeGloballyStable)
            return Claims.Argument.Of(
                $"There is an endemic equilibrium, from which the infection never dies out.",
                Describe(0)
            );
        if (statement is EndemicCountIs || (statement is EndemicGloballyStable && count > 1))
            return Claims.Argument.Of(
                $"There {(count == 1 ? "is" : "are")} at least {CountWording.Equilibria(count)}.",
                [.. all.Select(Describe)]
            );

        if (theorem.Count is { } counted)
        {
            Argument counting = Arguments.Of(counted, scope);
            string stability = statement is EndemicUnstable ? "instability" : "stability";
            Prose gist = $"{counting.Gist} Routh's table in interval arithmetic shows {stability}.";
            return Claims.Argument.Of(
                gist,
                [.. counting.Steps, .. all.Select(i => (Prose)$"{Describe(i)} Its leading eigenvalue is {Leading(i)}.")]
            );
        }

        bool isStable = statement is EndemicUnstable;
        int place = all.First(i => theorem.AreStable[i] == isStable);
        string outcome = isStable ? "stable" : "unstable";
        return Claims.Argument.Of(
            $"An endemic equilibrium has the {(isStable ? "leading " : "")}eigenvalue {Leading(place)}, so it is {outcome}.",
            $"{Describe(place)} Routh's table in interval arithmetic confirms that it is {outcome}."
        );
    }

    private Prose Describe(int place)
    {
        ImmutableArray<Interval> box = theorem.Equilibria[place].Box;
        Prose Value(State state) => Prose.Math($"{scope.Space.StarOf(state)} ≈ {box[state.Index].ToDouble()}");
        Prose states = Prose.List(scope.Checked.Active.Select(Value), MostStatesListed);
        return $"{(place == 0 ? "One equilibrium" : "Another")} has {states}. Krawczyk's interval test confirms it to 30 digits.";
    }

    private Prose Leading(int place)
    {
        Point point = theorem.Region.Point!;
        ImmutableArray<Interval> box = theorem.Equilibria[place].Box;
        double ValueOf(Symbol symbol) =>
            scope.Checked.StateOf(symbol) is { } state ? box[state.Index].ToDouble() : point.Approximate(symbol);
        Complex leading = NumericEigenvalues
            .Of(theorem.Equilibria[place].Reduced.Elimination.Jacobian.Evaluate(ValueOf))
            ?[0]
            ?? double.NaN;
        return leading.Imaginary == 0
            ? Prose.Math($"{leading.Real:4}")
            : Prose.Math($"{leading.Real:4} ± {Math.Abs(leading.Imaginary):4}{s_i}");
    }
}
