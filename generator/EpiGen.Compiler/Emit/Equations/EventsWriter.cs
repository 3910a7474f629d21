using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Kernels;
using EpiGen.Systems;
using EpiGen.Text;
using static EpiGen.Compiler.Emit.Equations.Signatures;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>Writes the members of the runtime's <c>IEquations</c> that have a case for each switch or event.</summary>
internal sealed class EventsWriter(CodeWriter code, KernelWriter kernels, KernelPlan plan)
{
    private const string ReturnsTimes = "public static (double First, double Period)";
    private const string NewValues = "Span<double> newStates, Span<double> newParameters";
    private const int LongestComment = 400;

    private readonly LoweredSystem _lowered = plan.Lowered;

    public void Write()
    {
        WriteConditionBounds();

        List<Case<LoweredEvent>> all = Cases(_lowered.Events, each => each.Source.Text.ShortenedTo(LongestComment));
        List<Case<LoweredEvent>> timed = all.FindAll(each => each.Item.IsTimed);
        List<Case<LoweredEvent>> conditional = all.FindAll(each => !each.Item.IsTimed);
        const string InRun = $"int index, {Parameters}, {Constants}";
        WriteCases($"{ReturnsTimes} Schedule({InRun})", timed, WriteSchedule);
        WriteCases($"public static bool IsTriggered({InRun})", conditional, WriteIsTriggered);
        WriteCases($"public static void Fire(int index, {Point}, {NewValues})", all, WriteFire);
        WriteCases($"{ReturnsTimes} ScheduleTangent({InRun}, {ParameterChanges})", timed, WriteScheduleTangent);
        WriteCases(
            $"public static void FireTangent(int index, {Point}, {Direction}, {NewValues})",
            all,
            WriteFireTangent
        );
    }

    private static List<Case<T>> Cases<T>(IReadOnlyList<T> items, Func<T, string> comment) =>
        [.. items.Select((item, index) => new Case<T>(index, item, comment(item)))];

    private static Slot SlotOf(Variable target) =>
        target switch
        {
            State => new Slot("newStates", target.Index),
            Parameter => new Slot("newParameters", target.Index),
            _ => throw Unhandled.Case(target),
        };

    private void WriteConditionBounds()
    {
        const string Header =
            $"public static Interval ConditionBounds(int index, Interval t, {Parameters}, {Constants})";
        List<Case<Switch>> inTime = Cases(_lowered.Switches, each => each.Text)
            .FindAll(each => !each.Item.Gap.ReadsState);
        WriteCases(Header, inTime, WriteBounds);
    }

    private void WriteBounds(Switch watched)
    {
        Kernel gap = plan.InRun("ConditionBounds", [watched.Gap]);
        Return(gap with { Kind = ValueKind.Interval });
    }

    private void WriteSchedule(LoweredEvent timed) => Return(plan.InRun("Schedule", timed.Trigger));

    private void WriteScheduleTangent(LoweredEvent timed) =>
        Return(plan.InRun("ScheduleTangent", _lowered.Derivatives.Tangents(timed.Trigger)));

    private void WriteIsTriggered(LoweredEvent conditional)
    {
        string holds = kernels.Evaluate(plan.InRun("IsTriggered", conditional.Trigger), asTruth: true)[0];
        code.Statement($"return {holds};");
    }

    private void WriteFire(LoweredEvent fired) => Assign("Fire", fired, fired.Values);

    private void WriteFireTangent(LoweredEvent fired)
    {
        code.Line(ReadDirection);
        Assign("FireTangent", fired, _lowered.Derivatives.Tangents(fired.Values));
    }

    /// <summary>Without any case there is no method.</summary>
    private void WriteCases<T>(string header, List<Case<T>> cases, Action<T> writeBody)
    {
        if (cases.Count == 0)
            return;

        int lastIndex = cases[cases.Count - 1].Index;
        using (code.Member(header))
        using (code.Block("switch (index)"))
        {
            foreach ((int index, T item, string comment) in cases)
            {
                code.Gap();
                code.Comment(comment);
                string label = index == lastIndex ? "default:" : $"case {CSharpText.Integer(index)}:";
                using (code.Block(label))
                    writeBody(item);
            }
        }
    }

    private void Return(Kernel kernel)
    {
        string[] values = kernels.Evaluate(kernel);
        string result = values.Length == 1 ? values[0] : $"({string.Join(", ", values)})";
        code.Statement($"return {result};");
    }

    private void Assign(string name, LoweredEvent fired, IReadOnlyList<Op> values)
    {
        List<Output> outputs = [];
        for (int i = 0; i < values.Count; i++)
            outputs.Add(new Output(SlotOf(fired.Source.Assignments[i].Target), values[i]));
        kernels.Write(new Kernel(name, outputs) { Hoisted = _lowered.Hoisted });
        code.Line("break;");
    }

    private sealed record Case<T>(int Index, T Item, string Comment);
}
