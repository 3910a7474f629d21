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

/// <summary>Spreads statements over the members that they name. One with fewer free indices replaces one with more.</summary>
internal sealed class AssignmentBinder(BindingContext context, Instantiator instantiator, NameTable names, Place place)
{
    private readonly Reporter _reporter = context.Reporter;

    /// <summary>The members that an event's trigger or a claim has already fixed.</summary>
    public IReadOnlyList<(IndexVariable Index, int Position)> Fixed { get; init; } = [];

    /// <summary>Whether a state may be written <c>X(0)</c>.</summary>
    public bool AllowsZero { get; init; }

    /// <summary>Finds what a left side outside the declarations names.</summary>
    /// <param name="purpose">Ends the sentence "Only a state …".</param>
    public Selection? Select(TargetSyntax target, bool allowsParameters, string purpose)
    {
        string only = $"Only a state {(allowsParameters ? "or a parameter " : "")}{purpose}.";
        switch (names.Find(target.Word.Text))
        {
            case null
                when target.Word.ToName() is { Subscript: "0" } name
                    && names.Find(name.Stem) is DeclaredVariable { Kind: VariableKind.State } state:
                context.Runs.ReportUnknown(
                    target.Word,
                    new NameTable(),
                    $"The initial value of {state.Name} is written {state.Name}(0)."
                );
                return null;
            case null:
                context.Runs.ReportUnknown(target.Word, names, only);
                return null;
            case DeclaredVariable variable
                when variable.Kind == VariableKind.State
                    || (allowsParameters && variable.Kind == VariableKind.Parameter):
                if (
                    !target.IsDerivative
                    && (
                        target.Arguments is null
                        || (target.Arguments.IsZero && variable.Kind == VariableKind.State && AllowsZero)
                    )
                )
                {
                    return context.Afford(null, target.Indices.IsEmpty ? variable.Elements.Length : 1, target.Span)
                        ? Selector.Select(variable, target, names, _reporter)
                        : null;
                }

                _reporter.Report(
                    Catalog.WrongKind,
                    target.Span,
                    $"'{_reporter.Quote(target.Span)}' cannot stand here. Write {variable.Name} alone."
                );
                return null;
            case var other:
                _reporter.Report(
                    Catalog.WrongKind,
                    target.Word.Span,
                    $"'{other.Name}' is {other.Description}. {only}",
                    new RelatedSpan(other.Span, "It is declared here.")
                );
                return null;
        }
    }

    public List<Assigned> Bind(IEnumerable<AssignmentSyntax> statements, bool allowsParameters, string purpose) =>
        Bind(statements.Select(statement => (statement, Select(statement.Target, allowsParameters, purpose))));

    /// <summary>
    /// One value for each scalar that is named, in the order of the statements. A value with a mistake is a <see cref="BoundError"/>.
    /// </summary>
    public List<Assigned> Bind(IEnumerable<(AssignmentSyntax Statement, Selection? Selection)> statements)
    {
        List<(AssignmentSyntax Statement, Selection Selection)> sound = [];
        Dictionary<Variable, Owner> owners = [];
        foreach (var (statement, selection) in statements)
        {
            context.Current = statement.Span;
            if (selection is null)
                continue;
            context.Pool.Budget.Spend(4L * selection.Elements.Length);
            sound.Add((statement, selection));
            foreach (var (element, _) in selection.Elements.Where(entry => Agrees(selection, entry.Positions)))
            {
                if (!owners.TryGetValue(element, out var owner) || selection.Free.Length < owner.Freedom)
                    owners[element] = new Owner(statement, selection.Free.Length, null);
                else if (selection.Free.Length == owner.Freedom)
                    owners[element] = owner with { Rival = owner.Rival ?? statement };
            }
        }

        HashSet<TextSpan> reported = [];
        foreach (
            var (element, owner) in owners.Where(entry => entry.Value.Rival is { } rival && reported.Add(rival.Span))
        )
            Duplicates.Report(_reporter, element.Text, owner.Rival!.Target, owner.Statement.Target);
        return [.. sound.SelectMany(entry => Spread(entry.Statement, entry.Selection, owners))];
    }

    private bool Agrees(Selection selection, int[] positions) =>
        Fixed.Count == 0
        || Fixed.All(member =>
            selection.Free.IndexOf(member.Index) is var i && (i < 0 || positions[i] == member.Position)
        );

    private List<Assigned> Spread(AssignmentSyntax statement, Selection selection, Dictionary<Variable, Owner> owners)
    {
        context.Current = statement.Span;
        var binder = new ExpressionBinder(
            context,
            names,
            place,
            selection.Free.Concat(Fixed.Select(member => member.Index))
        );
        var entries =
            selection.Free.IsEmpty || !Lists.IsList(statement.Value)
                ? null
                : EntriesOf((BracketSyntax)statement.Value, selection);
        List<BoundExpression> templates = entries is null
            ? [binder.BindScalar(statement.Value)]
            : [.. entries.Select(binder.BindScalar)];
        int count = selection.Elements.Count(entry => Agrees(selection, entry.Positions));
        if (!templates.All(template => context.Afford(template, templates.Count > 1 ? 1 : count, statement.Span)))
            templates = [new BoundError(statement.Value.Span)];

        int columns = selection.Free.LastOrDefault()?.Group.Members.Length ?? 1;
        var whole = templates is [var only]
            ? only
            : new BoundMatrix(templates.Count / columns, columns, [.. templates], statement.Value.Span);
        List<Assigned> assigned = [];
        for (int i = 0; i < selection.Elements.Length; i++)
        {
            var (element, positions) = selection.Elements[i];
            if (!Agrees(selection, positions) || !ReferenceEquals(owners[element].Statement, statement))
                continue;
            var template = templates[templates.Count > 1 ? i : 0];
            var value = instantiator.Apply(
                template,
                Fixed.Concat(selection.Free.Select((index, k) => (index, positions[k])))
            );
            assigned.Add(
                new Assigned(
                    element,
                    statement,
                    whole,
                    value,
                    templates.Count > 1 ? template.Span : statement.Value.Span
                )
            );
        }

        return assigned;
    }

    /// <summary>The entries of a list, if its shape is that of the free indices: the last runs along a row, the others down.</summary>
    private List<ExpressionSyntax> EntriesOf(BracketSyntax list, Selection selection)
    {
        var rows = Lists.RowsOf(list);
        int columns = selection.Free.Last().Group.Members.Length,
            height = selection.Elements.Length / columns;
        bool isColumn = selection.Free.Length == 1 && rows.Count == columns && rows.All(row => row.Length == 1);
        if (isColumn || (rows.Count == height && rows.All(row => row.Length == columns)))
            return [.. rows.SelectMany(row => row)];

        static string Size(int height, int width) =>
            (height > 1 ? $"{height} rows of " : "") + Messages.Count(width, "value");
        int uneven = rows.FindIndex(row => row.Length != columns);
        bool isOneRow = rows.Count == height && height > 1;
        string found = isOneRow
            ? $"row {uneven + 1} has {rows[uneven].Length}"
            : $"this list has {Size(rows.Count, rows[0].Length)}";
        _reporter.Report(
            Catalog.WrongListSize,
            isOneRow ? rows[uneven][0].Span.To(rows[uneven].Last().Span) : list.Span,
            $"'{selection.Declared.Name}' needs {Size(height, columns)} here, and {found}. Commas part values, and semicolons part rows."
        );
        return [new ErrorSyntax(list.Span)];
    }

    private sealed record Owner(AssignmentSyntax Statement, int Freedom, AssignmentSyntax? Rival);
}
