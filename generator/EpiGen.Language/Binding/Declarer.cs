using System.Globalization;
using EpiGen.Language.Binding.Expressions;
using EpiGen.Language.Binding.Names;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>
/// Declares every name of the model, before any expression is read, since they may be used in any order.
/// </summary>
internal sealed class Declarer(BindingContext context)
{
    private const int OperationsPerMember = 20;

    private readonly Reporter _reporter = context.Reporter;
    private readonly NameTable _names = context.Names;
    private readonly ElementDeclarer _elements = new(context);

    public List<DeclaredVariable> Variables { get; } = [];

    public List<DeclaredFunction> Functions { get; } = [];

    public List<ModelArray> Arrays => _elements.Arrays;

    /// <summary>
    /// Statements such as <c>S(0) = 990</c> that stand among the equations or the parameters, as papers print them.
    /// </summary>
    public List<AssignmentSyntax> StrayInitials { get; } = [];

    public static VariableKind KindOf(TargetSyntax target, bool isParameter)
    {
        if (target.IsDerivative)
            return VariableKind.State;
        return isParameter ? VariableKind.Parameter : VariableKind.Definition;
    }

    public void Declare(FileSyntax file)
    {
        foreach (string letters in file.DoubtfulNames)
            context.Doubtful.Add(new DeclaredDoubtful(new Name(letters, letters)));
        foreach (var group in file.Groups)
            DeclareGroup(group);

        var equations = file.Equations.Select(statement => (Statement: statement, IsParameter: false));
        var parameters = file.Parameters.Select(statement => (Statement: statement, IsParameter: true));
        var inOrder = equations.Concat(parameters).OrderBy(entry => entry.Statement.Span.Start);
        foreach (var (statement, isParameter) in inOrder)
            Declare(statement, isParameter);
        foreach (var variable in Variables.OrderBy(variable => variable.Kind))
            _elements.CreateElements(variable);
    }

    private void Declare(AssignmentSyntax statement, bool isParameter)
    {
        context.Pool.Budget.Spend();
        var target = statement.Target;
        if (target.IsInitialValue)
            StrayInitials.Add(statement);
        else if (isParameter && (target.IsDerivative || target.IsFunction))
            RefuseAsParameter(target);
        else if (target.Arguments is not null)
            DeclareFunction(statement, target.Arguments);
        else
            DeclareVariable(statement, KindOf(target, isParameter));
    }

    private void RefuseAsParameter(TargetSyntax target)
    {
        string message = $"'{_reporter.Quote(target.Span)}' is no parameter. Move this statement under 'equations'.";
        Refuse(target, Catalog.WrongKind, message);
    }

    private void Refuse(TargetSyntax target, DiagnosticDescriptor problem, string message)
    {
        _reporter.Report(problem, target.Span, message);
        context.Doubtful.Add(new DeclaredDoubtful(target.Word.ToName()));
    }

    private bool TryAdd(Declared declared)
    {
        if (_names.FindExactly(declared.Name.Key) is { } first)
        {
            Duplicates.Report(_reporter, declared.Name, declared.Span, first);
            return false;
        }

        _names.Add(declared);
        return true;
    }

    private void DeclareVariable(AssignmentSyntax statement, VariableKind kind)
    {
        var name = statement.Target.Word.ToName();
        if (_names.FindExactly(name.Key) is DeclaredVariable earlier && earlier.Kind == kind)
        {
            AddStatement(earlier, statement, name);
            return;
        }

        var declared = new DeclaredVariable(name, statement.Target.Span, kind) { Statements = { statement } };
        if (TryAdd(declared))
            Variables.Add(declared);
    }

    // Whether the statements of an array overlap is settled member by member.
    private void AddStatement(DeclaredVariable declared, AssignmentSyntax statement, Name name)
    {
        int rank = declared.Statements[0].Target.Indices.Length;
        if (statement.Target.Indices.Length == rank)
        {
            declared.Statements.Add(statement);
            return;
        }

        string what = $"is already declared with {Messages.Count(rank, "index", "indices")}";
        Duplicates.Report(_reporter, name.Text, what, statement.Target.Span, declared.Span);
    }

    private void DeclareFunction(AssignmentSyntax statement, BracketSyntax arguments)
    {
        const string AtTime = "A derivative stands at time t: write dX/dt or dX(t)/dt.";
        const string NoIndices = "A function cannot have indices. Pass what differs between members as an argument.";

        var target = statement.Target;
        List<Name> names = [.. arguments.Rows[0].OfType<WordSyntax>().Select(argument => argument.Word.ToName())];
        int distinctNames = names.Select(name => name.Key).Distinct().Count();
        if (target.IsDerivative)
        {
            Refuse(target, Catalog.Unsupported, arguments.Only is null ? Messages.Space : AtTime);
        }
        else if (!target.Indices.IsEmpty)
        {
            Refuse(target, Catalog.WrongIndices, NoIndices);
        }
        else if (distinctNames < arguments.Rows[0].Length)
        {
            Refuse(
                target,
                Catalog.WrongArguments,
                $"'{_reporter.Quote(target.Span)}' defines a function, "
                    + "so its brackets must hold different names, as in g(x, y)."
            );
        }
        else
        {
            var function = new DeclaredFunction(new UserFunction(target.Word.ToName(), [.. names]), statement);
            if (TryAdd(function))
                Functions.Add(function);
        }
    }

    private void DeclareGroup(GroupSyntax syntax)
    {
        context.Current = syntax.Span;
        ImmutableArray<Name> indices = [.. syntax.Indices.Select(index => index.ToName())];
        if (MembersOf(syntax) is not { } members)
        {
            foreach (var index in indices)
                context.Doubtful.Add(new DeclaredDoubtful(index));
            return;
        }

        var group = new Group(indices, [.. members], FirstOfRange(members), syntax.Description);
        context.Groups.Add(group);
        for (int i = 0; i < indices.Length; i++)
        {
            var span = syntax.Indices[i].Span;
            if (group.PositionOf(indices[i].Key) is { } position)
            {
                var member = syntax.Members[position].Span;
                Duplicates.Report(_reporter, indices[i].Text, "is already the name of an index", member, span);
            }

            TryAdd(new DeclaredIndex(new IndexVariable(indices[i], group), span));
        }
    }

    /// <summary>Null unless the members count upwards. {1, 2, 3} is a range too.</summary>
    private static int? FirstOfRange(List<Name> members)
    {
        if (!int.TryParse(members[0].Key, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int first))
            return null;
        for (int i = 0; i < members.Count; i++)
        {
            if (members[i].Key != Members.KeyOf((long)first + i))
                return null;
        }

        return first;
    }

    private List<Name>? MembersOf(GroupSyntax syntax)
    {
        long count = syntax.First is null ? syntax.Members.Length : (long)syntax.Last - syntax.First.Value + 1;
        if (count < 1)
        {
            const string Message = "This range has no members. Write the smaller number first.";
            _reporter.Report(Catalog.NoSuchMember, syntax.Span, Message);
            return null;
        }

        if (count > Limits.States)
        {
            string message = $"This group is past the limit of {Limits.States} members.";
            _reporter.Report(Catalog.LimitExceeded, syntax.Span, message);
            return null;
        }

        context.Pool.Budget.Spend(OperationsPerMember * count);
        return syntax.First is { } first ? NumberedMembers(first, syntax.Last) : ListedMembers(syntax.Members);
    }

    private static List<Name> NumberedMembers(long first, long last)
    {
        List<Name> members = [];
        for (long number = first; number <= last; number++)
        {
            string digits = Members.KeyOf(number);
            members.Add(new Name(digits, digits));
        }

        return members;
    }

    private List<Name> ListedMembers(ImmutableArray<Token> listed)
    {
        List<Name> members = [];
        Dictionary<string, Token> seen = [];
        foreach (var member in listed)
        {
            var name = member.ToName();
            if (seen.TryGetValue(name.Key, out var earlier))
            {
                Duplicates.Report(_reporter, member.Spelling, "is already a member", member.Span, earlier.Span);
                continue;
            }

            seen[name.Key] = member;
            members.Add(name);
        }

        return members;
    }
}
