using System.Text;
using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Analysis.Tests.Threshold;

/// <summary>
/// Writes a model again as somebody else might have: renamed, reordered, multiplied out or factored (but into no pool), with cumulative
/// cases.
/// </summary>
internal sealed class Rearranger(ThresholdAnalysis threshold, Random random)
{
    private readonly FrozenSystem _system = threshold.System;
    private readonly DynamicalSystem _model = threshold.System.Unfrozen;

    public string Write()
    {
        Dictionary<Symbol, Expr> names = _model
            .States.Concat<Variable>(_model.Parameters)
            .Concat(_model.Definitions)
            .Shuffled(random)
            .Select((variable, i) => (variable.Symbol, Name: (Expr)_model.Pool.Symbol($"x{i}")))
            .ToDictionary(pair => pair.Symbol, pair => pair.Name);
        string Text(Expr expression) =>
            string.Join(
                " + ",
                expression.AsTerms().Shuffled(random).Select(term => $"({term.Substitute(names)})").DefaultIfEmpty("0")
            );

        List<string> equations =
        [
            .. _model.States.Select(state => $"{names[state.Symbol]}' = {Text(Rearrange(state))}"),
            .. _model.Definitions.Select(definition => $"{names[definition.Symbol]} = {Text(definition.Value)}"),
            $"cases' = {Text(_model.Pool.Sum(threshold.Split.Select(parts => parts.NewInfections)))}",
            $"onsets' = {Text(_model.Pool.Sum(threshold.Split[^1].Transfers.AsTerms().Where(term => term.AsFactors().Coefficient.Sign < 0).Select(term => -term)))}",
        ];
        var text = new StringBuilder("equations\n").AppendJoin('\n', equations.Shuffled(random));
        if (random.Next(2) == 0)
            text.Append("\ninfected ")
                .AppendJoin(", ", threshold.Infected.Shuffled(random).Select(state => names[state.Symbol]));
        return text.Append("\nparameters\n")
            .AppendJoin(
                '\n',
                _model
                    .Parameters.Shuffled(random)
                    .Select(p => $"{names[p.Symbol]} = {p.Value}{(p.Range is null ? "" : " in [0, 1]")}")
            )
            .Append("\ninitial\ncases = 7, onsets = 3\n")
            .AppendJoin('\n', _model.States.Select(state => $"{names[state.Symbol]} = {Text(state.Initial)}"))
            .ToString();
    }

    private Expr Rearrange(State state)
    {
        ExprPool pool = _model.Pool;
        Expr expanded = pool.Sum(
            new TermExpander(_system) { SplitsParameters = true }
                .Expand(_system.Rates[state.Index])
                .Select(term => term.Value)
        );
        List<Symbol> symbols = expanded.Symbols();
        Symbol common = symbols[random.Next(symbols.Count)];
        ILookup<bool, Expr> holds = expanded.AsTerms().ToLookup(term => term.AsFactors().Factors.Contains(common));
        Expr bracket = pool.Sum(holds[true].Select(term => term / common));
        bool makesPool =
            bracket is Sum
            && _system.IsState(common)
            && new TermExpander(_system) { PoolsOf = threshold.Infected.Contains }.SumToOpen([bracket]) is null;
        return random.Next(3) switch
        {
            0 => state.Rate,
            1 => expanded,
            _ => makesPool ? expanded : common * bracket + pool.Sum(holds[false]),
        };
    }
}

file static class Shuffling
{
    public static List<T> Shuffled<T>(this IEnumerable<T> items, Random random) =>
        [.. items.OrderBy(_ => random.Next())];
}
