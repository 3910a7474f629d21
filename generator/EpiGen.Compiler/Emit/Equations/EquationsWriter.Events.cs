using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Compiler.Emit.Operations;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Equations;

internal sealed partial class EquationsWriter
{
    private const string Times = "public static (double First, double Period)",
        NewValues = "Span<double> newStates, Span<double> newParameters";

    private void WriteConditions()
    {
        if (lowered.Switches.Count == 0)
            return;
        WriteMethod("Conditions", lowered.Switches.Select(each => each.Gap), i => lowered.Switches[i].Text);
        WriteCases(
            $"public static Interval ConditionBounds(int index, Interval t, {Parameters}, {Constants})",
            lowered.Switches,
            each => each.Gap.Reads.HasFlag(Reads.State) ? null : each.Text,
            each => Return(InRun("ConditionBounds", [each.Gap]) with { Kind = ValueKind.Interval })
        );
    }

    private void WriteEvents()
    {
        static string Text(LoweredEvent each) => CSharpText.Shorten(each.Source.Text, 400);
        static string? IfTimed(LoweredEvent each) => each.IsTimed ? Text(each) : null;

        WriteCases($"{Times} Schedule(int index, {Parameters}, {Constants})", lowered.Events, IfTimed, each =>
            Return(InRun("Schedule", each.Trigger))
        );
        WriteCases(
            $"public static bool IsTriggered(int index, {Parameters}, {Constants})",
            lowered.Events,
            each => each.IsTimed ? null : Text(each),
            each => code.Statement($"return {kernels.Evaluate(InRun("IsTriggered", each.Trigger), asTruth: true)[0]};")
        );
        WriteCases($"public static void Fire(int index, {Point}, {NewValues})", lowered.Events, Text, each =>
            Assign("Fire", each, each.Values)
        );
        WriteCases(
            $"{Times} ScheduleTangent(int index, {Parameters}, {Constants}, ReadOnlySpan<double> dParameters)",
            lowered.Events,
            IfTimed,
            each => Return(InRun("ScheduleTangent", lowered.Derivatives.Tangents(each.Trigger)))
        );
        WriteCases(
            $"public static void FireTangent(int index, {Point}, in Direction direction, {NewValues})",
            lowered.Events,
            Text,
            each =>
            {
                WriteDirection();
                Assign("FireTangent", each, lowered.Derivatives.Tangents(each.Values));
            }
        );
    }

    /// <summary>A method with a case for each item that has a comment. Without any there is no method.</summary>
    private void WriteCases<T>(string header, IReadOnlyList<T> items, Func<T, string?> comment, Action<T> writeBody)
    {
        List<int> cases = [.. Enumerable.Range(0, items.Count).Where(i => comment(items[i]) is not null)];
        if (cases.Count == 0)
            return;

        using (code.Member(header))
        using (code.Block("switch (index)"))
        {
            foreach (int i in cases)
            {
                code.Gap();
                code.Comment(comment(items[i])!);
                using (code.Block(i == cases[cases.Count - 1] ? "default:" : $"case {CSharpText.Integer(i)}:"))
                    writeBody(items[i]);
            }
        }
    }

    private void Return(Kernel kernel) =>
        code.Statement(
            kernels.Evaluate(kernel) is var values && values is [var only]
                ? $"return {only};"
                : $"return ({string.Join(", ", values)});"
        );

    private void Assign(string name, LoweredEvent fired, IReadOnlyList<Op> values)
    {
        IEnumerable<Output> outputs = fired.Source.Assignments.Select(
            (assignment, i) =>
                new Output(
                    new(assignment.Target is State ? "newStates" : "newParameters", assignment.Target.Index),
                    values[i]
                )
        );
        kernels.Write(new Kernel(name, [.. outputs]) { Hoisted = lowered.Hoisted });
        code.Line("break;");
    }
}
