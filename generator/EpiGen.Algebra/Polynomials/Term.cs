using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>A whole multiple of a monomial.</summary>
internal readonly record struct Term(Monomial Monomial, BigInteger Coefficient)
{
    public Term Times(Term other) => new(Monomial.Times(other.Monomial), Coefficient * other.Coefficient);

    /// <summary>The quotient by a monomial that is known to divide this.</summary>
    public Term Over(Monomial divisor) => new(Monomial.Divide(divisor)!.Value, Coefficient);
}
