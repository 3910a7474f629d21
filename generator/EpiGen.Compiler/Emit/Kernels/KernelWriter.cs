using EpiGen.Compiler.Emit.Code;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>
/// Writes a kernel in the form that suits its size: statements under the modeller's names, then several methods that
/// the JIT still optimises, and at last a table that the runtime evaluates, since the C# compiler would take longer
/// than the runs.
/// </summary>
internal sealed class KernelWriter(CodeWriter code, Budget budget)
{
    /// <summary>The size of the largest kernel that stays in one method.</summary>
    public const int LargestWhole = 700;

    private const int LargestCompiled = 6_000;
    private const int LargestCompiledIfHot = 150_000;

    private readonly SplitKernels _parts = new(code, budget);
    private readonly KernelTables _tables = new(code);

    public void Write(Kernel kernel)
    {
        List<Op> operations = kernel.Operations();
        budget.Spend(operations.Count);
        int size = operations.Count + kernel.Outputs.Count;
        int largestCompiled = kernel.IsHot ? LargestCompiledIfHot : LargestCompiled;
        if (StaysWhole(kernel, size))
            new WholeKernel(code, kernel).Write(kernel.Steps(operations));
        else if (size > largestCompiled && KernelTables.CanHold(kernel))
            _tables.WriteCall(kernel, operations);
        else
            _parts.WriteCalls(kernel, kernel.Steps(operations));
    }

    /// <summary>
    /// Writes the statements that lead up to a kernel's outputs, and returns an expression for each in place of storing
    /// it.
    /// </summary>
    /// <param name="asTruth">Whether the expressions are to be of type <c>bool</c>.</param>
    public string[] Evaluate(Kernel kernel, bool asTruth = false)
    {
        if (StaysWhole(kernel, kernel.Size()))
            return new WholeKernel(code, kernel).Evaluate(kernel.Steps(kernel.Operations()), asTruth);

        string span = kernel.Outputs[0].Target.Argument;
        code.Line($"Span<double> {span} = stackalloc double[{CSharpText.Integer(kernel.Outputs.Count)}];");
        Write(kernel);
        string test = asTruth ? " != 0.0" : "";
        return [.. kernel.Outputs.Select(output => output.Target + test)];
    }

    /// <summary>Writes the classes that hold the parts and the tables of the kernels so far.</summary>
    public void WriteHelpers()
    {
        _parts.WriteClass();
        _tables.WriteClass();
    }

    // Intervals and numbers are mixed in one kernel, so its parts could not share a span.
    private static bool StaysWhole(Kernel kernel, int size) =>
        size <= LargestWhole || kernel.Kind == ValueKind.Interval;
}
