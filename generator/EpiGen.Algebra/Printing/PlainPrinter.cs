using System.Text;

namespace EpiGen.Algebra;

/// <summary>Writes an expression in the model language. Products have a dot, so that the text has one reading whatever the names are.</summary>
internal static class PlainPrinter
{
    /// <summary>Beyond this many nodes an expression is not worth reading, and may be exponentially long.</summary>
    public const int LargestPrinted = 200_000;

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
        bool first = true;
        foreach (Quotient term in Quotient.TermsOf(node))
        {
            text.Append(
                term.IsNegative ? (first ? "−" : " − ")
                : first ? ""
                : " + "
            );
            first = false;
            if (term.Numerator.IsEmpty)
                text.Append('1');
            WriteFactors(text, term.Numerator, bare: node is not (Sum or Product));
            if (term.Denominator.IsEmpty)
                continue;
            text.Append(term.Denominator.Length > 1 ? "/(" : "/");
            WriteFactors(text, term.Denominator, bare: false);
            text.Append(term.Denominator.Length > 1 ? ")" : "");
        }
    }

    private static void WriteFactors(StringBuilder text, ImmutableArray<Expr> factors, bool bare)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            text.Append(i > 0 ? "·" : "");
            switch (factors[i])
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
                case Call call when bare || !call.Function.IsCondition():
                    WriteCall(text, call);
                    break;
                default:
                    WriteBracketed(text, factors[i], true);
                    break;
            }
        }
    }

    private static void WritePower(StringBuilder text, Power power)
    {
        if (power.Exponent is Number exponent && exponent.Value == Rational.Half)
        {
            WriteBracketed(text.Append("sqrt"), power.Base, true);
            return;
        }

        WriteBracketed(text, power.Base, !IsSingleToken(power.Base));
        WriteBracketed(text.Append('^'), power.Exponent, !IsSingleToken(power.Exponent));
    }

    private static void WriteCall(StringBuilder text, Call call)
    {
        string? infix = call.Function switch
        {
            Builtin.Less => " < ",
            Builtin.LessOrEqual => " ≤ ",
            Builtin.Equal => " == ",
            Builtin.NotEqual => " ≠ ",
            Builtin.And => " and ",
            Builtin.Or => " or ",
            _ => null,
        };
        if (infix is null)
            text.Append(
                call.Function == Builtin.Pi ? "π"
                : call.IsUndefined ? "0/0"
                : call.Function.ToString().ToLowerInvariant()
            );
        if (call.Arguments.IsEmpty)
            return;

        text.Append(infix is null ? "(" : "");
        for (int i = 0; i < call.Arguments.Length; i++)
        {
            text.Append(i > 0 ? infix ?? ", " : "");
            WriteBracketed(
                text,
                call.Arguments[i],
                infix is not null && call.Arguments[i] is Call { Function: Builtin.And or Builtin.Or }
            );
        }

        text.Append(infix is null ? ")" : "");
    }

    private static void WriteBracketed(StringBuilder text, Expr node, bool brackets)
    {
        Write(text.Append(brackets ? "(" : ""), node);
        text.Append(brackets ? ")" : "");
    }

    private static bool IsSingleToken(Expr node) => node is Symbol or Number { Value: { IsInteger: true, Sign: >= 0 } };
}
