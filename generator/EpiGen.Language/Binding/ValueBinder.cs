using System.Globalization;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Works out and checks the values of parameters and the initial values of states.</summary>
internal sealed class ValueBinder(BindingContext context, Evaluator evaluator)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly Dictionary<Variable, Assigned> _values = [];
    private readonly Dictionary<Variable, RangeSyntax> _rangesAsWritten = [];
    private readonly Dictionary<TextSpan, ParameterRange?> _ranges = [];
    private readonly HashSet<TextSpan> _refused = [];

    /// <summary>Gives a parameter its value or a state its initial value, in place of any earlier one.</summary>
    public void Set(Assigned assigned, RangeSyntax? inheritedRange = null)
    {
        _values[assigned.Target] = assigned;
        if ((assigned.Statement.Range ?? inheritedRange) is { } range)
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
        var parameter = new Parameter(
            new VariableIdentity(context.Pool.Symbol(text), name, index, state.Span),
            null,
            []
        )
        {
            Range = new ParameterRange(0, null),
            ValueText = _values.TryGetValue(state, out var assigned) ? _reporter.OneLine(assigned.Span) : "0",
        };
        BoundExpression written = context.Written.InitialOf(state) ?? new BoundNumber(0, "0", 0, state.Span);
        context.Written.SetValue(parameter, written);
        evaluator.SetValue(
            parameter,
            new Source(text, state.Span, () => evaluator.ViewAtStart(evaluator.Lower(written)))
        );
        evaluator.SetInitial(state, new Source(text, state.Span, () => parameter.Symbol));
        context.Written.SetValue(state, new BoundVariable(parameter, state.Span));
        return parameter;
    }

    public void Evaluate(Parameter parameter)
    {
        if (!_values.TryGetValue(parameter, out var assigned))
        {
            if (context.Written.HasValue(parameter))
                parameter.Approximation = Approximate(parameter.Value = evaluator.AsConstant(parameter.Symbol));
            return;
        }

        context.Current = assigned.Span;
        var raw = evaluator.Lower(assigned.Value);
        parameter.Value = evaluator.AsConstant(raw.IsConstant ? raw : parameter.Symbol);
        if (
            !IsFinite(parameter.Value)
            && raw.Symbols().Any(read => read.Rank == 0 && !IsFinite(evaluator.AsConstant(read)))
        )
            return; // The mistake is another parameter's.
        if (
            !IsConstant(
                parameter.Value,
                assigned.Span,
                $"A parameter is a constant. Move '{parameter.Name}' under 'equations' to make it a definition."
            )
        )
            return;

        parameter.Approximation = Approximate(parameter.Value);
        if (!raw.IsConstant)
        {
            _reporter.Report(
                Catalog.ComputedParameter,
                assigned.Span,
                $"'{parameter.Name}' is computed once, from the file's values, and is then a parameter "
                    + "of its own. Move it under 'equations' if it should follow the others in indices, claims and sweeps."
            );
        }

        if (!_rangesAsWritten.TryGetValue(parameter, out var range))
            CheckRange(parameter, assigned.Span);
        else if ((parameter.Range = RangeOf(range)) is not null)
            CheckRange(parameter, assigned.Span);
    }

    /// <param name="hasValues">Whether the parameters are sound, so that a fault at their values is the state's own.</param>
    public void Evaluate(State state, bool hasValues)
    {
        var span = context.Current = _values.TryGetValue(state, out var assigned) ? assigned.Span : state.Span;
        state.Initial = evaluator.AtStart(state.Symbol);
        if (evaluator.Check(state.Initial, span) && hasValues)
            IsConstant(evaluator.AsConstant(state.Initial), span, "");
    }

    /// <summary>Whether an expression, with the file's values put in, is a finite number. Reports why not.</summary>
    public bool IsConstant(Expr value, TextSpan span, string advice)
    {
        if (_refused.Contains(span) || (!value.IsConstant && evaluator.Varying(value) is null))
            return false;
        int before = _reporter.Mistakes;
        if (evaluator.Varying(value) is { } varying)
            _reporter.Report(
                Catalog.NotConstant,
                span,
                $"This depends on '{varying.Name}', which changes during a run. {advice}"
            );
        else if (evaluator.Check(value, span) && !double.IsFinite(Approximate(value)))
            _reporter.Report(
                Catalog.UndefinedValue,
                span,
                "This has no finite value. Look for a division by zero, an overflow, or a root or logarithm of a negative number."
            );
        return _reporter.Mistakes == before || !_refused.Add(span);
    }

    public static double Approximate(Expr constant) =>
        constant is Number number ? number.Value.ToDouble() : constant.Evaluate(_ => double.NaN);

    private static bool IsFinite(Expr value) => value.IsConstant && double.IsFinite(Approximate(value));

    private static Rational Exact(Expr constant) =>
        constant is Number number ? number.Value : Rational.FromDouble(Approximate(constant), 15);

    private static string Show(Rational? bound, string infinite) =>
        bound?.ToDouble().ToString("G6", CultureInfo.InvariantCulture) ?? infinite;

    private void CheckRange(Parameter parameter, TextSpan span)
    {
        var (value, range) = (Exact(parameter.Value), parameter.Range);
        if ((range is null ? value.Sign >= 0 : !(value < range.Lower) && !(value > range.Upper)) || !_refused.Add(span))
            return;
        _reporter.Report(
            Catalog.OutOfRange,
            span,
            range is null
                ? $"'{parameter.Text}' is negative, but proofs take a parameter to be positive. "
                    + "Give it a range, such as 'in [-1, 1]' or 'in [-inf, inf]'."
                : $"'{parameter.Text}' is {Show(value, "")}, which is outside its range [{Show(range.Lower, "-inf")}, "
                    + $"{Show(range.Upper, "inf")}]."
        );
    }

    private ParameterRange? RangeOf(RangeSyntax syntax)
    {
        if (_ranges.TryGetValue(syntax.Span, out var known))
            return known;

        int before = _reporter.Mistakes;
        var range = new ParameterRange(BoundOf(syntax.Lower, isLower: true), BoundOf(syntax.Upper, isLower: false));
        if (_reporter.Mistakes == before && range.Lower >= range.Upper)
            _reporter.Report(
                Catalog.OutOfRange,
                syntax.Span,
                "This range is empty. Write the lower end first, and a larger upper end."
            );
        return _ranges[syntax.Span] = _reporter.Mistakes == before ? range : null;
    }

    private Rational? BoundOf(ExpressionSyntax syntax, bool isLower)
    {
        var size = isLower
            ? (syntax as SumSyntax)?.Terms is [(var negated, true)]
                ? negated
                : null
            : syntax;
        if (
            size is InfinitySyntax
            || (
                size is WordSyntax { Word.Text: "inf" or "Inf" or "infinity" } word
                && context.Names.Find(word.Word.Text) is null
            )
        )
            return null;

        var template = new ExpressionBinder(context, context.Names, Place.Value, []).BindScalar(syntax);
        var bound = context.Afford(template, 1, syntax.Span)
            ? new Instantiator(context).Apply(template, [])
            : new BoundError(syntax.Span);
        var value = evaluator.AsConstant(evaluator.Lower(bound));
        if (IsConstant(value, syntax.Span, "The ends of a range are constants."))
            return Exact(value);
        _reporter.Fail();
        return null;
    }
}
