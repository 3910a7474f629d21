using EpiGen.Systems;

namespace EpiGen.Analysis.Infection;

/// <summary>
/// Multiplies a rate out into its processes, so that neither brackets nor the names of subexpressions matter.
/// </summary>
internal sealed class ProcessReader(FrozenSystem system, Participants participants)
{
    private const int MostMonomials = 64;
    private const long AllowanceForCoefficient = 20_000;

    private readonly ExprPool _pool = system.Pool;
    private readonly TermExpander _monomials = new(system) { SplitsParameters = true };
    private readonly TermExpander _keepingPools = new(system) { PoolsOf = _ => true };

    public List<Process> Read(State state, Expr rate)
    {
        List<Term> terms =
        [
            .. system
                .Terms.Expand(rate)
                .Select(term => new Term(term.Factor, MonomialsOf(term.Coefficient)) { Whole = term.Coefficient }),
        ];
        JoinChances(terms);
        return [.. terms.SelectMany(term => ProcessesOf(state, term, terms))];
    }

    /// <summary>
    /// The gains such as 3I(1 − I) that no parameter holds together. Multiplied out, their first term would merge with
    /// a loss beyond recall, so their brackets are kept.
    /// </summary>
    public List<Process> PoolsWithoutRateConstant(State state, Expr rate)
    {
        List<Process> pools = [];
        foreach ((Expr factor, Expr coefficient) in _keepingPools.Expand(rate))
        {
            bool hasRateConstant = Process.ParametersOf(coefficient).Count > 0;
            if (hasRateConstant || system.SignAtFileValues(coefficient) <= 0 || participants.Of(factor).Length != 1)
                continue;
            if (
                factor
                    .AsFactors()
                    .Factors.OfType<Sum>()
                    .Any(sum => IsPoolWithoutRateConstant(sum, participants.Of(factor)[0]))
            )
                pools.Add(new Process(state, factor, coefficient, coefficient, IsGain: true));
        }

        return pools;
    }

    private bool IsPoolWithoutRateConstant(Sum sum, State source)
    {
        List<Expr> constants = [.. sum.Terms.Where(term => !system.HoldsState(term))];
        if (constants is not [Expr size] || !participants.Of(sum).IsEmpty)
            return false;

        List<Expr> ratesOfTaking = [.. sum.Terms.Where(system.HoldsState).SelectMany(Process.ParametersOf)];
        List<Expr> ofSize = Process.ParametersOf(size);
        if (ratesOfTaking.Intersect(ofSize).Any())
            return false;

        // In y(k − βv) two unrelated processes only share a bracket.
        return ratesOfTaking.Count == 0 || ofSize.Count == 0 || sum.DependsOn(source.Symbol);
    }

    private List<Expr> MonomialsOf(Expr coefficient)
    {
        if (coefficient.AsFactors().Factors.All(factor => factor.AsPower().Base is not Sum))
            return [coefficient];

        List<Expr>? monomials = _pool.Budget.Try(AllowanceForCoefficient, () =>
            _monomials.Expand(coefficient).Select(term => term.Value).ToList()
        );
        return monomials is { Count: <= MostMonomials } ? monomials : [coefficient];
    }

    /// <summary>Puts S − S exp(−aI) together again: a chance of infection is one quantity.</summary>
    private void JoinChances(List<Term> terms)
    {
        Dictionary<Expr, Term> byFactor = terms.ToDictionary(term => term.Factor);
        foreach (Term term in terms.ToList())
        {
            foreach (Expr escape in term.Factor.AsFactors().Factors)
            {
                if (ValueWithoutInfection(escape) is not { } level)
                    continue;
                if (!byFactor.TryGetValue(term.Factor / escape, out Term? whole))
                    continue;

                List<Expr> joined = TakeOpposites(term, whole, level);
                Expr chance = whole.Factor * (1 - escape / level);
                if (joined.Count > 0)
                    terms.Add(new Term(chance, joined));
            }
        }
    }

    /// <summary>Null unless the factor is a function such as exp(−aI), which is not zero without infection.</summary>
    private Expr? ValueWithoutInfection(Expr factor)
    {
        if (factor is Symbol || system.IsState(factor.AsPower().Base))
            return null;

        // In exp(−βI/N) the exponent has no value where everybody is absent.
        Expr exponent = Participants.ExponentOf(factor);
        if (system.HoldsState(exponent) && !participants.Of(exponent).IsEmpty)
            return _pool.One;

        Expr level = participants.WithoutAnybody(factor);
        return level.IsUndefined || level.IsZero ? null : level;
    }

    /// <summary>
    /// Takes from both terms the monomials that cancel without infection, and gives those of the whole.
    /// </summary>
    private static List<Expr> TakeOpposites(Term escaping, Term whole, Expr level)
    {
        List<Expr> taken = [];
        foreach (Expr monomial in escaping.Monomials.ToList())
        {
            Expr opposite = -monomial * level;
            int place = whole.Monomials.FindIndex(each => each / opposite is Number ratio && ratio.Value >= 1);
            if (place < 0)
                continue;

            whole.Monomials[place] -= opposite;
            whole.Monomials.RemoveAll(each => each.IsZero);
            escaping.Monomials.Remove(monomial);
            whole.Whole = null;
            escaping.Whole = null;
            taken.Add(opposite);
        }

        return taken;
    }

    /// <summary>Gives each monomial to the simplest one that it is a share of, as pβ is of β.</summary>
    private IEnumerable<Process> ProcessesOf(State state, Term term, List<Term> equation)
    {
        List<List<Expr>> families = [];
        foreach (Expr monomial in term.Monomials.OrderBy(each => Process.ParametersOf(each).Count))
        {
            List<Expr>? family = families.Find(each => IsShareOf(monomial, each[0], term, equation));
            if (family is null)
                families.Add([monomial]);
            else
                family.Add(monomial);
        }

        foreach (List<Expr> family in families)
        {
            Expr coefficient = families.Count == 1 && term.Whole is { } whole ? whole : _pool.Sum(family);
            yield return new Process(state, term.Factor, coefficient, family[0], IsPositive(family[0]));
        }
    }

    private bool IsShareOf(Expr monomial, Expr whole, Term term, List<Term> equation)
    {
        Expr share = monomial / whole;
        List<Expr> extra = Process.ParametersOf(share);
        if (extra.Count == 0 || Process.ParametersOf(whole).Except(Process.ParametersOf(monomial)).Any())
            return false;

        // A rate that is scaled to 1 divides every other, which says nothing unless it is that of a contact.
        if (Process.ParametersOf(whole).Count == 0)
            return IsPositive(whole) && participants.Of(term.Factor).Length > 1;
        if (IsPositive(whole))
            return true;

        // In R0γI(1 − I) − γI the first term is no share of the last, since a pool goes with it.
        return !equation.Exists(other => other != term && IsTakenAtRate(other, term.Factor, extra));
    }

    private bool IsTakenAtRate(Term term, Expr factor, List<Expr> rates) =>
        term.Monomials.Exists(each => Process.ParametersOf(each).Intersect(rates).Any() && !IsPositive(each))
        && system.IsState(term.Factor / factor);

    private bool IsPositive(Expr monomial) => system.SignAtFileValues(monomial) > 0;

    private sealed class Term(Expr factor, List<Expr> monomials)
    {
        public Expr Factor => factor;

        public List<Expr> Monomials => monomials;

        /// <summary>The coefficient with its brackets, as long as the monomials add up to it.</summary>
        public Expr? Whole { get; set; }
    }
}
