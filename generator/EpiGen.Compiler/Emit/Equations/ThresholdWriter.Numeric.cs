using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Kernels;

namespace EpiGen.Compiler.Emit.Equations;

internal sealed partial class ThresholdWriter
{
    private const int MostResultsDescribed = 100;

    /// <summary>
    /// Writes what the runtime's <c>NumericThreshold</c> needs: the entries of F and V, the residuals, and their
    /// gradient.
    /// </summary>
    private void WriteNumericRoute()
    {
        List<(string Name, ExprMatrix Matrix)> matrices = [];
        if (_threshold is { R0: not null, Linearization: { } both })
            matrices = [("F", both.F), ("V", both.V)];

        List<(Expr Formula, string Description)> results = [];
        foreach ((string name, ExprMatrix matrix) in matrices)
            results.AddRange(matrix.Entries.Select(entry => (entry.Value, DescribeEntry(name, entry))));
        results.AddRange(_unknowns.Select(unknown => (unknown.Residual, $"The residual for {unknown.Symbol}")));
        List<Op> values = results.ConvertAll(result => Translator.Translate(result.Formula));

        WriteNumericField(matrices.ConvertAll(each => each.Matrix));

        const string Inputs = "ReadOnlySpan<double> parameters";
        string? Describe(int i) => results.Count > MostResultsDescribed ? null : results[i].Description;
        using (_code.Member($"private static void Entries({Inputs}, Span<double> results)"))
            _kernels.Write(new Kernel("Entries", Arguments.Results, values, Describe));

        Op[] gradient = new Derivatives(Translator.Graph).Gradient(values, _model.Parameters.Length + _unknowns.Length);
        const string Weights = "ReadOnlySpan<double> weights";
        using (_code.Member($"private static void Gradient({Inputs}, {Weights}, Span<double> results)"))
            _kernels.Write(new Kernel("Gradient", Arguments.Results, gradient));
    }

    private void WriteNumericField(List<ExprMatrix> matrices)
    {
        List<int> rowLengths = [];
        foreach (ExprMatrix matrix in matrices)
            rowLengths.AddRange(Enumerable.Range(0, matrix.Rows).Select(row => matrix.Row(row).Length));
        IEnumerable<MatrixEntry> entries = matrices.SelectMany(matrix => matrix.Entries);

        _code.Gap();
        using (_code.Block("private static readonly NumericThreshold Numeric = new()", "{", "};"))
        {
            _code.List("RowStarts = (int[])", InfoWriter.RowStarts(rowLengths), ",");
            _code.List("Columns = (int[])", entries.Select(entry => CSharpText.Integer(entry.Column)), ",");
            _code.List("Unknowns =", _unknowns.Select(unknown => CSharpText.Number(unknown.Value)), ",");
            _code.Line("Defaults = Defaults,\nEntries = Entries,\nGradient = Gradient,");
        }
    }

    private string DescribeEntry(string matrix, MatrixEntry entry) =>
        $"{matrix}: {_threshold.Infected[entry.Row].Text} from {_threshold.Infected[entry.Column].Text}";
}
