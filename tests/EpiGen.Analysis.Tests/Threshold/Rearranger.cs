using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;

namespace EpiGen.Analysis.Tests.Threshold;

/// <summary>
/// Writes a model again as somebody else might have: renamed, reordered, multiplied out or factored, with names for
/// some terms, with guards, and with cumulative cases.
/// </summary>
internal sealed class Rearranger
{
    private readonly ThresholdAnalysis _threshold;
    private readonly FrozenSystem _system;
    private readonly Random _random;
    private readonly Dictionary<Symbol, Expr> _names = [];
    private readonly List<string> _parts = [];

    public Rearranger(ThresholdAnalysis threshold, Random random)
    {
        _threshold = threshold;
        _system = threshold.System;
        _random = random;
        foreach (Variable variable in Shuffled(_system.Unfrozen.Variables))
            _names.Add(variable.Symbol, _system.Pool.Symbol($"x{_names.Count}"));
    }

    public string Write()
    {
        List<string> lines = ["equations", .. Shuffled(Equations())];
        bool declaresInfected = _random.Next(2) == 0;
        if (declaresInfected)
            lines.Add("infected " + string.Join(", ", Shuffled(_threshold.Infected).Select(NameOf)));

        lines.Add("parameters");
        foreach (Parameter parameter in Shuffled(_system.Parameters))
        {
            string range = parameter.Range is null ? "" : " in [0, 1]";
            lines.Add($"{NameOf(parameter)} = {parameter.Value}{range}");
        }

        lines.Add("initial");
        lines.Add("cases = 7, onsets = 3");
        lines.AddRange(_system.States.Select(state => $"{NameOf(state)} = {TextOf(state.Initial)}"));
        return string.Join('\n', lines);
    }

    private List<string> Equations()
    {
        Expr incidence = _system.Pool.Sum(_threshold.Split.Select(parts => parts.NewInfections));
        (_, Expr intoLastState) = RequirementList.GainsAndLosses(_threshold.Split[^1].Transfers);
        List<string> rates = [.. _system.States.Select(state => $"{NameOf(state)}' = {TextOf(Rearrange(state))}")];
        return
        [
            .. rates,
            .. _parts,
            .. _system.Definitions.Select(definition => $"{NameOf(definition)} = {TextOf(definition.Value)}"),
            $"cases' = {TextOf(incidence)}",
            $"onsets' = {TextOf(intoLastState)}",
        ];
    }

    private Expr Rearrange(State state)
    {
        ExprPool pool = _system.Pool;
        var expander = new TermExpander(_system) { SplitsParameters = true };
        Expr expanded = pool.Sum(expander.Expand(_system.Rates[state.Index]).Select(term => term.Value));

        List<Symbol> symbols = expanded.Symbols();
        Symbol common = symbols[_random.Next(symbols.Count)];
        ILookup<bool, Expr> hasCommon = expanded.AsTerms().ToLookup(term => term.AsFactors().Factors.Contains(common));
        Expr bracket = pool.Sum(hasCommon[true].Select(term => term / common));
        Expr factored = common * bracket + pool.Sum(hasCommon[false]);

        Symbol name = pool.Symbol($"part{state.Index}");
        _parts.Add($"{name} = {TextOf(bracket)}");
        Expr named = common * name + pool.Sum(hasCommon[false]);
        Expr guarded = expanded.Substitute(state.Symbol, pool.Call(Builtin.Max, pool.Zero, state.Symbol));

        Expr[] forms = [state.Rate, expanded, factored, named, guarded];
        return forms[_random.Next(forms.Length)];
    }

    private Expr NameOf(Variable variable) => _names[variable.Symbol];

    private string TextOf(Expr expression)
    {
        IEnumerable<string> terms = Shuffled(expression.AsTerms()).Select(term => $"({term.Substitute(_names)})");
        return string.Join(" + ", terms.DefaultIfEmpty("0"));
    }

    private List<T> Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => _random.Next())];
}
