using System.Text;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Operations;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>Writes operations as a C# expression that keeps their order.</summary>
/// <param name="nameOf">How to refer to a value that is at hand; null to write it out.</param>
/// <param name="avoidsInlining">Whether to call intrinsics directly. In a long method the JIT stops inlining the runtime's wrappers.</param>
internal sealed class OpPrinter(ValueKind kind, Func<Op, string?> nameOf, bool avoidsInlining = false)
{
    private readonly StringBuilder _text = new();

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

    private static Binding BindingOf(Op op) =>
        op.Kind switch
        {
            OpKind.Add or OpKind.Subtract => Binding.Sum,
            OpKind.Multiply or OpKind.Divide => Binding.Product,
            _ => Binding.Sign,
        };

    private static string? SignOf(Op op) =>
        op.Kind switch
        {
            OpKind.Add => " + ",
            OpKind.Subtract => " - ",
            OpKind.Multiply => " * ",
            OpKind.Divide => " / ",
            OpKind.Less => " < ",
            OpKind.LessOrEqual => " <= ",
            OpKind.Equal => " == ",
            _ => null,
        };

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
        bool isChoice = IsComparison(op) || (op.Kind == OpKind.If && kind == ValueKind.Scalar);
        bool needsBrackets = (isChoice ? Binding.Choice : BindingOf(op)) < least;
        _text.Append(needsBrackets ? "(" : "");
        if (op.Kind == OpKind.Literal)
            _text.Append(
                kind.Owner is null ? CSharpText.Number(op.Value) : $"{kind.Owner}.Create({CSharpText.Number(op.Value)})"
            );
        else if (op.Kind == OpKind.Input)
            _text.Append(op.Slot.ToString());
        else if (isChoice)
            WriteChoice(op);
        else if (SignOf(op) is { } sign)
            WriteInfix(op, sign, BindingOf(op));
        else
            WriteCall(op);
        _text.Append(needsBrackets ? ")" : "");
    }

    private void WriteInfix(Op op, string sign, Binding binding)
    {
        Write(op.Operands[0], binding);
        _text.Append(sign);
        Write(op.Operands[1], binding + 1);
    }

    private void WriteChoice(Op op)
    {
        if (IsComparison(op))
        {
            WriteInfix(op, SignOf(op)!, Binding.Sum);
            _text.Append(" ? 1.0 : 0.0");
            return;
        }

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
            WriteInfix(op, SignOf(op)!, Binding.Sum);
            return;
        }

        Write(op, Binding.Sum);
        _text.Append(" != 0.0");
    }

    private void WriteCall(Op op)
    {
        if (op.Kind == OpKind.Negate)
        {
            _text.Append('-');
            Write(op.Operands[0], Binding.Sign);
            return;
        }

        _text.Append(
            op.Kind == OpKind.MultiplyAdd && avoidsInlining
                ? $"{kind.Owner ?? "double"}.MultiplyAddEstimate"
                : op.Kind.ToString()
        );
        for (int i = 0; i < op.Operands.Length; i++)
        {
            _text.Append(i == 0 ? "(" : ", ");
            Write(op.Operands[i], Binding.Choice);
        }

        _text.Append(')');
    }
}
