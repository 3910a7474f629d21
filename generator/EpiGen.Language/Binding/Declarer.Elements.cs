using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

// Flattens arrays to scalars.
internal sealed partial class Declarer
{
    private readonly int[] _counts = new int[3];
    private bool _isPastLimit;

    public List<ModelArray> Arrays { get; } = [];

    private void CreateElements()
    {
        foreach (var declared in Variables.OrderBy(variable => variable.Kind))
        {
            context.Current = declared.Span;
            int rank = declared.Statements[0].Target.Indices.Length;
            List<Group> dimensions =
            [
                .. Enumerable
                    .Range(0, rank)
                    .Select(i => DimensionOf(declared, i))
                    .TakeWhile(group => group is not null)
                    .OfType<Group>(),
            ];
            if (dimensions.Count < rank || !IsWithinLimits(declared, dimensions))
                continue;

            declared.Dimensions = [.. dimensions];
            var array = rank == 0 ? null : new ModelArray(declared.Name, declared.Dimensions);
            string? description = declared
                .Statements.OrderByDescending(s =>
                    s.Target.Indices.Count(index => Members.IndexOf(index, _names) is not null)
                )
                .Select(statement => statement.Description)
                .FirstOrDefault(text => text is not null);
            declared.Elements =
            [
                .. Members.Combinations(dimensions).Select(at => Create(declared, array, at, description)),
            ];
            if (array is not null)
            {
                array.Elements = declared.Elements;
                Arrays.Add(array);
            }
        }
    }

    private Variable Create(DeclaredVariable declared, ModelArray? array, int[] positions, string? description)
    {
        context.Pool.Budget.Spend();
        ImmutableArray<string> members =
        [
            .. positions.Select((position, i) => declared.Dimensions[i].Members[position]),
        ];
        string text = Members.Label(declared.Name, members);
        var identity = new VariableIdentity(
            context.Pool.Symbol(text, (int)declared.Kind),
            declared.Name,
            _counts[(int)declared.Kind]++,
            declared.Statements[0].Target.Word.Span
        );
        Variable variable = declared.Kind switch
        {
            VariableKind.State => new State(identity, array, members),
            VariableKind.Parameter => new Parameter(identity, array, members),
            _ => new Definition(identity, array, members),
        };
        variable.Description = description;
        return variable;
    }

    private bool IsWithinLimits(DeclaredVariable declared, List<Group> dimensions)
    {
        double count = Members.CountOf(dimensions);
        string? limit =
            dimensions.Count > Members.MostIndices ? $"{Members.MostIndices} indices on a name"
            : declared.Kind == VariableKind.State && _counts[(int)VariableKind.State] + count > Limits.States
                ? $"{Limits.States} states"
            : _counts.Sum() + count > Limits.Variables ? $"{Limits.Variables} states, parameters and definitions"
            : null;
        if (limit is not null && !_isPastLimit)
            _reporter.Report(
                Catalog.LimitExceeded,
                declared.Span,
                $"With '{declared.Name}' the model passes the limit of {limit}."
            );
        _isPastLimit |= limit is not null;
        return limit is null;
    }

    /// <summary>The group that holds every member that the statements name at one position.</summary>
    private Group? DimensionOf(DeclaredVariable declared, int position)
    {
        List<ExpressionSyntax> written =
        [
            .. declared.Statements.Select(statement => statement.Target.Indices[position]),
        ];
        List<Group> indexed =
        [
            .. written.Select(index => Members.IndexOf(index, _names)?.Group).OfType<Group>().Distinct(),
        ];
        List<ExpressionSyntax> named = [.. written.Where(index => Members.IndexOf(index, _names) is null)];
        static bool Has(Group group, ExpressionSyntax member) =>
            Members.KeyOf(member) is { } key && group.PositionOf(key) is not null;
        bool Holds(Group group)
        {
            context.Pool.Budget.Spend(
                named.Count + indexed.Where(other => other != group).Sum(other => other.Members.Length)
            );
            return indexed.All(other => Selector.Contains(group, other)) && named.All(member => Has(group, member));
        }

        if (indexed.Concat(context.Groups.OrderBy(group => group.Members.Length)).FirstOrDefault(Holds) is { } found)
            return found;

        // With a group to go by, the statement that does not fit it is reported when its members are selected.
        if (
            (indexed.FirstOrDefault() ?? context.Groups.Find(group => named.Any(member => Has(group, member)))) is
            { } likely
        )
            return likely;
        if (named[0] is WordSyntax word)
            context.Runs.ReportUnknown(
                word.Word,
                new NameTable(),
                $"Declare it under 'groups', as in '{word.Word.Spelling} in {{child, adult}}'."
            );
        else if (context.Doubtful.All.Any())
            _reporter.Fail();
        else
            _reporter.Report(
                Catalog.NoSuchMember,
                named[0].Span,
                $"'{_reporter.Quote(named[0].Span)}' is neither an index nor a member of a group. Declare one under 'groups'."
            );
        return null;
    }
}
