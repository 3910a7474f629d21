using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Naming;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>
/// Writes a kernel into one method. Each input is read into a local just before its first use, which spares registers.
/// </summary>
internal sealed class WholeKernel
{
    private const int LongestExplained = 12;

    /// <summary>Every argument of a kernel, and every name that its body may mention.</summary>
    private static readonly string[] Reserved =
    [
        "_",
        "t",
        "dt",
        "states",
        "dStates",
        "newStates",
        "parameters",
        "dParameters",
        "newParameters",
        "constants",
        "direction",
        "weights",
        "rates",
        "results",
        "index",
        "given",
        "solved",
        "room",
        "Vector",
        "Vector512",
        "Numeric",
        "GeneratedModel",
        "MeetsRequirements",
        .. Enum.GetNames(typeof(OpKind)).Where(name => name != nameof(OpKind.Elementary)),
        .. FunctionTable.Elementary.Select(function => function.Kernel),
    ];

    private readonly CodeWriter _code;
    private readonly Kernel _kernel;
    private readonly NameScope _scope = new(Reserved);
    private readonly Dictionary<Op, string> _modellersNames = [];
    private readonly Dictionary<Op, string> _names = [];
    private readonly OpPrinter _printer;

    public WholeKernel(CodeWriter code, Kernel kernel)
    {
        _code = code;
        _kernel = kernel;
        _printer = new OpPrinter(kernel.Kind, op => _names.TryGetValue(op, out string? name) ? name : null);
        if (kernel.InRegisters)
            ReadInputsInPlace();
    }

    public void Write(List<Step> steps) => WriteSteps(steps, WriteStore);

    /// <summary>Writes the statements that lead up to the outputs, and returns an expression for each.</summary>
    public string[] Evaluate(List<Step> steps, bool asTruth)
    {
        List<string> results = [];
        WriteSteps(steps, step => results.Add(asTruth ? _printer.PrintTruth(step.Value) : _printer.Print(step.Value)));
        return [.. results];
    }

    private static string Explain(Op hoisted)
    {
        List<Op> unnamed = Op.Below([hoisted], op => op.Label is not null && op != hoisted);
        if (unnamed.Count > LongestExplained)
            return "see Prepare";
        return new OpPrinter(ValueKind.Scalar, op => op.Label?.Name).Print(hoisted, isDefinition: true);
    }

    /// <summary>
    /// A hoisted value or a switch is read on a line of its own, with a comment that says what it is.
    /// </summary>
    private static bool NeedsNote(Op input) => input.Kind != OpKind.Input || input.Label?.Comment is not null;

    // The JIT inlines no method with many locals.
    private void ReadInputsInPlace()
    {
        foreach (Op op in _kernel.Operations())
        {
            if (_kernel.SourceOf(op) is { Index: not null } source)
                _names[op] = _kernel.Print(source);
        }
    }

    private void WriteSteps(List<Step> steps, Action<Step> store)
    {
        // The modeller's names are handed out first, so that none of ours displaces one.
        foreach (Op op in steps.SelectMany(step => step.Uses).Distinct())
        {
            if (op.Label is { } label)
                _modellersNames[op] = _scope.Claim(Identifiers.Local(label.Name));
        }

        foreach (Step step in steps)
        {
            if (step.Comment is not null)
            {
                _code.Gap();
                _code.Comment(step.Comment);
            }

            WriteLoads(step);
            if (step.IsLocal)
                WriteLocal(step.Value);
            else
                store(step);
        }
    }

    private void WriteLoads(Step step)
    {
        List<Op> inputs = [.. step.Uses.Distinct().Where(IsUnreadElement)];
        List<string> plainLoads = [];
        foreach (Op input in inputs.Where(op => !NeedsNote(op)))
        {
            string name = GiveName(input, "w");
            plainLoads.Add($"{name} = {input.Slot}");
        }

        if (plainLoads.Count > 0)
            _code.Statement($"{TypeOf(inputs[0])} {string.Join(", ", plainLoads)};");

        foreach (Op input in inputs.Where(NeedsNote))
        {
            string name = GiveName(input, "c");
            string note = CSharpText.OneLine(input.Label?.Comment ?? Explain(input));
            _code.Line($"{TypeOf(input)} {name} = {_kernel.SourceOf(input)}; // {note}");
        }
    }

    private void WriteLocal(Op value)
    {
        string name = GiveName(value, "x");
        _code.Statement($"{TypeOf(value)} {name} = {_printer.Print(value, isDefinition: true)};");
    }

    private void WriteStore(Step step) =>
        _code.Statement($"{_kernel.Print(step.Target!.Value)} = {_printer.Print(step.Value)};");

    private bool IsUnreadElement(Op op) => !_names.ContainsKey(op) && _kernel.SourceOf(op) is { Index: not null };

    private string GiveName(Op op, string stem)
    {
        string name = _modellersNames.TryGetValue(op, out string? own) ? own : _scope.Numbered(stem);
        _names[op] = name;
        return name;
    }

    private string TypeOf(Op op) => _kernel.Kind == ValueKind.Interval && !op.ReadsTime ? "double" : _kernel.Kind.Type;
}
