using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>Puts the report together from its sections.</summary>
internal static class Outline
{
    /// <summary>In the order of the report. A composer returns null if it has nothing to say about a model.</summary>
    private static readonly Func<Material, Section?>[] Composers =
    [
        SummarySection.Compose,
        ModelSection.Compose,
        SolutionsSection.Compose,
        DiseaseFreeSection.Compose,
        ThresholdSection.Compose,
        StabilitySection.Compose,
        EndemicSection.Compose,
        BifurcationSection.Compose,
        SensitivitySection.Compose,
        SimulationSection.Compose,
        ClaimsSection.Compose,
    ];

    public static Document Compose(Material material)
    {
        List<Section> sections = [.. Composers.Select(compose => compose(material)).OfType<Section>()];
        Model model = material.Model;
        Phrase title = $"{model.Name}";
        Phrase subtitle = $"An analysis by EpiGen";
        if (model.Title is { Length: > 0 })
        {
            title = $"{model.Title}";
            subtitle = $"{subtitle} of the model {new Identifier(model.Name)}";
        }

        Phrase? source = model.Source is null ? null : (Phrase)$"Source: {model.Source}";
        return new(model, title, subtitle, source, sections, References.CitedIn(sections));
    }
}
