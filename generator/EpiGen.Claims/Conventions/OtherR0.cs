using EpiGen.Language.Semantics;

namespace EpiGen.Claims;

/// <summary>Decides whether a formula that is not R0 is a power of it, or at least crosses 1 together with it.</summary>
internal sealed class OtherR0(ClaimContext context, RelationStatement statement, BoundExpression formula)
{
    private const int PointsForExponent = 4;
    private const int LargestDenominator = 12;
    private const double ToleranceOfExponent = 1e-9;
    private const double LeastLogarithm = 1e-3;

    private readonly Expr _value = context.Space.System.Freeze(context.Lowering.LowerAt(context.Claim.At, formula));
    private readonly Expr _r0 = context.Quantities.R0;

    /// <summary>It agrees, in its sense, or is refuted as a threshold too, or is undecided. </summary>
    public Finding Decide()
    {
        if (_value.DependsOn(symbol => context.Space.IsStateOrTime(symbol) || context.Space.IsStar(symbol)))
            throw new ClaimObstacle($"The formula reads the states.");

        if (ProposeExponent() is { } exponent)
        {
            // A whole power has no root to take apart.
            var left = new ScalarValue(_r0.Pow((Rational)exponent.Numerator));
            var right = new ScalarValue(_value.Pow((Rational)exponent.Denominator));
            bool isNonnegative = exponent.IsInteger || context.Region.Signs.Shows(_value, Sign.Nonnegative);
            Finding power = RelationClaims.Decide(new Comparison(context, statement, left, right));
            if (power.Holds && isNonnegative)
                return power.InSense(
                    Sense.Square,
                    $"It is {Prose.Math($"{PowerOfR0(exponent)}")}, which crosses 1 together with {Notation.R0}."
                );
        }

        Finding threshold = new ThresholdRelation(context, _value).Decide();
        return threshold.Holds
            ? threshold.InSense(Sense.Threshold, $"It is not the spectral radius, but serves as well.")
            : threshold;
    }

    private static Notation PowerOfR0(Rational exponent) =>
        new(exponent.IsInteger ? $"R0^{exponent}" : $"R0^({exponent})", $@"\mathcal{{R}}_0^{{{exponent}}}");

    /// <summary>The simple positive fraction, other than 1, that the ratio of the logarithms is at a sample.</summary>
    private Rational? ProposeExponent()
    {
        IEnumerable<SamplePoint> samples = context
            .Quantities.Searching(context.Region)
            .Sampler.Sample(PointsForExponent);
        SamplePoint? point = samples.FirstOrDefault(sample =>
            Math.Abs(Math.Log(sample.Estimate(_r0))) > LeastLogarithm
        );
        double ratio = point is null ? double.NaN : Math.Log(point.Estimate(_value)) / Math.Log(point.Estimate(_r0));
        for (int denominator = 1; denominator <= LargestDenominator; denominator++)
        {
            double numerator = Math.Round(ratio * denominator);
            if (
                numerator is > 0 and <= LargestDenominator
                && Math.Abs(ratio * denominator - numerator) < ToleranceOfExponent
            )
                return numerator == denominator ? null : new Rational((int)numerator, denominator);
        }

        return null;
    }
}
