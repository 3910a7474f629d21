using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Testing;

namespace EpiGen.Generator.Tests;

public sealed class GeneratorTests
{
    private const string Sis = "equations\n  dI/dt = βI(1 − I) − γI\ninfected I\nparameters\n  β = 0.3, γ = 0.1\n";
    private const string UsesSis = "class User { double R0 => Sis.R0(Sis.Defaults with { Beta = 1 }); }";

    [Fact]
    public Task A_model_becomes_a_type() => new Project(UsesSis, ("/Sis.epi", Sis)).RunAsync();

    [Fact]
    public Task A_mistake_is_reported_at_its_span_and_leaves_the_other_models() =>
        new Project(UsesSis, ("/Broken.epi", "equations\n  dI/dt = −I*oops\n"), ("/Sis.epi", Sis))
        {
            ExpectedDiagnostics =
            {
                new DiagnosticResult("EPI0101", DiagnosticSeverity.Error).WithSpan("/Broken.epi", 2, 14, 2, 18),
            },
        }.RunAsync();

    [Fact]
    public Task A_mistake_in_a_claim_leaves_the_type() =>
        new Project(UsesSis, ("/Sis.epi", Sis + "claims\n  \"typo\": R0 = oops\n  \"false\": R0 = γ/β\n"))
        {
            ExpectedDiagnostics =
            {
                new DiagnosticResult("EPI0101", DiagnosticSeverity.Error).WithSpan("/Sis.epi", 7, 16, 7, 20),
                new DiagnosticResult("EPI0401", DiagnosticSeverity.Warning).WithSpan("/Sis.epi", 8, 3, 8, 20),
            },
        }.RunAsync();

    [Fact]
    public void Two_models_of_one_name_give_one_error()
    {
        var problems = Project.Problems(UsesSis, Project.File("/a/Sis.epi", Sis), Project.File("/b/Sis.epi", Sis));
        Assert.Contains("/a/Sis.epi", Assert.Single(problems).GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void Editing_CSharp_or_another_model_recomputes_nothing()
    {
        AdditionalText other = Project.File("/Other.epi", Sis);
        GeneratorDriver driver = Project.Driver(Project.File("/Sis.epi", Sis), other);
        driver = driver.RunGenerators(Project.Compilation());

        driver = driver.RunGenerators(Project.Compilation(UsesSis));
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], ReasonsToCompile(driver));

        AdditionalText edited = Project.File("/Other.epi", Sis.Replace("0.3", "0.4"));
        driver = driver.ReplaceAdditionalText(other, edited).RunGenerators(Project.Compilation());
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified], ReasonsToCompile(driver));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("fr-FR")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Every_culture_gives_the_same_code(string culture) =>
        Assert.Equal(GenerateIn(CultureInfo.InvariantCulture), GenerateIn(new CultureInfo(culture)));

    [Theory]
    [InlineData("2020 model", "_2020Model")]
    [InlineData("class", "Class")]
    [InlineData("Model", "Model")]
    [InlineData("Équations", "Équations")]
    [InlineData("my-model.v2", "MyModelV2")]
    public void Any_file_name_gives_a_type(string file, string type)
    {
        string code = $"class User {{ double R0 => {type}.R0({type}.Defaults); }}";
        Assert.Empty(Project.Problems(code, Project.File($"/{file}.epi", Sis)));
    }

    [Theory]
    [InlineData("β₁ I_u mu_h Λ ϕ ϖ ς₁", "Beta1 Iu MuH Lambda Phi VarPi VarSigma1")]
    [InlineData("λ Λ p P φ ϕ", "Lambda CapitalLambda P CapitalP Phi VarPhi")]
    [InlineData(@"N \mathcal{N} \mathcal{K} \bar{S} \hat{T}", "N ScriptN K S\u0304 T\u0302")]
    [InlineData("base params class double", "Base Params Class Double")]
    [InlineData(
        "states results parameters_ weights constants given solved Math Numeric Equations",
        "States Results Weights Math"
    )]
    [InlineData("ToString Equals Parameters ToArray Defaults", "ToString2 Equals2 Defaults")]
    [InlineData("скорость 率 é", "Скорость 率 É")]
    public void Any_declared_name_gives_valid_CSharp(string declared, string members)
    {
        string[] names = declared.Split(' ');
        string sum = string.Join(" + ", names);
        string model = $"""
            equations
              dX/dt = 1 − X*Y*({sum}) − X
              dY/dt = X*Y*({sum}) − Y*exp(−{names[0]})
            parameters
              {string.Join(", ", names.Select(name => $"{name} = 1"))}
            """;
        IEnumerable<string> uses = members.Split(' ').Select(member => $"Names.Defaults.{member}");
        string code = $"class User {{ double Sum => {string.Join(" + ", uses)}; }}";
        Assert.Empty(Project.Problems(code, Project.File("/Names.epi", model)));
    }

    [Fact]
    public Task Text_from_the_file_stays_inside_its_comment()
    {
        const string Header = "model Sis \"</summary> */ } & <b\"\nsource \"\\u000a #error x\"\n";
        string described = Sis.Replace("− γI", "− γI \"]]> <!-- \u001b class X {\"");
        return new Project(UsesSis, ("/Sis.epi", Header + described)).RunAsync();
    }

    /// <summary>A model without a mistake never gives a C# error, whatever was done to it.</summary>
    [Fact]
    public void Mutated_models_give_valid_CSharp()
    {
        const int InputsPerCompilation = 200;
        Assert.All(Enumerable.Range(0, Mutator.Count / InputsPerCompilation), seed =>
        {
            List<Diagnostic> problems = Project.Problems("", Project.File("/Mutant.epi", Mutator.Input(seed)));
            Assert.DoesNotContain(problems, problem => problem.Id.StartsWith("CS", StringComparison.Ordinal));
            Assert.DoesNotContain(problems, problem => problem.Id == Text.Diagnostics.Catalog.InternalFailure.Code);
        });
    }

    private static IEnumerable<IncrementalStepRunReason> ReasonsToCompile(GeneratorDriver driver)
    {
        var steps = driver.GetRunResult().Results[0].TrackedSteps[ModelGenerator.CompileStep];
        return steps.SelectMany(step => step.Outputs).Select(output => output.Reason);
    }

    private static string GenerateIn(CultureInfo culture)
    {
        // Without its 'model' line the type is named after the file, whose i has another capital in Turkish.
        string model = ReferenceModels.Text("UnconfirmedCases").Replace("model UnconfirmedCases", "#");
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            GeneratorDriver driver = Project.Driver(Project.File("/istanbul.epi", model));
            return driver.RunGenerators(Project.Compilation()).GetRunResult().GeneratedTrees.Single().ToString();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
