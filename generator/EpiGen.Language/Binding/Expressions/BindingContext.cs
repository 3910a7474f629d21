using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding.Expressions;

/// <summary>What the steps of binding one file share.</summary>
internal sealed class BindingContext
{
    // An index is looked up, and leaves no node behind.
    private const double SizeOfIndex = 0.25;

    private double _expandedSize;

    public BindingContext(Reporter reporter, ExprPool pool)
    {
        Reporter = reporter;
        Pool = pool;
        Time = pool.Symbol("t", (int)VariableKind.Definition);
        Runs = new RunReader(reporter, Doubtful, pool.Budget);
    }

    public Reporter Reporter { get; }

    public ExprPool Pool { get; }

    public Symbol Time { get; }

    public WrittenForms Written { get; } = new();

    public NameTable Names { get; } = new();

    /// <summary>Words of statements that could not be read.</summary>
    public NameTable Doubtful { get; } = new();

    public RunReader Runs { get; }

    public List<Group> Groups { get; } = [];

    public bool MarksNewInfections { get; set; }

    /// <summary>The statement being worked on, which is where running out of budget is reported.</summary>
    public TextSpan Current { get; set; }

    /// <summary>
    /// Accounts for an expression that is about to be written out so many times, and refuses before doing any of the
    /// work.
    /// </summary>
    public bool Afford(BoundExpression? template, double times, TextSpan span)
    {
        double size = times * (template is null ? 1 : SizeOf(template));
        if (_expandedSize + size <= Limits.ExpandedSize)
        {
            _expandedSize += size;
            return true;
        }

        Reporter.Report(
            Catalog.LimitExceeded,
            span,
            "With this statement written out for every member, the model passes the limit of "
                + $"{Limits.ExpandedSize} names, numbers and operations. "
                + "Use fewer members, or name an inner sum as a definition."
        );
        return false;
    }

    /// <summary>The same for several expressions, up to the first that is refused.</summary>
    public bool AffordAll(IEnumerable<BoundExpression?> templates, double times, TextSpan span)
    {
        foreach (var template in templates)
        {
            if (!Afford(template, times, span))
                return false;
        }

        return true;
    }

    private static double SizeOf(BoundExpression node)
    {
        if (node is BoundGroupSum sum)
            return 1 + sum.Index.Group.Members.Length * SizeOf(sum.Body);
        return node is BoundIndex or BoundMember ? SizeOfIndex : 1 + node.Children.Sum(SizeOf);
    }
}
