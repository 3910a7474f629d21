using EpiGen.Compiler.Binding;

namespace EpiGen.Compiler.Analysis;

/// <summary>Which equations read which states.</summary>
internal static class StateGraph
{
    public static List<State> Counters(FrozenSystem system)
    {
        // A state is read if it is on a cycle, or feeds one. The graph has a node for each definition too, which keeps it sparse.
        Model model = system.Model;
        int count = model.States.Length;
        List<int>[] reads =
        [
            .. model.States.Select(state => state.Rate).Concat(model.Definitions.Select(definition => definition.Value)).Select(expression =>
                expression.Symbols().Select(model.VariableOf).Where(variable => variable is State or Definition)
                    .Select(variable => variable is State ? variable.Index : count + variable!.Index).ToList()),
        ];
        IEnumerable<int> onCycles = Graphs.Components(reads.Length, node => reads[node])
            .Where(component => component.Length > 1 || reads[component[0]].Contains(component[0]))
            .SelectMany(component => component);
        HashSet<int> read = Graphs.Reachable(onCycles, node => reads[node]);
        return [.. model.States.Where(state => !read.Contains(state.Index))];
    }
}
