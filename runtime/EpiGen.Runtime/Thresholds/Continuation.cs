using EpiGen.CompilerServices;

namespace EpiGen.Thresholds;

/// <summary>
/// Finds the unknowns of a disease-free state by following them from the file's parameters, in steps short enough for Newton's method.
/// That keeps to the solution that the analysis chose. Where the residuals' determinant changes sign, that solution has ended or lost
/// its stability, so there is no answer.
/// </summary>
internal readonly struct Continuation(NumericThreshold source)
{
    private const int MostNewtonSteps = 12,
        MostStrides = 2000;
    private const double ShortestStride = 1e-13;

    private int Known => source.Defaults.Count;

    private int Count => source.Unknowns.Count;

    /// <summary>Writes the parameters and then the unknowns.</summary>
    public void Follow(ReadOnlySpan<double> parameters, Span<double> inputs)
    {
        using var reached = new Scratch<double>(Count);
        for (int i = 0; i < Count; i++)
            reached.Span[i] = source.Unknowns[i];
        int sign = Correct(parameters, 0, reached.Span, inputs);

        double done = 0,
            stride = 1;
        for (int i = 0; i < MostStrides && sign != 0 && done < 1 && stride > ShortestStride; i++)
        {
            double next = Math.Min(1, done + stride);
            bool isSameBranch = Correct(parameters, next, reached.Span, inputs) == sign;
            (done, stride) = isSameBranch ? (next, 2 * stride) : (done, stride / 4);
            if (isSameBranch)
                inputs[Known..].CopyTo(reached.Span);
        }

        parameters.CopyTo(inputs);
        if (done < 1)
            inputs[Known..].Fill(double.NaN);
    }

    /// <summary>
    /// By the implicit function theorem, the weights on the residuals that pass a gradient's part in the unknowns on to the parameters.
    /// </summary>
    public void WeighResiduals(ReadOnlySpan<double> inputs, ReadOnlySpan<double> gradient, Span<double> weights)
    {
        for (int i = 0; i < Count; i++)
            weights[i] = -gradient[Known + i];
        if (SolveLinearised(inputs, weights, transposed: true) == 0)
            weights.Fill(double.NaN);
    }

    /// <summary>Newton's method some way towards the parameters. Gives the sign of the determinant, or 0 unless it converges briskly.</summary>
    private int Correct(ReadOnlySpan<double> parameters, double way, ReadOnlySpan<double> start, Span<double> inputs)
    {
        for (int i = 0; i < Known; i++)
            inputs[i] = way == 1 ? parameters[i] : source.Defaults[i] + way * (parameters[i] - source.Defaults[i]);
        start.CopyTo(inputs[Known..]);

        using var values = new Scratch<double>(source.Columns.Count + Count);
        Span<double> change = values.Span[source.Columns.Count..];
        double limit = 0.25;
        for (int step = 0; step < MostNewtonSteps; step++)
        {
            source.Entries(inputs, values.Span);
            int sign = SolveLinearised(inputs, change, transposed: false);
            double size = 0;
            for (int i = 0; i < Count; i++)
            {
                size = Math.Max(size, Math.Abs(change[i] / inputs[Known + i]));
                inputs[Known + i] -= change[i];
            }

            if (sign == 0 || !(size <= limit))
                return 0;
            if (size <= 1e-10)
                return sign;
            limit = size / 2;
        }

        return 0;
    }

    private int SolveLinearised(ReadOnlySpan<double> inputs, Span<double> x, bool transposed)
    {
        using var matrix = new Scratch<double>(Count * Count);
        using var weights = new Scratch<double>(source.Columns.Count + Count);
        using var slopes = new Scratch<double>(inputs.Length);
        for (int row = 0; row < Count; row++)
        {
            weights.Span.Clear();
            weights.Span[source.Columns.Count + row] = 1;
            source.Gradient(inputs, weights.Span, slopes.Span);
            for (int column = 0; column < Count; column++)
                matrix.Span[transposed ? column * Count + row : row * Count + column] = slopes.Span[Known + column];
        }

        return GaussianElimination.Solve(matrix.Span, x);
    }
}
