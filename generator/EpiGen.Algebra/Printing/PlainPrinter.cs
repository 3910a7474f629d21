using System.Text;

namespace EpiGen.Algebra;

/// <summary>
/// Writes an expression in the model language. Products have a dot, so that the text has one reading whatever the names
/// are.
/// </summary>
internal static class PlainPrinter
{
    /// <summary>Beyond this many nodes an expression is not worth reading, and may be exponentially long.</summary>
    public const int LargestPrinted = 200_000;

    private static readonly Dictionary<Builtin, string> s_infixOperators = new()
    {
        [Builtin.Less] = " < ",
        [Builtin.LessOrEqual] = " ≤ ",
        [Builtin.Equal] = " == ",
        [Builtin.NotEqual] = " ≠ ",
        [Builtin.And] = " and ",
        [Builtin.Or] = " or ",
    };

    public static string Print(Expr root)
    {
        if (root.TreeSize > LargestPrinted)
            return "(a formula too long to print)";
        var text = new StringBuilder();
        Write(text, root);
        return text.ToString();
    }

    private static void Write(StringBuilder text, Expr node)
    {
        // A condition needs no brackets where it is all that there is.
        bool standsAlone = node is not (Sum or Product);
        ImmutableArray<Quotient> terms = Quotient.TermsOf(node);
        for (int i = 0; i < terms.Length; i++)
        {
            if (i > 0)
                text.Append(terms[i].IsNegative ? " − " : " + ");
            else if (terms[i].IsNegative)
                text.Append('−');
            WriteUnsigned(text, terms[i], standsAlone);
        }
    }

    private static void WriteUnsigned(StringBuilder text, Quotient term, bool standsAlone)
    {
        if (term.Numerator.IsEmpty)
            text.Append('1');
        WriteFactors(text, term.Numerator, standsAlone);
        if (term.Denominator.IsEmpty)
            return;

        bool needsBrackets = term.Denominator.Length > 1;
        text.Append(needsBrackets ? "/(" : "/");
        WriteFactors(text, term.Denominator, standsAlone: false);
        if (needsBrackets)
            text.Append(')');
    }

    private static void WriteFactors(StringBuilder text, ImmutableArray<Expr> factors, bool standsAlone)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            if (i > 0)
                text.Append('·');
            WriteFactor(text, factors[i], standsAlone);
        }
    }

    private static void WriteFactor(StringBuilder text, Expr factor, bool standsAlone)
    {
        switch (factor)
        {
            case Number number when number.Value.ToDecimal() is { } digits:
                text.Append(digits);
                break;
            case Symbol symbol:
                text.Append(symbol.Name);
                break;
            case Power power:
                WritePower(text, power);
                break;
            case Call call when standsAlone || !call.Function.IsCondition():
                WriteCall(text, call);
                break;
            case Number or Sum or Product or Call:
                WriteOperand(text, factor, inBrackets: true);
                break;
            default:
                throw Unhandled.Case(factor);
        }
    }

    private static void WritePower(StringBuilder text, Power power)
    {
        if (power.Exponent is Number exponent && exponent.Value == Rational.Half)
        {
            text.Append("sqrt");
            WriteOperand(text, power.Base, inBrackets: true);
            return;
        }

        WriteOperand(text, power.Base, inBrackets: !IsSingleToken(power.Base));
        text.Append('^');
        WriteOperand(text, power.Exponent, inBrackets: !IsSingleToken(power.Exponent));
    }

    private static void WriteCall(StringBuilder text, Call call)
    {
        if (s_infixOperators.TryGetValue(call.Function, out string? infix))
        {
            WriteArguments(text, call, infix, bracketsConnectives: true);
            return;
        }

        text.Append(NameOf(call.Function));
        if (call.Arguments.IsEmpty)
            return;
        text.Append('(');
        WriteArguments(text, call, ", ", bracketsConnectives: false);
        text.Append(')');
    }

    private static string NameOf(Builtin function)
    {
        if (function.Entry() is { } entry)
            return entry.Name;
        return function switch
        {
            Builtin.Not => "not",
            Builtin.Pi => "π",
            Builtin.Undefined => "0/0",
            _ => throw Unhandled.Case(function),
        };
    }

    private static void WriteArguments(StringBuilder text, Call call, string separator, bool bracketsConnectives)
    {
        for (int i = 0; i < call.Arguments.Length; i++)
        {
            if (i > 0)
                text.Append(separator);
            bool isConnective = call.Arguments[i] is Call { Function: Builtin.And or Builtin.Or };
            WriteOperand(text, call.Arguments[i], inBrackets: bracketsConnectives && isConnective);
        }
    }

    private static void WriteOperand(StringBuilder text, Expr node, bool inBrackets)
    {
        if (inBrackets)
            text.Append('(');
        Write(text, node);
        if (inBrackets)
            text.Append(')');
    }

    private static bool IsSingleToken(Expr node) => node is Symbol or Number { Value: { IsInteger: true, Sign: >= 0 } };
}
