using System.Reflection;
using System.Text.RegularExpressions;

namespace EpiGen.Generator.Tests;

public sealed class SurfaceTests
{
    /// <summary>Programs are written against these members. Add to the snapshot freely; never take from it.</summary>
    [Fact]
    public void The_members_of_a_generated_type_are_a_promise()
    {
        IEnumerable<string> lines = MembersOf(typeof(Ages)).Select(WithoutQualifiers).Order(StringComparer.Ordinal);
        Snapshot.AssertMatches("tests/EpiGen.Generator.Tests/Surface.txt", string.Join('\n', lines) + "\n");
    }

    private static List<string> MembersOf(Type type)
    {
        const BindingFlags Declared =
            BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        List<string> lines = [];
        foreach (MemberInfo member in type.GetMembers(Declared))
        {
            // Accessors and operators.
            if (member is MethodInfo { IsSpecialName: true })
                continue;

            if (member is Type nested)
                lines.AddRange(MembersOf(nested));
            else if (member is MethodBase method)
                lines.Add($"{type.Name}: {method} ({string.Join(", ", method.GetParameters().Select(NameOf))})");
            else
                lines.Add($"{type.Name}: {member}");
        }

        return lines;
    }

    private static string NameOf(ParameterInfo parameter) => parameter.Name + (parameter.IsOptional ? "?" : "");

    private static string WithoutQualifiers(string line) =>
        Regex.Replace(line, @"EpiGen\.Generator\.Tests\.Ages\+|System\.|`\d", "");
}
