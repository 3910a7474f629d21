using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Naming;
using EpiGen.Systems;
using static EpiGen.Compiler.Emit.Api.Spelled;

namespace EpiGen.Compiler.Emit.Api;

/// <summary>
/// Writes the records of a generated type. Each is laid out as a sequence of doubles, which is how the runtime reads
/// it.
/// </summary>
internal sealed class RecordWriter(CodeWriter code, ApiNames names)
{
    /// <summary>The compiler's own equality and printing would take code for each member.</summary>
    /// <param name="order">How the values are ordered, for the summaries.</param>
    /// <param name="labels">The list of names to print the values with; null for an array, which takes params.</param>
    public static void WriteCommonMembers(CodeWriter code, string type, string order, string? labels)
    {
        string modifier = labels is null ? "params " : "";
        string moreArguments = labels is null ? "" : $", {labels}";
        code.Line(
            $$"""

            /// <summary>Takes the values {{order}}.</summary>
            public {{type}}({{modifier}}{{ReadOnlySpan}}<double> values) => this = {{Records}}.From<{{type}}>(values);

            /// <summary>The values {{order}}.</summary>
            public double[] ToArray() => {{Read}}(in this).ToArray();

            /// <summary>Copies the values {{order}}.</summary>
            public void CopyTo({{Span}}<double> values) => {{Read}}(in this).CopyTo(values);

            /// <inheritdoc/>
            public bool Equals({{type}} other) => {{Records}}.AreEqual(in this, in other);

            /// <inheritdoc/>
            public override int GetHashCode() => {{Records}}.Hash(in this);

            private bool PrintMembers(global::System.Text.StringBuilder builder) =>
                {{Records}}.Print(builder, in this{{moreArguments}});
            """
        );
    }

    /// <param name="list">The list of the runtime's model that names the values.</param>
    /// <param name="describe">The summary of a member, escaped.</param>
    public void Write(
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
                string memberType = member.First.Array is { } array ? names.Of(array) : "double";
                code.Summary(describe(member.First));
                code.Line($"public {memberType} {member.Name} {{ get; init; }}");
            }

            string labels = $"global::{names.QualifiedType}.{names["Model"]}.{list}";
            WriteCommonMembers(code, type, "in declaration order", labels);
        }
    }
}
