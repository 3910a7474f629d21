using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Symbols;

/// <summary>Goes through the sections of a file, and maps each name to its symbol.</summary>
internal sealed class SymbolMapper
{
    private readonly FileSyntax _file;
    private readonly Budget _budget = new(CancellationToken.None);
    private readonly Salvage _salvage;
    private readonly SymbolTable _symbols;
    private readonly RunSplitter _splitter;
    private readonly OccurrenceList _found;

    private SymbolMapper(SourceText source, FileSyntax file, NameTable names, NameTable doubtful)
    {
        var silent = new Reporter(source, new DiagnosticBag(), []);
        _file = file;
        _salvage = new Salvage(file, silent);
        _symbols = new SymbolTable(names, silent);
        _splitter = new RunSplitter(doubtful, _budget);
        _found = new OccurrenceList(source.Text);
    }

    /// <param name="names">The names that the binder declared.</param>
    /// <param name="doubtful">The words that unreadable statements may have meant to declare.</param>
    public static SymbolMap Map(SourceText source, FileSyntax file, NameTable names, NameTable doubtful)
    {
        var mapper = new SymbolMapper(source, file, names, doubtful);

        // A file whose runs are too much work for the binder too keeps what was found until then.
        mapper._budget.Try(Limits.BindingWorkWithGroups, () =>
        {
            mapper.ReadFile();
            return true;
        });
        return new SymbolMap(mapper._symbols.All, mapper._found.All, file.SpansOf(Section.Claims, source.Text.Length));
    }

    private void ReadFile()
    {
        foreach (var group in _file.Groups)
            ReadGroup(group);
        ReadDeclarations();

        var finder = Finder(_symbols.Names);
        finder.ReadAssignments(_salvage.Assignments(Section.Initial, _file.Initial));
        finder.ReadAssignments(_salvage.Assignments(Section.Dfe, _file.DiseaseFree));
        foreach (var target in _file.Infected)
            finder.ReadTarget(target, OccurrenceRole.Use);
        foreach (var modelEvent in _file.Events)
        {
            finder.Read(modelEvent.Trigger);
            finder.Read(modelEvent.From);
            finder.ReadAssignments(modelEvent.Assignments);
        }

        foreach (var remains in _salvage.Remains(inClaims: false))
            finder.Read(remains);
        ReadClaims();
    }

    private OccurrenceFinder Finder(NameTable names, bool inClaim = false) =>
        new(_symbols, _splitter, _found, names, inClaim);

    private void ReadGroup(GroupSyntax group)
    {
        _symbols.AddGroup(group);
        foreach (var index in group.Indices)
            AddDeclaration(index, _symbols.Names);
        foreach (var member in group.Members)
            _found.Add(_symbols.FindMember(member), OccurrenceRole.Declaration, member);
    }

    private void AddDeclaration(Token word, NameTable names)
    {
        var declared = names.FindExactly(Name.KeyOf(word.Text));
        _found.Add(_symbols.SymbolOf(declared), OccurrenceRole.Declaration, word);
    }

    private void ReadDeclarations()
    {
        var equations = _salvage.Assignments(Section.Equations, _file.Equations);
        var parameters = _salvage.Assignments(Section.Parameters, _file.Parameters);
        List<AssignmentSyntax> statements = [.. equations.Concat(parameters).OrderBy(each => each.Span.Start)];
        List<AssignmentSyntax> declaring = [.. statements.Where(statement => !statement.Target.IsInitialValue)];

        HashSet<TextSpan> parameterTargets = [.. parameters.Select(statement => statement.Target.Span)];
        foreach (var sameName in declaring.GroupBy(statement => Name.KeyOf(statement.Target.Word.Text)))
            _symbols.AddNamed([.. sameName], parameterTargets.Contains(sameName.First().Target.Span));

        // All left sides come first, because the fragments of an unreadable value may hold several of them.
        foreach (var statement in declaring)
            ReadLeftSide(statement);
        foreach (var statement in declaring)
            Finder(_symbols.ScopeOf(statement)).ReadValue(statement);
        Finder(_symbols.Names).ReadAssignments(statements.Where(statement => statement.Target.IsInitialValue));
    }

    private void ReadLeftSide(AssignmentSyntax statement)
    {
        Finder(_symbols.Names).ReadTarget(statement.Target, OccurrenceRole.Declaration);
        if (!statement.Target.IsFunction)
            return;
        foreach (var argument in statement.Target.Arguments!.Children.OfType<WordSyntax>())
            AddDeclaration(argument.Word, _symbols.ScopeOf(statement));
    }

    // In the order of the file, because a let holds only for what follows it.
    private void ReadClaims()
    {
        var names = new NameTable(_symbols.Names);
        var finder = Finder(names, inClaim: true);
        IEnumerable<StatementSyntax> statements =
        [
            .. _salvage.Assignments(Section.Claims, _file.Claims.OfType<AssignmentSyntax>()),
            .. _file.Claims.OfType<ClaimSyntax>(),
            .. _salvage.Remains(inClaims: true).Select(remains => new UnreadableClaim(remains)),
        ];
        foreach (var statement in statements.OrderBy(statement => statement.Span.Start))
        {
            switch (statement)
            {
                case AssignmentSyntax let:
                    ReadLet(let, finder, names);
                    break;
                case ClaimSyntax claim:
                    ReadClaim(claim, finder);
                    break;
                case UnreadableClaim unreadable:
                    finder.Read(unreadable.Remains);
                    break;
                default:
                    throw Unhandled.Case(statement);
            }
        }
    }

    private void ReadLet(AssignmentSyntax let, OccurrenceFinder finder, NameTable names)
    {
        var declared = _symbols.AddLet(let, names);
        finder.ReadTarget(let.Target, declared, OccurrenceRole.Declaration);
        finder.ReadValue(let);
        names.Add(declared);
    }

    private static void ReadClaim(ClaimSyntax claim, OccurrenceFinder finder)
    {
        foreach (var operand in claim.Assertion.Operands)
            finder.Read(operand);
        finder.Read(claim.When);
        finder.Read(claim.Until);
        finder.ReadAssignments(claim.With);
    }

    private sealed record UnreadableClaim(ErrorSyntax Remains) : StatementSyntax(Remains.Span);
}
