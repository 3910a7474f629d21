using EpiGen.Algebra;
using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>From the bytes of an SBML file to the text of an .epi file.</summary>
internal static class SbmlImporter
{
    /// <param name="inferInfected">Finds the infected states of an .epi file that does not list them.</param>
    /// <exception cref="SbmlException">The file is malformed or outside the subset.</exception>
    public static (string Text, IReadOnlyList<string> Notes) Import(byte[] content, Func<string, IReadOnlyList<string>> inferInfected) =>
        LargeStack.Run(() =>
        {
            var notes = new Notes();
            SbmlModel source = SbmlReader.Read(SbmlXml.Load(content), notes);
            EpiModel model = new Translator(source, notes).Translate();
            var names = new EpiNames(model, source.Annotation, notes);
            string Write(IReadOnlyList<string> infected) => EpiWriter.Write(source, model, names, [Heading(source, model), .. notes.All], infected);

            string[] declared = [.. source.Annotation.Infected.Select(id => names[id])];
            return (Write(declared.Length > 0 ? declared : inferInfected(Write([]))), notes.All);
        });

    /// <summary>Says what a species' name stands for, wherever amount and concentration differ.</summary>
    private static string Heading(SbmlModel source, EpiModel model)
    {
        var dynamics = new Dynamics(source, new Notes());
        HashSet<string> present = [.. model.Ids];
        var concentrations = source.Quantities.Values
            .Where(quantity => present.Contains(quantity.Id) && quantity.DilutedIn is { } id && !dynamics.IsWrittenOut(dynamics[id]))
            .GroupBy(species => species.DilutedIn!, species => species.Id)
            .Select(group => $"{string.Join(", ", group)} in {group.Key} "
                + $"(size {FormulaPrinter.Number(dynamics.AtStart(new Reference(group.Key)))})")
            .ToList();
        return "Imported from SBML." + (concentrations.Count == 0 ? "" : $" Concentrations, not amounts: {string.Join("; ", concentrations)}.");
    }
}
