using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Claims;

/// <summary>What a claim can ask about one parameter: its index, its critical value and the centre manifold.</summary>
internal sealed class ParameterQuantities(ModelQuantities quantities)
{
    // An index without a closed form comes from eigenvectors in double precision, which are far better than this.
    private const double ErrorOfIndex = 1e-7;
    private const double RelativeErrorOfCriticalValue = 1e-10;

    private readonly Dictionary<(Quantity Quantity, int Parameter), Expr> _known = [];

    private ThresholdAnalysis Threshold => quantities.Threshold;

    private Linearization Matrices => quantities.Matrices;

    private ExprPool Pool => quantities.Space.Pool;

    public Expr Sensitivity(Parameter parameter) => Once(Quantity.Sensitivity, parameter, DeriveSensitivity);

    public Expr Critical(Parameter parameter) => Once(Quantity.Critical, parameter, DeriveCritical);

    public Expr ManifoldA(Parameter parameter) =>
        Once(Quantity.ManifoldA, parameter, own => AtCriticalValue(ManifoldOf(own).A, own));

    public Expr ManifoldB(Parameter parameter) =>
        Once(Quantity.ManifoldB, parameter, own => AtCriticalValue(ManifoldOf(own).B, own));

    /// <param name="derive">It is given the analysis's own parameter, which a variant does not share.</param>
    private Expr Once(Quantity quantity, Parameter parameter, Func<Parameter, Expr> derive)
    {
        if (_known.TryGetValue((quantity, parameter.Index), out Expr? known))
            return known;
        quantities.RequireR0();
        Expr value = derive(Threshold.System.Parameters[parameter.Index]);
        _known[(quantity, parameter.Index)] = value;
        return value;
    }

    private Expr DeriveSensitivity(Parameter parameter)
    {
        if (quantities.RequireR0().Indices[parameter.Index].Formula is { } formula)
        {
            if (!formula.IsUndefined)
                return formula;
            throw new ClaimObstacle(
                $"{Notation.R0} exists only while {parameter} keeps its value, so it has no such index."
            );
        }

        // The radius scales with F and inversely with V.
        Symbol symbol = parameter.Symbol;
        bool isExplicit = quantities.Unknowns.IsEmpty && Matrices.HoldsForAllValues;
        if (isExplicit && Degree(Matrices.F, symbol) is { } inF && Degree(Matrices.V, symbol) is { } inV)
            return Pool.Number(inF - inV);

        Expr index = quantities.Space.Define($"Υ[{symbol.Name}]", new StandIn(point => IndexAt(point, parameter)));
        Sign sign = isExplicit ? SignOfIndex(symbol) : Sign.Any;
        if (!sign.IsDefinite())
            return index;

        // Written as ±|Υ|, the stand-in shows its sign to proofs.
        int direction = sign.May(Sign.Negative) ? -1 : 1;
        return direction * Pool.Call(Builtin.Abs, index);
    }

    private Interval? IndexAt(SamplePoint point, Parameter parameter)
    {
        double? index = quantities.ThresholdAt(point).R0?.Indices[parameter.Index].Value;
        return ErrorEstimates.Relative(index, ErrorOfIndex, floor: 1);
    }

    /// <summary>The radius rises with every entry of F, and falls with every entry of V.</summary>
    private Sign SignOfIndex(Symbol parameter)
    {
        IEnumerable<Expr> gains = Matrices.F.Entries.Select(entry => entry.Value);
        IEnumerable<Expr> negatedLosses = Matrices.V.Entries.Select(entry => -entry.Value);
        Sign sign = Sign.Zero;
        foreach (Expr entry in gains.Concat(negatedLosses))
        {
            if (sign.IsDefinite())
                sign |= quantities.Bounded.SignOf(parameter * entry.Derivative(parameter));
        }

        return sign;
    }

    /// <summary>The power of a parameter to which every entry is proportional; null where there is none.</summary>
    private Rational? Degree(ExprMatrix matrix, Symbol parameter)
    {
        HashSet<Rational?> degrees = [];
        foreach (MatrixEntry entry in matrix.Entries)
        {
            Fraction? elasticity = quantities.Bounded.Of(parameter * entry.Value.Derivative(parameter) / entry.Value);
            degrees.Add(elasticity is { IsConstant: true } ? elasticity.Coefficient : (Rational?)null);
            if (degrees.Count > 1)
                return null;
        }

        return degrees.SingleOrDefault();
    }

    private Expr DeriveCritical(Parameter parameter)
    {
        if (CriticalValue.Formula(Threshold, parameter) is { } formula)
            return formula;
        if (quantities.RequireR0().Formula?.DependsOn(parameter.Symbol) is false)
        {
            throw new ClaimObstacle(
                $"{Notation.R0} does not depend on {parameter}, which therefore has no critical value."
            );
        }

        return quantities.Space.Define($"critical[{parameter.Text}]", new StandIn(ValueAt));

        Interval? ValueAt(SamplePoint point)
        {
            double? value = CriticalValue.Number(Threshold, parameter, point.ValueOf);
            return ErrorEstimates.Relative(value, RelativeErrorOfCriticalValue);
        }
    }

    private CentreManifold ManifoldOf(Parameter parameter)
    {
        if (quantities.Unknowns.Any(unknown => unknown.Residual.DependsOn(parameter.Symbol)))
        {
            throw new ClaimObstacle(
                $"The disease-free state moves with {parameter} and has no closed form, "
                    + $"so the centre manifold was not derived."
            );
        }

        return CentreManifold.Of(quantities.Finder.Reduced, parameter)
            ?? throw new ClaimObstacle(BifurcationWording.NoSimpleZeroEigenvalue(parameter));
    }

    private Expr AtCriticalValue(Expr expression, Parameter parameter) =>
        expression.Substitute(parameter.Symbol, Critical(parameter));
}
