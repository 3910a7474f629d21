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
        LargeStack.Run(() =>
        {
            var notes = new Notes();
            SbmlModel source = SbmlReader.Read(SbmlXml.Load(content), notes);
            EpiModel model = new Translator(source, notes).Translate();
            var names = new EpiNames(model, source.Annotation, notes);
            string Write(IReadOnlyList<string> infected) =>
                EpiWriter.Write(source, model, names, [Heading(source, model), .. notes.All], infected);

            string[] declared = [.. source.Annotation.Infected.Select(id => names[id])];
            ThresholdAnalysis threshold = Analyze(Write(declared));

            // A chemical network can look like an infection in part, so inferred states count only if they lead to an R0.
            return (
                Write(
                    declared.Length > 0 || threshold.R0 is null
                        ? declared
                        : [.. threshold.Infected.Select(state => state.Text)]
                ),
                notes.All
            );
        });

    /// <summary>
    /// Also finds what the compiler is best at finding, such as rules that depend on each other, so that no faulty file is printed.
    /// </summary>
    private static ThresholdAnalysis Analyze(string text)
    {
        CompileResult result = ModelCompiler.Compile(
            text,
            "Imported.epi",
            new CompileOptions { Effort = Effort.Threshold }
        );
        return result.Analysis?.Threshold
            ?? throw new SbmlException(
                "The model cannot be written as an .epi file. "
                    + result.Diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error).Message
            );
    }

    /// <summary>Says what a species' name stands for, wherever amount and concentration differ.</summary>
    private static string Heading(SbmlModel source, EpiModel model)
    {
        var dynamics = new Dynamics(source, new Notes());
        HashSet<string> present = [.. model.Ids];
        var concentrations = source
            .Quantities.Values.Where(quantity =>
                present.Contains(quantity.Id) && quantity.DilutedIn is { } id && !dynamics.IsWrittenOut(dynamics[id])
            )
            .GroupBy(species => species.DilutedIn!, species => species.Id)
            .Select(group =>
                $"{string.Join(", ", group)} in {group.Key} "
                + $"(size {FormulaPrinter.Number(dynamics.AtStart(new Reference(group.Key)))})"
            )
            .ToList();
        return "Imported from SBML."
            + (concentrations.Count == 0 ? "" : $" Concentrations, not amounts: {string.Join("; ", concentrations)}.");
    }
}
