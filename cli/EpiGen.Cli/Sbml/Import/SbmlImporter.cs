using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Cli.Sbml.Formulas;
using EpiGen.Compiler;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>From the bytes of an SBML file to the text of an .epi file.</summary>
internal static class SbmlImporter
{
    /// <exception cref="SbmlException">The file is malformed or outside the subset.</exception>
    public static (string Text, IReadOnlyList<string> Notes) Import(byte[] content) =>
        LargeStack.Run(() => Translate(content));

    private static (string Text, IReadOnlyList<string> Notes) Translate(byte[] content)
    {
        var notes = new Notes();
        SbmlModel source = SbmlReader.Read(SbmlXml.Load(content), notes);
        EpiModel model = new Translator(source, notes).Translate();
        var names = new EpiNames(model, source.Annotation, notes);
        string[] declared = [.. source.Annotation.Infected.Select(id => names[id])];
        string[] remarks = [Heading(source, model), .. notes.All];

        string text = EpiWriter.Write(source, model, names, remarks, declared);
        ThresholdAnalysis threshold = Analyze(text);

        // A chemical network can look like an infection in part, so inferred states count only if they lead to an R0.
        if (declared.Length == 0 && threshold.R0 is not null)
        {
            string[] inferred = [.. threshold.Infected.Select(state => state.Text)];
            text = EpiWriter.Write(source, model, names, remarks, inferred);
        }

        return (text, notes.All);
    }

    /// <summary>
    /// Also finds what the compiler is best at finding, such as rules that depend on each other, so that no faulty file
    /// is printed.
    /// </summary>
    private static ThresholdAnalysis Analyze(string text)
    {
        var options = new CompileOptions { Effort = Effort.Threshold };
        CompileResult result = ModelCompiler.Compile(text, "Imported.epi", options);
        if (result.Analysis?.Threshold is { } threshold)
            return threshold;
        Diagnostic error = result.Diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error);
        throw new SbmlException($"The model cannot be written as an .epi file. {error.Message}");
    }

    /// <summary>Says what a species' name stands for, wherever amount and concentration differ.</summary>
    private static string Heading(SbmlModel source, EpiModel model)
    {
        var dynamics = new Dynamics(source, new Notes());
        HashSet<string> present = [.. model.Ids];
        IEnumerable<Quantity> diluted = source.Quantities.Values.Where(IsConcentration);

        List<string> groups = [];
        foreach (IGrouping<string, string> species in diluted.GroupBy(each => each.DilutedIn!, each => each.Id))
        {
            string size = FormulaPrinter.Number(dynamics.AtStart(new Reference(species.Key)));
            groups.Add($"{string.Join(", ", species)} in {species.Key} (size {size})");
        }

        const string Origin = "Imported from SBML.";
        return groups.Count == 0 ? Origin : $"{Origin} Concentrations, not amounts: {string.Join("; ", groups)}.";

        bool IsConcentration(Quantity quantity) =>
            present.Contains(quantity.Id) && quantity.DilutedIn is { } id && !dynamics.IsWrittenOut(dynamics[id]);
    }
}
