using System.Numerics;

namespace EpiGen.Algebra;

internal sealed partial class Polynomial
{
    private const long CostOfDividingTerm = 4 * CostOfTerm;

    private static readonly Comparer<Monomial> s_largestFirst = Comparer<Monomial>.Create(
        static (a, b) => b.CompareTo(a)
    );

    private BigInteger? _sample;

    /// <summary>The term with the largest monomial, of a nonzero polynomial.</summary>
    public Term LeadingTerm => _terms[0];

    private Term TrailingTerm => _terms[^1];

    /// <summary>The value at a fixed integer point.</summary>
    private BigInteger Sample => _sample ??= EvaluateSample();

    /// <summary>The largest term that divides every term, with the sign of the leading one.</summary>
    public Term Content()
    {
        (Monomial monomial, BigInteger coefficient) = TrailingTerm;
        foreach (Term term in _terms)
        {
            if (monomial.Count > 0)
                monomial = monomial.Gcd(term.Monomial);
            if (!coefficient.IsOne)
                coefficient = BigInteger.GreatestCommonDivisor(coefficient, term.Coefficient);
        }

        return new Term(monomial, coefficient * LeadingTerm.Coefficient.Sign);
    }

    /// <summary>What is left of a nonzero polynomial without its <see cref="Content"/>.</summary>
    public Polynomial PrimitivePart()
    {
        (Monomial monomial, BigInteger coefficient) = Content();
        if (monomial.Count == 0 && coefficient.IsOne)
            return this;

        var terms = new Term[_terms.Length];
        for (int i = 0; i < terms.Length; i++)
            terms[i] = new Term(_terms[i].Monomial.Divide(monomial)!.Value, _terms[i].Coefficient / coefficient);
        return new(Pool, terms);
    }

    /// <summary>The exact quotient over the integers, or null where there is none.</summary>
    /// <remarks>
    /// Long division. The leading term of a product is the product of the leading terms, so a remainder whose leading
    /// term the divisor's does not divide is no multiple of the divisor. A quotient is given only when nothing remains.
    /// </remarks>
    public Polynomial? Divide(Polynomial divisor)
    {
        if (IsZero)
            return this;
        if (!MayBeDivisibleBy(divisor))
            return null;

        var remainder = new SortedDictionary<Monomial, BigInteger>(s_largestFirst);
        foreach (Term term in _terms)
            remainder.Add(term.Monomial, term.Coefficient);

        List<Term> quotient = [];
        while (remainder.Count > 0)
        {
            Pool.Budget.Spend(CostOfDividingTerm * divisor._terms.Length);
            (Monomial monomial, BigInteger coefficient) = remainder.First();
            BigInteger scale = BigInteger.DivRem(coefficient, divisor.LeadingTerm.Coefficient, out BigInteger left);
            if (!left.IsZero || monomial.Divide(divisor.LeadingTerm.Monomial) is not { } shift)
                return null;

            var next = new Term(shift, scale);
            quotient.Add(next);
            SubtractMultiple(remainder, divisor, next);
        }

        return new(Pool, [.. quotient]);
    }

    /// <summary>
    /// The remainder by a divisor, as polynomials in one variable, after scaling by the divisor's leading coefficient
    /// as needed.
    /// </summary>
    public Polynomial PseudoRemainder(Polynomial divisor, Expr variable)
    {
        int degree = divisor.Degree(variable);
        Polynomial leading = divisor.Coefficients(variable)[degree];
        Polynomial rest = this;
        while (!rest.IsZero && rest.Degree(variable) >= degree)
        {
            // Both sides of the difference have the same highest power of the variable, which cancels.
            int top = rest.Degree(variable);
            var shift = new Term(Monomial.Of(variable.Id, top - degree), 1);
            Polynomial scaled = rest * leading;
            Polynomial multiple = (rest.Coefficients(variable)[top] * divisor).Times(shift);
            rest = scaled - multiple;
        }

        return rest;
    }

    private static void SubtractMultiple(SortedDictionary<Monomial, BigInteger> terms, Polynomial divisor, Term factor)
    {
        foreach (Term term in divisor._terms)
        {
            Monomial monomial = term.Monomial.Times(factor.Monomial);
            terms.TryGetValue(monomial, out BigInteger before);
            BigInteger after = before - factor.Coefficient * term.Coefficient;
            if (after.IsZero)
                terms.Remove(monomial);
            else
                terms[monomial] = after;
        }
    }

    /// <summary>Necessary conditions, which rule most non-divisors out at once.</summary>
    private bool MayBeDivisibleBy(Polynomial divisor)
    {
        if (divisor.IsZero)
            return false;
        if (LeadingTerm.Monomial.Divide(divisor.LeadingTerm.Monomial) is null)
            return false;
        if (TrailingTerm.Monomial.Divide(divisor.TrailingTerm.Monomial) is null)
            return false;
        if (divisor.Variables.Any(variable => divisor.Degree(variable) > Degree(variable)))
            return false;

        // At an integer point, a divisor's value divides this one's.
        Pool.Budget.Spend(_sample is null ? CostOfTerm * (long)_terms.Length : 1);
        return divisor.Sample.IsZero ? Sample.IsZero : (Sample % divisor.Sample).IsZero;
    }

    private BigInteger EvaluateSample()
    {
        BigInteger sum = BigInteger.Zero;
        foreach ((Monomial monomial, BigInteger coefficient) in _terms)
        {
            BigInteger value = coefficient;
            for (int i = 0; i < monomial.Count; i++)
                value *= BigInteger.Pow(SampleValueOf(monomial.VariableAt(i)), monomial.ExponentAt(i));
            sum += value;
        }

        return sum;
    }

    /// <summary>
    /// Any integers would do. These are small, and differ between variables that were made close together.
    /// </summary>
    private static long SampleValueOf(int variable) => 3 + variable * 37L % 61;
}
