using System.Globalization;
using EpiGen.Language.Semantics;
using EpiGen.Language.Syntax;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Language.Binding;

/// <summary>Declares every name of the model, before any expression is read, since they may be used in any order.</summary>
internal sealed partial class Declarer(BindingContext context)
{
    private readonly Reporter _reporter = context.Reporter;
    private readonly NameTable _names = context.Names;

    public List<DeclaredVariable> Variables { get; } = [];

    public List<DeclaredFunction> Functions { get; } = [];

    /// <summary>Statements such as <c>S(0) = 990</c> that stand among the equations or the parameters, as papers print them.</summary>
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

        var statements = file
            .Equations.Select(statement => (statement, IsParameter: false))
            .Concat(file.Parameters.Select(statement => (statement, IsParameter: true)));
        foreach (var (statement, isParameter) in statements.OrderBy(entry => entry.statement.Span.Start))
        {
            context.Pool.Budget.Spend();
            var target = statement.Target;
            if (target.IsInitialValue)
                StrayInitials.Add(statement);
            else if (isParameter && (target.IsDerivative || target.Arguments is not null))
                Refuse(
                    target,
                    Catalog.WrongKind,
                    $"'{_reporter.Quote(target.Span)}' is no parameter. Move this statement under 'equations'."
                );
            else if (target.Arguments is not null)
                DeclareFunction(statement, target.Arguments);
            else
                DeclareVariable(statement, KindOf(target, isParameter));
        }

        CreateElements();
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
        var (target, name) = (statement.Target, statement.Target.Word.ToName());
        if (_names.FindExactly(name.Key) is DeclaredVariable earlier && earlier.Kind == kind)
        {
            // Whether they overlap is settled member by member.
            if (earlier.Statements[0].Target.Indices.Length == target.Indices.Length)
                earlier.Statements.Add(statement);
            else
                Duplicates.Report(
                    _reporter,
                    name.Text,
                    $"is already declared with {Messages.Count(earlier.Statements[0].Target.Indices.Length, "index", "indices")}",
                    target.Span,
                    earlier.Span
                );
            return;
        }

        var declared = new DeclaredVariable(name, target.Span, kind) { Statements = { statement } };
        if (TryAdd(declared))
            Variables.Add(declared);
    }

    private void DeclareFunction(AssignmentSyntax statement, BracketSyntax arguments)
    {
        var target = statement.Target;
        List<Name> names = [.. arguments.Rows[0].OfType<WordSyntax>().Select(argument => argument.Word.ToName())];
        if (target.IsDerivative)
            Refuse(
                target,
                Catalog.Unsupported,
                arguments.Only is null ? Messages.Space : "A derivative stands at time t: write dX/dt or dX(t)/dt."
            );
        else if (!target.Indices.IsEmpty)
            Refuse(
                target,
                Catalog.WrongIndices,
                "A function cannot have indices. Pass what differs between members as an argument."
            );
        else if (names.Select(name => name.Key).Distinct().Count() < arguments.Rows[0].Length)
            Refuse(
                target,
                Catalog.WrongArguments,
                $"'{_reporter.Quote(target.Span)}' defines a function, so its brackets must hold different names, as in g(x, y)."
            );
        else if (
            new DeclaredFunction(new UserFunction(target.Word.ToName(), [.. names]), statement) is var function
            && TryAdd(function)
        )
            Functions.Add(function);
    }

    private void DeclareGroup(GroupSyntax syntax)
    {
        context.Current = syntax.Span;
        if (MembersOf(syntax) is not { } members)
        {
            foreach (var index in syntax.Indices)
                context.Doubtful.Add(new DeclaredDoubtful(index.ToName()));
            return;
        }

        // {1, 2, 3} is a range too.
        bool isRange =
            int.TryParse(members[0].Key, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int first)
            && members.Select((member, i) => member.Key == Members.KeyOf((long)first + i)).All(same => same);
        var group = new Group(
            [.. syntax.Indices.Select(index => index.ToName())],
            [.. members],
            isRange ? first : null,
            syntax.Description
        );
        context.Groups.Add(group);
        for (int i = 0; i < syntax.Indices.Length; i++)
        {
            if (group.PositionOf(group.Indices[i].Key) is { } position)
            {
                Duplicates.Report(
                    _reporter,
                    group.Indices[i].Text,
                    "is already the name of an index",
                    syntax.Members[position].Span,
                    syntax.Indices[i].Span
                );
            }

            TryAdd(new DeclaredIndex(new IndexVariable(group.Indices[i], group), syntax.Indices[i].Span));
        }
    }

    private List<Name>? MembersOf(GroupSyntax syntax)
    {
        long count = syntax.First is null ? syntax.Members.Length : (long)syntax.Last - syntax.First.Value + 1;
        if (count is < 1 or > Limits.States)
        {
            _reporter.Report(
                count < 1 ? Catalog.NoSuchMember : Catalog.LimitExceeded,
                syntax.Span,
                count < 1
                    ? "This range has no members. Write the smaller number first."
                    : $"This group is past the limit of {Limits.States} members."
            );
            return null;
        }

        context.Pool.Budget.Spend(20 * count);
        if (syntax.First is { } first)
        {
            return
            [
                .. Enumerable
                    .Range(0, (int)count)
                    .Select(i => Members.KeyOf((long)first + i))
                    .Select(digits => new Name(digits, digits)),
            ];
        }

        List<Name> members = [];
        Dictionary<string, Token> seen = [];
        foreach (var member in syntax.Members)
        {
            if (seen.TryGetValue(member.ToName().Key, out var earlier))
            {
                Duplicates.Report(_reporter, member.Spelling, "is already a member", member.Span, earlier.Span);
                continue;
            }

            seen[member.ToName().Key] = member;
            members.Add(member.ToName());
        }

        return members;
    }
}
