using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

// Programs and commands read and write files in the current folder, of which a process has one.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace EpiGen.Compatibility.Tests;

/// <summary>The frozen record of release 1.0.0. Its README says what each file holds.</summary>
internal static class Release
{
    private static readonly Dictionary<string, Assembly> s_built = [];

    // A model without initial values can have the rate 0/0.
    private static readonly JsonSerializerOptions s_withNaN = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static IEnumerable<string> Projects =>
        Directory.GetDirectories(PathOf("projects")).Select(folder => Path.GetFileName(folder)).Order();

    public static string PathOf(string file) => Repository.PathOf($"tests/Released/1.0.0/{file}");

    public static string[] Lines(string file) => File.ReadAllLines(PathOf(file));

    /// <summary>The files of a folder, without their extension.</summary>
    public static IEnumerable<string> NamesIn(string folder) =>
        Directory.GetFiles(PathOf(folder)).Select(file => Path.GetFileNameWithoutExtension(file)).Order();

    /// <summary>By the full name of the generated class, such as <c>Papers.Treatment</c>.</summary>
    public static Dictionary<string, ModelStart> Starts { get; } =
        JsonSerializer.Deserialize<Dictionary<string, ModelStart>>(File.ReadAllText(PathOf("starts.json")), s_withNaN)!;

    /// <summary>The file behind a full name such as <c>Papers.Treatment</c>.</summary>
    public static string FileOf(string model) => PathOf($"projects/{model.Replace('.', '/')}.epi");

    /// <summary>A released project, built with today's generator against today's runtime.</summary>
    public static Assembly BuildToday(string project)
    {
        if (!s_built.TryGetValue(project, out Assembly? assembly))
        {
            assembly = UserProject.Build(PathOf($"projects/{project}"));
            s_built.Add(project, assembly);
        }

        return assembly;
    }

    /// <summary>Today's class for a full name such as <c>Papers.Treatment</c>.</summary>
    public static Type GenerateToday(string model) =>
        BuildToday(model.Split('.')[0]).GetType(model, throwOnError: true)!;

    /// <summary>Fails with whatever the release had and today's product lacks. Additions pass.</summary>
    public static void AssertKept(IEnumerable<string> released, IEnumerable<string> today)
    {
        Assert.NotEmpty(released);
        List<string> lost = [.. released.Except(today)];
        Assert.True(lost.Count == 0, $"Release 1.0.0 had these:\n{string.Join('\n', lost)}");
    }
}
