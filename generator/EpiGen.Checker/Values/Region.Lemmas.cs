namespace EpiGen.Checker;

internal sealed partial class Region
{
    private const long AllowanceInSimplerRegion = 4_000_000;

    private readonly Dictionary<Type, Theorem> _lemmas = [];
    private readonly Dictionary<Type, Rejection> _rejections = [];
    private readonly HashSet<Type> _tooCostly = [];

    /// <summary>A theorem that needs no certificate beyond the proposal, checked once for this region or a wider one.</summary>
    /// <exception cref="Rejection">It is not shown here.</exception>
    public T Lemma<T>(Func<Region, T> check)
        where T : Theorem
    {
        if (ConstrainsStates && WithoutConditionsOnStates() is { } parametersOnly)
            return parametersOnly.Lemma(check);
        if (KnownLemma(typeof(T)) is T known)
            return known;
        if (_rejections.TryGetValue(typeof(T), out Rejection? earlier))
            throw earlier;

        try
        {
            T lemma = Simpler?.LemmaIfQuick(check) ?? check(this);
            Ruling.CoversTheClaim.Require(IsWithin(lemma.Region));
            _lemmas[typeof(T)] = lemma;
            return lemma;
        }
        catch (Rejection rejection)
        {
            _rejections[typeof(T)] = rejection;
            throw;
        }
    }

    private Theorem? KnownLemma(Type kind) =>
        _lemmas.TryGetValue(kind, out Theorem? known) ? known : Wider?.KnownLemma(kind);

    private T? LemmaIfQuick<T>(Func<Region, T> check)
        where T : Theorem
    {
        if (_tooCostly.Contains(typeof(T)) || _rejections.ContainsKey(typeof(T)))
            return null;

        try
        {
            T? lemma = Pool.Budget.Try(AllowanceInSimplerRegion, () => Lemma(check));
            if (lemma is null)
                _tooCostly.Add(typeof(T));
            return lemma;
        }
        catch (Rejection)
        {
            return null;
        }
    }
}
