using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Flattens declared variables to scalars: one for each member of an array.</summary>
internal sealed class ElementDeclarer(BindingContext context)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly NameTable _names = context.Names;
    private readonly int[] _countsByKind = new int[Enum.GetValues(typeof(VariableKind)).Length];
    private bool _isPastLimit;

    public List<ModelArray> Arrays { get; } = [];

    public void CreateElements(DeclaredVariable declared)
    {
        context.Current = declared.Span;
        if (DimensionsOf(declared) is not { } dimensions)
            return;
        if (LimitPassed(declared, dimensions) is { } limit)
        {
            ReportLimit(declared, limit);
            return;
        }

        declared.Dimensions = [.. dimensions];
        var array = dimensions.Count == 0 ? null : new ModelArray(declared.Name, declared.Dimensions);
        string? description = DescriptionOf(declared);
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

    /// <summary>The description of the most general statement that has one.</summary>
    private string? DescriptionOf(DeclaredVariable declared)
    {
        var described = declared.Statements.Where(statement => statement.Description is not null);
        var byGenerality = described.OrderByDescending(statement => Members.CountIndices(statement.Target, _names));
        return byGenerality.FirstOrDefault()?.Description;
    }

    private Variable Create(DeclaredVariable declared, ModelArray? array, int[] positions, string? description)
    {
        context.Pool.Budget.Spend();
        ImmutableArray<string> members = [.. declared.Dimensions.Zip(positions, (group, at) => group.Members[at])];
        int rank = (int)declared.Kind;
        var symbol = context.Pool.Symbol(Members.Label(declared.Name, members), rank);
        var span = declared.Statements[0].Target.Word.Span;
        var identity = new VariableIdentity(symbol, declared.Name, _countsByKind[rank], span);
        _countsByKind[rank]++;

        Variable variable = declared.Kind switch
        {
            VariableKind.State => new State(identity, array, members),
            VariableKind.Parameter => new Parameter(identity, array, members),
            VariableKind.Definition => new Definition(identity, array, members),
        };
        variable.Description = description;
        return variable;
    }

    /// <summary>The limit that the variable would pass, in words; null if there is room for it.</summary>
    private string? LimitPassed(DeclaredVariable declared, List<Group> dimensions)
    {
        double count = Members.CountOf(dimensions);
        if (dimensions.Count > Members.MostIndices)
            return $"{Members.MostIndices} indices on a name";
        if (declared.Kind == VariableKind.State && _countsByKind[(int)VariableKind.State] + count > Limits.States)
            return $"{Limits.States} states";
        if (_countsByKind.Sum() + count > Limits.Variables)
            return $"{Limits.Variables} states, parameters and definitions";
        return null;
    }

    private void ReportLimit(DeclaredVariable declared, string limit)
    {
        if (_isPastLimit)
            return;
        _isPastLimit = true;
        string message = $"With '{declared.Name}' the model passes the limit of {limit}.";
        _reporter.Report(Catalog.LimitExceeded, declared.Span, message);
    }

    private List<Group>? DimensionsOf(DeclaredVariable declared)
    {
        List<Group> dimensions = [];
        for (int i = 0; i < declared.Statements[0].Target.Indices.Length; i++)
        {
            if (DimensionOf(declared, i) is not { } group)
                return null;
            dimensions.Add(group);
        }

        return dimensions;
    }

    /// <summary>The group that holds every member that the statements name at one position.</summary>
    private Group? DimensionOf(DeclaredVariable declared, int position)
    {
        List<Group> indexed = [];
        List<ExpressionSyntax> named = [];
        foreach (var statement in declared.Statements)
        {
            var written = statement.Target.Indices[position];
            if (Members.IndexOf(written, _names) is not { } index)
                named.Add(written);
            else if (!indexed.Contains(index.Group))
                indexed.Add(index.Group);
        }

        var smallestFirst = context.Groups.OrderBy(group => group.Members.Length);
        foreach (var group in indexed.Concat(smallestFirst))
        {
            if (HoldsAll(group, indexed, named))
                return group;
        }

        // With a group to go by, the statement that does not fit it is reported when its members are selected.
        var likely = indexed.FirstOrDefault() ?? context.Groups.Find(group => HoldsAny(group, named));
        if (likely is null)
            ReportUnknownIndex(named[0]);
        return likely;
    }

    private bool HoldsAll(Group group, List<Group> indexed, List<ExpressionSyntax> named)
    {
        int otherMembers = indexed.Where(other => other != group).Sum(other => other.Members.Length);
        context.Pool.Budget.Spend(named.Count + otherMembers);
        return indexed.All(other => Selector.Contains(group, other))
            && named.All(member => Members.PositionOf(member, group) is not null);
    }

    private static bool HoldsAny(Group group, List<ExpressionSyntax> named) =>
        named.Any(member => Members.PositionOf(member, group) is not null);

    private void ReportUnknownIndex(ExpressionSyntax syntax)
    {
        if (syntax is WordSyntax word)
        {
            string advice = $"Declare it under 'groups', as in '{word.Word.Spelling} in {{child, adult}}'.";
            context.Runs.ReportUnknown(word.Word, new NameTable(), advice);
        }
        else if (context.Doubtful.All.Any())
        {
            _reporter.Fail();
        }
        else
        {
            _reporter.Report(
                Catalog.NoSuchMember,
                syntax.Span,
                $"'{_reporter.Quote(syntax.Span)}' is neither an index nor a member of a group. "
                    + "Declare one under 'groups'."
            );
        }
    }
}
