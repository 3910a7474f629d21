using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>Guesses at the force of infection.</summary>
internal sealed class ForceCandidates(ReducedSystem reduced)
{
    private const long SimplifyAllowance = 20_000;
    private static readonly string[] UsualNames = ["λ", "Λ", "Φ"];

    private readonly FrozenSystem _system = reduced.System;

    /// <summary>
    /// The nonlinear part of an infected equation, per head of one of the states in it; or a definition in proportion
    /// to that.
    /// </summary>
    public IEnumerable<Expr> All()
    {
        List<CollectedTerm> contacts = Contacts();
        if (contacts.Count == 0)
            yield break;

        foreach (State state in StatesIn(contacts[0].Factor).OrderBy(reduced.Threshold.Infected.Contains))
        {
            IEnumerable<CollectedTerm> withState = contacts.Where(term => StatesIn(term.Factor).Contains(state));
            Expr perHead = _system.Pool.Sum(withState.Select(term => term.Value / state.Symbol));
            Expr positive = _system.SignAtFileValues(contacts[0].Coefficient) * perHead;
            Expr force = _system.Algebra.Simplify(positive, SimplifyAllowance);
            yield return DefinitionInProportionTo(force) ?? force;
        }
    }

    /// <summary>The file's name for a force, or else one that the file does not use.</summary>
    public string NameOf(Expr force)
    {
        if (_system.Definitions.FirstOrDefault(definition => _system.Freeze(definition.Value) == force) is { } named)
            return named.Text;
        return Array.Find(UsualNames, IsFree) ?? "force";
    }

    public bool IsNonlinear(CollectedTerm term) => !term.Factor.IsOne && !_system.IsState(term.Factor);

    private bool IsFree(string name) => _system.Unfrozen.Variables.All(variable => variable.Name.Key != name);

    /// <summary>The nonlinear terms of the first infected equation that has any.</summary>
    private List<CollectedTerm> Contacts()
    {
        foreach (State state in reduced.Threshold.Infected)
        {
            List<CollectedTerm> nonlinear = [.. _system.Terms.Expand(reduced.Rates[state.Index]).Where(IsNonlinear)];
            if (nonlinear.Count > 0)
                return nonlinear;
        }

        return [];
    }

    private Expr? DefinitionInProportionTo(Expr force)
    {
        foreach (Definition definition in _system.Definitions)
        {
            Expr value = _system.Freeze(definition.Value);
            bool RatioIgnores(State state) => _system.Algebra.IsZero((value / force).Derivative(state.Symbol));
            if (value.DependsOn(_system.IsState) && reduced.Active.TrueForAll(RatioIgnores))
                return value;
        }

        return null;
    }

    /// <summary>The states that a product holds as whole, positive powers.</summary>
    private IEnumerable<State> StatesIn(Expr product) =>
        product
            .AsFactors()
            .Factors.Where(part => part.AsPower().Exponent is Number { Value: { IsInteger: true, Sign: > 0 } })
            .Select(part => _system.StateOf(part.AsPower().Base))
            .OfType<State>();
}
