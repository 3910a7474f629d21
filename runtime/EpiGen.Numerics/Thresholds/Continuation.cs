using EpiGen.Numerics.Linear;

namespace EpiGen.Numerics.Thresholds;

/// <summary>
/// Finds the unknowns of a disease-free state by following them from the file's parameters, in strides short enough for
/// Newton's method. That keeps to the solution that the analysis chose. Where the residuals' determinant changes sign,
/// that solution has ended or lost its stability, so there is no answer.
/// </summary>
/// <remarks>It serves one thread at a time, and allocates only when it is made.</remarks>
/// <param name="origin">The parameters from which it starts.</param>
/// <param name="solution">The unknowns at the origin.</param>
internal sealed class Continuation(IResiduals residuals, double[] origin, double[] solution)
{
    private const int MostNewtonSteps = 12;
    private const int MostStrides = 2000;
    private const double ShortestStride = 1e-13;

    // Newton steps, as shares of the unknowns.
    private const double LongestFirstStep = 0.25;
    private const double NegligibleStep = 1e-10;

    private readonly DenseLu _jacobian = new(solution.Length);
    private readonly double[] _reached = new double[solution.Length];
    private readonly double[] _change = new double[solution.Length];

    /// <summary>Writes the parameters and then the unknowns, which are NaN where there is no answer.</summary>
    public void Follow(ReadOnlySpan<double> parameters, Span<double> inputs)
    {
        Span<double> unknowns = inputs[origin.Length..];
        solution.CopyTo(_reached, 0);
        int sign = Correct(parameters, 0, inputs);

        double done = 0;
        double stride = 1;
        for (int i = 0; i < MostStrides && sign != 0 && done < 1 && stride > ShortestStride; i++)
        {
            double next = Math.Min(1, done + stride);
            int nextSign = Correct(parameters, next, inputs);
            if (nextSign != sign)
            {
                stride /= 4;
                continue;
            }

            unknowns.CopyTo(_reached);
            done = next;
            stride *= 2;
        }

        parameters.CopyTo(inputs);
        if (done < 1)
            unknowns.Fill(double.NaN);
    }

    /// <summary>
    /// By the implicit function theorem, the weights on the residuals that pass a gradient's part in the unknowns on to
    /// the parameters.
    /// </summary>
    public void WeighResiduals(ReadOnlySpan<double> inputs, ReadOnlySpan<double> gradient, Span<double> weights)
    {
        for (int i = 0; i < solution.Length; i++)
            weights[i] = -gradient[origin.Length + i];
        if (FactorJacobian(inputs) == 0)
            weights.Fill(double.NaN);
        else
            _jacobian.SolveTransposed(weights);
    }

    /// <summary>Newton's method from the unknowns last reached, a share of the way to the parameters.</summary>
    /// <returns>The sign of the determinant, or 0 unless each step is at most half of the one before.</returns>
    private int Correct(ReadOnlySpan<double> parameters, double share, Span<double> inputs)
    {
        for (int i = 0; i < origin.Length; i++)
            inputs[i] = share == 1 ? parameters[i] : origin[i] + share * (parameters[i] - origin[i]);
        Span<double> unknowns = inputs[origin.Length..];
        _reached.AsSpan().CopyTo(unknowns);

        double limit = LongestFirstStep;
        for (int step = 0; step < MostNewtonSteps; step++)
        {
            int sign = FactorJacobian(inputs);
            if (sign == 0)
                return 0;
            residuals.Evaluate(inputs, _change);
            _jacobian.Solve(_change);

            double size = 0;
            for (int i = 0; i < _change.Length; i++)
            {
                size = Math.Max(size, Math.Abs(_change[i] / unknowns[i]));
                unknowns[i] -= _change[i];
            }

            if (!(size <= limit))
                return 0;
            if (size <= NegligibleStep)
                return sign;
            limit = size / 2;
        }

        return 0;
    }

    private int FactorJacobian(ReadOnlySpan<double> inputs)
    {
        residuals.Differentiate(inputs, _jacobian.Reset(solution.Length));
        return _jacobian.Factor();
    }
}
