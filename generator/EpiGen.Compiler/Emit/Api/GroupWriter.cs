using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Naming;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Api;

/// <summary>Writes an enum for each list of members, and a record for each combination of groups.</summary>
internal sealed class GroupWriter(CodeWriter code, ApiNames names)
{
    public void Write(Model model)
    {
        IEnumerable<Group> groups = model.Arrays.SelectMany(array => array.Dimensions).Distinct();
        foreach (Group group in groups.Where(group => !IsRange(group)))
            WriteEnum(group);
        foreach (IGrouping<string, ModelArray> alike in model.Arrays.GroupBy(names.Of))
            WriteArray(alike.Key, alike.First());
    }

    private static bool IsRange(Group group) => group.First is not null;

    private static string[] IndexNames(int rank) =>
        rank switch
        {
            1 => ["member"],
            2 => ["row", "column"],
            _ => [.. Enumerable.Range(1, rank).Select(number => "index" + CSharpText.Integer(number))],
        };

    /// <summary>The expression for the place of an element, with the last index varying fastest.</summary>
    private static string Position(ImmutableArray<Group> groups, string[] indices)
    {
        string position = PositionIn(groups[0], indices[0]);
        for (int i = 1; i < groups.Length; i++)
        {
            string outer = i == 1 ? position : $"({position})";
            position =
                $"{outer} * {CSharpText.Integer(groups[i].Members.Length)} + {PositionIn(groups[i], indices[i])}";
        }

        return position;
    }

    private static string PositionIn(Group group, string index)
    {
        string number = IsRange(group) ? index : "(int)" + index;
        string first = CSharpText.Integer(group.First ?? 0);
        return $"{Spelled.Records}.Position({number}, {first}, {CSharpText.Integer(group.Members.Length)})";
    }

    private void WriteEnum(Group group)
    {
        (string type, string[] members) = names.Of(group);
        string description = group.Description ?? $"The members that {group.Indices[0]} runs over";
        code.Summary(CSharpText.Xml(Documentation.Sentence(description)));
        using (code.Block($"public enum {type}"))
        {
            for (int i = 0; i < members.Length; i++)
                code.Line($"/// <summary>{Documentation.Code(group.Members[i])}</summary>\n{members[i]},");
        }
    }

    private void WriteArray(string type, ModelArray array)
    {
        ImmutableArray<Group> groups = array.Dimensions;
        IEnumerable<string> described = groups.Select(group => Documentation.Code(group.ToString()));
        code.Summary($"A value for each member of {string.Join(" by ", described)}.");
        using (code.Block($"public readonly record struct {type}"))
        {
            code.Line("private readonly Storage _values;");
            if (groups is [var only])
                WriteNamedMembers(only);
            WriteIndexers(type, groups);
            code.Summary("The total of the values.");
            code.Line($"public double Sum() => {Spelled.Records}.Sum(in this);");

            string order = groups.Length == 1 ? "in the group's order" : "with the last index varying fastest";
            RecordWriter.WriteCommonMembers(code, type, order, labels: null);
            WriteStorage(array.Elements.Length);
        }
    }

    private void WriteNamedMembers(Group group)
    {
        string[] members = names.Of(group).Members;
        for (int i = 0; i < members.Length; i++)
        {
            string element = $"_values[{CSharpText.Integer(i)}]";
            code.Summary($"The value for {Documentation.Code(group.Members[i])}.");
            code.Line($"public double {members[i]} {{ get => {element}; init => {element} = value; }}");
        }
    }

    private void WriteIndexers(string type, ImmutableArray<Group> groups)
    {
        string[] indices = IndexNames(groups.Length);
        string declared = string.Join(", ", groups.Select((group, i) => $"{IndexType(group)} {indices[i]}"));
        string position = Position(groups, indices);

        code.Summary(groups.Any(IsRange) ? "One value. A range is numbered as in the model." : "One value.");
        code.Statement($"public double this[{declared}] => _values[{position}];");
        code.Summary("A copy with one value replaced.");
        string copy = $"{Spelled.Records}.With(this, {position}, value)";
        code.Statement($"public {type} With({declared}, double value) => {copy};");
    }

    private string IndexType(Group group) => IsRange(group) ? "int" : names.Of(group).Type;

    private void WriteStorage(int length)
    {
        string attribute = $"[global::System.Runtime.CompilerServices.InlineArray({CSharpText.Integer(length)})]";
        using (code.Member("private struct Storage", attribute))
            code.Line("private double _first;");
    }
}
