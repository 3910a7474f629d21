using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Compiler.Emit.Operations;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>Writes the members of the runtime's <c>IEquations</c> that compute.</summary>
internal sealed partial class EquationsWriter(CodeWriter code, KernelWriter kernels, LoweredModel lowered)
{
    private const string Parameters = "ReadOnlySpan<double> parameters",
        Constants = "ReadOnlySpan<double> constants";
    private const string Point = $"double t, ReadOnlySpan<double> states, {Parameters}, {Constants}";
    private const string Inline = "[MethodImpl(MethodImplOptions.AggressiveInlining)]",
        Optimize = "[MethodImpl(MethodImplOptions.AggressiveOptimization)]";
    private const int MostStatesInlined = 32;
    private readonly Model _model = lowered.Model;

    public void Write()
    {
        WriteRhs(ValueKind.Scalar, inRegisters: false);
        WritePrepare();
        using (code.Member($"public static void Initial({Parameters}, Span<double> states)"))
            kernels.Write(
                new Kernel("Initial", Arguments.States, lowered.Initial, i =>
                    _model.States.Length <= 100 ? $"{_model.States[i].Text}(0)" : null
                )
            );
        if (!_model.Definitions.IsEmpty)
            WriteMethod("Definitions", lowered.Definitions);
        WriteJacobian();
        WriteConditions();
        WriteEvents();
        WriteFiniteChecks();
        WriteTangents();
        WriteOtherRhs();
    }

    private void WriteRhs(ValueKind kind, bool inRegisters)
    {
        string type = kind.Type,
            shared = $"ReadOnlySpan<{type}> parameters, ReadOnlySpan<{type}> constants";
        string arguments = inRegisters
            ? $"in Registers<{type}> states, {shared}, ref Registers<{type}> rates"
            : $"ReadOnlySpan<{type}> states, {shared}, Span<{type}> rates";
        bool isInlined = _model.States.Length <= MostStatesInlined && lowered.RhsSize <= KernelWriter.LargestWhole;
        using (code.Member($"public static void Rhs({type} t, {arguments})", isInlined ? Inline : Optimize))
            kernels.Write(lowered.Rhs with { Kind = kind, Name = kind.Owner ?? "Rhs", InRegisters = inRegisters });
    }

    private void WriteOtherRhs()
    {
        if (!lowered.HasLanes)
            return;
        code.Gap();
        code.Comment(
            "The right-hand side again, for the solvers. The operations and their order are the same, so every copy gives the same bits."
        );
        if (lowered.HasRegisters)
            WriteRhs(ValueKind.Scalar, inRegisters: true);
        WriteRhs(ValueKind.Vector512, lowered.HasRegisters);
        WriteRhs(ValueKind.Vector, lowered.HasRegisters);
    }

    private void WritePrepare()
    {
        using (
            code.Member(
                $"public static void Prepare({Parameters}, Span<double> constants)",
                "// Work on parameters, taken out of the time loop."
            )
        )
            kernels.Write(
                new Kernel("Prepare", [.. lowered.Constants.Select(op => new Output(lowered.Hoisted[op], op))])
                {
                    IsHot = true,
                }
            );
    }

    private void WriteJacobian()
    {
        if (lowered.Jacobian is not { } rows)
            return;
        var entries = rows.SelectMany(
                (row, i) =>
                    row.Select((entry, k) => (entry.Slope, Comment: k > 0 ? null : DescribeRow(_model.States[i], row)))
            )
            .ToList();
        WriteMethod("Jacobian", entries.Select(entry => entry.Slope), i => entries[i].Comment);
    }

    private string DescribeRow(State state, List<(int State, Op Slope)> row) =>
        CSharpText.Shorten(
            $"d{state.Text}/dt by {string.Join(", ", row.Take(40).Select(entry => _model.States[entry.State].Text))}",
            120
        );

    private void WriteFiniteChecks()
    {
        if (lowered.FiniteChecks.Count == 0)
            return;
        using (code.Member($"public static string NonFiniteTerm({Point})"))
        {
            code.Line($"Span<double> results = new double[{CSharpText.Integer(lowered.FiniteChecks.Count)}];");
            kernels.Write(InRun("NonFiniteTerm", lowered.FiniteChecks.Select(check => check.Probe)));
            code.Strings(
                "return Records.FirstNotFinite(results,",
                [.. lowered.FiniteChecks.Select(check => check.Text)],
                ");"
            );
        }
    }

    private void WriteTangents()
    {
        using (
            code.Member(
                $"public static void InitialTangent({Parameters}, ReadOnlySpan<double> dParameters, Span<double> results)"
            )
        )
        {
            List<Op> changes = lowered.Derivatives.Tangents(lowered.Initial);
            if (changes.TrueForAll(change => change.IsZero))
                code.Line("results.Clear();");
            else
                kernels.Write(new Kernel("InitialTangent", Arguments.Results, changes));
        }

        WriteTangent("RhsTangent", lowered.Rates, i => $"The change of d{_model.States[i].Text}/dt");
        WriteTangent("DefinitionsTangent", lowered.Definitions);
        WriteTangent("ConditionsTangent", [.. lowered.Switches.Select(each => each.Gap)]);
    }

    private void WriteTangent(string name, IReadOnlyList<Op> values, Func<int, string?>? comment = null)
    {
        if (values.Count == 0)
            return;
        using (code.Member($"public static void {name}({Point}, in Direction direction, Span<double> results)"))
        {
            WriteDirection();
            kernels.Write(InRun(name, lowered.Derivatives.Tangents(values), comment));
        }
    }

    private void WriteDirection() =>
        code.Line("double dt = direction.T;\nReadOnlySpan<double> dStates = direction.Y, dParameters = direction.P;");

    private void WriteMethod(string name, IEnumerable<Op> values, Func<int, string?>? comment = null)
    {
        using (code.Member($"public static void {name}({Point}, Span<double> results)"))
            kernels.Write(InRun(name, values, comment));
    }

    /// <summary>A kernel that is given the constants, and fills its results.</summary>
    private Kernel InRun(string name, IEnumerable<Op> values, Func<int, string?>? comment = null) =>
        new(name, Arguments.Results, values, comment) { Hoisted = lowered.Hoisted };
}
