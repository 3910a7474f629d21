using EpiGen.Analysis.Dynamics;
using EpiGen.Claims;
using EpiGen.Report.Documents;

namespace EpiGen.Report.Sections;

/// <summary>
/// How the endemic equilibria are found, what they are at the file's values, and the theorems on them.
/// </summary>
internal static class EndemicSection
{
    private const int MostEquilibria = 4;

    public static Section? Compose(Material material)
    {
        if (!material.HasTheorems || material.Dynamics?.Endemic is not { } endemic)
            return null;

        var section = new SectionBuilder("endemic", $"Endemic equilibria");
        section.Write($"An endemic equilibrium is one at which every state is positive.");
        if (endemic.Finder.Restless is { } state)
        {
            section.Write(
                $"There is none, because {new VariableMath(state)} never rests while all states are positive."
            );
            return section.Build();
        }

        if (endemic.Polynomial is null)
        {
            section.Write(
                $"The equations were not reduced to one polynomial, so they were solved by Newton's method from many "
                    + $"starts, which may miss an equilibrium."
            );
        }
        else
        {
            new EndemicReduction(section, material, endemic).Write();
        }

        WriteEquilibria(section, material, endemic);
        section.Add(Theorems.Between(material, TheoremKind.NoEndemicBelowThreshold, TheoremKind.EndemicGloballyStable));
        return section.Build();
    }

    private static void WriteEquilibria(SectionBuilder section, Material material, EndemicAnalysis endemic)
    {
        if (Tables.Endemic(material) is not { } table)
        {
            if (endemic.IsComplete)
                section.Write($"These values therefore have no endemic equilibrium.");
            else
                section.Write($"None was found at the file's values.");
            return;
        }

        int count = endemic.Equilibria.Length;
        Phrase counted = count == 1 ? $"equilibrium" : (Phrase)$"{count} equilibria";
        section.Write($"{new TableReference(table)} gives the {counted} at the file's values. {endemic.Completeness}");
        foreach ((int place, Equilibrium equilibrium) in endemic.Equilibria.Take(MostEquilibria).Index())
        {
            Phrase subject = count == 1 ? $"It" : (Phrase)$"Number {place + 1}";
            MathNode leading = Formulas.Eigenvalue(equilibrium.Leading);
            section.Write(
                $"{subject} is {equilibrium.Stability}: the eigenvalue with the largest real part is {leading}."
            );
        }

        section.Add(table);
    }
}
