using System.Xml.Linq;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>Refuses, by name, the parts of SBML that ordinary differential equations with events cannot express.</summary>
internal static class SbmlSubset
{
    public static XElement ModelOf(XElement root, Notes notes)
    {
        if (root.Name.LocalName != "sbml")
            throw new SbmlException(
                $"This is not an SBML file: it begins with <{root.Name.LocalName}>, not <sbml>.",
                root
            );
        if (root.Required("level") is not ("2" or "3"))
            throw new SbmlException(
                $"SBML Level {root.Text("level")} is not supported. Convert the file to Level 2 or 3.",
                root
            );
        XElement model = root.Child("model") ?? throw new SbmlException("The file holds no <model>.", root);
        foreach (XAttribute package in root.Attributes().Where(attribute => attribute.Name.LocalName == "required"))
            CheckPackage(root, package);
        if (
            model.List("Rules").FirstOrDefault(rule => rule.Name.LocalName is not ("assignmentRule" or "rateRule")) is
            { } algebraic
        )
            throw new SbmlException($"Algebraic rules are not supported (<{algebraic.Name.LocalName}>).", algebraic);
        if (model.List("Reactions").FirstOrDefault(reaction => reaction.Flag("fast")) is { } fast)
            throw new SbmlException(
                $"The reaction '{fast.Text("id")}' is marked fast, and fast reactions are not supported.",
                fast
            );
        if (model.List("Constraints").Any(constraint => constraint.Child("math")?.HasElements == true))
            notes.Add("The SBML file has constraints. They do not affect the dynamics, and are not checked here.");
        return model;
    }

    // Flux balance calls itself optional, yet its reactions have bounds instead of rates.
    private static void CheckPackage(XElement root, XAttribute required)
    {
        XNamespace space = required.Name.Namespace;
        string name = space.NamespaceName.Split('/') is [.., var package, _] ? package : space.NamespaceName;
        bool isUsed = root.Descendants()
            .Any(e => e.Name.Namespace == space || e.Attributes().Any(a => a.Name.Namespace == space));
        if (isUsed && (required.Value.Trim() is "true" or "1" || name == "fbc"))
            throw new SbmlException($"The SBML package '{name}' is not supported.", root);
    }
}
