using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Naming;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Api;

/// <summary>Writes the records of a generated type. Each is laid out as a sequence of doubles, which is how the runtime reads it.</summary>
internal sealed class RecordWriter(CodeWriter code, ApiNames names)
{
    /// <param name="list">The list of the runtime's model that names the values.</param>
    /// <param name="describe">The summary of a member, escaped.</param>
    public void WriteRecord(
        string type,
        string summary,
        IEnumerable<RecordMember> members,
        string list,
        Func<Variable, string> describe
    )
    {
        code.Summary(summary);
        using (code.Block($"public readonly record struct {type}"))
        {
            foreach (RecordMember member in members)
            {
                code.Summary(describe(member.First));
                code.Line(
                    $"public {(member.First.Array is { } array ? names.Of(array) : "double")} {member.Name} {{ get; init; }}"
                );
            }

            WriteCommonMembers(
                type,
                "",
                "in declaration order",
                $", global::{names.QualifiedType}.{names["Model"]}.{list}"
            );
        }
    }

    /// <summary>An enum for each list of members, and a record for each combination of groups.</summary>
    public void WriteGroups(Model model)
    {
        foreach (
            Group group in model
                .Arrays.SelectMany(array => array.Dimensions)
                .Distinct()
                .Where(group => group.First is null)
        )
        {
            (string type, string[] members) = names.Of(group);
            code.Summary(
                CSharpText.Xml(
                    Documentation.Sentence(group.Description ?? $"The members that {group.Indices[0]} runs over")
                )
            );
            using (code.Block($"public enum {type}"))
            {
                for (int i = 0; i < members.Length; i++)
                    code.Line($"/// <summary>{Documentation.Code(group.Members[i])}</summary>\n{members[i]},");
            }
        }

        foreach (ModelArray array in model.Arrays.GroupBy(names.Of).Select(alike => alike.First()))
            WriteArray(names.Of(array), array.Dimensions, CSharpText.Integer(array.Elements.Length));
    }

    private void WriteArray(string type, ImmutableArray<Group> groups, string length)
    {
        string[] indices = groups.Length switch
        {
            1 => ["member"],
            2 => ["row", "column"],
            _ => [.. groups.Select((_, i) => "index" + CSharpText.Integer(i + 1))],
        };
        string declared = string.Join(
            ", ",
            groups.Select((group, i) => $"{(group.First is null ? names.Of(group).Type : "int")} {indices[i]}")
        );
        string position = Enumerable
            .Range(0, groups.Length)
            .Aggregate("", (outer, i) =>
            {
                string count = CSharpText.Integer(groups[i].Members.Length);
                string own =
                    $"{Spelled.Records}.Position({(groups[i].First is null ? "(int)" : "")}{indices[i]}, {CSharpText.Integer(groups[i].First ?? 0)}, {count})";
                return i == 0 ? own : $"{(i == 1 ? outer : $"({outer})")} * {count} + {own}";
            });

        code.Summary(
            $"A value for each member of {string.Join(" by ", groups.Select(group => Documentation.Code(group.ToString())))}."
        );
        using (code.Block($"public readonly record struct {type}"))
        {
            code.Line("private readonly Storage _values;");
            string[] members = groups is [var only] ? names.Of(only).Members : [];
            for (int i = 0; i < members.Length; i++)
            {
                code.Summary($"The value for {Documentation.Code(groups[0].Members[i])}.");
                code.Line(
                    $"public double {members[i]} {{ get => _values[{CSharpText.Integer(i)}]; init => _values[{CSharpText.Integer(i)}] = value; }}"
                );
            }

            code.Summary(
                groups.Any(group => group.First is not null)
                    ? "One value. A range is numbered as in the model."
                    : "One value."
            );
            code.Statement($"public double this[{declared}] => _values[{position}];");
            code.Summary("A copy with one value replaced.");
            code.Statement(
                $"public {type} With({declared}, double value) => {Spelled.Records}.With(this, {position}, value);"
            );
            code.Summary("The total of the values.");
            code.Line($"public double Sum() => {Spelled.Records}.Sum(in this);");
            WriteCommonMembers(
                type,
                "params ",
                groups.Length == 1 ? "in the group's order" : "with the last index varying fastest",
                ""
            );
            using (
                code.Member(
                    "private struct Storage",
                    $"[global::System.Runtime.CompilerServices.InlineArray({length})]"
                )
            )
                code.Line("private double _first;");
        }
    }

    // The compiler's own equality and printing would take code for each member.
    private void WriteCommonMembers(string type, string modifier, string order, string labels) =>
        code.Line(
            $$"""

            /// <summary>Takes the values {{order}}.</summary>
            public {{type}}({{modifier}}{{Spelled.ReadOnlySpan}}<double> values) => this = {{Spelled.Records}}.From<{{type}}>(values);

            /// <summary>The values {{order}}.</summary>
            public double[] ToArray() => {{Spelled.Read}}(in this).ToArray();

            /// <summary>Copies the values {{order}}.</summary>
            public void CopyTo({{Spelled.Span}}<double> values) => {{Spelled.Read}}(in this).CopyTo(values);

            /// <inheritdoc/>
            public bool Equals({{type}} other) => {{Spelled.Records}}.AreEqual(in this, in other);

            /// <inheritdoc/>
            public override int GetHashCode() => {{Spelled.Records}}.Hash(in this);

            private bool PrintMembers(global::System.Text.StringBuilder builder) =>
                {{Spelled.Records}}.Print(builder, in this{{labels}});
            """
        );
}
