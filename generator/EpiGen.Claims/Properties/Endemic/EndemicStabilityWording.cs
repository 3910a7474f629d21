namespace EpiGen.Claims;

/// <summary>Puts the local and the global stability of endemic equilibria into words.</summary>
internal static class EndemicStabilityWording
{
    private const int LongestShown = 200;
    private const int LongestEntry = 40;

    public static Argument Of(RouthHurwitz theorem, Scope scope)
    {
        ExprMatrix jacobian = theorem.Jacobian.Select(scope.Readable);
        bool isPrintable =
            ValueWording.IsPrintable(jacobian) && jacobian.Entries.All(entry => entry.Value.Length <= LongestEntry);
        Prose? matrix = isPrintable
            ? (Prose)$"At an endemic equilibrium the Jacobian is {Prose.Display($"{jacobian}")}."
            : null;

        Expr? Shown(Expr value) => scope.Readable(value) is { Length: <= LongestShown } readable ? readable : null;
        Prose? solving = null;
        Prose listed = $"";
        if (theorem.Signs[0].Argument is ByElimination { Elimination: var elimination })
        {
            solving = Prose.Join(
                " ",
                elimination.Steps.Select(step => EliminationWording.Step(step, scope.Checked, Shown))
            );
            List<Expr?> conditions =
            [
                .. theorem.Signs.Select(sign => Shown(elimination.Remaining.Apply(sign.Expression))),
            ];
            if (!conditions.Contains(null))
                listed = $" They are {Prose.List(conditions.Select(condition => (Prose)$"{condition!}"))}.";
        }

        return Argument.Of(
            $"The characteristic polynomial at any endemic equilibrium meets the conditions of Routh and Hurwitz.",
            matrix,
            solving,
            $"With that put in, the criterion of Liénard and Chipart asks for {theorem.Signs.Length} coefficients "
                + $"and Hurwitz determinants to be positive.{listed} Each is, by the signs of its terms."
        );
    }

    public static Argument Of(EndemicAttracts theorem, Scope scope)
    {
        Argument unique = Arguments.Of(theorem.Unique, scope);
        Argument stable = Arguments.Of(theorem.Stable, scope);
        Prose existence = $"There is exactly one endemic equilibrium. {unique.Gist}";
        if (theorem.Stable.Theorem is VolterraFunction)
            return Argument.Of(stable.Gist, [existence, .. stable.Steps]);

        return Argument.Of(
            $"The model reduces to one equation, whose only positive equilibrium is locally stable.",
            existence,
            stable.Gist,
            $"The rate is continuous and has no other zero among positive states, so it points towards the equilibrium from both sides."
        );
    }
}
