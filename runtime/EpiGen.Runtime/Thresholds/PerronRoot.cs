namespace EpiGen.Thresholds;

/// <summary>The spectral radius of a nonnegative matrix, which may be periodic or reducible, and its eigenvectors.</summary>
internal sealed class PerronRoot(int size)
{
    private const double Resolution = 4e-16,
        Tie = 1e-12,
        Smallest = 1e-280;
    private const int NodaStepsAlone = 12,
        MostSteps = 400,
        InverseIterations = 12;

    private readonly DenseLu _shifted = new(size);
    private readonly double[] _before = new double[size];
    private readonly int[] _reached = new int[size],
        _block = new int[size];
    private readonly bool[] _isDone = new bool[size],
        _isAhead = new bool[size],
        _isBehind = new bool[size];
    private double _radius,
        _runnerUp;

    /// <summary>Row by row.</summary>
    public double[] Matrix { get; } = new double[size * size];

    public double[] Right { get; } = new double[size];

    /// <summary>Scaled so that its product with <see cref="Right"/> is one.</summary>
    public double[] Left { get; } = new double[size];

    /// <summary>The largest radius of an irreducible block.</summary>
    public double Find()
    {
        (_radius, _runnerUp) = (0, 0);
        Array.Clear(_isDone);
        for (int first = Array.IndexOf(_isDone, false); first >= 0; first = Array.IndexOf(_isDone, false))
        {
            double radius = RadiusOf(BlockOf(first));
            (_radius, _runnerUp) = (Math.Max(_radius, radius), Math.Max(_runnerUp, Math.Min(_radius, radius)));
        }

        return _radius;
    }

    /// <summary>After <see cref="Find"/>, the eigenvectors by inverse iteration. False where two blocks share the radius.</summary>
    public bool FindVectors()
    {
        if (!(_runnerUp < _radius * (1 - Tie)))
            return false;

        for (int i = 0; i < size; i++)
            (_block[i], Right[i], Left[i]) = (i, 1, 1);
        double margin = 10 * Resolution;
        while (!Factor(_block, _radius * (1 + margin)) && margin < 1)
            margin *= 4;
        for (int i = 0; i < InverseIterations; i++)
        {
            _shifted.Solve(Right);
            _shifted.SolveTransposed(Left);
            Normalise(Right);
            Normalise(Left);
        }

        double product = 0;
        for (int i = 0; i < size; i++)
            product += Left[i] * Right[i];
        foreach (ref double value in Left.AsSpan())
            value /= product;
        return product > 0;
    }

    private static void Normalise(Span<double> vector)
    {
        double largest = 0;
        foreach (double value in vector)
            largest = Math.Max(largest, value);
        foreach (ref double value in vector)
            value = Math.Max(value / largest, Smallest);
    }

    /// <summary>The rows that both reach a row and are reached from it.</summary>
    private Span<int> BlockOf(int first)
    {
        Reach(first, _isAhead, size, 1);
        Reach(first, _isBehind, 1, size);
        int count = 0;
        for (int row = first; row < size; row++)
        {
            if (_isAhead[row] && _isBehind[row])
                (_block[count++], _isDone[row]) = (row, true);
        }

        return _block.AsSpan(0, count);
    }

    private void Reach(int first, bool[] isReached, int fromStride, int toStride)
    {
        Array.Clear(isReached);
        (_reached[0], isReached[first]) = (first, true);
        for (int next = 0, count = 1; next < count; next++)
        {
            for (int to = 0; to < size; to++)
            {
                if (!isReached[to] && !_isDone[to] && Matrix[_reached[next] * fromStride + to * toStride] != 0)
                    (_reached[count++], isReached[to]) = (to, true);
            }
        }
    }

    /// <summary>
    /// Noda's iteration (Numerische Mathematik 17, 1971), whose every step bounds the radius from both sides. It starts slowly on a badly
    /// scaled matrix, so after a while every other step is a bisection.
    /// </summary>
    private double RadiusOf(ReadOnlySpan<int> block)
    {
        (double low, double high) = (double.PositiveInfinity, 0);
        foreach (int row in block)
        {
            double sum = 0;
            foreach (int column in block)
                sum += Matrix[row * size + column];
            (low, high) = (Math.Min(low, sum), Math.Max(high, sum));
        }

        Span<double> x = Right.AsSpan(0, block.Length);
        x.Fill(1);
        for (int step = 0; high - low > 2 * Resolution * high; step++)
        {
            if (step == MostSteps)
                return double.NaN;
            double shift =
                step > NodaStepsAlone && step % 2 == 0 ? Math.Sqrt(low) * Math.Sqrt(high) : high * (1 - Resolution);
            if (!Factor(block, shift))
            {
                low = shift;
                continue;
            }

            x.CopyTo(_before);
            _shifted.Solve(x);
            (double least, double most) = (double.PositiveInfinity, 0);
            for (int i = 0; i < x.Length; i++)
                (least, most) = (Math.Min(least, _before[i] / x[i]), Math.Max(most, _before[i] / x[i]));

            // Far above the radius the subtraction cancels, so the bounds allow for its rounding.
            double slack = most > 0.01 * shift ? 1e-13 * shift : 0;
            (low, high) = (Math.Max(low, shift - most - slack), Math.Min(shift, shift - least + slack));
            Normalise(x);
        }

        return high;
    }

    /// <summary>Factors the shift minus a block. All pivots are positive exactly if the shift is above the block's radius.</summary>
    private bool Factor(ReadOnlySpan<int> block, double shift)
    {
        Span<double> entries = _shifted.Reset(block.Length);
        for (int i = 0; i < block.Length; i++)
        {
            for (int j = 0; j < block.Length; j++)
                entries[i * block.Length + j] = (i == j ? shift : 0) - Matrix[block[i] * size + block[j]];
        }

        return _shifted.Factor();
    }
}
