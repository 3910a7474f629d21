using System.Numerics;

namespace EpiGen.Algebra;

/// <summary>
/// A sparse polynomial with integer coefficients. Its variables are symbols, or other nodes taken as atoms.
/// </summary>
/// <remarks>
/// The terms are nonzero, unlike and sorted, so equal polynomials have equal terms. Multiplying or dividing every term
/// by one monomial keeps their order, which is why most operations need not sort.
/// </remarks>
internal sealed partial class Polynomial : IEquatable<Polynomial>
{
    private const int CostOfTerm = 4;
    private readonly Term[] _terms;
    private int _hash;

    private Polynomial(ExprPool pool, Term[] sortedTerms)
    {
        pool.Budget.Spend(sortedTerms.Length + 1);
        Pool = pool;
        _terms = sortedTerms;
    }

    public ExprPool Pool { get; }

    /// <summary>The terms, largest monomial first.</summary>
    public IReadOnlyList<Term> Terms => _terms;

    public bool IsZero => _terms.Length == 0;
    public bool IsConstant => IsZero || _terms[0].Monomial.Count == 0;

    /// <summary>The variables that occur, oldest first.</summary>
    public IReadOnlyList<Expr> Variables => field ??= [.. Degrees.Keys.OrderBy(id => id).Select(Pool.NodeOf)];

    private Dictionary<int, int> Degrees => field ??= FindDegrees();

    public static Polynomial Constant(ExprPool pool, BigInteger value) =>
        new(pool, value.IsZero ? [] : [new(Monomial.One, value)]);

    public static Polynomial Variable(Expr atom) => new(atom.Pool, [new(Monomial.Of(atom.Id), 1)]);

    /// <summary>The sum of terms in any order.</summary>
    public static Polynomial Of(ExprPool pool, IEnumerable<Term> terms)
    {
        Dictionary<Monomial, BigInteger> sums = [];
        foreach ((Monomial monomial, BigInteger coefficient) in terms)
        {
            pool.Budget.Spend(CostOfAdding(coefficient));
            sums[monomial] = sums.TryGetValue(monomial, out BigInteger sum) ? sum + coefficient : coefficient;
        }

        Term[] collected = [.. sums.Where(pair => !pair.Value.IsZero).Select(pair => new Term(pair.Key, pair.Value))];
        pool.Budget.Spend(collected.Length * (long)CostOfTerm);
        Array.Sort(collected, static (a, b) => b.Monomial.CompareTo(a.Monomial));
        return new(pool, collected);
    }

    public static Polynomial operator -(Polynomial a) => a * BigInteger.MinusOne;

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + (-b);

    public static Polynomial operator *(Polynomial a, BigInteger b) => a.Times(new Term(Monomial.One, b));

    public static Polynomial operator +(Polynomial a, Polynomial b)
    {
        Term[] x = a._terms;
        Term[] y = b._terms;
        var merged = new List<Term>(x.Length + y.Length);
        int i = 0;
        int j = 0;
        while (i < x.Length && j < y.Length)
        {
            int order = x[i].Monomial.CompareTo(y[j].Monomial);
            if (order > 0)
            {
                merged.Add(x[i]);
                i++;
            }
            else if (order < 0)
            {
                merged.Add(y[j]);
                j++;
            }
            else
            {
                BigInteger sum = x[i].Coefficient + y[j].Coefficient;
                if (!sum.IsZero)
                    merged.Add(new Term(x[i].Monomial, sum));
                i++;
                j++;
            }
        }

        for (; i < x.Length; i++)
            merged.Add(x[i]);
        for (; j < y.Length; j++)
            merged.Add(y[j]);
        return new(a.Pool, [.. merged]);
    }

    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        if (a._terms.Length == 1)
            return b.Times(a._terms[0]);
        if (b._terms.Length == 1)
            return a.Times(b._terms[0]);
        return Of(a.Pool, ProductsOfPairs(a._terms, b._terms));
    }

    public Polynomial Pow(int exponent)
    {
        Polynomial result = Constant(Pool, 1);
        for (int i = 0; i < exponent; i++)
            result *= this;
        return result;
    }

    public int Degree(Expr variable) => Degrees.TryGetValue(variable.Id, out int degree) ? degree : 0;

    /// <summary>The coefficients of the powers of a variable, from the constant one up.</summary>
    public Polynomial[] Coefficients(Expr variable)
    {
        Pool.Budget.Spend(Degree(variable) + 2L * _terms.Length);
        var parts = new List<Term>[Degree(variable) + 1];
        for (int exponent = 0; exponent < parts.Length; exponent++)
            parts[exponent] = [];
        foreach (Term term in _terms)
        {
            int exponent = term.Monomial.ExponentOf(variable.Id);
            parts[exponent].Add(term.Over(Monomial.Of(variable.Id, exponent)));
        }

        return Array.ConvertAll(parts, part => new Polynomial(Pool, [.. part]));
    }

    /// <summary>
    /// Collects the terms by their powers of some variables. Each coefficient is free of those variables.
    /// </summary>
    public List<(Monomial Powers, Polynomial Coefficient)> Collect(Func<Expr, bool> isCollected)
    {
        HashSet<int> collected = [.. Variables.Where(isCollected).Select(variable => variable.Id)];
        Pool.Budget.Spend(CostOfTerm * (long)_terms.Length);
        List<(Monomial, Polynomial)> parts = [];
        foreach (IGrouping<Monomial, Term> group in _terms.GroupBy(term => term.Monomial.Where(collected.Contains)))
        {
            Term[] coefficient = [.. group.Select(term => term.Over(group.Key))];
            parts.Add((group.Key, new Polynomial(Pool, coefficient)));
        }

        return parts;
    }

    public Polynomial Derivative(Expr variable)
    {
        Monomial once = Monomial.Of(variable.Id);
        List<Term> terms = [];
        foreach (Term term in _terms)
        {
            int exponent = term.Monomial.ExponentOf(variable.Id);
            if (exponent > 0)
                terms.Add(new Term(term.Monomial.Divide(once)!.Value, term.Coefficient * exponent));
        }

        return new(Pool, [.. terms]);
    }

    /// <summary>
    /// Puts numerator/denominator for the variable, and multiplies by the denominator to the variable's degree.
    /// </summary>
    public Polynomial Substitute(Expr variable, Polynomial numerator, Polynomial denominator)
    {
        // Horner's rule, with each lower coefficient brought over the common denominator.
        Polynomial[] coefficients = Coefficients(variable);
        Polynomial result = coefficients[^1];
        Polynomial scale = Constant(Pool, 1);
        for (int k = coefficients.Length - 2; k >= 0; k--)
        {
            scale *= denominator;
            result = result * numerator + coefficients[k] * scale;
        }

        return result;
    }

    public Polynomial Times(Term factor)
    {
        if (factor.Coefficient.IsZero)
            return new(Pool, []);
        var terms = new Term[_terms.Length];
        for (int i = 0; i < terms.Length; i++)
            terms[i] = _terms[i].Times(factor);
        return new(Pool, terms);
    }

    /// <summary>The sum of the terms, multiplied out.</summary>
    public Expr ToExpr() => Pool.Sum(_terms.Select(term => term.Coefficient * ToExpr(Pool, term.Monomial)));

    public static Expr ToExpr(ExprPool pool, Monomial monomial)
    {
        return pool.Product(Enumerable.Range(0, monomial.Count).Select(PowerAt));

        Expr PowerAt(int i) => pool.NodeOf(monomial.VariableAt(i)).Pow(monomial.ExponentAt(i));
    }

    public bool Equals(Polynomial? other) =>
        ReferenceEquals(this, other)
        || (other is not null && GetHashCode() == other.GetHashCode() && _terms.SequenceEqual(other._terms));

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode()
    {
        if (_hash != 0)
            return _hash;
        int hash = 1;
        foreach (Term term in _terms)
            hash = unchecked(hash * 31 + term.GetHashCode());

        // Zero stands for a hash that has not been found yet.
        _hash = hash | 1;
        return _hash;
    }

    public override string ToString() => ToExpr().ToString();

    private static long CostOfAdding(BigInteger coefficient)
    {
        const int BitsPerWord = 64;
        bool fitsInWord = coefficient >= long.MinValue && coefficient <= long.MaxValue;
        return fitsInWord ? CostOfTerm : CostOfTerm + coefficient.BitLength() / BitsPerWord;
    }

    /// <summary>Made one at a time, so that the budget can stop a product that would not fit in memory.</summary>
    private static IEnumerable<Term> ProductsOfPairs(Term[] a, Term[] b)
    {
        foreach (Term x in a)
        {
            foreach (Term y in b)
                yield return x.Times(y);
        }
    }

    private Dictionary<int, int> FindDegrees()
    {
        Dictionary<int, int> degrees = [];
        foreach ((Monomial monomial, _) in _terms)
        {
            for (int i = 0; i < monomial.Count; i++)
            {
                int variable = monomial.VariableAt(i);
                degrees.TryGetValue(variable, out int degree);
                if (degree < monomial.ExponentAt(i))
                    degrees[variable] = monomial.ExponentAt(i);
            }
        }

        return degrees;
    }
}
