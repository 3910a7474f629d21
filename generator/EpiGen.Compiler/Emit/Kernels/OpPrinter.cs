using System.Text;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>Writes operations as a C# expression that keeps their order.</summary>
/// <param name="nameOf">How to refer to a value that is at hand; null to write it out.</param>
/// <param name="avoidsInlining">
/// Whether to call intrinsics directly. In a long method the JIT stops inlining the runtime's wrappers.
/// </param>
internal sealed class OpPrinter(ValueKind kind, Func<Op, string?> nameOf, bool avoidsInlining = false)
{
    private static readonly Dictionary<OpKind, string> Operators = new()
    {
        [OpKind.Add] = " + ",
        [OpKind.Subtract] = " - ",
        [OpKind.Multiply] = " * ",
        [OpKind.Divide] = " / ",
        [OpKind.Less] = " < ",
        [OpKind.LessOrEqual] = " <= ",
        [OpKind.Equal] = " == ",
    };

    private readonly StringBuilder _text = new();

    /// <summary>How tightly an expression holds together, from the loosest.</summary>
    private enum Binding
    {
        Choice,
        Sum,
        Product,
        Sign,
    }

    /// <param name="isDefinition">Whether to write the operation itself out, even though it has a name.</param>
    public string Print(Op op, bool isDefinition = false)
    {
        _text.Clear();
        if (isDefinition)
            WriteOut(op, Binding.Choice);
        else
            Write(op, Binding.Choice);
        return _text.ToString();
    }

    /// <summary>As a <c>bool</c>.</summary>
    public string PrintTruth(Op op)
    {
        _text.Clear();
        WriteTruth(op);
        return _text.ToString();
    }

    private static bool IsComparison(Op op) => op.Kind is OpKind.Less or OpKind.LessOrEqual or OpKind.Equal;

    private void Write(Op op, Binding least)
    {
        if (nameOf(op) is { } name)
            _text.Append(name);
        else
            WriteOut(op, least);
    }

    private void WriteOut(Op op, Binding least)
    {
        bool needsBrackets = BindingOf(op) < least;
        if (needsBrackets)
            _text.Append('(');
        WriteBare(op);
        if (needsBrackets)
            _text.Append(')');
    }

    private Binding BindingOf(Op op)
    {
        if (IsComparison(op) || IsConditional(op))
            return Binding.Choice;
        if (op.Kind is OpKind.Add or OpKind.Subtract)
            return Binding.Sum;
        return op.Kind is OpKind.Multiply or OpKind.Divide ? Binding.Product : Binding.Sign;
    }

    // Vectors and intervals have no ?: operator.
    private bool IsConditional(Op op) => op.Kind == OpKind.If && kind == ValueKind.Scalar;

    private void WriteBare(Op op)
    {
        switch (op.Kind)
        {
            case OpKind.Literal:
                string number = CSharpText.Number(op.Value);
                _text.Append(kind.Owner is null ? number : $"{kind.Owner}.Create({number})");
                break;
            case OpKind.Input:
                _text.Append(op.Slot.ToString());
                break;
            case OpKind.Negate:
                _text.Append('-');
                Write(op.Operands[0], Binding.Sign);
                break;
            case OpKind.Add or OpKind.Subtract or OpKind.Multiply or OpKind.Divide:
                WriteInfix(op, BindingOf(op));
                break;
            case OpKind.Less or OpKind.LessOrEqual or OpKind.Equal:
                WriteInfix(op, Binding.Sum);
                _text.Append(" ? 1.0 : 0.0");
                break;
            case OpKind.If when IsConditional(op):
                WriteConditional(op);
                break;
            case OpKind.MultiplyAdd when avoidsInlining:
                WriteCall($"{kind.Owner ?? "double"}.MultiplyAddEstimate", op);
                break;
            case OpKind.MultiplyAdd or OpKind.If or OpKind.Min or OpKind.Max or OpKind.Pow:
                WriteCall(op.Kind.ToString(), op);
                break;
            case OpKind.Elementary:
                WriteCall(op.Function!.Kernel, op);
                break;
            default:
                throw Unhandled.Case(op.Kind);
        }
    }

    // The right operand must bind more tightly, since a + (b + c) does not round like a + b + c.
    private void WriteInfix(Op op, Binding binding)
    {
        Write(op.Operands[0], binding);
        _text.Append(Operators[op.Kind]);
        Write(op.Operands[1], binding + 1);
    }

    private void WriteConditional(Op op)
    {
        WriteTruth(op.Operands[0]);
        _text.Append(" ? ");
        Write(op.Operands[1], Binding.Sum);
        _text.Append(" : ");
        Write(op.Operands[2], Binding.Choice);
    }

    private void WriteTruth(Op op)
    {
        if (IsComparison(op) && nameOf(op) is null)
        {
            WriteInfix(op, Binding.Sum);
            return;
        }

        Write(op, Binding.Sum);
        _text.Append(" != 0.0");
    }

    private void WriteCall(string function, Op op)
    {
        _text.Append(function);
        for (int i = 0; i < op.Operands.Length; i++)
        {
            _text.Append(i == 0 ? "(" : ", ");
            Write(op.Operands[i], Binding.Choice);
        }

        _text.Append(')');
    }
}
