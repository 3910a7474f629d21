namespace EpiGen.Tests;

/// <summary>A file in the repository that a test keeps current.</summary>
internal static class Snapshot
{
    /// <summary>With <c>EPIGEN_UPDATE_SNAPSHOTS=1</c> the file is rewritten first.</summary>
    public static void AssertMatches(string relativePath, string actual)
    {
        // The record of a release is what the product is measured against, so no test may rewrite it.
        Assert.DoesNotContain("tests/Released/", relativePath, StringComparison.Ordinal);

        string path = Repository.PathOf(relativePath);
        if (Environment.GetEnvironmentVariable("EPIGEN_UPDATE_SNAPSHOTS") == "1")
            File.WriteAllText(path, actual);
        Assert.Equal(File.ReadAllText(path), actual);
    }
}
