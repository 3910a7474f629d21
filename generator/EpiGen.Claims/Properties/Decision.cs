namespace EpiGen.Claims;

/// <summary>The checker's ruling on a statement, or else why each method stopped.</summary>
internal sealed class Decision
{
    private readonly Scope _scope;
    private readonly List<Prose> _obstacles = [];
    private bool _hasSearched;

    private Decision(Scope scope) => _scope = scope;

    public Ruling? Ruling { get; private set; }

    /// <summary>The ruling, where the statement is proved.</summary>
    public Ruling? Proof => Ruling is { Holds: true } ? Ruling : null;

    public Finding Finding =>
        field ??= Ruling is null
            ? Finding.Undecided(WhyUndecided())
            : WithPools(Finding.Of(Ruling, Arguments.Of(Ruling, _scope)));

    public static Decision On(Statement statement, Scope scope)
    {
        var decision = new Decision(scope);
        DynamicalSystem system = scope.Checked.System;
        List<Method> methods =
        [
            .. Methods.All.Where(method => method.Addresses(statement) && method.AppliesTo(system.Kind)),
        ];
        if (methods.Count == 0)
        {
            string cause = system.Events.IsEmpty ? "depends on time" : "has events";
            decision._obstacles.Add(
                $"The model {cause}, so its equilibria at {Phrases.IsZero(system.Time)} do not tell how it behaves."
            );
        }

        decision.Ruling = methods.FirstResult(method => decision.Try(method, statement));
        return decision;
    }

    private Ruling? Try(Method method, Statement statement)
    {
        Attempt<Theorem> found = method.Try(_scope, statement);
        Attempt<Ruling> ruled = Attempt.Of(() => Ruling.Of(_scope.Ask(statement), found.Required), _scope.Named);
        if (ruled.Result is { Holds: false } refutation && LeavesTheProportions(refutation))
        {
            _obstacles.Add(
                $"It fails only away from the states whose proportions add up as at the start, which are not treated apart."
            );
            return null;
        }

        if (method.Name is null)
            _hasSearched = _scope.Point is null;
        else if (ruled.Obstacle is { } obstacle)
            _obstacles.Add($"{method.Name} does not settle it, because {obstacle}.");
        return ruled.Result;
    }

    private bool LeavesTheProportions(Ruling refutation)
    {
        if (refutation.Theorem is not KnownEquilibria known)
            return false;

        Proportions proportions = _scope.Quantities.Proportions;
        bool isAboutStability = refutation.Question.Statement is EndemicLocallyStable or EndemicGloballyStable;
        bool Leaves(EnclosedEquilibrium equilibrium)
        {
            double ValueOf(Symbol symbol) =>
                _scope.Checked.StateOf(symbol) is { } state
                    ? equilibrium.Box[state.Index].ToDouble()
                    : known.Region.Point!.Approximate(symbol);
            return !proportions.Admit(ValueOf) || (isAboutStability && proportions.AreRepelled(ValueOf));
        }

        return known.Equilibria.Any(Leaves);
    }

    /// <summary>Isolating roots may have ruled one out by a pool of susceptibles.</summary>
    private Finding WithPools(Finding finding)
    {
        Theorem? count = Ruling!.Theorem is KnownEquilibria known ? known.Count?.Theorem : Ruling.Theorem;
        if (count is not EndemicCount { Rule: CountingRule.Sturm or CountingRule.Covering })
            return finding;
        IEnumerable<Prose> pools = _scope.Checked.Pools.Select(pool => Prose.Math($"{_scope.Named(pool)} > 0"));
        return finding with { Assumes = finding.Assumes.AddRange(pools) };
    }

    private Prose WhyUndecided()
    {
        List<Prose> sentences = [.. _obstacles];
        if (_hasSearched)
            sentences.Add($"A search found no counterexample.");
        return sentences.Count > 0 ? Prose.Join(" ", sentences) : $"No method settles it.";
    }
}
