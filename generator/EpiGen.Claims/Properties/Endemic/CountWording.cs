namespace EpiGen.Claims;

/// <summary>Puts a count of the endemic equilibria into words.</summary>
internal sealed class CountWording(Scope scope, EndemicCount theorem)
{
    private const int LongestShown = 160;
    private const int MostSteps = 12;

    private ScalarReduction Reduction => theorem.Reduction!;

    /// <summary>The force of infection goes by the name that the rest of the report gives it.</summary>
    private Symbol Unknown => Reduction.Meaning is null ? Reduction.Unknown : scope.Finder.Polynomial!.Force;

    private Prose Subject => Reduction.Meaning is null ? $"{Unknown}" : (Prose)$"the force of infection";

    public static string Equilibria(int count) =>
        count switch
        {
            0 => "no endemic equilibrium",
            1 => "one endemic equilibrium",
            _ => FormattableString.Invariant($"{count} endemic equilibria"),
        };

    public Argument Argument() =>
        Claims.Argument.Of(Gist(), theorem.Reduction is null ? [] : [.. Steps(), Remainder()]);

    private Prose Gist() =>
        theorem.Rule switch
        {
            CountingRule.NoRest => (Prose)
                $"There is no endemic equilibrium: the rate of {theorem.Culprit!} is never zero while all states are positive.",
            CountingRule.Contradiction =>
                $"There is no endemic equilibrium: solved one after another, the equations leave no positive states.",
            CountingRule.Descartes when theorem.Count.Most == 0 =>
                $"There is no endemic equilibrium: the coefficients of the polynomial in {Subject} have one sign, so it has no positive root.",
            CountingRule.Descartes => $"The coefficients of the polynomial in {Subject} change sign once. "
                + $"By Descartes's rule it has exactly one positive root, and every state is positive there.",
            CountingRule.Discriminant =>
                $"There is no endemic equilibrium: the quadratic in {Subject} has no real root.",
            CountingRule.OutsideTheOrthant =>
                $"There is no endemic equilibrium: at the only root of the polynomial in {Subject}, {theorem.Culprit!} is not positive.",
            CountingRule.IntermediateValue =>
                $"The first and last coefficients of the polynomial in {Subject} have opposite signs, "
                    + $"so it has a positive root, and every state is positive there.",
            CountingRule.Degree =>
                $"Each equilibrium gives its own root of a polynomial of degree {theorem.Count.Most} in {Subject}.",
            CountingRule.Sturm => $"Sturm's theorem, for the polynomial in {Subject}, gives {Roots()}.",
            CountingRule.Covering => $"Interval arithmetic over all positive values of {Subject} gives {Roots()}.",
        };

    private Prose Roots()
    {
        string count = Equilibria(theorem.Roots.Length);
        Prose Near(Interval root) =>
            theorem.Rule == CountingRule.Sturm
                ? Prose.Math($"{Unknown} ≈ {root.ToDouble()}")
                : Prose.Math($"{root.Lower.ToDouble():4} < {Unknown} < {root.Upper.ToDouble():4}");
        return theorem.Roots.IsEmpty
            ? $"{count}"
            : (Prose)$"exactly {count}, with {Prose.List(theorem.Roots.Select(Near))}";
    }

    private Expr? Shown(Expr value)
    {
        Expr readable = scope.Readable(value.Substitute(Reduction.Unknown, Unknown));
        return readable.Length <= LongestShown ? readable : null;
    }

    private IEnumerable<Prose> Steps()
    {
        if (Reduction.Elimination is { Steps: var steps })
        {
            IEnumerable<Prose> sentences = steps
                .Take(MostSteps)
                .Select(step => EliminationWording.Step(step, scope.Checked, Shown));
            return steps.IsEmpty ? [] : [Prose.Join(" ", sentences)];
        }

        Prose meaning = Shown(Reduction.Meaning!) is { } force ? Prose.Math($"{Unknown} = {force}") : $"{Unknown}";
        return
        [
            $"With the force of infection held at {meaning}, the equations of an equilibrium are linear and have one solution.",
        ];
    }

    private Prose Remainder()
    {
        string opening = Reduction.Meaning is null
            ? "That leaves"
            : "Putting that back into the force of infection leaves";
        if (theorem.Rule == CountingRule.Covering)
            return Shown(Reduction.Residual) is { } residual
                ? $"{opening} {Prose.Display($"{residual} = 0")}."
                : (Prose)$"{opening} one equation.";

        IReadOnlyList<Expr> coefficients = Reduction.Coefficients;
        Notation Name(int power) =>
            new(FormattableString.Invariant($"c{power}"), FormattableString.Invariant($"c_{{{power}}}"));
        Prose Term(int power) => power == 0 ? (Prose)$"{Name(0)}" : $"{Name(power)}{Unknown.Pow(power)}";
        IEnumerable<int> powers = Enumerable.Range(0, coefficients.Count).Reverse();
        Prose equation = Prose.Math($"{Prose.Join(" + ", powers.Select(Term))} = 0");
        List<Expr?> shown = [.. coefficients.Select(Shown)];
        if (shown.Contains(null))
            return $"{opening} {equation}, whose coefficients are too long to print.";
        return $"{opening} {equation}, with {Prose.List(powers.Select(power => Prose.Math($"{Name(power)} = {shown[power]!}")))}.";
    }
}
