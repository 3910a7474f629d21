using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>
/// What a claim can ask about one parameter: its index, its critical value and the centre manifold. Each is a formula
/// that the checker has verified, or else a stand-in, which gives numerical evidence only.
/// </summary>
internal sealed class ParameterQuantities(ModelQuantities quantities)
{
    // An index without a closed form comes from eigenvectors in double precision, which are far better than this.
    private const double ErrorOfIndex = 1e-7;
    private const double RelativeErrorOfCriticalValue = 1e-10;

    private readonly Dictionary<(Quantity Quantity, int Parameter), Expr> _known = [];

    private ThresholdAnalysis Threshold => quantities.Threshold;

    public Expr Sensitivity(Parameter parameter) => Once(Quantity.Sensitivity, parameter, DeriveSensitivity);

    public Expr Critical(Parameter parameter) => Once(Quantity.Critical, parameter, DeriveCritical);

    public Expr ManifoldA(Parameter parameter) => Once(Quantity.ManifoldA, parameter, own => DeriveManifold(own).A);

    public Expr ManifoldB(Parameter parameter) => Once(Quantity.ManifoldB, parameter, own => DeriveManifold(own).B);

    /// <param name="derive">It is given the analysis's own parameter, which a variant does not share.</param>
    private Expr Once(Quantity quantity, Parameter parameter, Func<Parameter, Expr> derive)
    {
        quantities.RequireR0();
        return _known.GetOrAdd((quantity, parameter.Index), () => derive(Threshold.System.Parameters[parameter.Index]));
    }

    private ThresholdQuantities Verifier(Parameter parameter) =>
        new(quantities.Regions.Varying(parameter.Symbol), parameter.Symbol);

    private Expr DeriveSensitivity(Parameter parameter)
    {
        Expr? formula = quantities.RequireR0().Indices[parameter.Index].Formula;
        if (formula is { IsUndefined: true })
            throw new ClaimObstacle(
                $"{Notation.R0} exists only while {parameter} keeps its value, so it has no such index."
            );
        if (formula is not null && quantities.Unknowns.IsEmpty)
            return Verifier(parameter).Index(formula);

        Symbol index = quantities.Space.Define(
            $"Υ[{parameter.Symbol.Name}]",
            new StandIn(point => IndexAt(point, parameter))
        );
        return Attempt.OrNull(() => Verifier(parameter).IndexOfRadius(index)) ?? index;
    }

    private Interval? IndexAt(SamplePoint point, Parameter parameter)
    {
        double? index = quantities.Session.ThresholdAt(quantities, point).R0?.Indices[parameter.Index].Value;
        return ErrorEstimates.Relative(index, ErrorOfIndex, floor: 1);
    }

    private Expr DeriveCritical(Parameter parameter)
    {
        if (CriticalValue.Formula(Threshold, parameter) is { } formula)
            return Verifier(parameter).Critical(formula);
        if (quantities.RequireR0().Formula?.DependsOn(parameter.Symbol) is false)
            throw new ClaimObstacle(
                $"{Notation.R0} does not depend on {parameter}, which therefore has no critical value."
            );
        return quantities.Space.Define($"critical[{parameter.Text}]", new StandIn(ValueAt));

        Interval? ValueAt(SamplePoint point)
        {
            double? value = CriticalValue.Number(Threshold, parameter, point.ValueOf);
            return ErrorEstimates.Relative(value, RelativeErrorOfCriticalValue);
        }
    }

    private (Expr A, Expr B) DeriveManifold(Parameter parameter)
    {
        if (quantities.Unknowns.Any(unknown => unknown.Residual.DependsOn(parameter.Symbol)))
        {
            throw new ClaimObstacle(
                $"The disease-free state moves with {parameter} and has no closed form, "
                    + $"so the centre manifold was not derived."
            );
        }

        CentreManifold manifold = CentreManifold.Of(quantities.Finder.Reduced, parameter)
            ?? throw new ClaimObstacle(
                $"The centre manifold theorem does not apply, because {BifurcationWording.NoSimpleZero(parameter)}."
            );
        NullVectors vectors = Proposals.VectorsOf(manifold, quantities.Reduced);
        Expr critical = Critical(parameter);
        if (!critical.DependsOn(quantities.Space.IsStandIn))
            return Verifier(parameter).Manifold(critical, vectors);

        // The vectors cannot be verified at a critical value that has no formula, so no proof may look inside.
        var terms = new ManifoldTerms(quantities.Regions.Varying(parameter.Symbol), parameter.Symbol, vectors);
        return (Hidden("a", terms.A), Hidden("b", terms.B));

        Symbol Hidden(string name, Expr coefficient)
        {
            Expr value = coefficient.Substitute(parameter.Symbol, critical);
            return quantities.Space.Define(name, new StandIn(point => point.Exact.Evaluate(value)));
        }
    }
}
