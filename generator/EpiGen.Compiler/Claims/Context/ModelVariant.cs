using EpiGen.Compiler.Analysis;
using EpiGen.Compiler.Analysis.Threshold;
using EpiGen.Compiler.Binding;
using EpiGen.Compiler.Diagnostics;

namespace EpiGen.Compiler.Claims;

/// <summary>The model as it would be with other values in its file. It keeps the pool and the symbols, so expressions carry over.</summary>
internal static class ModelVariant
{
    /// <param name="values">Constants for parameters, and initial values over parameters for states.</param>
    public static FrozenSystem Of(Model model, IReadOnlyDictionary<Symbol, Expr> values)
    {
        model.Pool.Budget.Spend(20L * (model.States.Length + model.Parameters.Length));
        ImmutableArray<State> states =
            [.. model.States.Select(state => values.TryGetValue(state.Symbol, out Expr? start) ? Restart(state, start) : state)];
        return new(new Model
        {
            Name = model.Name,
            NameSpan = model.NameSpan,
            Title = model.Title,
            Source = model.Source,
            Text = model.Text,
            Pool = model.Pool,
            Time = model.Time,
            States = states,
            Parameters = [.. model.Parameters.Select(parameter => values.TryGetValue(parameter.Symbol, out Expr? value) ? Revalue(parameter, value) : parameter)],
            Definitions = model.Definitions,
            DefinitionsInDependencyOrder = model.DefinitionsInDependencyOrder,
            Equations = model.Equations,
            Groups = model.Groups,
            Arrays = model.Arrays,
            DeclaredInfected = [.. model.DeclaredInfected.Select(state => states[state.Index])],
            InfectedSpan = model.InfectedSpan,
            DeclaredDiseaseFree = [.. model.DeclaredDiseaseFree.Select(given => given with { Target = states[given.Target.Index] })],
            Events = model.Events,
            Claims = [],
            Lets = model.Lets,
            Resolver = model.FindAll,
        });
    }

    /// <summary>Its diagnostics are dropped, since they are not about the file as it stands.</summary>
    public static ThresholdAnalysis Analyze(Model model, IReadOnlyDictionary<Symbol, Expr> values) =>
        ThresholdAnalyzer.Analyze(Of(model, values), new DiagnosticBag());

    /// <summary>Whether a value lies beyond the ends of a parameter's range, where nothing that was derived from the range holds.</summary>
    public static bool IsBeyondRange(Parameter parameter, double value) =>
        value < (parameter.Range is { } range ? range.Lower?.ToDouble() : 0) || value > parameter.Range?.Upper?.ToDouble();

    private static VariableIdentity IdentityOf(Variable variable) => new(variable.Symbol, variable.Name, variable.Index, variable.Span);

    private static State Restart(State state, Expr initial) => new(IdentityOf(state), state.Array, state.Members)
    {
        Rate = state.Rate,
        NewInfections = state.NewInfections,
        Initial = initial,
        Equation = state.Equation,
        Body = state.Body,
    };

    private static Parameter Revalue(Parameter parameter, Expr value)
    {
        double approximation = value.Evaluate(_ => double.NaN);
        return new(IdentityOf(parameter), parameter.Array, parameter.Members)
        {
            Value = value,
            Approximation = approximation,
            ValueAsWritten = parameter.ValueAsWritten,
            Range = IsBeyondRange(parameter, approximation) ? new(null, null) : parameter.Range,
        };
    }
}
