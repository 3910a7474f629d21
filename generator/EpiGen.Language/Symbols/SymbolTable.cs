using EpiGen.Language.Binding;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Symbols;

/// <summary>Makes a symbol of each declaration.</summary>
/// <param name="bound">The names that the binder declared.</param>
internal sealed class SymbolTable(NameTable bound, Reporter reporter)
{
    private readonly Dictionary<Declared, ModelSymbol> _symbols = [];
    private readonly Dictionary<string, ModelSymbol> _members = [];
    private readonly Dictionary<Group, ModelSymbol> _groups = [];
    private readonly Dictionary<TextSpan, NameTable> _scopesByTarget = [];

    public List<ModelSymbol> All { get; } = [];

    /// <summary>The binder's names, and those that only unreadable statements declare.</summary>
    public NameTable Names { get; } = new(bound);

    public ModelSymbol? SymbolOf(Declared? declared) =>
        declared is not null && _symbols.TryGetValue(declared, out var symbol) ? symbol : null;

    public ModelSymbol? FindMember(Token word) =>
        _members.TryGetValue(Name.KeyOf(word.Text), out var member) ? member : null;

    /// <summary>The names within a statement of the model: for a function, its arguments too.</summary>
    public NameTable ScopeOf(AssignmentSyntax statement) =>
        _scopesByTarget.TryGetValue(statement.Target.Span, out var scope) ? scope : Names;

    public void AddGroup(GroupSyntax syntax)
    {
        List<ModelSymbol> children = [];
        Group? group = null;
        foreach (var word in syntax.Indices)
        {
            var declared = Names.FindExactly(word.ToName().Key) as DeclaredIndex;
            if (declared is null || declared.Span != word.Span)
                continue;
            var index = new ModelSymbol(SymbolKind.Index, declared.Name, word.Span)
            {
                Description = syntax.Description,
            };
            Add(declared, index);
            children.Add(index);
            group = declared.Index.Group;
        }

        if (group is null)
            return;
        foreach (var word in syntax.Members.Where(member => member.Kind == TokenKind.Word))
            children.Add(FindMember(word) ?? AddMember(word));

        string text = group.ToString();
        var symbol = new ModelSymbol(SymbolKind.Group, new Name(text, text), syntax.Span)
        {
            Description = syntax.Description,
            Statements = [reporter.OneLine(syntax.Span)],
            Children = [.. children.Distinct()],
        };
        _groups[group] = symbol;
        All.Add(symbol);
    }

    /// <summary>Adds a state, a parameter, a definition or a function.</summary>
    /// <param name="statements">All that have its name on the left side. The first decides what it is.</param>
    public void AddNamed(List<AssignmentSyntax> statements, bool isParameter)
    {
        List<ImmutableArray<ModelSymbol>> arguments = [.. statements.Select(AddArguments)];
        var target = statements[0].Target;
        var name = target.Word.ToName();
        var declared = Names.FindExactly(name.Key) ?? Declare(statements[0], isParameter);
        if (declared is DeclaredIndex)
            return;

        var variable = declared as DeclaredVariable;
        var described = statements.Find(statement => statement.Description is not null);
        var symbol = new ModelSymbol(variable is null ? SymbolKind.Function : KindOf(variable), name, target.Word.Span)
        {
            Description = described?.Description,
            Statements = TextsOf(statements),
            Value = ValueOf(variable),
            Rank = target.Indices.Length,
            Dimensions = SymbolsOf(declared.Dimensions),
            Children = arguments[0],
        };
        Add(declared, symbol);
    }

    /// <summary>Makes the symbol of a let, which the caller brings into scope once its value is read.</summary>
    public Declared AddLet(AssignmentSyntax statement, NameTable names)
    {
        var target = statement.Target;
        var declared = new DeclaredLet(target.Word.ToName(), target.Span, []);
        var groups = target.Indices.Select(index => Members.IndexOf(index, names)?.Group);
        var symbol = new ModelSymbol(SymbolKind.Let, declared.Name, target.Word.Span)
        {
            Description = statement.Description,
            Statements = TextsOf([statement]),
            Rank = target.Indices.Length,
            Dimensions = SymbolsOf(groups),
            Scope = TextSpan.FromBounds(EndOf(statement) + 1, reporter.Text.Length + 1),
        };
        Add(declared, symbol);
        return declared;
    }

    private static SymbolKind KindOf(DeclaredVariable variable) =>
        variable.Kind switch
        {
            VariableKind.State => SymbolKind.State,
            VariableKind.Parameter => SymbolKind.Parameter,
            VariableKind.Definition => SymbolKind.Definition,
        };

    private static double? ValueOf(DeclaredVariable? variable)
    {
        if (variable is not { Dimensions.IsEmpty: true, Elements: [Parameter parameter] })
            return null;

        // The binder leaves the approximation at 0 where the value has a mistake.
        bool isKnown = parameter.Approximation != 0 || parameter.Value is Number { Value.IsZero: true };
        return isKnown ? parameter.Approximation : null;
    }

    private void Add(Declared declared, ModelSymbol symbol)
    {
        _symbols[declared] = symbol;
        All.Add(symbol);
    }

    private ModelSymbol AddMember(Token word)
    {
        var member = new ModelSymbol(SymbolKind.Member, word.ToName(), word.Span);
        _members[member.Name.Key] = member;
        All.Add(member);
        return member;
    }

    /// <summary>Declares a name whose statement the binder did not see, or refused.</summary>
    private Declared Declare(AssignmentSyntax statement, bool isParameter)
    {
        var target = statement.Target;
        var name = target.Word.ToName();
        Declared declared = target.IsFunction
            ? new DeclaredFunction(new UserFunction(name, []), statement)
            : new DeclaredVariable(name, target.Span, Declarer.KindOf(target, isParameter));
        Names.Add(declared);
        return declared;
    }

    private ImmutableArray<ModelSymbol> AddArguments(AssignmentSyntax statement)
    {
        if (!statement.Target.IsFunction)
            return [];

        var brackets = statement.Target.Arguments!;
        var scope = new NameTable(Names);
        var arguments = ImmutableArray.CreateBuilder<ModelSymbol>();
        foreach (var word in brackets.Rows[0].OfType<WordSyntax>())
        {
            var name = word.Word.ToName();
            if (scope.FindExactly(name.Key) is DeclaredArgument)
                continue;
            var declared = new DeclaredArgument(name, word.Span, arguments.Count);
            var symbol = new ModelSymbol(SymbolKind.Argument, name, word.Span)
            {
                Scope = TextSpan.FromBounds(brackets.Span.Start, EndOf(statement)),
            };
            scope.Add(declared);
            Add(declared, symbol);
            arguments.Add(symbol);
        }

        _scopesByTarget[statement.Target.Span] = scope;
        return arguments.ToImmutable();
    }

    /// <summary>A statement takes in the spaces after it, where the cursor stands while it is being typed.</summary>
    private int EndOf(AssignmentSyntax statement)
    {
        int end = statement.Span.End;
        while (end < reporter.Text.Length && reporter.Text[end] is ' ' or '\t')
            end++;
        return end;
    }

    private ImmutableArray<string> TextsOf(List<AssignmentSyntax> statements)
    {
        var readable = statements.Where(statement => statement.Value is not ErrorSyntax);
        return [.. readable.Select(statement => reporter.OneLine(statement.Span))];
    }

    private ImmutableArray<ModelSymbol> SymbolsOf(IEnumerable<Group?> groups)
    {
        var symbols = ImmutableArray.CreateBuilder<ModelSymbol>();
        foreach (var group in groups)
        {
            if (group is null || !_groups.TryGetValue(group, out var symbol))
                return [];
            symbols.Add(symbol);
        }

        return symbols.ToImmutable();
    }
}
