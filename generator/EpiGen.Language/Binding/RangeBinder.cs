using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Works out the ranges of parameters, each once, however many members of an array share it.</summary>
internal sealed class RangeBinder(BindingContext context, Evaluator evaluator, ConstantChecker constants)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly Dictionary<TextSpan, ParameterRange?> _ranges = [];

    public static bool IsInfinity(ExpressionSyntax syntax, NameTable names)
    {
        if (syntax is WordSyntax { Word.Text: "inf" or "Inf" or "infinity" } word)
            return names.Find(word.Word.Text) is null;
        return syntax is InfinitySyntax;
    }

    public static bool IsMinusInfinity(ExpressionSyntax syntax, NameTable names) =>
        syntax is SumSyntax { Terms: [(var negated, IsNegative: true)] } && IsInfinity(negated, names);

    /// <summary>Null if the range has a mistake.</summary>
    public ParameterRange? Bind(RangeSyntax syntax)
    {
        if (!_ranges.TryGetValue(syntax.Span, out var range))
        {
            range = BindEnds(syntax);
            _ranges[syntax.Span] = range;
        }

        return range;
    }

    private ParameterRange? BindEnds(RangeSyntax syntax)
    {
        int before = _reporter.Mistakes;
        var lower = IsMinusInfinity(syntax.Lower, context.Names) ? null : BindFiniteEnd(syntax.Lower);
        var upper = IsInfinity(syntax.Upper, context.Names) ? null : BindFiniteEnd(syntax.Upper);
        if (_reporter.Mistakes > before)
            return null;
        if (lower >= upper)
        {
            _reporter.Report(
                Catalog.OutOfRange,
                syntax.Span,
                "This range is empty. Write the lower end first, and a larger upper end."
            );
            return null;
        }

        return new ParameterRange(lower, upper);
    }

    private Rational? BindFiniteEnd(ExpressionSyntax syntax)
    {
        var template = new ExpressionBinder(context, context.Names, Place.Value, []).BindScalar(syntax);
        var bound = context.Afford(template, 1, syntax.Span)
            ? new Instantiator(context).Apply(template, [])
            : new BoundError(syntax.Span);
        var value = evaluator.AsConstant(evaluator.Lower(bound));
        if (constants.Check(value, syntax.Span, "The ends of a range are constants."))
            return ConstantChecker.Exact(value);
        _reporter.Fail();
        return null;
    }
}
