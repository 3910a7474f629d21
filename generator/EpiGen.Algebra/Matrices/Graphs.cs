namespace EpiGen.Algebra;

/// <summary>Directed graphs on the nodes 0 to n − 1.</summary>
internal static class Graphs
{
    /// <summary>The strongly connected components, each in increasing order and after every component that it leads to (Tarjan, 1972).</summary>
    public static List<int[]> Components(int count, Func<int, IEnumerable<int>> successors)
    {
        const int Finished = int.MaxValue;
        List<int[]> components = [];
        List<int> open = [];
        int[] lowest = new int[count];
        Stack<(int Node, int Place, IEnumerator<int> Next)> path = new();
        for (int root = 0; root < count; root++)
        {
            if (lowest[root] == 0)
                Enter(root);
            while (path.Count > 0)
            {
                (int node, int place, IEnumerator<int> next) = path.Peek();
                if (next.MoveNext())
                {
                    if (lowest[next.Current] == 0)
                        Enter(next.Current);
                    else
                        lowest[node] = Math.Min(lowest[node], lowest[next.Current]);
                    continue;
                }

                path.Pop();
                if (lowest[node] < place)
                {
                    lowest[path.Peek().Node] = Math.Min(lowest[path.Peek().Node], lowest[node]);
                    continue;
                }

                int[] component = [.. open.GetRange(place - 1, open.Count - place + 1).OrderBy(member => member)];
                open.RemoveRange(place - 1, component.Length);
                Array.ForEach(component, member => lowest[member] = Finished);
                components.Add(component);
            }
        }

        return components;

        void Enter(int node)
        {
            open.Add(node);
            path.Push((node, lowest[node] = open.Count, successors(node).GetEnumerator()));
        }
    }

    /// <summary>The starts and every node that they lead to.</summary>
    public static HashSet<int> Reachable(IEnumerable<int> starts, Func<int, IEnumerable<int>> successors)
    {
        HashSet<int> reached = [.. starts];
        for (Stack<int> pending = new(reached); pending.Count > 0; )
        {
            foreach (int next in successors(pending.Pop()).Where(reached.Add))
                pending.Push(next);
        }

        return reached;
    }
}
