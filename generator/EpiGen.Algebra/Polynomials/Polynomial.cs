using System.Numerics;

namespace EpiGen.Algebra;

internal readonly record struct Term(Monomial Monomial, BigInteger Coefficient);

/// <summary>A sparse polynomial with integer coefficients. Its variables are symbols, or other nodes taken as atoms.</summary>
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
            pool.Budget.Spend(
                CostOfTerm
                    + (coefficient > long.MaxValue || coefficient < long.MinValue ? coefficient.BitLength() / 64 : 0)
            );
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
        Term[] x = a._terms,
            y = b._terms;
        var merged = new List<Term>(x.Length + y.Length);
        for (int i = 0, j = 0; i < x.Length || j < y.Length; )
        {
            int order =
                i == x.Length ? -1
                : j == y.Length ? 1
                : x[i].Monomial.CompareTo(y[j].Monomial);
            Term term =
                order > 0 ? x[i++]
                : order < 0 ? y[j++]
                : new(x[i].Monomial, x[i++].Coefficient + y[j++].Coefficient);
            if (!term.Coefficient.IsZero)
                merged.Add(term);
        }

        return new(a.Pool, [.. merged]);
    }

    public static Polynomial operator *(Polynomial a, Polynomial b) =>
        a._terms.Length == 1 ? b.Times(a._terms[0])
        : b._terms.Length == 1 ? a.Times(b._terms[0])
        : Of(
            a.Pool,
            a._terms.SelectMany(
                _ => b._terms,
                (x, y) => new Term(x.Monomial.Times(y.Monomial), x.Coefficient * y.Coefficient)
            )
        );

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
        List<Term>[] parts = [.. Enumerable.Range(0, Degree(variable) + 1).Select(_ => new List<Term>())];
        foreach (Term term in _terms)
        {
            int exponent = term.Monomial.ExponentOf(variable.Id);
            parts[exponent]
                .Add(term with { Monomial = term.Monomial.Divide(Monomial.Of(variable.Id, exponent))!.Value });
        }

        return [.. parts.Select(part => new Polynomial(Pool, [.. part]))];
    }

    /// <summary>Collects the terms by their powers of some variables. Each coefficient is free of those variables.</summary>
    public List<(Monomial Powers, Polynomial Coefficient)> Collect(Func<Expr, bool> isCollected)
    {
        HashSet<int> collected = [.. Variables.Where(isCollected).Select(variable => variable.Id)];
        Pool.Budget.Spend(CostOfTerm * (long)_terms.Length);
        return
        [
            .. _terms
                .GroupBy(term => term.Monomial.Where(collected.Contains))
                .Select(group =>
                    (
                        group.Key,
                        new Polynomial(
                            Pool,
                            [.. group.Select(term => term with { Monomial = term.Monomial.Divide(group.Key)!.Value })]
                        )
                    )
                ),
        ];
    }

    public Polynomial Derivative(Expr variable) =>
        new(
            Pool,
            [
                .. from term in _terms
                let exponent = term.Monomial.ExponentOf(variable.Id)
                where exponent > 0
                select new Term(term.Monomial.Divide(Monomial.Of(variable.Id))!.Value, term.Coefficient * exponent),
            ]
        );

    /// <summary>Puts numerator/denominator for the variable, and multiplies by the denominator to the variable's degree.</summary>
    public Polynomial Substitute(Expr variable, Polynomial numerator, Polynomial denominator)
    {
        Polynomial[] coefficients = Coefficients(variable);
        Polynomial result = coefficients[coefficients.Length - 1],
            scale = Constant(Pool, 1);
        for (int k = coefficients.Length - 2; k >= 0; k--)
        {
            scale *= denominator;
            result = result * numerator + coefficients[k] * scale;
        }

        return result;
    }

    public Polynomial Times(Term factor) =>
        new(
            Pool,
            factor.Coefficient.IsZero
                ? []
                : Array.ConvertAll(_terms, term => new Term(
                    term.Monomial.Times(factor.Monomial),
                    term.Coefficient * factor.Coefficient
                ))
        );

    /// <summary>The sum of the terms, multiplied out.</summary>
    public Expr ToExpr() => Pool.Sum(_terms.Select(term => term.Coefficient * ToExpr(Pool, term.Monomial)));

    public static Expr ToExpr(ExprPool pool, Monomial monomial) =>
        pool.Product(
            Enumerable
                .Range(0, monomial.Count)
                .Select(i => pool.NodeOf(monomial.VariableAt(i)).Pow(monomial.ExponentAt(i)))
        );

    public bool Equals(Polynomial? other) =>
        ReferenceEquals(this, other)
        || (other is not null && GetHashCode() == other.GetHashCode() && _terms.SequenceEqual(other._terms));

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() =>
        _hash != 0 ? _hash : _hash = _terms.Aggregate(1, (hash, term) => unchecked(hash * 31 + term.GetHashCode())) | 1;

    public override string ToString() => ToExpr().ToString();

    private Dictionary<int, int> FindDegrees()
    {
        Dictionary<int, int> degrees = [];
        foreach ((Monomial monomial, _) in _terms)
        {
            for (int i = 0; i < monomial.Count; i++)
            {
                if (!degrees.TryGetValue(monomial.VariableAt(i), out int degree) || degree < monomial.ExponentAt(i))
                    degrees[monomial.VariableAt(i)] = monomial.ExponentAt(i);
            }
        }

        return degrees;
    }
}
