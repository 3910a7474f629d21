using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Checks that values are finite numbers. One that many members share gets one message.</summary>
internal sealed class ConstantChecker(Reporter reporter, Evaluator evaluator)
{
    private const int SignificantDigits = 15;

    private readonly HashSet<TextSpan> _refused = [];

    public static double Approximate(Expr constant) =>
        constant is Number number ? number.Value.ToDouble() : constant.Evaluate(_ => double.NaN);

    public static Rational Exact(Expr constant) =>
        constant is Number number ? number.Value : Rational.FromDouble(Approximate(constant), SignificantDigits);

    public static bool IsFinite(Expr value) => value.IsConstant && double.IsFinite(Approximate(value));

    /// <summary>Whether an expression, with the file's values put in, is a finite number. Reports why not.</summary>
    public bool Check(Expr value, TextSpan span, string advice)
    {
        // What is neither constant nor varying holds an earlier mistake.
        if (_refused.Contains(span) || (!value.IsConstant && evaluator.Varying(value) is null))
            return false;

        int before = reporter.Mistakes;
        if (evaluator.Varying(value) is { } varying)
        {
            string message = $"This depends on '{varying.Name}', which changes during a run. {advice}";
            reporter.Report(Catalog.NotConstant, span, message);
        }
        else if (evaluator.Check(value, span) && !double.IsFinite(Approximate(value)))
        {
            reporter.Report(
                Catalog.UndefinedValue,
                span,
                "This has no finite value. "
                    + "Look for a division by zero, an overflow, or a root or logarithm of a negative number."
            );
        }

        if (reporter.Mistakes == before)
            return true;
        _refused.Add(span);
        return false;
    }

    /// <summary>Reports a value, unless it already has its message.</summary>
    public void Refuse(DiagnosticDescriptor problem, TextSpan span, string message)
    {
        if (_refused.Add(span))
            reporter.Report(problem, span, message);
    }
}
