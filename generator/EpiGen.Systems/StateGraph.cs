namespace EpiGen.Systems;

/// <summary>Which equations read which states.</summary>
/// <remarks>The nodes are the states and then the definitions. Having nodes for those keeps the graph sparse.</remarks>
internal static class StateGraph
{
    /// <summary>The states that are on no cycle, and feed none.</summary>
    public static List<State> Counters(FrozenSystem system)
    {
        List<int>[] reads =
        [
            .. system.States.Select(state => NodesIn(state.Rate, system)),
            .. system.Definitions.Select(definition => NodesIn(definition.Value, system)),
        ];

        List<int> onCycles = [];
        foreach (int[] component in Graphs.Components(reads.Length, node => reads[node]))
        {
            bool readsItself = reads[component[0]].Contains(component[0]);
            if (component.Length > 1 || readsItself)
                onCycles.AddRange(component);
        }

        HashSet<int> read = Graphs.Reachable(onCycles, node => reads[node]);
        return [.. system.States.Where(state => !read.Contains(state.Index))];
    }

    private static List<int> NodesIn(Expr expression, FrozenSystem system)
    {
        List<int> nodes = [];
        foreach (Symbol symbol in expression.Symbols())
        {
            Variable? variable = system.VariableOf(symbol);
            if (variable is State)
                nodes.Add(variable.Index);
            else if (variable is Definition)
                nodes.Add(system.States.Length + variable.Index);
        }

        return nodes;
    }
}
