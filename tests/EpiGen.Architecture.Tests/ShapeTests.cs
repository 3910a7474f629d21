namespace EpiGen.Architecture.Tests;

public sealed class ShapeTests
{
    private const double LargestShareOfAProject = 0.35;
    private const double LargestShareOfLongLines = 0.015;
    private const int Width = 120;

    [Fact]
    public void No_project_holds_more_than_its_share()
    {
        double total = Sources.Product.Sum(file => file.Lines.Length);
        var projects = Sources.Product.GroupBy(file => file.Project, file => file.Lines.Length);

        Assert.All(projects, lengths => Assert.InRange(lengths.Sum() / total, 0, LargestShareOfAProject));
    }

    /// <summary>The formatter does not break strings or comments.</summary>
    [Fact]
    public void Few_lines_pass_the_width()
    {
        List<string> lines = [.. Sources.Product.Concat(Sources.TestsAndSamples).SelectMany(file => file.Lines)];
        double longLines = lines.Count(line => line.Length > Width);

        Assert.InRange(longLines / lines.Count, 0, LargestShareOfLongLines);
    }

    [Fact]
    public void Tests_mirror_the_folders_of_the_source()
    {
        HashSet<string> sourceFolders = [.. Sources.Product.Select(file => FolderOf(file, file.Project))];
        HashSet<string> projects = [.. Sources.Product.Select(file => file.Project)];
        List<string> strays = [];
        foreach (
            SourceFile test in Sources.TestsAndSamples.Where(file =>
                file.Path.EndsWith("Tests.cs", StringComparison.Ordinal)
            )
        )
        {
            string subject = test.Project.Replace(".Tests", "", StringComparison.Ordinal);
            string folder = FolderOf(test, subject);
            bool isMirrored = sourceFolders.Any(source =>
                $"{source}/".StartsWith($"{folder}/", StringComparison.Ordinal)
            );
            if (projects.Contains(subject) && !isMirrored)
                strays.Add(test.Path);
        }

        Assert.True(strays.Count == 0, string.Join('\n', strays));
    }

    private static string FolderOf(SourceFile file, string project) =>
        string.Join('/', [project, .. file.Path.Split('/')[2..^1]]);
}
