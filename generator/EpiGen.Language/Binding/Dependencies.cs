using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>An expression that has a name, and where it is written.</summary>
internal sealed record Source(string Label, TextSpan Span, Func<Expr> Raw);

/// <summary>Works out expressions that refer to each other in any order, without recursion, and reports cycles by their members.</summary>
internal sealed class Dependencies
{
    private readonly BindingContext _context;
    private readonly Dictionary<Symbol, Node> _nodes = [];
    private readonly HashSet<TextSpan> _reported = [];
    private readonly Substitution _inliner;

    public Dependencies(BindingContext context)
    {
        _context = context;
        Unknown = context.Pool.Symbol("?");
        _inliner = new Substitution(node =>
            node is Symbol symbol && _nodes.TryGetValue(symbol, out var named) && named.IsInlined ? named.Value : null
        );
    }

    /// <summary>Stands for an expression that has a mistake.</summary>
    public Symbol Unknown { get; }

    /// <summary>The symbols that were resolved, each after those that it reads.</summary>
    public List<Symbol> Order { get; } = [];

    /// <param name="isInlined">Whether the symbol only holds a place until its value is known.</param>
    public void Add(Symbol symbol, Source source, bool isInlined) =>
        _nodes[symbol] = new Node(symbol, source, isInlined);

    public Expr ValueOf(Symbol symbol)
    {
        Resolve(symbol);
        return _nodes[symbol].Value!;
    }

    /// <summary>
    /// A way to read expressions, such as "at the start". A symbol that has a source, by <paramref name="sourceOf"/> or by
    /// <see cref="Add"/>, becomes a placeholder for that source read in the same way.
    /// </summary>
    public Func<Expr, Expr> View(Func<Symbol, Source?> sourceOf)
    {
        HashSet<Symbol> placeholders = [];
        Substitution? view = null;
        view = new Substitution(node =>
        {
            if (
                node is not Symbol symbol
                || placeholders.Contains(symbol)
                || (sourceOf(symbol) ?? (_nodes.TryGetValue(symbol, out var named) ? named.Source : null))
                    is not { } source
            )
            {
                return null;
            }

            var placeholder = _context.Pool.Symbol(source.Label, symbol.Rank);
            placeholders.Add(placeholder);
            Add(placeholder, source with { Raw = () => view!.Apply(source.Raw()) }, isInlined: true);
            return placeholder;
        });
        return view.Apply;
    }

    /// <summary>The expression without placeholders.</summary>
    public Expr Resolve(Expr root)
    {
        List<(Node? Node, Expr Raw, Stack<Node> Pending)> path = [(null, root, ReadBy(root))];
        while (true)
        {
            var (node, raw, pending) = path[path.Count - 1];
            if (pending.Count > 0)
            {
                Enter(pending.Pop(), path);
                continue;
            }

            if (node is null)
                return _inliner.Apply(raw);
            path.RemoveAt(path.Count - 1);
            node.Value ??= _inliner.Apply(raw);
            Order.Add(node.Symbol);
        }
    }

    private void Enter(Node next, List<(Node? Node, Expr Raw, Stack<Node> Pending)> path)
    {
        if (next.Value is not null)
            return;
        if (next.PlaceInPath > 0)
        {
            ReportCycle([.. path.Skip(next.PlaceInPath).Select(step => step.Node!)]);
            return;
        }

        _context.Current = next.Source.Span;
        next.PlaceInPath = path.Count;
        var raw = next.Source.Raw();
        path.Add((next, raw, ReadBy(raw)));
    }

    private Stack<Node> ReadBy(Expr raw) =>
        new(Enumerable.Reverse(raw.Symbols()).Where(_nodes.ContainsKey).Select(symbol => _nodes[symbol]));

    private void ReportCycle(List<Node> cycle)
    {
        _context.Pool.Budget.Spend(cycle.Count);
        bool isNew = !cycle.Any(node => _reported.Contains(node.Source.Span));
        foreach (var node in cycle)
        {
            node.Value = Unknown;
            _reported.Add(node.Source.Span);
        }

        if (!isNew)
        {
            _context.Reporter.Fail();
            return;
        }

        // Start at an option if one takes part, since the file alone is then sound; otherwise at the first line.
        var first = cycle
            .OrderBy(node => _context.Reporter.IsInFile(node.Source.Span))
            .ThenBy(node => node.Source.Span.Start)
            .First();
        List<Source> members =
        [
            .. cycle.Skip(cycle.IndexOf(first)).Concat(cycle).Take(cycle.Count).Select(node => node.Source),
        ];
        var shown = members
            .Take(Messages.LongestList)
            .Select(member => member.Label)
            .Concat(members.Count > Messages.LongestList ? ["…"] : []);
        _context.Reporter.Report(
            Catalog.Cycle,
            first.Source.Span,
            $"'{first.Source.Label}' depends on itself: {string.Join(" → ", shown)} → {first.Source.Label}. "
                + "Write one of these without the others.",
            [
                .. members
                    .Take(Messages.LongestList)
                    .Skip(1)
                    .Select(member => new RelatedSpan(member.Span, $"'{member.Label}' is given here.")),
            ]
        );
    }

    private sealed class Node(Symbol symbol, Source source, bool isInlined)
    {
        public Symbol Symbol { get; } = symbol;

        public Source Source { get; } = source;

        public bool IsInlined { get; } = isInlined;

        public int PlaceInPath { get; set; }

        public Expr? Value { get; set; }
    }
}
