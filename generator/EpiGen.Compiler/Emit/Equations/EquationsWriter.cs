using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Kernels;
using EpiGen.Systems;
using EpiGen.Text;
using static EpiGen.Compiler.Emit.Equations.Signatures;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>Writes the members of the runtime's <c>IEquations</c> that compute.</summary>
internal sealed class EquationsWriter(CodeWriter code, KernelWriter kernels, KernelPlan plan)
{
    private const string Inline = "[MethodImpl(MethodImplOptions.AggressiveInlining)]";
    private const string Optimize = "[MethodImpl(MethodImplOptions.AggressiveOptimization)]";
    private const int MostStatesCommented = 100;
    private const int MostColumnsListed = 40;
    private const int LongestRowComment = 120;

    private readonly LoweredSystem _lowered = plan.Lowered;
    private readonly ImmutableArray<State> _states = plan.Lowered.Source.States;

    private List<Op> Gaps => [.. _lowered.Switches.Select(each => each.Gap)];

    public void Write()
    {
        WriteRhs(ValueKind.Scalar, inRegisters: false);
        WritePrepare();
        WriteInitial();
        if (_lowered.Outputs.Count > 0)
            WriteMethod("Definitions", _lowered.Outputs);
        if (plan.Jacobian is { } rows)
            WriteJacobian(rows);
        if (_lowered.Switches.Count > 0)
            WriteMethod("Conditions", Gaps, i => _lowered.Switches[i].Text);
        new EventsWriter(code, kernels, plan).Write();
        if (_lowered.FiniteChecks.Count > 0)
            WriteFiniteChecks(_lowered.FiniteChecks);
        WriteInitialTangent();
        WriteTangent("RhsTangent", _lowered.Rates, i => $"The change of d{_states[i].Text}/dt");
        WriteTangent("DefinitionsTangent", _lowered.Outputs);
        WriteTangent("ConditionsTangent", Gaps);
        if (plan.HasLanes)
            WriteCopiesOfRhs();
    }

    private void WriteRhs(ValueKind kind, bool inRegisters)
    {
        string type = kind.Type;
        string shared = $"ReadOnlySpan<{type}> parameters, ReadOnlySpan<{type}> constants";
        string arguments = inRegisters
            ? $"in Registers<{type}> states, {shared}, ref Registers<{type}> rates"
            : $"ReadOnlySpan<{type}> states, {shared}, Span<{type}> rates";
        using (code.Member($"public static void Rhs({type} t, {arguments})", plan.InlinesRhs ? Inline : Optimize))
            kernels.Write(plan.Rhs with { Kind = kind, Name = kind.Owner ?? "Rhs", InRegisters = inRegisters });
    }

    private void WriteCopiesOfRhs()
    {
        code.Gap();
        code.Comment(
            "The right-hand side again, for the solvers. "
                + "The operations and their order are the same, so every copy gives the same bits."
        );
        if (plan.HasRegisters)
            WriteRhs(ValueKind.Scalar, inRegisters: true);
        WriteRhs(ValueKind.Vector512, plan.HasRegisters);
        WriteRhs(ValueKind.Vector, plan.HasRegisters);
    }

    private void WritePrepare()
    {
        const string Header = $"public static void Prepare({Parameters}, Span<double> constants)";
        List<Output> outputs = [.. _lowered.Constants.Select(op => new Output(_lowered.Hoisted[op], op))];
        using (code.Member(Header, "// Work on parameters, taken out of the time loop."))
            kernels.Write(new Kernel("Prepare", outputs) { IsHot = true });
    }

    private void WriteInitial()
    {
        using (code.Member($"public static void Initial({Parameters}, Span<double> states)"))
            kernels.Write(new Kernel("Initial", Arguments.States, _lowered.Initial, Comment));

        string? Comment(int i) => _states.Length <= MostStatesCommented ? $"{_states[i].Text}(0)" : null;
    }

    private void WriteJacobian(List<List<Partial>> rows)
    {
        List<Op> entries = [];
        Dictionary<int, string> comments = [];
        for (int i = 0; i < rows.Count; i++)
        {
            if (rows[i].Count > 0)
                comments[entries.Count] = DescribeRow(_states[i], rows[i]);
            entries.AddRange(rows[i].Select(entry => entry.Slope));
        }

        WriteMethod("Jacobian", entries, entry => comments.TryGetValue(entry, out string? comment) ? comment : null);
    }

    private string DescribeRow(State state, List<Partial> row)
    {
        IEnumerable<string> columns = row.Take(MostColumnsListed).Select(entry => _states[entry.State].Text);
        return $"d{state.Text}/dt by {string.Join(", ", columns)}".ShortenedTo(LongestRowComment);
    }

    private void WriteFiniteChecks(IReadOnlyList<FiniteCheck> checks)
    {
        using (code.Member($"public static string NonFiniteTerm({Point})"))
        {
            code.Line($"{Results} = new double[{CSharpText.Integer(checks.Count)}];");
            kernels.Write(plan.InRun("NonFiniteTerm", checks.Select(check => check.Probe)));
            code.Strings("return Records.FirstNotFinite(results,", [.. checks.Select(check => check.Text)], ");");
        }
    }

    private void WriteInitialTangent()
    {
        using (code.Member($"public static void InitialTangent({Parameters}, {ParameterChanges}, {Results})"))
        {
            List<Op> changes = _lowered.Derivatives.Tangents(_lowered.Initial);
            if (changes.TrueForAll(change => change.IsZero))
                code.Line("results.Clear();");
            else
                kernels.Write(new Kernel("InitialTangent", Arguments.Results, changes));
        }
    }

    private void WriteTangent(string name, IReadOnlyList<Op> values, Func<int, string?>? comment = null)
    {
        if (values.Count == 0)
            return;
        using (code.Member($"public static void {name}({Point}, {Direction}, {Results})"))
        {
            code.Line(ReadDirection);
            kernels.Write(plan.InRun(name, _lowered.Derivatives.Tangents(values), comment));
        }
    }

    private void WriteMethod(string name, IEnumerable<Op> values, Func<int, string?>? comment = null)
    {
        using (code.Member($"public static void {name}({Point}, {Results})"))
            kernels.Write(plan.InRun(name, values, comment));
    }
}
