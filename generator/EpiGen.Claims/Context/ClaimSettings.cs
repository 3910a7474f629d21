using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>
/// A <c>with</c> clause, worked out. A value reads the clause's other values, in any order, so <c>β = critical(β), γ = 0.2</c> gives
/// R0 = 1. One that would read itself, as in <c>β = 2β</c>, reads the file's.
/// </summary>
/// <param name="Pins">The values of parameters, over the other parameters.</param>
/// <param name="Starts">The initial values of states, over those too.</param>
internal sealed record ClaimSettings(
    ClaimSpace Space,
    ImmutableDictionary<Symbol, Expr> Pins,
    ImmutableDictionary<Symbol, Expr> Starts
)
{
    /// <summary>The file's values under these settings, with the states at their initial values.</summary>
    public SamplePoint FilePoint()
    {
        var pinned = new Substitution(Pins);
        var starts = Space.Model.States.Select(state => new KeyValuePair<Symbol, Expr>(
            state.Symbol,
            pinned.Apply(state.Initial)
        ));
        return new(Space, [.. Space.Anchors], Pins.AddRange(starts).SetItems(Starts));
    }

    public static ClaimSettings Of(Claim claim, ClaimSession session)
    {
        ILookup<bool, ClaimSetting> isDerived = claim.With.ToLookup(setting => ClaimReach.IsDerived(setting.Value));
        var plain = new ClaimLowering(session.Original);
        List<(Variable Target, Expr Value)> values =
        [
            .. isDerived[false].Select(setting => (setting.Target, plain.Lower(setting.Value))),
        ];
        ClaimSettings first = Resolve(session.Space, values);
        if (!isDerived[true].Any())
            return first;

        ModelQuantities quantities = first.QuantitiesFor(claim, session);
        var derived = new ClaimLowering(quantities);
        values.AddRange(
            isDerived[true]
                .Select(setting => (setting.Target, first.Computed(derived.Lower(setting.Value), claim, quantities)))
        );
        return Resolve(session.Space, values);
    }

    /// <summary>The file's own analysis where it covers these values, and otherwise a fresh one.</summary>
    public ModelQuantities QuantitiesFor(Claim claim, ClaimSession session)
    {
        List<Symbol> fixedOnes = [.. Pins.Keys.Where(parameter => claim.IsAtFileValues || Pins[parameter].IsConstant)];
        if (fixedOnes.Count + Starts.Count == 0)
            return session.Original;
        SamplePoint point = FilePoint();
        if (
            fixedOnes.Find(parameter =>
                point.Exact.Evaluate(parameter) is not { } value || !double.IsFinite(value.ToDouble())
            ) is
            { } undefined
        )
            throw new ClaimObstacle($"The value given to {undefined} is undefined.");

        ThresholdAnalysis own = session.Original.Threshold;
        bool IsInside(Symbol parameter) =>
            point.Exact.Evaluate(parameter)!.Value is var value
            && own.System.Domain.BoundsOf(parameter) is var bounds
            && bounds.Contains(value.Lower)
            && bounds.Contains(value.Upper);
        if (
            Starts.IsEmpty
            && own.Linearization is { HoldsForAllValues: true }
            && own.DiseaseFree!.Unknowns.IsEmpty
            && fixedOnes.TrueForAll(IsInside)
            && own.Requirements.All(requirement => point.Exact.SignOf(requirement.Condition) == Sign.Positive)
        )
        {
            return session.Original;
        }

        var numbers = new Substitution(node =>
            node is Symbol symbol && Space.IsStandIn(symbol) ? Number(symbol) : null
        );
        return session.Variant(
            Starts
                .ToImmutableDictionary(start => start.Key, start => numbers.Apply(start.Value))
                .AddRange(fixedOnes.ToDictionary(parameter => parameter, Number))
        );

        Expr Number(Symbol symbol) => Space.Pool.Number(point.Exact.Evaluate(symbol)!.Value.Midpoint);
    }

    private static ClaimSettings Resolve(ClaimSpace space, List<(Variable Target, Expr Value)> settings)
    {
        Dictionary<Symbol, int> places = Enumerable
            .Range(0, settings.Count)
            .ToDictionary(i => settings[i].Target.Symbol);
        var starting = new Substitution(node =>
            space.System.StateOf(node) is { } state && !places.ContainsKey(state.Symbol) ? state.Initial : null
        );
        List<Expr> values = settings.ConvertAll(setting => starting.Apply(space.System.Freeze(setting.Value)));
        Dictionary<Symbol, Expr> resolved = [];
        foreach (
            int[] cycle in Graphs.Components(settings.Count, i =>
                values[i].Symbols().Where(places.ContainsKey).Select(symbol => places[symbol])
            )
        )
        {
            Dictionary<Symbol, Expr> before = cycle
                .Select(i => settings[i].Target)
                .ToDictionary(target => target.Symbol, target => OwnValue(target));
            foreach (int i in cycle)
                resolved[settings[i].Target.Symbol] = values[i].Substitute(before).Substitute(resolved);
        }

        // An initial value that stood in for itself may have brought parameters in late.
        ImmutableDictionary<Symbol, Expr> pins = resolved
            .Where(each => space.IsParameter(each.Key))
            .ToImmutableDictionary();
        Dictionary<Symbol, Expr> starts = resolved
            .Where(each => !space.IsParameter(each.Key))
            .ToDictionary(each => each.Key, each => each.Value);
        return new(
            space,
            pins,
            WithFollowers(space, starts).ToImmutableDictionary(each => each.Key, each => each.Value.Substitute(pins))
        );

        Expr OwnValue(Variable target) => target is Parameter parameter ? parameter.Value : ((State)target).Initial;
    }

    /// <summary>Adds the initial values that are written in terms of these, as S = N − I(0) is.</summary>
    private static Dictionary<Symbol, Expr> WithFollowers(ClaimSpace space, Dictionary<Symbol, Expr> starts)
    {
        if (starts.Count == 0)
            return starts;
        Lowering? lowering = null;
        lowering = new(space.Model, asked => lowering!.Lower(asked.Arguments[0]));
        Substitution? following = null;
        following = new(node =>
            space.System.StateOf(node) is not { } state ? null
            : starts.TryGetValue(state.Symbol, out Expr? set) ? set
            : space.Model.Written.InitialOf(state) is { } written
                ? following!.Apply(space.System.Freeze(lowering.Lower(written)))
            : state.Initial
        );
        return space
            .Model.States.Where(state =>
                starts.ContainsKey(state.Symbol) || following.Apply(state.Symbol) != state.Initial
            )
            .ToDictionary(state => state.Symbol, state => following.Apply(state.Symbol));
    }

    /// <summary>The value with a number for each quantity that has no closed form.</summary>
    private Expr Computed(Expr value, Claim claim, ModelQuantities quantities)
    {
        List<Symbol> numeric = [.. value.Symbols().Where(symbol => Space.IsStandIn(symbol) || Space.IsStar(symbol))];
        if (numeric.Count == 0)
            return value;
        if (!claim.IsAtFileValues)
            throw new ClaimObstacle(
                $"A value after 'with' has no closed form, so the claim can be checked only 'numerically'."
            );
        SamplePoint point = numeric.Exists(Space.IsStar) ? quantities.OnlyEndemicAt(FilePoint()) : FilePoint();
        return value.Substitute(
            numeric.ToDictionary(
                symbol => symbol,
                symbol =>
                    Space.Constant(
                        symbol.Name,
                        point.Exact.Evaluate(symbol)
                            ?? throw new ClaimObstacle($"A value after 'with' could not be computed.")
                    )
            )
        );
    }
}
