using System.Collections.Concurrent;
using System.ComponentModel;
using EpiGen.Thresholds;

namespace EpiGen.CompilerServices;

/// <summary>R0 and its indices from generated code for F and V, where there is no closed form. After a first call it allocates nothing.</summary>
/// <remarks>The inputs are the parameters, then the unknowns: the parts of the disease-free state that only Newton's method can find.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NumericThreshold
{
    private readonly ConcurrentBag<NextGeneration> _idle = [];

    /// <summary>Where each row of F, and then each row of V, starts in <see cref="Columns"/>, and where the last ends.</summary>
    public required IReadOnlyList<int> RowStarts { get; init; }

    /// <summary>The column of each entry that can be other than zero.</summary>
    public required IReadOnlyList<int> Columns { get; init; }

    /// <summary>The parameters in the file.</summary>
    public required IReadOnlyList<double> Defaults { get; init; }

    /// <summary>The unknowns at <see cref="Defaults"/>.</summary>
    public IReadOnlyList<double> Unknowns { get; init; } = [];

    /// <summary>From the inputs, the entries and then a residual for each unknown.</summary>
    public required Action<ReadOnlySpan<double>, Span<double>> Entries { get; init; }

    /// <summary>From the inputs and a weight for each result of <see cref="Entries"/>, the derivatives of the weighted sum by the inputs.</summary>
    public required Action<ReadOnlySpan<double>, ReadOnlySpan<double>, Span<double>> Gradient { get; init; }

    /// <summary>The inputs for these parameters. The unknowns are NaN where the disease-free state does not reach that far.</summary>
    public Scratch<double> Solve(ReadOnlySpan<double> parameters)
    {
        var inputs = new Scratch<double>(parameters.Length + Unknowns.Count);
        new Continuation(this).Follow(parameters, inputs.Span);
        return inputs;
    }

    /// <summary>Whether F is nonnegative and V a nonsingular M-matrix.</summary>
    public bool MeetsHypotheses(ReadOnlySpan<double> inputs)
    {
        NextGeneration matrices = Rent();
        bool holds = matrices.Load(inputs);
        _idle.Add(matrices);
        return holds;
    }

    /// <summary>The spectral radius of F V⁻¹, or NaN where the hypotheses fail.</summary>
    public double R0(ReadOnlySpan<double> inputs)
    {
        NextGeneration matrices = Rent();
        double radius = matrices.Load(inputs) ? matrices.Radius() : double.NaN;
        _idle.Add(matrices);
        return radius;
    }

    /// <summary>The normalised index of each parameter. All are NaN where R0 is undefined or zero, or two blocks share it.</summary>
    public void Sensitivity(ReadOnlySpan<double> inputs, Span<double> indices)
    {
        using var weights = new Scratch<double>(Columns.Count + Unknowns.Count);
        using var slopes = new Scratch<double>(inputs.Length);
        weights.Span.Clear();
        NextGeneration matrices = Rent();
        double radius = matrices.Load(inputs) ? matrices.Radius() : double.NaN;
        bool isSmooth = radius > 0 && matrices.Linearise(weights.Span);
        _idle.Add(matrices);

        Gradient(inputs, weights.Span, slopes.Span);
        if (isSmooth && Unknowns.Count > 0)
        {
            new Continuation(this).WeighResiduals(inputs, slopes.Span, weights.Span[Columns.Count..]);
            Gradient(inputs, weights.Span, slopes.Span);
        }

        for (int i = 0; i < Defaults.Count; i++)
            indices[i] =
                !isSmooth ? double.NaN
                : inputs[i] == 0 ? 0
                : slopes.Span[i] * inputs[i] / radius + 0.0;
    }

    private NextGeneration Rent() => _idle.TryTake(out NextGeneration? idle) ? idle : new NextGeneration(this);
}
