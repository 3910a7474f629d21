using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Compiler.Emit.Operations;

namespace EpiGen.Compiler.Emit.Equations;

internal sealed partial class ThresholdWriter
{
    /// <summary>Writes what the runtime's <c>NumericThreshold</c> needs: the entries of F and V, the residuals, and their gradient.</summary>
    private void WriteNumericRoute()
    {
        (string Name, ExprMatrix Matrix)[] matrices = _threshold is { R0: not null, Linearization: { } both }
            ? [("F", both.F), ("V", both.V)]
            : [];
        var entries = matrices
            .SelectMany(each => each.Matrix.Entries, (each, entry) => (each.Name, Entry: entry))
            .ToList();
        List<Op> values =
        [
            .. entries
                .Select(each => each.Entry.Value)
                .Concat(_unknowns.Select(unknown => unknown.Residual))
                .Select(Translator.Translate),
        ];

        _code.Gap();
        using (_code.Block("private static readonly NumericThreshold Numeric = new()", "{", "};"))
        {
            IEnumerable<int> lengths = matrices.SelectMany(each =>
                Enumerable.Range(0, each.Matrix.Rows).Select(row => each.Matrix.Row(row).Length)
            );
            _code.List("RowStarts = (int[])", InfoWriter.RowStarts(lengths), ",");
            _code.List("Columns = (int[])", entries.Select(each => CSharpText.Integer(each.Entry.Column)), ",");
            _code.List("Unknowns =", _unknowns.Select(unknown => CSharpText.Number(unknown.Value)), ",");
            _code.Line("Defaults = Defaults,\nEntries = Entries,\nGradient = Gradient,");
        }

        string? Describe(int i) =>
            values.Count > 100 ? null
            : i >= entries.Count ? $"The residual for {_unknowns[i - entries.Count].Symbol}"
            : $"{entries[i].Name}: {_threshold.Infected[entries[i].Entry.Row].Text} from {_threshold.Infected[entries[i].Entry.Column].Text}";
        using (_code.Member("private static void Entries(ReadOnlySpan<double> parameters, Span<double> results)"))
            _kernels.Write(new Kernel("Entries", Arguments.Results, values, Describe));

        Op[] gradient = new Derivatives(Translator.Graph).Gradient(values, _model.Parameters.Length + _unknowns.Length);
        using (
            _code.Member(
                "private static void Gradient(ReadOnlySpan<double> parameters, ReadOnlySpan<double> weights, Span<double> results)"
            )
        )
            _kernels.Write(new Kernel("Gradient", Arguments.Results, gradient));
    }
}
