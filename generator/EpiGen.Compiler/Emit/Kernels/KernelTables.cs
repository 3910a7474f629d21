using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Naming;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>Writes very large kernels as data, in the format that the runtime's <c>KernelTable</c> describes.</summary>
internal sealed class KernelTables(CodeWriter code)
{
    private const int LineLength = 4000;
    private readonly NameScope _names = new([]);
    private readonly List<(string Name, byte[] Bytes)> _tables = [];

    /// <summary>Whether the kernel fills one span of numbers, from its first element.</summary>
    public static bool CanHold(Kernel kernel)
    {
        if (kernel.Kind != ValueKind.Scalar)
            return false;
        IReadOnlyList<Output> outputs = kernel.Outputs;
        return Enumerable.Range(0, outputs.Count).All(i => outputs[i].Target == outputs[0].Target with { Index = i });
    }

    public void WriteCall(Kernel kernel, List<Op> operations)
    {
        // One slot of each argument, in the order in which they are first read.
        IEnumerable<Slot> read = operations.Select(kernel.SourceOf).OfType<Slot>();
        List<Slot> sources = [.. read.GroupBy(slot => slot.Argument).Select(slots => slots.First())];
        string name = _names.Claim(kernel.Name);
        _tables.Add((name, OpTable.Encode(kernel.Values, kernel.Hoisted, sources.ConvertAll(slot => slot.Argument))));

        List<string> arguments = [kernel.Outputs[0].Target.Argument, .. sources.Select(AsSpan)];
        code.Line($"Tables.{name}.Evaluate({string.Join(", ", arguments)});");
    }

    public void WriteClass()
    {
        if (_tables.Count == 0)
            return;
        const string Comment = "// Kernels that are too large to compile quickly, as lists of operations.";
        using (code.Member("private static class Tables", Comment))
        {
            foreach ((string name, byte[] bytes) in _tables)
                WriteTable(name, Convert.ToBase64String(bytes));
        }
    }

    private static string AsSpan(Slot source) => source.Index is null ? $"[{source.Argument}]" : source.Argument;

    private void WriteTable(string name, string base64)
    {
        code.Gap();
        code.Line($"public static readonly KernelTable {name} = new(() => \"\"\"");
        for (int start = 0; start < base64.Length; start += LineLength)
            code.Line(base64.Substring(start, Math.Min(LineLength, base64.Length - start)));
        code.Line("\"\"\"u8);");
    }
}
