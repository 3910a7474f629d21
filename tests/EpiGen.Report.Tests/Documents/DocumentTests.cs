using System.Collections;
using System.Reflection;
using EpiGen.Report.Documents;
using EpiGen.Report.Latex;
using EpiGen.Report.Results;
using EpiGen.Report.Sections;

namespace EpiGen.Report.Tests.Documents;

public sealed class DocumentTests
{
    // Between them they have every kind of node. None has a backslash, a dollar sign or a brace in its own text.
    private static readonly string[] Models = [.. ReferenceModels.Papers, "AgeGroups", "Stages", "EveryKind"];

    private static readonly Lazy<List<Composed>> All = new(() => [.. Models.Select(Compose)]);

    [Fact]
    public void No_text_in_a_document_is_LaTeX()
    {
        List<string> texts = [.. All.Value.SelectMany(Contents).OfType<string>()];

        Assert.Contains("Summary", texts);
        Assert.DoesNotContain(texts, text => text.AsSpan().ContainsAny(@"\${}~"));
    }

    [Fact]
    public void Every_kind_of_node_is_composed_and_rendered()
    {
        IEnumerable<Type> kinds = typeof(Document).Assembly.GetTypes().Where(IsKindOfNode);
        HashSet<Type> composed = [.. All.Value.SelectMany(Contents).Select(part => part.GetType())];

        Assert.Equal("", string.Join(", ", kinds.Except(composed).Select(kind => kind.Name)));
        foreach ((Document document, List<Excerpt> excerpts) in All.Value)
        {
            var math = new LatexMath(document.Model);
            Assert.EndsWith("\\end{document}\n", LatexDocument.Render(document, math));
            Assert.Equal(excerpts.Count, LatexMacros.Render("M", excerpts, math).Split("\n\\EpiDefine{M}").Length - 1);
        }
    }

    [Fact]
    public void Every_reference_points_into_its_own_document()
    {
        foreach ((Document document, _) in All.Value)
        {
            List<Node> nodes = [.. document.DescendantsAndSelf()];
            List<int> theorems = [.. nodes.OfType<TheoremBlock>().Select(theorem => theorem.Number)];
            bool IsThere(Node target) => nodes.Exists(node => ReferenceEquals(node, target));

            Assert.Equal(Enumerable.Range(1, theorems.Count), theorems);
            Assert.All(nodes.OfType<TheoremReference>(), reference => Assert.Contains(reference.Number, theorems));
            Assert.All(nodes.OfType<TableReference>(), reference => Assert.True(IsThere(reference.Table)));
            Assert.All(nodes.OfType<FigureReference>(), reference => Assert.True(IsThere(reference.Figure)));
            Assert.All(nodes.OfType<Citation>(), citation => Assert.Contains(citation.Work, document.References));
        }
    }

    private static Composed Compose(string model)
    {
        var results = new FinishedAnalysis(Reports.Of(model).Analysis, CancellationToken.None);
        var material = new Material(results, new LatexMeasure(new LatexMath(results.Analysis.Model)));
        return new(Outline.Compose(material), ExcerptList.Compose(material));
    }

    private static bool IsKindOfNode(Type type)
    {
        Type[] roots = [typeof(Node), typeof(MathNode), typeof(Cell), typeof(Picture), typeof(Excerpt)];
        return !type.IsAbstract && roots.Any(type.IsSubclassOf);
    }

    private static IEnumerable<object> Contents(Composed composed) =>
        Within(composed.Document).Concat(Within(composed.Excerpts));

    /// <summary>By reflection, so that a new kind of node cannot hide a string from these tests.</summary>
    private static IEnumerable<object> Within(object? part)
    {
        if (part is string text)
            return [text];
        if (part is IEnumerable items)
            return items.Cast<object>().SelectMany(Within);
        if (part is null || part.GetType().Namespace != typeof(Document).Namespace)
            return [];
        PropertyInfo[] properties = part.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance);
        return properties.SelectMany(property => Within(property.GetValue(part))).Prepend(part);
    }

    private sealed record Composed(Document Document, List<Excerpt> Excerpts);
}
