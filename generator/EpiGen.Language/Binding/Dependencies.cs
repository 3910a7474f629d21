using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>An expression that has a name, and where it is written.</summary>
internal sealed record Source(string Label, TextSpan Span, Func<Expr> Raw);

/// <summary>
/// Works out expressions that refer to each other in any order, without recursion, and reports cycles by their members.
/// </summary>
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
        _inliner = new Substitution(InlinedValueOf);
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
    /// A way to read expressions, such as "at the start". A symbol that has a source, by <paramref name="sourceOf"/> or
    /// by <see cref="Add"/>, becomes a placeholder for that source read in the same way.
    /// </summary>
    public Func<Expr, Expr> View(Func<Symbol, Source?> sourceOf)
    {
        HashSet<Symbol> placeholders = [];
        Substitution? view = null;
        view = new Substitution(node =>
        {
            if (node is not Symbol symbol || placeholders.Contains(symbol))
                return null;
            var source = sourceOf(symbol) ?? NodeOf(symbol)?.Source;
            if (source is null)
                return null;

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
        List<Step> path = [new Step(null, root, ReadBy(root))];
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

    private Node? NodeOf(Symbol symbol) => _nodes.TryGetValue(symbol, out var node) ? node : null;

    private Expr? InlinedValueOf(Expr expression) =>
        expression is Symbol symbol && NodeOf(symbol) is { IsInlined: true } node ? node.Value : null;

    private void Enter(Node next, List<Step> path)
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
        path.Add(new Step(next, raw, ReadBy(raw)));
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

        if (isNew)
            DescribeCycle(cycle);
        else
            _context.Reporter.Fail();
    }

    private void DescribeCycle(List<Node> cycle)
    {
        // Start at an option if one takes part, since the file alone is then sound; otherwise at the first line.
        var first = cycle
            .OrderBy(node => _context.Reporter.IsInFile(node.Source.Span))
            .ThenBy(node => node.Source.Span.Start)
            .First();
        int start = cycle.IndexOf(first);
        var fromFirst = cycle.Skip(start).Concat(cycle.Take(start));
        List<Source> shown = [.. fromFirst.Take(Messages.LongestList).Select(node => node.Source)];

        string chain = string.Join(" → ", shown.Select(source => source.Label));
        if (cycle.Count > shown.Count)
            chain += " → …";
        string label = first.Source.Label;
        var others = shown.Skip(1).Select(source => new RelatedSpan(source.Span, $"'{source.Label}' is given here."));
        _context.Reporter.Report(
            Catalog.Cycle,
            first.Source.Span,
            $"'{label}' depends on itself: {chain} → {label}. Write one of these without the others.",
            [.. others]
        );
    }

    /// <summary>A level of the depth-first search. The root has no node.</summary>
    /// <param name="Pending">What the expression reads, and the search has not yet entered.</param>
    private readonly record struct Step(Node? Node, Expr Raw, Stack<Node> Pending);

    private sealed class Node(Symbol symbol, Source source, bool isInlined)
    {
        public Symbol Symbol { get; } = symbol;

        public Source Source { get; } = source;

        public bool IsInlined { get; } = isInlined;

        /// <summary>0 until the search enters it. To meet it again before it has a value closes a cycle.</summary>
        public int PlaceInPath { get; set; }

        public Expr? Value { get; set; }
    }
}
