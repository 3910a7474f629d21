using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Naming;
using EpiGen.Compiler.Emit.Operations;

namespace EpiGen.Compiler.Emit.Kernels;

/// <summary>
/// Writes large kernels as several methods, since the JIT silently stops optimising one that is too long. A value that crosses from one
/// part to another passes through a span.
/// </summary>
internal sealed class SplitKernels(CodeWriter code, Budget budget)
{
    private const int PartSize = 200,
        MostStackBytes = 16 << 10;
    private const string Shared = "shared";
    private readonly NameScope _names = new([]);
    private readonly List<Action> _pending = [];

    public void WriteCalls(Kernel kernel, List<Step> steps)
    {
        int total = 0;
        List<List<Step>> parts =
        [
            .. steps.GroupBy(step => (total += step.Size) / PartSize).Select(part => part.ToList()),
        ];
        Dictionary<Op, Slot> crossing = [];
        foreach (List<Step> part in parts)
        {
            HashSet<Op> own = [.. part.Where(step => step.Target is null).Select(step => step.Value)];
            foreach (
                Op op in part.SelectMany(step => step.Uses)
                    .Where(op => kernel.SourceOf(op) is null && !own.Contains(op) && !crossing.ContainsKey(op))
            )
            {
                crossing[op] = new Slot(Shared, crossing.Count);
            }
        }

        (string type, string count) = (kernel.Kind.Type, CSharpText.Integer(crossing.Count));
        if (crossing.Count * kernel.Kind.Bytes > MostStackBytes)
            code.Line(
                $"using var sharedRoom = new Scratch<{type}>({count});\nSpan<{type}> {Shared} = sharedRoom.Span;"
            );
        else if (crossing.Count > 0)
            code.Line($"Span<{type}> {Shared} = stackalloc {type}[{count}];");

        foreach (List<Step> part in parts)
        {
            var method = new Part(_names.Numbered(kernel.Name + "Part"), kernel, part, op =>
                crossing.TryGetValue(op, out Slot slot) ? slot : kernel.SourceOf(op)
            );
            code.Line($"Parts.{method.Name}({string.Join(", ", method.Arguments.Select(argument => argument.Name))});");
            _pending.Add(() => Write(method));
        }
    }

    public void WriteClass()
    {
        if (_pending.Count == 0)
            return;
        using (code.Member("private static class Parts"))
            _pending.ForEach(write => write());
    }

    private void Write(Part part)
    {
        budget.Spend(PartSize);
        string type = part.Kernel.Kind.Type;
        IEnumerable<string> declared = part.Arguments.Select(each =>
            $"{(each.Length is null ? type : $"{(each.IsWritten ? "" : "ReadOnly")}Span<{type}>")} {each.Name}"
        );
        using (
            code.Member(
                $"public static void {part.Name}({string.Join(", ", declared)})",
                "[MethodImpl(MethodImplOptions.AggressiveOptimization)]"
            )
        )
        {
            // With a known length the JIT drops every other bounds check.
            foreach ((string name, int? length, _) in part.Arguments.Where(argument => argument.Length is not null))
                code.Line($"{name} = {name}.Slice(0, {CSharpText.Integer(length!.Value)});");

            Dictionary<Op, string> locals = [];
            var printer = new OpPrinter(
                part.Kernel.Kind,
                op => part.PlaceOf(op)?.ToString() ?? (locals.TryGetValue(op, out string? name) ? name : null),
                true
            );
            foreach (Step step in part.Steps)
            {
                if (step.Comment is not null)
                    code.Comment(step.Comment);
                string value = printer.Print(step.Value, isDefinition: step.Target is null);
                string target = part.TargetOf(step)?.ToString()
                    ?? $"{type} {locals[step.Value] = "x" + CSharpText.Integer(locals.Count + 1)}";
                code.Statement($"{target} = {value};");
            }
        }
    }

    private sealed record Part(string Name, Kernel Kernel, List<Step> Steps, Func<Op, Slot?> PlaceOf)
    {
        /// <summary>What it is passed, with the length that it needs of each span.</summary>
        public List<(string Name, int? Length, bool IsWritten)> Arguments =>
            field ??= [
                .. from use in Steps.SelectMany(step =>
                    step.Uses.Select(op => (Slot: PlaceOf(op), IsWritten: false))
                        .Append((Slot: TargetOf(step), IsWritten: true))
                )
                where use.Slot is not null
                group use by use.Slot!.Value.Argument into uses
                orderby uses.Key.Length, uses.Key[0]
                select (uses.Key, uses.Max(use => use.Slot!.Value.Index) + 1, uses.Any(use => use.IsWritten)),
            ];

        public Slot? TargetOf(Step step) => step.Target ?? PlaceOf(step.Value);
    }
}
