using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Naming;
using EpiGen.Compiler.Emit.Operations;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>Writes a kernel into one method. Each input is read into a local just before its first use, which spares registers.</summary>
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
        .. Enum.GetNames(typeof(OpKind)),
    ];

    private readonly CodeWriter _code;
    private readonly Kernel _kernel;
    private readonly NameScope _scope = new(Reserved);
    private readonly Dictionary<Op, string> _names = [];
    private readonly OpPrinter _printer;

    public WholeKernel(CodeWriter code, Kernel kernel)
    {
        (_code, _kernel) = (code, kernel);
        _printer = new OpPrinter(kernel.Kind, op => _names.TryGetValue(op, out string? name) ? name : null);

        // The JIT inlines no method with many locals, so these kernels read their inputs in place.
        foreach (Op op in kernel.InRegisters ? kernel.Operations() : [])
        {
            if (kernel.SourceOf(op) is { Index: not null } source)
                _names[op] = kernel.Print(source);
        }
    }

    public void Write(List<Step> steps) =>
        WriteSteps(steps, step =>
            _code.Statement($"{_kernel.Print(step.Target!.Value)} = {_printer.Print(step.Value)};")
        );

    public string[] Evaluate(List<Step> steps, bool asTruth)
    {
        List<string> results = [];
        WriteSteps(steps, step => results.Add(asTruth ? _printer.PrintTruth(step.Value) : _printer.Print(step.Value)));
        return [.. results];
    }

    private static string Explain(Op hoisted) =>
        Op.Below([hoisted], op => op.Label is not null && op != hoisted).Count > LongestExplained
            ? "see Prepare"
            : new OpPrinter(ValueKind.Scalar, op => op.Label?.Name).Print(hoisted, isDefinition: true);

    private void WriteSteps(List<Step> steps, Action<Step> store)
    {
        // The modeller's names are handed out first, so that none of ours displaces one.
        Dictionary<Op, string> own = steps
            .SelectMany(step => step.Uses)
            .Distinct()
            .Where(op => op.Label is not null)
            .ToDictionary(op => op, op => _scope.Claim(Identifiers.Local(op.Label!.Name)));
        string NameOf(Op op, string stem) =>
            _names[op] = own.TryGetValue(op, out string? name) ? name : _scope.Numbered(stem);

        foreach (Step step in steps)
        {
            if (step.Comment is not null)
            {
                _code.Gap();
                _code.Comment(step.Comment);
            }

            List<Op> inputs =
            [
                .. step.Uses.Distinct().Where(op => !_names.ContainsKey(op) && _kernel.SourceOf(op)?.Index is not null),
            ];
            ILookup<bool, Op> needsNote = inputs.ToLookup(op =>
                op.Kind != OpKind.Input || op.Label?.Comment is not null
            );
            if (needsNote[false].Any())
                _code.Statement(
                    $"{TypeOf(inputs[0])} {string.Join(", ", needsNote[false].Select(op => $"{NameOf(op, "w")} = {op.Slot}"))};"
                );
            foreach (Op op in needsNote[true])
                _code.Line(
                    $"{TypeOf(op)} {NameOf(op, "c")} = {_kernel.SourceOf(op)}; // {CSharpText.OneLine(op.Label?.Comment ?? Explain(op))}"
                );

            if (step.Target is null)
                _code.Statement(
                    $"{TypeOf(step.Value)} {NameOf(step.Value, "x")} = {_printer.Print(step.Value, isDefinition: true)};"
                );
            else
                store(step);
        }
    }

    private string TypeOf(Op op) =>
        _kernel.Kind == ValueKind.Interval && !op.Reads.HasFlag(Reads.Time) ? "double" : _kernel.Kind.Type;
}
