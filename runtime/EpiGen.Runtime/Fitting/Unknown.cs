namespace EpiGen.Fitting;

/// <summary>A parameter or an initial value to estimate. Bounds that are left out are those of the model.</summary>
internal sealed record Unknown(int Index, bool IsInitial = false, double? Lower = null, double? Upper = null);

/// <summary>What a column measures: an output's value at each row, or what it accumulated since the row before.</summary>
internal sealed record Observation(string Column, int Output, bool IsIncidence);

/// <summary>
/// The scale on which the optimiser moves an unknown: u = asinh(value/unit). It is logarithmic for large values, which straightens
/// the valleys along which only a product or a ratio is known, and linear near 0, so that a bound of 0 can be reached.
/// </summary>
internal sealed class Coordinate
{
    private readonly double _unit;

    public Coordinate(Unknown unknown, OdeModel model, double guess)
    {
        Unknown = unknown;
        Name = unknown.IsInitial ? $"{model.StateNames[unknown.Index]}(0)" : model.ParameterNames[unknown.Index];
        (double least, double most) = unknown.IsInitial
            ? (guess < 0 ? double.NegativeInfinity : 0, double.PositiveInfinity)
            : model.RangeOf(unknown.Index);
        (Lower, Upper) = (Math.Max(unknown.Lower ?? least, least), Math.Min(unknown.Upper ?? most, most));
        if (!(Lower < Upper))
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"The bounds given for {Name} leave no room in its range, {least} to {most}."
                )
            );

        Guess = Math.Clamp(guess, Lower, Upper);
        _unit = Guess == 0 ? Math.Min(Upper - Lower, 1) / 10 : Math.Abs(Guess) / (Lower < 0 && Upper > 0 ? 1 : 1000);
        (Minimum, Maximum) = (Of(Lower), Of(Upper));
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

    public double ValueAt(double u) =>
        u <= Minimum ? Lower
        : u >= Maximum ? Upper
        : Math.Clamp(_unit * Math.Sinh(u), Lower, Upper);

    public double SlopeAt(double u) => _unit * Math.Cosh(u);

    /// <summary>A further start for a share from 0 to 1: anywhere between finite bounds, or else within tenfold of the guess.</summary>
    public double Scattered(double share)
    {
        if (double.IsFinite(Upper - Lower))
            return Lower > 0 ? Minimum + (share * (Maximum - Minimum)) : Of(Lower + (share * (Upper - Lower)));

        double from = Math.Max(Minimum, Of(Guess) - Math.Log(10)),
            to = Math.Min(Maximum, Of(Guess) + Math.Log(10));
        return from + (share * (to - from));
    }
}
