namespace EpiGen.Systems;

/// <summary>Which equations read which states.</summary>
internal static class StateGraph
{
    public static List<State> Counters(FrozenSystem system)
    {
        // A state is read if it is on a cycle, or feeds one. The graph has a node for each definition too, which keeps it sparse.
        int count = system.States.Length;
        List<int>[] reads =
        [
            .. system
                .States.Select(state => state.Rate)
                .Concat(system.Definitions.Select(definition => definition.Value))
                .Select(expression =>
                    expression
                        .Symbols()
                        .Select(system.VariableOf)
                        .Where(variable => variable is State or Definition)
                        .Select(variable => variable is State ? variable.Index : count + variable!.Index)
                        .ToList()
                ),
        ];
        IEnumerable<int> onCycles = Graphs
            .Components(reads.Length, node => reads[node])
            .Where(component => component.Length > 1 || reads[component[0]].Contains(component[0]))
            .SelectMany(component => component);
        HashSet<int> read = Graphs.Reachable(onCycles, node => reads[node]);
        return [.. system.States.Where(state => !read.Contains(state.Index))];
    }
}
