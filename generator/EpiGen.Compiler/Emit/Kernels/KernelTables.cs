using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Naming;
using EpiGen.Compiler.Emit.Operations;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>Writes very large kernels as data, in the format that the runtime's <c>KernelTable</c> describes.</summary>
internal sealed class KernelTables(CodeWriter code)
{
    private const int LineLength = 4000;
    private readonly NameScope _names = new([]);
    private readonly List<(string Name, byte[] Bytes)> _tables = [];

    /// <summary>Whether the kernel fills one span of numbers, from its first element.</summary>
    public static bool CanHold(Kernel kernel) =>
        kernel.Kind == ValueKind.Scalar
        && kernel
            .Outputs.Select((output, i) => output.Target == kernel.Outputs[0].Target with { Index = i })
            .All(isNext => isNext);

    public void WriteCall(Kernel kernel, List<Op> operations)
    {
        List<Slot> sources =
        [
            .. operations
                .Select(kernel.SourceOf)
                .OfType<Slot>()
                .GroupBy(slot => slot.Argument)
                .Select(slots => slots.First()),
        ];
        string name = _names.Claim(kernel.Name);
        _tables.Add((name, Encode(kernel, operations, sources.ConvertAll(slot => slot.Argument))));
        IEnumerable<string> arguments = sources.Select(slot =>
            slot.Index is null ? $"[{slot.Argument}]" : slot.Argument
        );
        code.Line($"Tables.{name}.Evaluate({string.Join(", ", [kernel.Outputs[0].Target.Argument, .. arguments])});");
    }

    public void WriteClass()
    {
        if (_tables.Count == 0)
            return;
        using (
            code.Member(
                "private static class Tables",
                "// Kernels that are too large to compile quickly, as lists of operations."
            )
        )
        {
            foreach ((string name, byte[] bytes) in _tables)
            {
                string text = Convert.ToBase64String(bytes);
                code.Gap();
                code.Line($"public static readonly KernelTable {name} = new(() => \"\"\"");
                for (int start = 0; start < text.Length; start += LineLength)
                    code.Line(text.Substring(start, Math.Min(LineLength, text.Length - start)));
                code.Line("\"\"\"u8);");
            }
        }
    }

    private static byte[] Encode(Kernel kernel, List<Op> operations, List<string> sources)
    {
        using var stream = new MemoryStream();
        using var writer = new Writer(stream);
        Dictionary<Op, int> places = [];
        writer.Count(operations.Count);
        foreach (Op op in operations)
        {
            Slot? source = kernel.SourceOf(op);
            writer.Write((byte)(source is null ? op.Kind : OpKind.Input));
            if (source is { } slot)
            {
                writer.Count(sources.IndexOf(slot.Argument));
                writer.Count(slot.Index ?? 0);
            }
            else if (op.Kind == OpKind.Literal)
            {
                writer.Write(op.Value);
            }
            else
            {
                Array.ForEach(op.Operands, operand => writer.Count(places.Count - places[operand]));
            }

            places.Add(op, places.Count);
        }

        writer.Count(kernel.Outputs.Count);
        foreach (Output output in kernel.Outputs)
            writer.Count(places[output.Value]);
        return stream.ToArray();
    }

    private sealed class Writer(Stream stream) : BinaryWriter(stream)
    {
        public void Count(int value) => Write7BitEncodedInt(value);
    }
}
