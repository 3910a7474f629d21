namespace EpiGen.Cli.Tests.Sbml;

public sealed class ExportTests(Workspace workspace) : IClassFixture<Workspace>
{
    private const string Everything = """
        model Everything "<all> & \"more\""
        groups
          a, b in {child, adult}
        equations
          dS[a]/dt = −λ[a]S[a]
          dI[a]/dt = new(λ[a]S[a]) − γI[a]
          λ[a] = g(β₁)sum(b, I[b])/N
          g(x) = if(t ≥ 5 and not t > 8, x/2, x)(1 + ε cos(2πt/10))min(1, sqrt(abs(u)) + 1)
        infected I
        dfe
          S[a] = N/2
        parameters
          β₁ = 0.6, γ = 1/7, N = 1e3, ε = 0.1 in [0, 1], u = −2 in [−3, 3], τ = 3
        initial
          S[a] = N/2, I[adult] = 5
        events
          at τ: γ = 2γ
          at τ: γ = γ + 0.01
          every 4 from 2: S[child] = 0.9S[child]
          when I[child] > 20: β₁ = β₁/2
        """;

    private const string Validate = """
        import sys, libsbml
        for path in sys.argv[1:]:
            document = libsbml.readSBMLFromFile(path)
            document.checkConsistency()
            for error in map(document.getError, range(document.getNumErrors())):
                if error.isError() or error.isFatal():
                    print(path, error.getMessage())
            if (document.getLevel(), document.getVersion()) != (3, 2):
                print(path, 'is not Level 3 Version 2')
        """;

    public static TheoryData<string> Models() => [.. ReferenceModels.All];

    [Theory]
    [MemberData(nameof(Models))]
    public void Export_then_import_keeps_R0_and_the_trajectory(string model)
    {
        string copy = RoundTrip(ReferenceModels.PathOf(model));
        double r0 = ReferenceModels.Expected(model).GetProperty("r0").GetDouble();
        Assert.Equal(r0, R0(copy), r0 * 1e-9);
        ReferenceRuns.AssertMatches(model, copy);
    }

    [Fact]
    public void Groups_events_ranges_and_marked_infections_survive()
    {
        string original = workspace.Write("Original.epi", Everything);
        string copy = RoundTrip(original);
        string text = File.ReadAllText(copy);
        Assert.All(
            ["new(", "infected I_child, I_adult", "ε = 0.1 in [0, 1]", "u = -2 in [-3, 3]", "β₁", "\ndfe\n"],
            part => Assert.Contains(part, text)
        );
        Assert.Equal(R0(original), R0(copy), tolerance: 1e-12);
        Dictionary<string, double[]> Run(string file) =>
            Workspace.Run("simulate", file, "--until", "30", "--rtol", "1e-11").Columns();
        double[] before = Run(original)["I[child]"];
        double[] after = Run(copy)["I_child"];
        Assert.All(before.Zip(after), pair => Assert.Equal(pair.First, pair.Second, tolerance: 1e-6));
    }

    [SkippableFact]
    public void LibSBML_finds_no_error()
    {
        const string Python = "/usr/bin/python3";
        Skip.IfNot(
            File.Exists(Python) && Shell.Run(Python, "-c", "import libsbml").ExitCode == 0,
            "Needs libSBML (Debian's python3-sbml5)."
        );
        IEnumerable<string> models = ReferenceModels
            .All.Select(ReferenceModels.PathOf)
            .Append(workspace.Write("Validated.epi", Everything));
        Assert.Equal((0, ""), Shell.Run(Python, ["-c", Validate, .. models.Select(Export)]));
    }

    private static double R0(string file) =>
        Workspace.Run("check", file, "--json").Json().GetProperty("r0").GetProperty("value").GetDouble();

    private string Export(string file) =>
        workspace.Write(Path.GetFileName(file) + ".xml", Workspace.Run("export", file).Succeeded());

    private string RoundTrip(string file) =>
        workspace.Write("Copy.epi", Workspace.Run("import", Export(file)).Succeeded());
}
