using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>A <c>with</c> clause, worked out.</summary>
/// <param name="Pins">The values of parameters, over the other parameters.</param>
/// <param name="InitialValues">The initial values of states, over those too.</param>
internal sealed record ClaimSettings(
    ClaimSpace Space,
    ImmutableDictionary<Symbol, Expr> Pins,
    ImmutableDictionary<Symbol, Expr> InitialValues
)
{
    /// <summary>A value such as <c>critical(β)</c> needs an analysis, which is made for the other values.</summary>
    public static ClaimSettings Of(Claim claim, ClaimSession session)
    {
        List<(Variable Target, Expr Value)> values = [];
        List<ClaimSetting> deferred = [];
        var lowering = new ClaimLowering(session.Original);
        foreach (ClaimSetting setting in claim.With)
        {
            if (QuantityUse.NeedsEquilibrium(setting.Value))
                deferred.Add(setting);
            else
                values.Add((setting.Target, lowering.Lower(setting.Value)));
        }

        ClaimSettings direct = SettingResolver.Resolve(session.Space, values);
        if (deferred.Count == 0)
            return direct;

        ModelQuantities quantities = direct.QuantitiesFor(claim, session, Premises.Threshold, []);
        var deferredLowering = new ClaimLowering(quantities);
        foreach (ClaimSetting setting in deferred)
        {
            Expr value = deferredLowering.Lower(setting.Value);
            values.Add((setting.Target, direct.ReplaceComputedSymbols(value, claim, quantities)));
        }

        return SettingResolver.Resolve(session.Space, values);
    }

    /// <summary>The file's values under these settings, with the states at their initial values.</summary>
    public SamplePoint FilePoint()
    {
        var pinned = new Substitution(Pins);
        ImmutableDictionary<Symbol, Expr> pins = Pins;
        foreach (State state in Space.Model.States)
            pins = pins.Add(state.Symbol, pinned.Apply(state.Initial));
        return new SamplePoint(Space, [.. Space.FileValues], pins.SetItems(InitialValues));
    }

    /// <summary>The file's own analysis where it covers the values that a claim is made for, and otherwise a fresh one.</summary>
    /// <param name="infected">Takes the place of the inferred infected states; empty keeps them.</param>
    public ModelQuantities QuantitiesFor(
        Claim claim,
        ClaimSession session,
        Premises premises,
        ImmutableArray<State> infected
    )
    {
        ImmutableDictionary<Symbol, Expr> values = ValuesToAnalyse(claim, session.Original.Threshold);
        ModelQuantities quantities = session.Variant(values, infected);
        if (
            (InitialValues.IsEmpty || premises != Premises.Ranges)
            && quantities.StartWithoutDisease is { Count: > 0 } start
        )
        {
            values = values.SetItems(start);
            quantities = session.Variant(values, infected);
        }

        if (claim.IsAtFileValues)
            return quantities;

        // An analysis that needs an equality says nothing of the values off it, which a claim that does not grant it takes in.
        IEnumerable<Requirement> granted = quantities.Regions.RequirementsOf(premises);
        foreach (
            Requirement equality in quantities.Threshold.Requirements.Except(granted).Where(each => each.IsEquality)
        )
        {
            if (
                equality.Condition.Symbols().Find(symbol => Space.IsParameter(symbol) && !Pins.ContainsKey(symbol)) is
                { } free
            )
                values = values.SetItem(free, Nudged(free));
        }

        return session.Variant(values, infected);
    }

    private ImmutableDictionary<Symbol, Expr> ValuesToAnalyse(Claim claim, ThresholdAnalysis original)
    {
        List<Symbol> numeric = [.. Pins.Keys.Where(parameter => claim.IsAtFileValues || Pins[parameter].IsConstant)];
        if (numeric.Count == 0 && InitialValues.IsEmpty)
            return ImmutableDictionary<Symbol, Expr>.Empty;

        SamplePoint point = FilePoint();
        foreach (Symbol parameter in numeric)
        {
            if (point.Exact.Evaluate(parameter) is not { } value || !double.IsFinite(value.ToDouble()))
                throw new ClaimObstacle($"The value given to {parameter} is undefined.");
        }

        return IsCoveredBy(original, numeric, point)
            ? ImmutableDictionary<Symbol, Expr>.Empty
            : NumbersAt(point, numeric);
    }

    /// <summary>A value near the file's, but not equal to it.</summary>
    private Number Nudged(Symbol parameter)
    {
        Rational value = SamplePoint.DecimalOf(Space.System.FileValue(parameter));
        return Space.Pool.Number(value.IsZero ? new Rational(1, 1000) : value * new Rational(99, 100));
    }

    private bool IsCoveredBy(ThresholdAnalysis analysis, List<Symbol> parameters, SamplePoint point) =>
        InitialValues.IsEmpty
        && analysis.Linearization is { HoldsForAllValues: true }
        && analysis.DiseaseFree!.Unknowns.IsEmpty
        && parameters.TrueForAll(parameter => point.LiesWithin(parameter, analysis.System.Domain))
        && analysis.Requirements.All(requirement => point.Exact.SignOf(requirement.Condition) == Sign.Positive);

    /// <summary>The settings as values that a file could hold.</summary>
    private ImmutableDictionary<Symbol, Expr> NumbersAt(SamplePoint point, List<Symbol> parameters)
    {
        Expr Midpoint(Symbol symbol) => Space.Pool.Number(point.Exact.Evaluate(symbol)!.Value.Midpoint);
        var standIns = new Substitution(node =>
            node is Symbol symbol && Space.IsStandIn(symbol) ? Midpoint(symbol) : null
        );

        var values = ImmutableDictionary.CreateBuilder<Symbol, Expr>();
        foreach ((Symbol state, Expr initial) in InitialValues)
            values.Add(state, standIns.Apply(initial));
        foreach (Symbol parameter in parameters)
            values.Add(parameter, Midpoint(parameter));
        return values.ToImmutable();
    }

    /// <summary>The value with a number for each quantity that has no closed form.</summary>
    private Expr ReplaceComputedSymbols(Expr value, Claim claim, ModelQuantities quantities)
    {
        List<Symbol> computed = value.Symbols().FindAll(Space.IsComputed);
        if (computed.Count == 0)
            return value;
        if (!claim.IsAtFileValues)
        {
            throw new ClaimObstacle(
                $"A value after 'with' has no closed form, so the claim can be checked only 'numerically'."
            );
        }

        SamplePoint point = FilePoint();
        if (computed.Exists(Space.IsStar))
            point = quantities.OnlyEndemicAt(point);

        Dictionary<Symbol, Expr> numbers = [];
        foreach (Symbol symbol in computed)
        {
            if (point.Exact.Evaluate(symbol) is not { } enclosure)
                throw new ClaimObstacle($"A value after 'with' could not be computed.");
            numbers[symbol] = Space.Constant(symbol.Name, enclosure);
        }

        return value.Substitute(numbers);
    }
}
