using System.Collections.Concurrent;
using System.ComponentModel;
using EpiGen.Numerics.Thresholds;

namespace EpiGen.CompilerServices;

/// <summary>
/// R0 and its indices from generated code for F and V, where there is no closed form. After a first call it allocates
/// nothing.
/// </summary>
/// <remarks>
/// The inputs are the parameters, then the unknowns: the parts of the disease-free state that only Newton's method can
/// find.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NumericThreshold
{
    private readonly ConcurrentBag<Workspace> _idle = [];

    /// <summary>
    /// Where each row of F, and then each row of V, starts in <see cref="Columns"/>, and where the last ends.
    /// </summary>
    public required IReadOnlyList<int> RowStarts { get; init; }

    /// <summary>The column of each entry that can be other than zero.</summary>
    public required IReadOnlyList<int> Columns { get; init; }

    /// <summary>The parameters in the file.</summary>
    public required IReadOnlyList<double> Defaults { get; init; }

    /// <summary>The unknowns at <see cref="Defaults"/>.</summary>
    public IReadOnlyList<double> Unknowns { get; init; } = [];

    /// <summary>From the inputs, the entries and then a residual for each unknown.</summary>
    public required Action<ReadOnlySpan<double>, Span<double>> Entries { get; init; }

    /// <summary>
    /// From the inputs and a weight for each result of <see cref="Entries"/>, the derivatives of the weighted sum by
    /// the inputs.
    /// </summary>
    public required Action<ReadOnlySpan<double>, ReadOnlySpan<double>, Span<double>> Gradient { get; init; }

    /// <summary>
    /// The inputs for these parameters. The unknowns are NaN where the disease-free state does not reach that far.
    /// </summary>
    public Scratch<double> Solve(ReadOnlySpan<double> parameters)
    {
        var inputs = new Scratch<double>(parameters.Length + Unknowns.Count);
        Workspace work = Rent();
        work.Continuation.Follow(parameters, inputs.Span);
        _idle.Add(work);
        return inputs;
    }

    /// <summary>Whether F is nonnegative and V a nonsingular M-matrix.</summary>
    public bool MeetsHypotheses(ReadOnlySpan<double> inputs)
    {
        Workspace work = Rent();
        bool holds = work.Load(inputs);
        _idle.Add(work);
        return holds;
    }

    /// <summary>The spectral radius of F V⁻¹, or NaN where the hypotheses fail.</summary>
    public double R0(ReadOnlySpan<double> inputs)
    {
        Workspace work = Rent();
        double radius = work.Radius(inputs);
        _idle.Add(work);
        return radius;
    }

    /// <summary>
    /// The normalised index of each parameter. All are NaN where R0 is undefined or zero, or two blocks share it.
    /// </summary>
    public void Sensitivity(ReadOnlySpan<double> inputs, Span<double> indices)
    {
        Workspace work = Rent();
        WriteIndices(work, inputs, indices[..Defaults.Count]);
        _idle.Add(work);
    }

    private void WriteIndices(Workspace work, ReadOnlySpan<double> inputs, Span<double> indices)
    {
        using var weights = new Scratch<double>(Columns.Count + Unknowns.Count);
        weights.Span.Clear();
        double radius = work.Radius(inputs);
        bool isSmooth = radius > 0 && work.Matrix.Linearize(weights.Span);
        if (!isSmooth)
        {
            indices.Fill(double.NaN);
            return;
        }

        using var slopes = new Scratch<double>(inputs.Length);
        Gradient(inputs, weights.Span, slopes.Span);
        if (Unknowns.Count > 0)
        {
            work.Continuation.WeighResiduals(inputs, slopes.Span, weights.Span[Columns.Count..]);
            Gradient(inputs, weights.Span, slopes.Span);
        }

        // Adding zero turns −0 into 0.
        for (int i = 0; i < indices.Length; i++)
            indices[i] = inputs[i] == 0 ? 0 : slopes.Span[i] * inputs[i] / radius + 0.0;
    }

    private Workspace Rent() => _idle.TryTake(out Workspace? idle) ? idle : new Workspace(this);

    /// <summary>What one thread needs for one call. A model without R0 never makes its matrix.</summary>
    private sealed class Workspace(NumericThreshold kernels)
    {
        private readonly double[] _entries = new double[kernels.Columns.Count + kernels.Unknowns.Count];

        public NextGenerationMatrix Matrix => field ??= new(PatternFrom(0), PatternFrom(InfectedCount));

        public Continuation Continuation =>
            field ??= new(new KernelResiduals(kernels), [.. kernels.Defaults], [.. kernels.Unknowns]);

        private int InfectedCount => kernels.RowStarts.Count / 2;

        public bool Load(ReadOnlySpan<double> inputs)
        {
            kernels.Entries(inputs, _entries);
            return Matrix.Load(_entries);
        }

        public double Radius(ReadOnlySpan<double> inputs) => Load(inputs) ? Matrix.Radius() : double.NaN;

        private SparsePattern PatternFrom(int firstRow)
        {
            List<IEnumerable<int>> rows = [];
            for (int row = firstRow; row < firstRow + InfectedCount; row++)
                rows.Add(kernels.Columns.Take(kernels.RowStarts[row]..kernels.RowStarts[row + 1]));
            return SparsePattern.Of(rows);
        }
    }
}
