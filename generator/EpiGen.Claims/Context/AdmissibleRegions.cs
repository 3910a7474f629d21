using EpiGen.Analysis.Threshold;

namespace EpiGen.Claims;

/// <summary>The regions that claims range over: the declared ranges, the values after <c>with</c>, and what is granted.</summary>
internal sealed class AdmissibleRegions(ModelQuantities quantities)
{
    private readonly Dictionary<(string Settings, Premises Premises), Region> _regions = [];
    private readonly Dictionary<string, Region> _points = [];

    /// <summary>The values that a variant was analysed for, where they lie outside the ranges.</summary>
    public ImmutableDictionary<Symbol, Expr> OutsideTheRanges { get; set; } = ImmutableDictionary<Symbol, Expr>.Empty;

    private ThresholdAnalysis Threshold => quantities.Threshold;

    public IEnumerable<Requirement> RequirementsOf(Premises premises) =>
        premises switch
        {
            Premises.Ranges => [],
            Premises.DiseaseFree => Threshold.Requirements.Where(requirement => requirement.IsForDiseaseFree),
            Premises.Threshold => Threshold.Requirements,
        };

    public Region Under(Premises premises) => Under(premises, ImmutableDictionary<Symbol, Expr>.Empty);

    public Region Under(Premises premises, IReadOnlyDictionary<Symbol, Expr> settings) =>
        _regions.GetOrAdd((ClaimSession.KeyOf(settings), premises), () => Build(premises, settings));

    /// <summary>Where R0 has its formula, and a parameter is free to change.</summary>
    public Region Varying(Symbol parameter) => Under(Premises.Threshold, OutsideTheRanges.Remove(parameter));

    /// <summary>The parameters of a point alone. Claims about the same values share what is verified there.</summary>
    public Region Only(SamplePoint sample)
    {
        Point point = quantities.ParametersOf(sample);
        Region shared = _points.GetOrAdd(ClaimSession.KeyOf(point.Parameters), () =>
            Region.Only(quantities.ParametersOf(sample))
        );
        return shared.At(point);
    }

    private Region Build(Premises premises, IReadOnlyDictionary<Symbol, Expr> settings)
    {
        // A number is meant even outside the range. A formula is meant where it lies inside.
        var isNumber = settings.OrderBy(setting => setting.Key.Id).ToLookup(setting => setting.Value.IsConstant);
        Region region = quantities.Checked.Declared;
        foreach ((Symbol parameter, Expr value) in isNumber[true])
            region = region.With(parameter, value);
        region = region.Granting([.. RequirementsOf(premises).Select(each => each.Condition)], ProvisosOf(premises));
        foreach ((Symbol parameter, Expr value) in isNumber[false])
        {
            IEnumerable<Expr> range = value.Inside(quantities.Bounded.Domain.BoundsOf(parameter));
            region = region.Granting([.. range.Where(condition => !region.Shows(condition))], Provisos.None);
            region = region.SolveFor(parameter, parameter - value) ?? region.And(parameter.Equalling(value));
        }

        return region;
    }

    private Provisos ProvisosOf(Premises premises)
    {
        Provisos provisos = Provisos.None;
        if (premises != Premises.Ranges && !quantities.Unknowns.IsEmpty)
            provisos |= Provisos.UnknownsExist;
        if (premises == Premises.Threshold && Threshold is { R0: not null, Linearization.HoldsForAllValues: false })
            provisos |= Provisos.SignConditions;
        return provisos;
    }
}
