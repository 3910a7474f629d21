namespace EpiGen.Systems;

/// <summary>Where an expression changes from one branch to another, and which parameters decide that.</summary>
internal static class Switches
{
    /// <summary>The expressions at whose zeros a call switches from one branch to another.</summary>
    public static IEnumerable<Expr> GapsOf(Call call)
    {
        if (call.Function == Builtin.Abs)
            return call.Arguments;
        if (call.Function.IsComparison() || call.Function is Builtin.Min or Builtin.Max)
            return call.Arguments.SelectMany((_, i) => call.Arguments.Skip(i + 1), (first, second) => first - second);
        return [];
    }

    /// <summary>The symbols that some condition reads.</summary>
    public static HashSet<Symbol> ComparedSymbols(DynamicalSystem system) =>
        [.. ComparisonsIn(Written(system)).Select(system.Inline).Symbols()];

    /// <summary>
    /// The parameters that are meant to be used at an end of their range, because a condition on parameters alone
    /// switches just there: the z of if(z == 0, …). Neither the T of if(t &lt; T, …) is one, nor the N of
    /// if(N > 0, βSI/N, 0), where the condition only guards a division.
    /// </summary>
    public static HashSet<Symbol> Flags(DynamicalSystem system)
    {
        HashSet<Symbol> flags = [];
        IEnumerable<Call> choices = Written(system).Nodes().OfType<Call>().Where(call => call.Function == Builtin.If);
        foreach (Expr choice in choices.Select(system.Inline))
        {
            if (choice is not Call { Function: Builtin.If } inlined)
                continue;
            foreach (Expr gap in ComparisonsIn([inlined.Arguments[0]]).SelectMany(GapsOf))
            {
                List<Parameter> read = [.. gap.Symbols().Select(system.VariableOf).OfType<Parameter>()];
                if (read.Count == gap.Symbols().Count)
                    flags.UnionWith(read.Where(each => SwitchesAtEnd(inlined, gap, each)).Select(each => each.Symbol));
            }
        }

        return flags;
    }

    private static bool SwitchesAtEnd(Call choice, Expr gap, Parameter parameter)
    {
        ParameterRange range = parameter.Range ?? new ParameterRange(Rational.Zero, null);
        return IsSwitch(range.Lower) || IsSwitch(range.Upper);

        bool IsSwitch(Rational? end)
        {
            if (end is not { } value)
                return false;
            Expr AtEnd(Expr expression) => expression.Substitute(parameter.Symbol, gap.Pool.Number(value));
            return AtEnd(gap).IsZero && !choice.Arguments.Any(argument => AtEnd(argument).IsUndefined);
        }
    }

    private static List<Expr> Written(DynamicalSystem system) =>
        [
            .. system.States.Select(state => state.Rate),
            .. system.States.Select(state => state.Initial),
            .. system.Definitions.Select(definition => definition.Value),
        ];

    private static IEnumerable<Call> ComparisonsIn(List<Expr> expressions) =>
        expressions.Nodes().OfType<Call>().Where(call => call.Function.IsComparison());
}
