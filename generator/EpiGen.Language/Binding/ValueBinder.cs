using System.Globalization;
using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Works out and checks the values of parameters and the initial values of states.</summary>
internal sealed class ValueBinder(BindingContext context, Evaluator evaluator, ConstantChecker constants)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly Dictionary<Variable, Assigned> _values = [];
    private readonly Dictionary<Variable, RangeSyntax> _rangesAsWritten = [];
    private readonly RangeBinder _ranges = new(context, evaluator, constants);

    /// <summary>Gives a parameter its value or a state its initial value, in place of any earlier one.</summary>
    public void Set(Assigned assigned, RangeSyntax? inheritedRange = null)
    {
        _values[assigned.Target] = assigned;
        var range = assigned.Statement.Range ?? inheritedRange;
        if (range is not null)
            _rangesAsWritten[assigned.Target] = range;
        if (assigned.Target is State state)
        {
            context.Written.SetValue(state, assigned.Value);
            evaluator.SetInitial(state, evaluator.SourceOf(assigned, $"{state.Text}(0)"));
        }
        else if (assigned.Target is Parameter parameter)
        {
            context.Written.SetValue(parameter, assigned.Value);
            parameter.ValueText = _reporter.OneLine(assigned.Span);
            evaluator.SetValue(parameter, evaluator.SourceOf(assigned, parameter.Text));
        }
    }

    public void StartAtZero(State state) =>
        evaluator.SetInitial(state, new Source($"{state.Text}(0)", state.Span, () => context.Pool.Zero));

    /// <summary>Makes a parameter of a state's initial value, so that it can be fitted or varied.</summary>
    public Parameter Free(State state, int index)
    {
        string text = $"{state.Text}(0)";
        var name = new Name(text, string.Join("_", [state.Name.Key, .. state.Members, "0"]));
        var identity = new VariableIdentity(context.Pool.Symbol(text), name, index, state.Span);
        var parameter = new Parameter(identity, null, [])
        {
            Range = new ParameterRange(0, null),
            ValueText = _values.TryGetValue(state, out var assigned) ? _reporter.OneLine(assigned.Span) : "0",
        };
        BoundExpression written = context.Written.InitialOf(state) ?? new BoundNumber(0, "0", 0, state.Span);
        context.Written.SetValue(parameter, written);
        var value = new Source(text, state.Span, () => evaluator.ViewAtStart(evaluator.Lower(written)));
        evaluator.SetValue(parameter, value);
        evaluator.SetInitial(state, new Source(text, state.Span, () => parameter.Symbol));
        context.Written.SetValue(state, new BoundVariable(parameter, state.Span));
        return parameter;
    }

    public void Evaluate(Parameter parameter)
    {
        if (_values.TryGetValue(parameter, out var assigned))
        {
            Evaluate(parameter, assigned);
        }
        else if (context.Written.HasValue(parameter))
        {
            // It was made of an initial value.
            parameter.Value = evaluator.AsConstant(parameter.Symbol);
            parameter.Approximation = ConstantChecker.Approximate(parameter.Value);
        }
    }

    /// <param name="hasValues">Whether the parameters are sound, so that a fault is the state's own.</param>
    public void Evaluate(State state, bool hasValues)
    {
        var span = _values.TryGetValue(state, out var assigned) ? assigned.Span : state.Span;
        context.Current = span;
        state.Initial = evaluator.AtStart(state.Symbol);
        bool isDefined = evaluator.Check(state.Initial, span);
        if (isDefined && hasValues)
            constants.Check(evaluator.AsConstant(state.Initial), span, "");
    }

    private void Evaluate(Parameter parameter, Assigned assigned)
    {
        context.Current = assigned.Span;
        var raw = evaluator.Lower(assigned.Value);
        parameter.Value = evaluator.AsConstant(raw.IsConstant ? raw : parameter.Symbol);
        if (!ConstantChecker.IsFinite(parameter.Value) && raw.Symbols().Any(IsFaultyParameter))
            return; // The mistake is another parameter's.

        string advice =
            $"A parameter is a constant. Move '{parameter.Name}' under 'equations' to make it a definition.";
        if (!constants.Check(parameter.Value, assigned.Span, advice))
            return;

        parameter.Approximation = ConstantChecker.Approximate(parameter.Value);
        if (!raw.IsConstant)
        {
            _reporter.Report(
                Catalog.ComputedParameter,
                assigned.Span,
                $"'{parameter.Name}' is computed once, from the file's values, and is then a parameter of its own. "
                    + "Move it under 'equations' if it should follow the others in indices, claims and sweeps."
            );
        }

        if (!_rangesAsWritten.TryGetValue(parameter, out var written))
        {
            CheckSign(parameter, assigned.Span);
            return;
        }

        parameter.Range = _ranges.Bind(written);
        if (parameter.Range is { } range)
            CheckRange(parameter, range, assigned.Span);
    }

    private bool IsFaultyParameter(Symbol symbol) =>
        symbol.Rank == (int)VariableKind.Parameter && !ConstantChecker.IsFinite(evaluator.AsConstant(symbol));

    private void CheckSign(Parameter parameter, TextSpan span)
    {
        if (ConstantChecker.Exact(parameter.Value).Sign >= 0)
            return;
        constants.Refuse(
            Catalog.OutOfRange,
            span,
            $"'{parameter.Text}' is negative, but proofs take a parameter to be positive. "
                + "Give it a range, such as 'in [-1, 1]' or 'in [-inf, inf]'."
        );
    }

    private void CheckRange(Parameter parameter, ParameterRange range, TextSpan span)
    {
        var value = ConstantChecker.Exact(parameter.Value);
        bool isOutside = value < range.Lower || value > range.Upper;
        if (!isOutside)
            return;
        string ends = $"[{Show(range.Lower) ?? "-inf"}, {Show(range.Upper) ?? "inf"}]";
        string message = $"'{parameter.Text}' is {Show(value)}, which is outside its range {ends}.";
        constants.Refuse(Catalog.OutOfRange, span, message);
    }

    private static string? Show(Rational? number) => number?.ToDouble().ToString("G6", CultureInfo.InvariantCulture);
}
