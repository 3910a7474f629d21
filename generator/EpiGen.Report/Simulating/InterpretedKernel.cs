using System.Text;
using EpiGen.CompilerServices;
using EpiGen.Kernels;

namespace EpiGen.Report.Simulating;

/// <summary>
/// Runs operations on the runtime's evaluator of tables, which generated code uses for its largest kernels.
/// </summary>
internal sealed class InterpretedKernel
{
    private static readonly string[] s_arguments =
    [
        Arguments.Time,
        Arguments.States,
        Arguments.Parameters,
        Arguments.Constants,
    ];

    private readonly KernelTable _table;

    /// <param name="hoisted">The values to read from the constants; null to compute everything.</param>
    public InterpretedKernel(IReadOnlyList<Op> results, IReadOnlyDictionary<Op, Slot>? hoisted = null)
    {
        Length = results.Count;
        _table = new KernelTable(() =>
        {
            byte[] bytes = OpTable.Encode(results, hoisted ?? new Dictionary<Op, Slot>(), s_arguments);
            return Encoding.ASCII.GetBytes(Convert.ToBase64String(bytes));
        });
    }

    /// <summary>The number of results.</summary>
    public int Length { get; }

    /// <summary>An argument that the operations do not read may be empty.</summary>
    public void Evaluate(
        double t,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> c,
        Span<double> results
    ) => _table.Evaluate(results, [t], y, p, c);

    public double[] Evaluate(double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, ReadOnlySpan<double> c)
    {
        double[] results = new double[Length];
        Evaluate(t, y, p, c, results);
        return results;
    }
}
