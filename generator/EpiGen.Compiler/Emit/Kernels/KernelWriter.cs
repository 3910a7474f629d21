using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Operations;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>
/// Writes a kernel in the form that suits its size: statements under the modeller's names, then several methods that the JIT still
/// optimises, and at last a table that the runtime evaluates, since the C# compiler would take longer than the runs.
/// </summary>
internal sealed class KernelWriter(CodeWriter code, Budget budget)
{
    /// <summary>The size of the largest kernel that stays in one method.</summary>
    public const int LargestWhole = 700;

    private const int LargestCompiled = 6_000,
        LargestCompiledIfHot = 150_000;
    private readonly SplitKernels _parts = new(code, budget);
    private readonly KernelTables _tables = new(code);

    public void Write(Kernel kernel)
    {
        List<Op> operations = kernel.Operations();
        budget.Spend(operations.Count);
        int size = operations.Count + kernel.Outputs.Count;
        if (size <= LargestWhole || kernel.Kind == ValueKind.Interval)
            new WholeKernel(code, kernel).Write(kernel.Steps(operations));
        else if (size > (kernel.IsHot ? LargestCompiledIfHot : LargestCompiled) && KernelTables.CanHold(kernel))
            _tables.WriteCall(kernel, operations);
        else
            _parts.WriteCalls(kernel, kernel.Steps(operations));
    }

    /// <summary>Writes the statements that lead up to a kernel's outputs, and returns an expression for each in place of storing it.</summary>
    /// <param name="asTruth">Whether the expressions are to be of type <c>bool</c>.</param>
    public string[] Evaluate(Kernel kernel, bool asTruth = false)
    {
        if (kernel.Size() > LargestWhole && kernel.Kind != ValueKind.Interval)
        {
            code.Line(
                $"Span<double> {kernel.Outputs[0].Target.Argument} = stackalloc double[{CSharpText.Integer(kernel.Outputs.Count)}];"
            );
            Write(kernel);
            return [.. kernel.Outputs.Select(output => output.Target + (asTruth ? " != 0.0" : ""))];
        }

        return new WholeKernel(code, kernel).Evaluate(kernel.Steps(kernel.Operations()), asTruth);
    }

    /// <summary>Writes the classes that hold the parts and the tables of the kernels so far.</summary>
    public void WriteHelpers()
    {
        _parts.WriteClass();
        _tables.WriteClass();
    }
}
