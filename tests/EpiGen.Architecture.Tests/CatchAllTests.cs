using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EpiGen.Architecture.Tests;

/// <summary>
/// A switch whose cases are our own kinds must not give all other kinds one meaning, since a kind that is added later
/// would silently take it. It names them all, or throws for the rest.
/// </summary>
public sealed class CatchAllTests
{
    [Fact]
    public void No_switch_over_our_own_kinds_has_a_silent_catch_all()
    {
        List<SyntaxNode> roots = [.. Sources.Product.Select(file => Parse(file.Text, file.Path))];

        List<string> places = SilentCatchAlls(roots);

        Assert.True(places.Count == 0, string.Join('\n', places));
    }

    [Theory]
    [InlineData("int F(Kind k) => k switch { Kind.A => 1, _ => 2 };", 1)]
    [InlineData("int F(Kind k) => k switch { Kind.A or Kind.B => 1, var other => 2 };", 1)]
    [InlineData("int F(object o) => o switch { Leaf leaf => 1, _ => 2 };", 1)]
    [InlineData("void F(Kind k) { switch (k) { case Kind.A: break; default: break; } }", 1)]
    [InlineData("int F(Kind k) => k switch { Kind.A => 1, Kind.B => 2 };", 0)]
    [InlineData("int F(object o) => o switch { Leaf => 1, _ => throw new Exception() };", 0)]
    [InlineData("int F(object o) => o switch { Leaf { Size: 0 } => 1, _ => 2 };", 0)]
    [InlineData("int F(char c) => c switch { 'a' => 1, _ => 2 };", 0)]
    public void The_rule_tells_a_dispatch_on_kinds_from_other_switches(string member, int expected)
    {
        SyntaxNode root = Parse($"enum Kind {{ A, B }} class Leaf {{ {member} }}", "Sample.cs");

        Assert.Equal(expected, SilentCatchAlls([root]).Count);
    }

    private static SyntaxNode Parse(string text, string path) => CSharpSyntaxTree.ParseText(text, path: path).GetRoot();

    private static List<string> SilentCatchAlls(List<SyntaxNode> roots)
    {
        List<SyntaxNode> nodes = [.. roots.SelectMany(root => root.DescendantNodes())];
        HashSet<string> ours = [.. nodes.OfType<BaseTypeDeclarationSyntax>().Select(type => type.Identifier.Text)];
        IEnumerable<SyntaxNode> expressions = nodes
            .OfType<SwitchExpressionSyntax>()
            .Where(node => IsSilent(node, ours));
        IEnumerable<SyntaxNode> statements = nodes.OfType<SwitchStatementSyntax>().Where(node => IsSilent(node, ours));
        return [.. expressions.Concat(statements).Select(PlaceOf)];
    }

    private static string PlaceOf(SyntaxNode node)
    {
        FileLinePositionSpan place = node.GetLocation().GetLineSpan();
        return $"{place.Path}:{place.StartLinePosition.Line + 1}";
    }

    private static bool IsSilent(SwitchExpressionSyntax node, HashSet<string> ours)
    {
        SwitchExpressionArmSyntax last = node.Arms.Last();
        bool catchesAll = last is { Pattern: DiscardPatternSyntax or VarPatternSyntax, WhenClause: null };
        bool dispatchesOnKinds = node.Arms.Any(arm => arm.WhenClause is null && NamesAKind(arm.Pattern, ours));
        return catchesAll && dispatchesOnKinds && last.Expression is not ThrowExpressionSyntax;
    }

    private static bool IsSilent(SwitchStatementSyntax node, HashSet<string> ours)
    {
        SwitchSectionSyntax? rest = node.Sections.FirstOrDefault(section =>
            section.Labels.Any(SyntaxKind.DefaultSwitchLabel)
        );
        bool dispatchesOnKinds = node
            .Sections.SelectMany(section => section.Labels)
            .Any(label => NamesAKind(label, ours));
        return dispatchesOnKinds && rest is not null && rest.Statements.Last() is not ThrowStatementSyntax;
    }

    /// <summary>Whether a pattern stands for a whole kind, and not for some values of it.</summary>
    private static bool NamesAKind(SyntaxNode pattern, HashSet<string> ours) =>
        pattern switch
        {
            CaseSwitchLabelSyntax label => NamesAKind(label.Value, ours),
            CasePatternSwitchLabelSyntax { WhenClause: null } label => NamesAKind(label.Pattern, ours),
            BinaryPatternSyntax either => NamesAKind(either.Left, ours) || NamesAKind(either.Right, ours),
            ConstantPatternSyntax constant => NamesAKind(constant.Expression, ours),
            DeclarationPatternSyntax declaration => NamesAKind(declaration.Type, ours),
            TypePatternSyntax type => NamesAKind(type.Type, ours),
            MemberAccessExpressionSyntax member => NamesAKind(member.Expression, ours),
            QualifiedNameSyntax member => NamesAKind(member.Left, ours),
            IdentifierNameSyntax name => ours.Contains(name.Identifier.Text),
            _ => false,
        };
}
