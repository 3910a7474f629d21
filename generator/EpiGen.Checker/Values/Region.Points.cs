namespace EpiGen.Checker;

internal sealed partial class Region
{
    public static readonly Hypothesis HoldsThePoint = new("these values meet the ranges and the conditions");

    /// <summary>The parameter values of one point, whether or not they are admissible.</summary>
    public static Region Only(Point point) =>
        new(point.Space, point.Parameters) { Point = point, Provisos = Provisos.UnknownsExist };

    /// <summary>The parameter values of one point of this region. What is proved of the region carries over.</summary>
    /// <exception cref="Rejection">The point is not shown to lie in it.</exception>
    public Region At(Point point)
    {
        HoldsThePoint.Require(Admits(point));
        Region? wider = WithoutConditionsOnStates();
        return new Region(Space, point.Parameters)
        {
            Point = point,
            Wider = wider,
            Simpler = wider?.Point is null ? null : wider,

            Granted = Granted,
            Provisos = Provisos.UnknownsExist,
        };
    }

    /// <summary>Whether the point surely lies in the region.</summary>
    public bool Admits(Point point) =>
        point.Space == Space
        && Cases.Any(each => each.AdmitsAlone(point))
        && MeetsProvisos(point)
        && GivesConditionsValues(point);

    private bool AdmitsAlone(Point point)
    {
        if (!Pins.All(pin => point.AreEqual(pin.Key, pin.Value)))
            return false;

        IEnumerable<Symbol> parameters = Space.System.Parameters.Select(parameter => parameter.Symbol);
        IEnumerable<Symbol> free = parameters.Union(point.Symbols).Where(symbol => !Pins.ContainsKey(symbol));
        IEnumerable<Expr> ranges = free.SelectMany(symbol => symbol.Inside(Space.Algebra.Domain.BoundsOf(symbol)));
        return ranges.Concat(Facts).All(condition => point.SignOf(condition) == Sign.Positive)
            && Solved.All(zero => point.ValueOf(zero) is not null);
    }

    /// <summary>A condition that holds wherever it has a value leaves no fact behind, but a point without one does not meet it.</summary>
    private bool GivesConditionsValues(Point point)
    {
        IEnumerable<Expr> SidesOf(Expr condition) =>
            condition is Call call && call.Function.IsCondition() ? call.Arguments.SelectMany(SidesOf) : [condition];
        return Written.SelectMany(SidesOf).All(side => point.ValueOf(side) is not null);
    }

    private bool MeetsProvisos(Point point)
    {
        if (Provisos.HasFlag(Provisos.SignConditions) && point.ValueOf(Space.Radius) is null)
            return false;

        return !Provisos.HasFlag(Provisos.UnknownsExist)
            || Space.Proposal.Unknowns.All(unknown => point.SignOf(unknown) == Sign.Positive);
    }

    private Region? WithoutConditionsOnStates() => ConstrainsStates ? Wider?.WithoutConditionsOnStates() : this;
}
