using EpiGen.Analysis;

namespace EpiGen.Claims;

/// <summary>
/// Proves that an expression is positive, or not negative: by the signs of its coefficients, after bounding logarithms
/// and exponentials by tangents.
/// </summary>
/// <remarks>
/// A proof is the list of the rules that it used beyond the signs of coefficients, as sentences. Null is no proof.
/// </remarks>
/// <param name="proverFor">The prover for a region without alternatives.</param>
internal sealed class InequalityProver(Func<Region, SignProver> proverFor)
{
    private const int MostTangents = 6;
    private const int MostCalls = 2 * MostTangents;

    public List<Prose>? Prove(Region region, Expr gap, bool strict)
    {
        var inequality = new Inequality(region, strict, MostTangents);
        if (HoldsBySigns(inequality, gap))
            return [];
        if (new VolterraDecomposer(proverFor(region)).Prove(gap, strict) is { } decomposition)
            return [decomposition];
        return ByTangents(inequality, gap);
    }

    private bool HoldsBySigns(Inequality inequality, Expr gap) =>
        proverFor(inequality.Region).Shows(gap, inequality.IsStrict ? Sign.Positive : Sign.Nonnegative);

    /// <summary>Proves what is left after a rule.</summary>
    private List<Prose>? ProveRemainder(Inequality inequality, Expr gap) =>
        HoldsBySigns(inequality, gap) ? [] : ByTangents(inequality with { RulesLeft = inequality.RulesLeft - 1 }, gap);

    /// <summary>Bounds the outermost logarithm or exponential, if the gap is linear in it.</summary>
    private List<Prose>? ByTangents(Inequality inequality, Expr expression)
    {
        Expr gap = inequality.Region.Apply(expression);
        List<Call> calls = [.. gap.Nodes().OfType<Call>().Where(IsTranscendental)];
        if (inequality.RulesLeft == 0 || calls.Count == 0 || calls.Count > MostCalls)
            return null;

        Call outermost = calls[calls.Count - 1];
        if (LinearForm.Of(gap, outermost, inequality.Region.Bounded) is not { } form)
            return null;
        Expr argument = outermost.Arguments[0];
        if (outermost.Function == Builtin.Exp)
            return BoundExponential(inequality, form, argument);

        IEnumerable<Call> otherLogarithms = calls.Where(call => call != outermost && call.Function == Builtin.Ln);
        (LinearForm joined, Expr product) = JoinLogarithms(form, argument, otherLogarithms, inequality.Region.Bounded);
        if (joined.Constant != form.Constant && BoundLogarithm(inequality, joined, product) is { } proof)
            return proof;
        return BoundLogarithm(inequality, form, argument);
    }

    private static bool IsTranscendental(Call call) => call.Function is Builtin.Ln or Builtin.Exp && !call.IsConstant;

    /// <summary>Gathers logarithms with the same factor in front into one, since ln x − ln y is ln(x/y).</summary>
    private static (LinearForm Form, Expr Argument) JoinLogarithms(
        LinearForm form,
        Expr argument,
        IEnumerable<Call> logarithms,
        NormalForm algebra
    )
    {
        foreach (Call logarithm in logarithms)
        {
            if (LinearForm.Of(form.Constant, logarithm, algebra) is not { } inner)
                continue;
            Fraction? ratio = algebra.Of(inner.Slope / form.Slope);
            if (ratio is not { IsConstant: true } || ratio.Coefficient.ToInt32() is not { } power)
                continue;
            form = form with { Constant = inner.Constant };
            argument *= logarithm.Arguments[0].Pow(power);
        }

        return (form, argument);
    }

    /// <summary>For a + b·ln u, from 1 − 1/u ≤ ln u ≤ u − 1, which are equalities at u = 1 only.</summary>
    private List<Prose>? BoundLogarithm(Inequality inequality, LinearForm form, Expr u)
    {
        SignProver prover = proverFor(inequality.Region);
        Expr logarithm = u.Pool.Call(Builtin.Ln, u);
        Sign slope = prover.SignOf(form.Slope);
        if (!slope.IsDefinite())
            return SplitAtOne(inequality, form, u, logarithm);

        bool isUpperBound = slope.May(Sign.Negative);
        Expr bound = isUpperBound ? u - 1 : 1 - 1 / u;
        bool tangentIsStrict = inequality.IsStrict && !slope.May(Sign.Zero) && prover.Shows(u - 1, Sign.Nonzero);
        if (ProveRemainder(inequality.After(tangentIsStrict), form.At(bound)) is not { } rules)
            return null;
        return [DescribeLogarithm(logarithm, isUpperBound, bound), .. rules];
    }

    /// <summary>The factor may change its sign together with the logarithm, as in (x − y) ln(x/y).</summary>
    private List<Prose>? SplitAtOne(Inequality inequality, LinearForm form, Expr u, Expr logarithm)
    {
        Expr atLeastOne = u.Pool.One.AtMost(u);
        bool isFirstRule = inequality.RulesLeft == MostTangents;
        if (!isFirstRule)
            return null;

        Region above = inequality.Region.And(atLeastOne);
        Region below = inequality.Region.And(atLeastOne.Negated());
        List<List<Prose>?> proofs = [];
        foreach (Region half in above.Cases.Concat(below.Cases))
            proofs.Add(ProveRemainder(inequality with { Region = half }, form.At(logarithm)));
        if (proofs.Count == 0 || proofs.Contains(null))
            return null;
        return [DescribeSplit(u), .. proofs.SelectMany(proof => proof!)];
    }

    /// <summary>
    /// For a + b·exp x with b ≥ 0, from exp x ≥ 1 + x. With a ≥ 0 instead, the same serves for b + a·exp(−x), which is
    /// the gap divided by the exponential.
    /// </summary>
    private List<Prose>? BoundExponential(Inequality inequality, LinearForm gap, Expr x)
    {
        SignProver prover = proverFor(inequality.Region);
        (LinearForm Form, Expr Exponent)[] ways = [(gap, x), (new LinearForm(gap.Slope, gap.Constant), -x)];
        foreach ((LinearForm form, Expr exponent) in ways)
        {
            Sign slope = prover.SignOf(form.Slope);
            if (!slope.Implies(Sign.Nonnegative))
                continue;
            bool tangentIsStrict = inequality.IsStrict && slope == Sign.Positive && prover.Shows(x, Sign.Nonzero);
            if (ProveRemainder(inequality.After(tangentIsStrict), form.At(1 + exponent)) is { } rules)
                return [DescribeExponential(exponent), .. rules];
        }

        return null;
    }

    private static Prose DescribeLogarithm(Expr logarithm, bool isUpperBound, Expr bound)
    {
        string relation = isUpperBound ? "≤" : "≥";
        return $"The logarithm is replaced by its tangent bound {Prose.Math($"{logarithm} {relation} {bound}")}.";
    }

    private static Prose DescribeExponential(Expr exponent)
    {
        Prose tangent = Prose.Math($"{exponent.Pool.Call(Builtin.Exp, exponent)} ≥ {1 + exponent}");
        return $"The exponential is replaced by its tangent bound {tangent}.";
    }

    private static Prose DescribeSplit(Expr u) =>
        $"The cases {Prose.Math($"{u} ≥ 1")} and {Prose.Math($"{u} < 1")} are taken apart.";

    /// <summary>Where a gap is to be shown positive, or not negative, and how many more rules that may take.</summary>
    private sealed record Inequality(Region Region, bool IsStrict, int RulesLeft)
    {
        /// <summary>After a strict bound, what is left may be zero.</summary>
        public Inequality After(bool strictBound) => strictBound ? this with { IsStrict = false } : this;
    }
}
