using System.Reflection;

namespace EpiGen.Compatibility.Tests;

/// <summary>The first promise, for C#: a program that was written against the release keeps working.</summary>
public sealed class ProgramTests
{
    public static TheoryData<string> Programs =>
        [.. Release.Projects.Where(project => File.Exists(Release.PathOf($"projects/{project}/Program.cs")))];

    public static TheoryData<string> ModelsWithMembers => [.. Release.NamesIn("members")];

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_released_program_compiles_and_runs(string project)
    {
        MethodInfo main = Release.BuildToday(project).EntryPoint!;
        using var folder = new WorkingFolder(project);

        // The samples take the folder for their figures.
        string[] arguments = ["."];
        Assert.Null(Record.Exception(() => main.Invoke(null, [arguments])));
    }

    [Theory]
    [MemberData(nameof(ModelsWithMembers))]
    public void Every_generated_member_is_still_there(string model) =>
        Release.AssertKept(Release.Lines($"members/{model}.txt"), GeneratedMembers.Of(Release.GenerateToday(model)));

    /// <summary>The build holds the runtime to these two files, so it is enough to read them.</summary>
    [Fact]
    public void Every_member_of_the_runtime_is_still_there()
    {
        const string Removed = "*REMOVED*";
        string[] shipped = File.ReadAllLines(Repository.PathOf("runtime/EpiGen.Runtime/PublicAPI.Shipped.txt"));
        string[] unshipped = File.ReadAllLines(Repository.PathOf("runtime/EpiGen.Runtime/PublicAPI.Unshipped.txt"));
        IEnumerable<string> today = shipped.Where(member => !unshipped.Contains(Removed + member));
        Release.AssertKept(Release.Lines("runtime-api.txt"), today);
    }

    [Fact]
    public void Every_MSBuild_property_is_still_read()
    {
        string[] files = Directory.GetFiles(Repository.PathOf("packaging/EpiGen/build"));
        string buildLogic = string.Concat(files.Select(File.ReadAllText));
        Assert.All(Release.Lines("msbuild-properties.txt"), property => Assert.Contains($"$({property})", buildLogic));
    }
}
