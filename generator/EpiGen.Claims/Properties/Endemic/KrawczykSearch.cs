namespace EpiGen.Claims;

/// <summary>Refines an equilibrium that was found in double precision until it can propose a box of about 30 digits for it.</summary>
internal sealed class KrawczykSearch(Region region)
{
    private const int LargestEnclosed = 40;
    private const int DigitsOfDouble = 17;
    private const int MostRefinements = 16;

    /// <summary>Half the width of the box, as a share of each state.</summary>
    private static readonly Rational s_radius = Rational.Parse("1e-32");

    private readonly Space _space = region.Space;

    private IReadOnlyList<State> Active => _space.Active;

    private ImmutableArray<Expr> Equations => ConservationLaws.In(region).Equations;

    /// <param name="values">By state.</param>
    /// <returns>Null where Krawczyk's test fails.</returns>
    public EnclosedEquilibrium? Enclose(double[] values) =>
        Active.Count > LargestEnclosed
            ? null
            : Attempt.OrNull(() => EnclosedEquilibrium.Check(region, Propose(values)));

    private static double DivideByNorm(Span<double> row)
    {
        double norm = 0;
        foreach (double value in row)
            norm += Math.Abs(value);
        foreach (ref double value in row)
            value /= norm;
        return norm;
    }

    private KrawczykCertificate Propose(double[] values)
    {
        ImmutableArray<Rational> centre =
        [
            .. Active.Select(state => Rational.FromDouble(values[state.Index], DigitsOfDouble)),
        ];
        ImmutableArray<ImmutableArray<Rational>> inverse = ApproximateInverse(centre);
        for (int step = 0; step < MostRefinements; step++)
        {
            List<Interval> correction = NewtonStep(centre, inverse);
            if (correction.TrueForAll(change => change.Magnitude * 4 <= s_radius))
                break;
            if (correction.Exists(change => change.Magnitude >= Rational.Half))
                throw new Impasse();
            centre = [.. centre.Select((value, i) => (value - correction[i] * value).Round().Lower)];
        }

        return new KrawczykCertificate(centre, s_radius, inverse);
    }

    private IntervalEvaluator At(ImmutableArray<Rational> centre)
    {
        Interval[] byState = [.. _space.States.Select(_ => (Interval)0)];
        for (int i = 0; i < centre.Length; i++)
            byState[Active[i].Index] = centre[i];
        return region.Point!.Over(byState);
    }

    /// <summary>In shares of each state.</summary>
    private List<Interval> NewtonStep(ImmutableArray<Rational> centre, ImmutableArray<ImmutableArray<Rational>> inverse)
    {
        IntervalEvaluator point = At(centre);
        List<Interval> residuals = [.. Equations.Select(equation => point.Evaluate(equation) ?? throw new Impasse())];
        Interval Change(ImmutableArray<Rational> row) =>
            row.Zip(residuals, (weight, residual) => residual * weight).Aggregate((a, b) => a + b);
        return [.. inverse.Select(Change)];
    }

    /// <summary>By rows. The Jacobian's rows are brought to one size first, so that pivoting can compare them.</summary>
    private ImmutableArray<ImmutableArray<Rational>> ApproximateInverse(ImmutableArray<Rational> centre)
    {
        int size = centre.Length;
        IntervalEvaluator point = At(centre);
        var factors = new DenseLu(size);
        Span<double> slopes = factors.Reset(size);
        slopes.Clear();
        foreach ((int row, int column, Expr value) in _space.Jacobian(Equations, Active).Entries)
            slopes[row * size + column] = (point.Evaluate(value)?.ToDouble() ?? double.NaN) * centre[column].ToDouble();

        double[] rowSizes = new double[size];
        for (int row = 0; row < size; row++)
            rowSizes[row] = DivideByNorm(slopes.Slice(row * size, size));
        if (factors.Factor() == 0)
            throw new Impasse();

        List<double[]> columns = [];
        for (int column = 0; column < size; column++)
        {
            double[] solution = new double[size];
            solution[column] = 1 / rowSizes[column];
            factors.Solve(solution);
            columns.Add(solution.All(entry => double.IsFinite(entry)) ? solution : throw new Impasse());
        }

        return
        [
            .. Enumerable
                .Range(0, size)
                .Select(row => columns.Select(column => Rational.FromDouble(column[row])).ToImmutableArray()),
        ];
    }
}
