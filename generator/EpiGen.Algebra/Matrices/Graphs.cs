namespace EpiGen.Algebra;

/// <summary>Directed graphs on the nodes 0 to n − 1.</summary>
internal static class Graphs
{
    /// <summary>
    /// The strongly connected components, each in increasing order and after every component that it leads to (Tarjan,
    /// 1972).
    /// </summary>
    public static List<int[]> Components(int count, Func<int, IEnumerable<int>> successors)
    {
        var search = new ComponentSearch(count, successors);
        for (int root = 0; root < count; root++)
            search.From(root);
        return search.Components;
    }

    /// <summary>The starts and every node that they lead to.</summary>
    public static HashSet<int> Reachable(IEnumerable<int> starts, Func<int, IEnumerable<int>> successors)
    {
        HashSet<int> reached = [.. starts];
        Stack<int> pending = new(reached);
        while (pending.Count > 0)
        {
            int node = pending.Pop();
            foreach (int next in successors(node))
            {
                bool isNew = reached.Add(next);
                if (isNew)
                    pending.Push(next);
            }
        }

        return reached;
    }

    /// <summary>
    /// A depth-first search that keeps its own stack, since a chain of compartments can be very long.
    /// </summary>
    private sealed class ComponentSearch(int count, Func<int, IEnumerable<int>> successors)
    {
        private const int Unvisited = 0;
        private const int Finished = int.MaxValue;

        // The nodes that are visited but in no component yet. A node's place in it counts from one.
        private readonly List<int> _open = [];

        // For each open node, the lowest place that it is known to lead to.
        private readonly int[] _lowLink = new int[count];
        private readonly Stack<(int Node, int Place, IEnumerator<int> Successors)> _path = new();

        public List<int[]> Components { get; } = [];

        public void From(int root)
        {
            if (_lowLink[root] == Unvisited)
                Enter(root);
            while (_path.Count > 0)
            {
                (int node, int place, IEnumerator<int> next) = _path.Peek();
                if (!next.MoveNext())
                    Leave(node, place);
                else if (_lowLink[next.Current] == Unvisited)
                    Enter(next.Current);
                else
                    Link(node, next.Current);
            }
        }

        private void Enter(int node)
        {
            _open.Add(node);
            int place = _open.Count;
            _lowLink[node] = place;
            _path.Push((node, place, successors(node).GetEnumerator()));
        }

        private void Link(int node, int successor) => _lowLink[node] = Math.Min(_lowLink[node], _lowLink[successor]);

        private void Leave(int node, int place)
        {
            _path.Pop();
            if (_lowLink[node] < place)
            {
                Link(_path.Peek().Node, node);
                return;
            }

            // It leads to nothing earlier, so it and the open nodes after it are a component.
            int start = place - 1;
            int[] component = [.. _open.GetRange(start, _open.Count - start)];
            _open.RemoveRange(start, component.Length);
            Array.Sort(component);
            foreach (int member in component)
                _lowLink[member] = Finished;
            Components.Add(component);
        }
    }
}
