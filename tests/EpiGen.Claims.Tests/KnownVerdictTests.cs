using EpiGen.Compiler;

namespace EpiGen.Claims.Tests;

/// <summary>
/// In these files an erratum is false, a label that ends in "(open)" is of unknown truth, and every other claim is true.
/// The truth is model-labelled, by SymPy, SciPy or argument.
/// </summary>
public sealed class KnownVerdictTests
{
    private static readonly string Folder = Repository.PathOf("tests/Verdicts");

    public static TheoryData<string> Files => [.. FilesIn("")];

    public static TheoryData<string> Traps => [.. FilesIn("traps")];

    [Theory]
    [MemberData(nameof(Files))]
    public void No_verdict_is_wrong(string file)
    {
        IEnumerable<ClaimResult> known = Judge
            .File(Path.Combine(Folder, file))
            .Claims.Where(result => !result.Claim.Label.EndsWith("(open)", StringComparison.Ordinal));
        IEnumerable<ClaimResult> wrong = known.Where(result =>
            result.Claim.IsErratum ? result.Finding.Holds : result.Finding.IsRefuted
        );

        Assert.Empty(wrong.Select(result => $"{result.Claim.Label}: {result.Reason}"));
    }

    [Theory]
    [MemberData(nameof(Traps))]
    public void Every_claim_of_a_trap_that_can_be_read_is_decided(string file)
    {
        IEnumerable<ClaimResult> open = Judge
            .File(Path.Combine(Folder, file))
            .Claims.Where(result => result.Verdict == Verdict.Undecided);

        Assert.Empty(open.Select(result => $"{result.Claim.Label}: {result.Reason}"));
    }

    [Theory]
    [MemberData(nameof(Traps))]
    public void Each_verdict_has_the_grounds_that_belong_to_it(string file)
    {
        ModelAnalysis analysis = Judge.File(Path.Combine(Folder, file));
        IEnumerable<Finding> findings = analysis
            .Claims.Select(result => result.Finding)
            .Concat(analysis.Theorems.Select(theorem => theorem.Finding));

        Assert.All(findings, finding =>
        {
            Assert.Equal(finding.Verdict == Verdict.Undecided, finding.Evidence is null);
            Assert.Equal(finding.IsRefuted, finding.Counterexample is not null);
            Assert.False(finding is { Verdict: Verdict.Proved, Evidence: Checker.Evidence.Numerical });
        });
    }

    [Theory]
    [MemberData(nameof(Traps))]
    public void The_generator_never_contradicts_the_audit(string file)
    {
        string path = Path.Combine(Folder, file);
        var quick = ModelCompiler.Compile(File.ReadAllText(path), file).Analysis!.Claims;

        Assert.All(quick.Zip(Judge.File(path).Claims), pair =>
            Assert.Contains(pair.First.Verdict, new[] { Verdict.Undecided, pair.Second.Verdict })
        );
    }

    private static IEnumerable<string> FilesIn(string part) =>
        Directory
            .GetFiles(Path.Combine(Folder, part), "*.epi", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, path))
            .Order();
}
