using System.Numerics;

namespace EpiGen.Algebra;

internal sealed partial class Polynomial
{
    private static readonly Comparer<Monomial> s_largestFirst = Comparer<Monomial>.Create(
        static (a, b) => b.CompareTo(a)
    );
    private BigInteger? _sample;

    /// <summary>The value at a fixed integer point. A divisor's value divides it, which rules most non-divisors out at once.</summary>
    private BigInteger Sample => _sample ??= _terms.Aggregate(BigInteger.Zero, (sum, term) =>
        {
            BigInteger value = term.Coefficient;
            for (int i = 0; i < term.Monomial.Count; i++)
                value *= BigInteger.Pow(3 + term.Monomial.VariableAt(i) * 37L % 61, term.Monomial.ExponentAt(i));
            return sum + value;
        });

    /// <summary>The largest term that divides every term, with the sign of the leading one.</summary>
    public Term Content()
    {
        (Monomial monomial, BigInteger coefficient) = _terms[_terms.Length - 1];
        foreach (Term term in _terms)
        {
            monomial = monomial.Count == 0 ? monomial : monomial.Gcd(term.Monomial);
            coefficient = coefficient.IsOne
                ? coefficient
                : BigInteger.GreatestCommonDivisor(coefficient, term.Coefficient);
        }

        return new(monomial, coefficient * _terms[0].Coefficient.Sign);
    }

    /// <summary>What is left of a nonzero polynomial without its <see cref="Content"/>.</summary>
    public Polynomial PrimitivePart()
    {
        (Monomial monomial, BigInteger coefficient) = Content();
        return monomial.Count == 0 && coefficient.IsOne
            ? this
            : new(
                Pool,
                Array.ConvertAll(_terms, term => new Term(
                    term.Monomial.Divide(monomial)!.Value,
                    term.Coefficient / coefficient
                ))
            );
    }

    /// <summary>The exact quotient over the integers, or null where there is none.</summary>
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
            Pool.Budget.Spend(4L * CostOfTerm * divisor._terms.Length);
            (Monomial leading, BigInteger coefficient) = remainder.First();
            BigInteger scale = BigInteger.DivRem(coefficient, divisor._terms[0].Coefficient, out BigInteger left);
            if (!left.IsZero || leading.Divide(divisor._terms[0].Monomial) is not { } shift)
                return null;
            quotient.Add(new(shift, scale));
            foreach (Term term in divisor._terms)
            {
                Monomial place = term.Monomial.Times(shift);
                remainder.TryGetValue(place, out BigInteger before);
                if (before - scale * term.Coefficient is { IsZero: false } after)
                    remainder[place] = after;
                else
                    remainder.Remove(place);
            }
        }

        return new(Pool, [.. quotient]);
    }

    /// <summary>The remainder by a divisor, as polynomials in one variable, after scaling by the divisor's leading coefficient as needed.</summary>
    public Polynomial PseudoRemainder(Polynomial divisor, Expr variable)
    {
        int degree = divisor.Degree(variable);
        Polynomial leading = divisor.Coefficients(variable)[degree],
            rest = this;
        while (!rest.IsZero && rest.Degree(variable) >= degree)
        {
            int top = rest.Degree(variable);
            rest =
                rest * leading
                - (rest.Coefficients(variable)[top] * divisor).Times(new(Monomial.Of(variable.Id, top - degree), 1));
        }

        return rest;
    }

    private bool MayBeDivisibleBy(Polynomial divisor)
    {
        if (
            divisor.IsZero
            || _terms[0].Monomial.Divide(divisor._terms[0].Monomial) is null
            || _terms[_terms.Length - 1].Monomial.Divide(divisor._terms[divisor._terms.Length - 1].Monomial) is null
            || divisor.Variables.Any(variable => divisor.Degree(variable) > Degree(variable))
        )
        {
            return false;
        }

        Pool.Budget.Spend(_sample is null ? CostOfTerm * (long)_terms.Length : 1);
        return divisor.Sample.IsZero ? Sample.IsZero : (Sample % divisor.Sample).IsZero;
    }
}
