using System.Reflection;
using System.Text.RegularExpressions;

namespace EpiGen.Generator.Tests;

public sealed class SurfaceTests
{
    /// <summary>Programs are written against these members. Add to the snapshot freely; never take from it.</summary>
    [Fact]
    public void The_members_of_a_generated_type_are_a_promise() =>
        Snapshot.AssertMatches(
            "tests/EpiGen.Generator.Tests/Surface.txt",
            string.Concat(Surface(typeof(Ages)).Select(line => line + "\n"))
        );

    private static IEnumerable<string> Surface(Type type) =>
        type.GetMembers(BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .SelectMany(member =>
                member switch
                {
                    Type nested => Surface(nested),
                    MethodInfo { IsSpecialName: true } => [],
                    MethodBase method =>
                    [
                        $"{type.Name}: {member} ({string.Join(", ", method.GetParameters().Select(each => each.Name + (each.IsOptional ? "?" : "")))})",
                    ],
                    _ => [$"{type.Name}: {member}"],
                }
            )
            .Select(line => Regex.Replace(line, @"EpiGen\.Generator\.Tests\.Ages\+|System\.|`\d", ""))
            .Order(StringComparer.Ordinal);
}
