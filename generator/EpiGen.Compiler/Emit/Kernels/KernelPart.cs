using EpiGen.Compiler.Emit.Code;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>One of the methods into which a large kernel is split.</summary>
/// <param name="crossing">Where the values are kept that pass from one part to another.</param>
internal sealed class KernelPart(string name, Kernel kernel, List<Step> steps, Dictionary<Op, Slot> crossing)
{
    private const string Optimize = "[MethodImpl(MethodImplOptions.AggressiveOptimization)]";

    private readonly Dictionary<Op, string> _locals = [];

    private List<Argument> Passed => field ??= FindArguments();

    public void WriteCall(CodeWriter code) =>
        code.Line($"Parts.{name}({string.Join(", ", Passed.Select(argument => argument.Name))});");

    public void WriteMethod(CodeWriter code)
    {
        using (code.Member($"public static void {name}({string.Join(", ", Passed.Select(Declare))})", Optimize))
        {
            // With a known length the JIT drops every other bounds check.
            foreach (Argument argument in Passed)
            {
                if (argument.Length is { } length)
                    code.Line($"{argument.Name} = {argument.Name}.Slice(0, {CSharpText.Integer(length)});");
            }

            var printer = new OpPrinter(kernel.Kind, NameOf, avoidsInlining: true);
            foreach (Step step in steps)
            {
                if (step.Comment is not null)
                    code.Comment(step.Comment);
                string value = printer.Print(step.Value, isDefinition: step.IsLocal);
                string target = TargetOf(step)?.ToString() ?? DeclareLocal(step.Value);
                code.Statement($"{target} = {value};");
            }
        }
    }

    private Slot? PlaceOf(Op op) => crossing.TryGetValue(op, out Slot slot) ? slot : kernel.SourceOf(op);

    private Slot? TargetOf(Step step) => step.Target ?? PlaceOf(step.Value);

    private string? NameOf(Op op)
    {
        if (PlaceOf(op) is { } place)
            return place.ToString();
        return _locals.TryGetValue(op, out string? local) ? local : null;
    }

    private string DeclareLocal(Op value)
    {
        string local = "x" + CSharpText.Integer(_locals.Count + 1);
        _locals[value] = local;
        return $"{kernel.Kind.Type} {local}";
    }

    private string Declare(Argument argument)
    {
        if (argument.Length is null)
            return $"{kernel.Kind.Type} {argument.Name}";
        string span = argument.IsWritten ? "Span" : "ReadOnlySpan";
        return $"{span}<{kernel.Kind.Type}> {argument.Name}";
    }

    private List<Argument> FindArguments()
    {
        List<Slot> touched = [];
        HashSet<string> written = [];
        foreach (Step step in steps)
        {
            touched.AddRange(step.Uses.Select(PlaceOf).OfType<Slot>());
            if (TargetOf(step) is { } target)
            {
                touched.Add(target);
                written.Add(target.Argument);
            }
        }

        List<Argument> arguments = [];
        foreach (IGrouping<string, Slot> slots in touched.GroupBy(slot => slot.Argument))
            arguments.Add(new Argument(slots.Key, slots.Max(slot => slot.Index) + 1, written.Contains(slots.Key)));
        return [.. arguments.OrderBy(argument => argument.Name.Length).ThenBy(argument => argument.Name[0])];
    }

    /// <param name="Length">How much of a span it needs; null for a single value.</param>
    private sealed record Argument(string Name, int? Length, bool IsWritten);
}
