using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// Puts the values of a <c>with</c> clause into one another. A value reads the clause's other values, in any order, so
/// <c>β = critical(β), γ = 0.2</c> gives R0 = 1. One that would read itself, as in <c>β = 2β</c>, reads the file's.
/// </summary>
internal static class SettingResolver
{
    public static ClaimSettings Resolve(ClaimSpace space, List<(Variable Target, Expr Value)> settings)
    {
        Dictionary<Symbol, Expr> parameters = [];
        Dictionary<Symbol, Expr> states = [];
        foreach ((Symbol symbol, Expr value) in SubstituteIntoEachOther(space, settings))
        {
            if (space.IsParameter(symbol))
                parameters[symbol] = value;
            else
                states[symbol] = value;
        }

        // The file's own initial values have come in by now, and may read parameters that the clause sets.
        var initialValues = ImmutableDictionary.CreateBuilder<Symbol, Expr>();
        foreach ((Symbol state, Expr value) in WithDependentInitialValues(space, states))
            initialValues.Add(state, value.Substitute(parameters));
        return new ClaimSettings(space, parameters.ToImmutableDictionary(), initialValues.ToImmutable());
    }

    private static Dictionary<Symbol, Expr> SubstituteIntoEachOther(
        ClaimSpace space,
        List<(Variable Target, Expr Value)> settings
    )
    {
        List<Variable> targets = settings.ConvertAll(setting => setting.Target);
        Dictionary<Symbol, int> positions = Enumerable.Range(0, targets.Count).ToDictionary(i => targets[i].Symbol);
        Substitution unsetStates = space.ReplaceStates(state =>
            positions.ContainsKey(state.Symbol) ? null : state.Initial
        );
        List<Expr> values = settings.ConvertAll(setting => unsetStates.Apply(space.System.Freeze(setting.Value)));

        IEnumerable<int> ReadBy(int setting) =>
            values[setting].Symbols().Where(positions.ContainsKey).Select(symbol => positions[symbol]);

        // Each component comes after those that it reads.
        Dictionary<Symbol, Expr> resolved = [];
        foreach (int[] component in Graphs.Components(targets.Count, ReadBy))
        {
            Dictionary<Symbol, Expr> inFile = component.ToDictionary(i => targets[i].Symbol, i => InFile(targets[i]));
            foreach (int i in component)
                resolved[targets[i].Symbol] = values[i].Substitute(inFile).Substitute(resolved);
        }

        return resolved;
    }

    private static Expr InFile(Variable target) =>
        target switch
        {
            Parameter parameter => parameter.Value,
            State state => state.Initial,
            Definition => throw new InvalidOperationException("The binder lets no claim set a definition."),
            _ => throw Unhandled.Case(target),
        };

    /// <summary>Adds the initial values that are written in terms of these, as S = N − I(0) is.</summary>
    private static Dictionary<Symbol, Expr> WithDependentInitialValues(ClaimSpace space, Dictionary<Symbol, Expr> given)
    {
        if (given.Count == 0)
            return given;

        var initialValues = new InitialValues(space, given);
        Dictionary<Symbol, Expr> changed = [];
        foreach (State state in space.Model.States)
        {
            Expr value = initialValues.Of(state);
            if (given.ContainsKey(state.Symbol) || value != state.Initial)
                changed[state.Symbol] = value;
        }

        return changed;
    }

    /// <summary>The file's initial values, read again as they are written, with some of them replaced.</summary>
    private sealed class InitialValues
    {
        private readonly ClaimSpace _space;
        private readonly Dictionary<Symbol, Expr> _given;
        private readonly Lowering _lowering;
        private readonly Substitution _atStart;

        public InitialValues(ClaimSpace space, Dictionary<Symbol, Expr> given)
        {
            _space = space;
            _given = given;
            _lowering = new Lowering(space.Model, LowerInitial);
            _atStart = space.ReplaceStates(Read);
        }

        public Expr Of(State state) => _atStart.Apply(state.Symbol);

        /// <summary>I(0) becomes I, which then gives way to its own initial value.</summary>
        private Expr LowerInitial(BoundQuantity initial) => _lowering.Lower(initial.Arguments[0]);

        private Expr Read(State state)
        {
            if (_given.TryGetValue(state.Symbol, out Expr? value))
                return value;
            if (_space.Model.Written.InitialOf(state) is not { } written)
                return state.Initial;
            return _atStart.Apply(_space.System.Freeze(_lowering.Lower(written)));
        }
    }
}
