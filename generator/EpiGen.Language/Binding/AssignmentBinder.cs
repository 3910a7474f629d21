using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>The value that one scalar is given.</summary>
/// <param name="Template">The value as written, before indices are filled in.</param>
/// <param name="Span">Where the value is written, which may be in an option.</param>
internal sealed record Assigned(
    Variable Target,
    AssignmentSyntax Statement,
    BoundExpression Template,
    BoundExpression Value,
    TextSpan Span
);

/// <summary>
/// Spreads statements over the members that they name. One with fewer free indices replaces one with more.
/// </summary>
internal sealed class AssignmentBinder(BindingContext context, Instantiator instantiator, NameTable names, Place place)
{
    private const long OperationsPerElement = 4;

    private readonly Reporter _reporter = context.Reporter;

    /// <summary>The members that an event's trigger or a claim has already fixed.</summary>
    public IReadOnlyList<IndexValue> Fixed { get; init; } = [];

    public List<Assigned> Bind(IEnumerable<AssignmentSyntax> statements, TargetRule rule)
    {
        var targets = new TargetBinder(context, names, rule);
        return Bind(statements, targets.Select);
    }

    /// <summary>
    /// One value for each scalar that is named, in the order of the statements. A value with a mistake is a
    /// <see cref="BoundError"/>.
    /// </summary>
    /// <param name="select">Gives what a left side names, or null after reporting a mistake.</param>
    public List<Assigned> Bind(IEnumerable<AssignmentSyntax> statements, Func<TargetSyntax, Selection?> select)
    {
        List<(AssignmentSyntax Statement, Selection Selection)> sound = [];
        Dictionary<Variable, Owner> owners = [];
        foreach (var statement in statements)
        {
            var selection = select(statement.Target);
            context.Current = statement.Span;
            if (selection is null)
                continue;
            context.Pool.Budget.Spend(OperationsPerElement * selection.Elements.Length);
            sound.Add((statement, selection));
            TakeOwnership(statement, selection, owners);
        }

        ReportRivals(owners);
        List<Assigned> assigned = [];
        foreach (var (statement, selection) in sound)
            Spread(statement, selection, owners, assigned);
        return assigned;
    }

    private void TakeOwnership(AssignmentSyntax statement, Selection selection, Dictionary<Variable, Owner> owners)
    {
        int freedom = selection.Free.Length;
        foreach (var (element, positions) in selection.Elements)
        {
            if (!AgreesWithFixed(selection, positions))
                continue;
            if (!owners.TryGetValue(element, out var owner) || freedom < owner.Freedom)
                owners[element] = new Owner(statement, freedom, Rival: null);
            else if (freedom == owner.Freedom)
                owners[element] = owner with { Rival = owner.Rival ?? statement };
        }
    }

    private void ReportRivals(Dictionary<Variable, Owner> owners)
    {
        HashSet<TextSpan> reported = [];
        foreach (var entry in owners)
        {
            if (entry.Value.Rival is not { } rival)
                continue;
            if (reported.Add(rival.Span))
                Duplicates.Report(_reporter, entry.Key.Text, rival.Target, entry.Value.Statement.Target);
        }
    }

    private bool AgreesWithFixed(Selection selection, int[] positions)
    {
        for (int i = 0; i < Fixed.Count; i++)
        {
            int free = selection.Free.IndexOf(Fixed[i].Index);
            if (free >= 0 && positions[free] != Fixed[i].Position)
                return false;
        }

        return true;
    }

    private void Spread(
        AssignmentSyntax statement,
        Selection selection,
        Dictionary<Variable, Owner> owners,
        List<Assigned> into
    )
    {
        context.Current = statement.Span;
        var templates = BindTemplates(statement, selection);
        bool isList = templates.Count > 1;
        int columns = selection.Free.LastOrDefault()?.Group.Members.Length ?? 1;
        var whole = isList
            ? new BoundMatrix(templates.Count / columns, columns, [.. templates], statement.Value.Span)
            : templates[0];
        for (int i = 0; i < selection.Elements.Length; i++)
        {
            var (element, positions) = selection.Elements[i];
            if (!AgreesWithFixed(selection, positions) || !ReferenceEquals(owners[element].Statement, statement))
                continue;
            var template = isList ? templates[i] : whole;
            var value = instantiator.Apply(template, Fixed.Concat(IndexValue.Pair(selection.Free, positions)));
            into.Add(new Assigned(element, statement, whole, value, isList ? template.Span : statement.Value.Span));
        }
    }

    /// <summary>One expression for all members, or from a list, one for each.</summary>
    private List<BoundExpression> BindTemplates(AssignmentSyntax statement, Selection selection)
    {
        var indices = selection.Free.Concat(Fixed.Select(member => member.Index));
        var binder = new ExpressionBinder(context, names, place, indices);
        bool isList = !selection.Free.IsEmpty && Lists.IsList(statement.Value);
        List<ExpressionSyntax> entries = isList
            ? EntriesOf((BracketSyntax)statement.Value, selection)
            : [statement.Value];
        List<BoundExpression> templates = [.. entries.Select(binder.BindScalar)];

        int members = selection.Elements.Count(entry => AgreesWithFixed(selection, entry.Positions));
        int uses = templates.Count > 1 ? 1 : members;
        return context.AffordAll(templates, uses, statement.Span) ? templates : [new BoundError(statement.Value.Span)];
    }

    /// <summary>
    /// The entries of a list, if its shape is that of the free indices: the last runs along a row, the others down.
    /// </summary>
    private List<ExpressionSyntax> EntriesOf(BracketSyntax list, Selection selection)
    {
        var rows = Lists.RowsOf(list);
        int columns = selection.Free.Last().Group.Members.Length;
        int height = selection.Elements.Length / columns;
        int uneven = rows.FindIndex(row => row.Length != columns);
        bool isColumn = selection.Free.Length == 1 && rows.Count == columns && rows.All(row => row.Length == 1);
        if (isColumn || (rows.Count == height && uneven < 0))
            return [.. rows.SelectMany(row => row)];

        bool blamesOneRow = rows.Count == height && height > 1;
        string found = blamesOneRow
            ? $"row {uneven + 1} has {rows[uneven].Length}"
            : $"this list has {DescribeSize(rows.Count, rows[0].Length)}";
        _reporter.Report(
            Catalog.WrongListSize,
            blamesOneRow ? Lists.SpanOf(rows[uneven]) : list.Span,
            $"'{selection.Declared.Name}' needs {DescribeSize(height, columns)} here, and {found}. "
                + "Commas part values, and semicolons part rows."
        );
        return [new ErrorSyntax(list.Span)];
    }

    private static string DescribeSize(int height, int width)
    {
        string values = Messages.Count(width, "value");
        return height > 1 ? $"{height} rows of {values}" : values;
    }

    /// <summary>The statement that gives an element its value, and the first other with as many free indices.</summary>
    private sealed record Owner(AssignmentSyntax Statement, int Freedom, AssignmentSyntax? Rival);
}
