using EpiGen.Analysis;
using EpiGen.Compiler;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Text.Tests.Diagnostics;

public class CatalogTests
{
    public static TheoryData<string> CodesWithExamples =>
        [.. Catalog.All.Where(entry => entry.Example is not null).Select(entry => entry.Code)];

    [Theory]
    [MemberData(nameof(CodesWithExamples))]
    public void An_example_gives_its_code_at_the_marked_span(string code)
    {
        var entry = Catalog.Find(code)!;
        string text = entry.ExampleText!;

        var diagnostics = ModelCompiler
            .Compile(text, "Example.epi", new CompileOptions { Effort = Effort.Full })
            .Diagnostics;

        Assert.Contains(
            entry.Example,
            diagnostics.Where(d => d.Code == code).Select(d => text.Insert(d.Span.End, "⟧").Insert(d.Span.Start, "⟦"))
        );
        Assert.DoesNotContain(diagnostics, d => d.Severity == Severity.Error && d.Code != code);
    }

    [Fact]
    public void No_code_is_used_twice() => Assert.Distinct(Catalog.All.Select(entry => entry.Code));

    [Theory]
    [InlineData("EPI0101")]
    [InlineData("epi0101")]
    [InlineData("101")]
    public void A_code_is_found_as_people_type_it(string code) => Assert.Same(Catalog.UnknownName, Catalog.Find(code));
}
