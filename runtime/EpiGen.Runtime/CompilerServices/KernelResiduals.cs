using EpiGen.Numerics.Thresholds;

namespace EpiGen.CompilerServices;

/// <summary>The equations for the unknowns of a disease-free state, evaluated by generated code.</summary>
internal sealed class KernelResiduals(NumericThreshold kernels) : IResiduals
{
    // The kernels give the entries of F and V first.
    private readonly int _firstResidual = kernels.Columns.Count;
    private readonly int _count = kernels.Unknowns.Count;
    private readonly double[] _results = new double[kernels.Columns.Count + kernels.Unknowns.Count];
    private readonly double[] _weights = new double[kernels.Columns.Count + kernels.Unknowns.Count];
    private readonly double[] _slopes = new double[kernels.Defaults.Count + kernels.Unknowns.Count];

    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> residuals)
    {
        kernels.Entries(inputs, _results);
        _results.AsSpan(_firstResidual).CopyTo(residuals);
    }

    public void Differentiate(ReadOnlySpan<double> inputs, Span<double> jacobian)
    {
        for (int row = 0; row < _count; row++)
        {
            _weights[_firstResidual + row] = 1;
            kernels.Gradient(inputs, _weights, _slopes);
            _weights[_firstResidual + row] = 0;
            _slopes.AsSpan(^_count).CopyTo(jacobian[(row * _count)..]);
        }
    }
}
