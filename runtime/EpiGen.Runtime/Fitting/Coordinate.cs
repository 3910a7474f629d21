namespace EpiGen.Fitting;

/// <summary>
/// The scale on which the optimiser moves an unknown: u = asinh(value/unit). It is logarithmic for large values, which
/// straightens the valleys along which only a product or a ratio is known, and linear near 0, so that a bound of 0 can
/// be reached.
/// </summary>
internal sealed class Coordinate
{
    private readonly double _unit;

    public Coordinate(Unknown unknown, OdeModel model, double guess)
    {
        Unknown = unknown;
        Name = unknown.IsInitial ? $"{model.StateNames[unknown.Index]}(0)" : model.ParameterNames[unknown.Index];
        (double least, double most) = RangeOf(unknown, model, guess);
        Lower = Math.Max(unknown.Lower ?? least, least);
        Upper = Math.Min(unknown.Upper ?? most, most);
        if (!(Lower < Upper))
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"The bounds given for {Name} leave no room in its range, {least} to {most}."
                )
            );

        Guess = Math.Clamp(guess, Lower, Upper);
        _unit = ChooseUnit();
        Minimum = Of(Lower);
        Maximum = Of(Upper);
    }

    public Unknown Unknown { get; }

    public string Name { get; }

    public double Guess { get; }

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>The coordinate of <see cref="Lower"/>.</summary>
    public double Minimum { get; }

    /// <summary>The coordinate of <see cref="Upper"/>.</summary>
    public double Maximum { get; }

    public double Of(double value) => Math.Asinh(value / _unit);

    public double ValueAt(double u)
    {
        if (u <= Minimum)
            return Lower;
        if (u >= Maximum)
            return Upper;
        return Math.Clamp(_unit * Math.Sinh(u), Lower, Upper);
    }

    public double SlopeAt(double u) => _unit * Math.Cosh(u);

    /// <summary>
    /// A further start for a share from 0 to 1: anywhere between finite bounds, or else within tenfold of the guess.
    /// </summary>
    public double Scattered(double share)
    {
        if (double.IsFinite(Upper - Lower))
            return Lower > 0 ? Minimum + (share * (Maximum - Minimum)) : Of(Lower + (share * (Upper - Lower)));

        double from = Math.Max(Minimum, Of(Guess) - Math.Log(10));
        double to = Math.Min(Maximum, Of(Guess) + Math.Log(10));
        return from + (share * (to - from));
    }

    /// <summary>A parameter's declared range. An initial value may be negative only if its guess is.</summary>
    private static (double Least, double Most) RangeOf(Unknown unknown, OdeModel model, double guess)
    {
        if (!unknown.IsInitial)
            return model.RangeOf(unknown.Index);
        return (guess < 0 ? double.NegativeInfinity : 0, double.PositiveInfinity);
    }

    /// <summary>
    /// The size below which the scale turns linear. It is far below the guess, unless the sign may change.
    /// </summary>
    private double ChooseUnit()
    {
        if (Guess == 0)
            return Math.Min(Upper - Lower, 1) / 10;

        bool mayChangeSign = Lower < 0 && Upper > 0;
        return mayChangeSign ? Math.Abs(Guess) : Math.Abs(Guess) / 1000;
    }
}
