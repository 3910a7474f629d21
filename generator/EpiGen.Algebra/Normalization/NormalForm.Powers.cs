using System.Numerics;

namespace EpiGen.Algebra;

internal sealed partial class NormalForm
{
    private const int HighestRoot = 64;

    /// <summary>For each root atom, its degree and what that power of it equals.</summary>
    private readonly Dictionary<Expr, (int Degree, Fraction Radicand)> _roots = [];

    private Fraction? RaiseTo(Fraction @base, Fraction exponent)
    {
        if (@base.IsZero)
        {
            Sign sign = SignOf(exponent);
            return sign == Sign.Positive ? @base
                : sign == Sign.Negative ? null
                : Atom(pool.Zero.Pow(ToExpr(exponent)));
        }

        if (exponent.IsConstant && exponent.Coefficient.ToInt32() is { } whole)
            return @base.Pow(whole);

        // (ab)^x is a^x b^x for positive a and b, and a^(x + y) is a^x a^y.
        List<Fraction> result = [];
        foreach ((Fraction part, int multiplicity) in SplitByKnownSigns(@base))
        {
            if (SignOf(part) == Sign.Negative)
                return exponent.IsConstant ? null : Atom(ToExpr(@base).Pow(ToExpr(exponent)));
            foreach ((Fraction unit, int count) in SplitExponent(exponent * multiplicity))
            {
                if (RaiseToUnit(part, unit) is not { } power)
                    return null;
                result.Add(power.Pow(count));
            }
        }

        return Fraction.Product(pool, result);
    }

    private Fraction? RaiseToUnit(Fraction @base, Fraction unit)
    {
        if (unit is { IsConstant: true, Coefficient.IsOne: true })
            return @base;
        Expr power = @base.ToExpr().Pow(unit.ToExpr());
        if (power is Number or { IsUndefined: true })
            return Of(power);
        if (unit.IsConstant && unit.Coefficient.Numerator.IsOne && unit.Coefficient.Denominator <= HighestRoot)
            _roots[power] = ((int)unit.Coefficient.Denominator, @base);
        return Atom(power);
    }

    /// <summary>An exponent as a sum of whole multiples of units, each a monomial over the exponent's denominator.</summary>
    private IEnumerable<(Fraction Unit, int Count)> SplitExponent(Fraction exponent)
    {
        Fraction denominator = Fraction.Of(
            pool,
            new Rational(1, exponent.Coefficient.Denominator),
            exponent.Factors.Where(f => f.Exponent < 0)
        );
        foreach (Term term in exponent.Numerator.Terms)
        {
            Fraction part = Fraction.Of(Polynomial.Of(pool, [term])) * denominator;
            BigInteger numerator = part.Coefficient.Numerator;
            int count = BigInteger.Abs(numerator) <= HighestRoot ? (int)numerator : numerator.Sign;
            yield return (part * new Rational(1, count), count);
        }
    }

    /// <summary>A product of powers of primes, of positive polynomials, and of one remaining part that holds every factor of unknown sign.</summary>
    private List<(Fraction Part, int Multiplicity)> SplitByKnownSigns(Fraction fraction)
    {
        List<(Fraction, int)> parts =
        [
            .. PrimePowers(fraction.Coefficient.Abs()).Select(p => (Fraction.Constant(pool, p.Prime), p.Count)),
        ];
        int restSign = fraction.Coefficient.Sign;
        List<Factor> rest = [];
        foreach (Factor factor in fraction.Factors)
        {
            // A factor that may vanish stays with the rest: where it does, the rest alone may be negative under the root.
            Sign sign = SignOf(factor.Base);
            if (sign is not (Sign.Positive or Sign.Negative))
            {
                rest.Add(factor);
                continue;
            }

            int flip = sign == Sign.Negative ? -1 : 1;
            parts.Add((Fraction.Of(pool, flip, [factor with { Exponent = 1 }]), factor.Exponent));
            restSign *= factor.Exponent % 2 == 0 ? 1 : flip;
        }

        if (restSign > 0 && rest is [var only] && SignOf(only.Base) == Sign.Nonnegative)
            parts.Add((Fraction.Of(pool, 1, [only with { Exponent = 1 }]), only.Exponent));
        else if (rest.Count > 0 || restSign < 0)
            parts.Add((Fraction.Of(pool, restSign, rest), 1));
        return parts;
    }

    private static IEnumerable<(BigInteger Prime, int Count)> PrimePowers(Rational positive)
    {
        const int LargestTrialDivisor = 200;
        foreach ((BigInteger number, int side) in new[] { (positive.Numerator, 1), (positive.Denominator, -1) })
        {
            BigInteger rest = number;
            for (int divisor = 2; divisor <= LargestTrialDivisor && !rest.IsOne; divisor++)
            {
                int count = 0;
                for (; (rest % divisor).IsZero; rest /= divisor)
                    count++;
                if (count > 0)
                    yield return (divisor, side * count);
            }

            if (!rest.IsOne)
                yield return (rest, side);
        }
    }

    /// <summary>Rewrites each power of a root that reaches its degree. Null where a denominator turns out to vanish.</summary>
    private Fraction? ReduceRoots(Fraction fraction)
    {
        if (_roots.Count == 0)
            return fraction;
        foreach (Factor factor in fraction.Factors)
        {
            // Outer roots are newer than those under them, and go first.
            Expr? root = factor.Base.Variables.LastOrDefault(atom =>
                _roots.TryGetValue(atom, out var known)
                && known.Degree <= (factor.Base.Terms.Count == 1 ? Math.Abs(factor.Exponent) : factor.Base.Degree(atom))
            );
            if (root is null)
                continue;

            (int degree, Fraction radicand) = _roots[root];
            Fraction PowerOfRoot(int k) => radicand.Pow(k / degree) * Fraction.Variable(root).Pow(k % degree);
            Fraction others = Fraction.Of(pool, fraction.Coefficient, fraction.Factors.Remove(factor));
            if (factor.Base.Terms.Count == 1)
                return ReduceRoots(others * PowerOfRoot(factor.Exponent));
            Fraction reduced = Fraction.Sum(
                pool,
                factor.Base.Coefficients(root).Select((c, k) => Fraction.Of(c) * PowerOfRoot(k))
            );
            return reduced.IsZero && factor.Exponent < 0 ? null : ReduceRoots(others * reduced.Pow(factor.Exponent));
        }

        return fraction;
    }

    /// <summary>A node taken as a variable, unless building it has folded it to something simpler.</summary>
    private Fraction? Atom(Expr node) =>
        node.IsUndefined ? null
        : node is Power or Call ? Fraction.Variable(node)
        : Of(node);
}
