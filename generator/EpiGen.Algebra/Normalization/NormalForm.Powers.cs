using System.Numerics;

namespace EpiGen.Algebra;

internal sealed partial class NormalForm
{
    private const int HighestRoot = 64;
    private const int LargestMultipleOfUnit = 64;

    /// <summary>For each root atom, its degree and what that power of it equals.</summary>
    private readonly Dictionary<Expr, (int Degree, Fraction Radicand)> _roots = [];

    /// <summary>A power as a product of whole powers of atoms, or null where it is nowhere defined.</summary>
    /// <remarks>
    /// (ab)^x = a^x b^x needs all but one factor to be positive, which <see cref="SplitByKnownSigns"/> sees to.
    /// a^(mx + ny) = (a^x)^m (a^y)^n holds for positive a, and for a constant exponent, whose root has no negative
    /// base. For a symbolic exponent and an a that is zero or negative, it holds only where a^x and a^y are defined
    /// too.
    /// </remarks>
    private Fraction? RaiseTo(Fraction @base, Fraction exponent)
    {
        if (@base.IsZero)
            return RaiseZeroTo(@base, exponent);
        if (exponent.IsConstant && exponent.Coefficient.ToInt32() is { } whole)
            return @base.Pow(whole);

        List<Fraction> powers = [];
        foreach ((Fraction part, int multiplicity) in SplitByKnownSigns(@base))
        {
            // A negative number has no root, but a symbolic exponent may be whole.
            if (SignOf(part) == Sign.Negative)
                return exponent.IsConstant ? null : Atom(ToExpr(@base).Pow(ToExpr(exponent)));

            foreach ((Fraction unit, int count) in SplitExponent(exponent * multiplicity))
            {
                if (RaiseToUnit(part, unit) is not { } power)
                    return null;
                powers.Add(power.Pow(count));
            }
        }

        return Fraction.Product(pool, powers);
    }

    private Fraction? RaiseZeroTo(Fraction zero, Fraction exponent)
    {
        Sign sign = SignOf(exponent);
        if (sign == Sign.Positive)
            return zero;
        if (sign == Sign.Negative)
            return null;
        return Atom(pool.Zero.Pow(ToExpr(exponent)));
    }

    /// <summary>The power as one atom. Where that is a root, its radicand is noted.</summary>
    private Fraction? RaiseToUnit(Fraction @base, Fraction unit)
    {
        if (unit is { IsConstant: true, Coefficient.IsOne: true })
            return @base;
        Expr power = @base.ToExpr().Pow(unit.ToExpr());
        if (power is Number or { IsUndefined: true })
            return Of(power);

        bool isRoot = unit.IsConstant && unit.Coefficient.Numerator.IsOne;
        if (isRoot && unit.Coefficient.Denominator <= HighestRoot)
            _roots[power] = ((int)unit.Coefficient.Denominator, @base);
        return Atom(power);
    }

    /// <summary>
    /// An exponent as a sum of whole multiples of units, each a monomial over the exponent's denominator: (3a − b)/2 is
    /// 3 times a/2 and −1 times b/2.
    /// </summary>
    private IEnumerable<(Fraction Unit, int Count)> SplitExponent(Fraction exponent)
    {
        var scale = new Rational(1, exponent.Coefficient.Denominator);
        Fraction overDenominator = Fraction.Of(pool, scale, exponent.DenominatorFactors);
        foreach (Term term in exponent.Numerator.Terms)
        {
            Fraction part = Fraction.Of(Polynomial.Of(pool, [term])) * overDenominator;

            // A large multiple stays inside the unit, where it cannot raise the degree of a polynomial.
            BigInteger multiple = part.Coefficient.Numerator;
            int count = BigInteger.Abs(multiple) <= LargestMultipleOfUnit ? (int)multiple : multiple.Sign;
            yield return (part * new Rational(1, count), count);
        }
    }

    /// <summary>
    /// A nonzero fraction as a product of powers of primes, of positive polynomials, and of one remaining part that
    /// holds every factor of unknown sign. That part has the fraction's own sign, so it has a root or a logarithm
    /// wherever the fraction has.
    /// </summary>
    private List<(Fraction Part, int Multiplicity)> SplitByKnownSigns(Fraction fraction)
    {
        List<(Fraction, int)> parts = [];
        foreach ((BigInteger prime, int count) in Integers.PrimePowers(fraction.Coefficient.Abs()))
            parts.Add((Fraction.Constant(pool, prime), count));

        int restSign = fraction.Coefficient.Sign;
        List<Factor> rest = [];
        foreach (Factor factor in fraction.Factors)
        {
            // A factor that may vanish stays with the rest: where it does, the rest alone may be negative under the
            // root.
            Sign sign = SignOf(factor.Base);
            if (sign is not (Sign.Positive or Sign.Negative))
            {
                rest.Add(factor);
                continue;
            }

            // A negative base is turned positive, and an odd power of it leaves its minus sign to the rest.
            int flip = sign == Sign.Negative ? -1 : 1;
            parts.Add((Fraction.Of(pool, flip, [factor with { Exponent = 1 }]), factor.Exponent));
            if (factor.Exponent % 2 != 0)
                restSign *= flip;
        }

        // A lone power gives up its exponent only where its base is not negative: √(x²) is x only then.
        if (restSign > 0 && rest is [var only] && SignOf(only.Base) == Sign.Nonnegative)
            parts.Add((Fraction.Of(pool, 1, [only with { Exponent = 1 }]), only.Exponent));
        else if (rest.Count > 0 || restSign < 0)
            parts.Add((Fraction.Of(pool, restSign, rest), 1));
        return parts;
    }

    /// <summary>
    /// Rewrites each power of a root that reaches its degree, since the nth power of an nth root is the radicand
    /// wherever the root is defined. Null where a denominator turns out to vanish.
    /// </summary>
    private Fraction? ReduceRoots(Fraction fraction)
    {
        if (_roots.Count == 0)
            return fraction;
        foreach (Factor factor in fraction.Factors)
        {
            if (ReducibleRootIn(factor) is not { } root)
                continue;

            Fraction others = Fraction.Of(pool, fraction.Coefficient, fraction.Factors.Remove(factor));
            Fraction? reduced = Reduce(factor, root);
            return reduced is null ? null : ReduceRoots(others * reduced);
        }

        return fraction;
    }

    private Expr? ReducibleRootIn(Factor factor)
    {
        // Outer roots are newer than those under them, and go first.
        IReadOnlyList<Expr> atoms = factor.Base.Variables;
        for (int i = atoms.Count - 1; i >= 0; i--)
        {
            if (!_roots.TryGetValue(atoms[i], out var root))
                continue;
            int highestPower = factor.IsPowerOfVariable ? Math.Abs(factor.Exponent) : factor.Base.Degree(atoms[i]);
            if (highestPower >= root.Degree)
                return atoms[i];
        }

        return null;
    }

    private Fraction? Reduce(Factor factor, Expr root)
    {
        (int degree, Fraction radicand) = _roots[root];
        if (factor.IsPowerOfVariable)
            return PowerOfRoot(factor.Exponent);

        Polynomial[] coefficients = factor.Base.Coefficients(root);
        Fraction sum = Fraction.Sum(pool, coefficients.Select((c, k) => Fraction.Of(c) * PowerOfRoot(k)));
        bool dividesByZero = sum.IsZero && factor.Exponent < 0;
        return dividesByZero ? null : sum.Pow(factor.Exponent);

        Fraction PowerOfRoot(int k) => radicand.Pow(k / degree) * Fraction.Variable(root).Pow(k % degree);
    }
}
