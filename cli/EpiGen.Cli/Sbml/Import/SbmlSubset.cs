using System.Xml.Linq;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// Refuses, by name, the parts of SBML that ordinary differential equations with events cannot express.
/// </summary>
internal static class SbmlSubset
{
    public static XElement ModelOf(XElement root, Notes notes)
    {
        string rootName = root.Name.LocalName;
        if (rootName != "sbml")
            throw new SbmlException($"This is not an SBML file: it begins with <{rootName}>, not <sbml>.", root);
        string level = root.Required("level");
        if (level is not ("2" or "3"))
            throw new SbmlException($"SBML Level {level} is not supported. Convert the file to Level 2 or 3.", root);

        XElement model = root.Child("model") ?? throw new SbmlException("The file holds no <model>.", root);
        foreach (XAttribute package in root.Attributes().Where(attribute => attribute.Name.LocalName == "required"))
            CheckPackage(root, package);
        foreach (XElement rule in model.List("Rules"))
            CheckRule(rule);
        foreach (XElement reaction in model.List("Reactions"))
            CheckReaction(reaction);

        if (model.List("Constraints").Any(constraint => constraint.Child("math")?.HasElements == true))
            notes.Add("The SBML file has constraints. They do not affect the dynamics, and are not checked here.");
        return model;
    }

    private static void CheckRule(XElement rule)
    {
        string kind = rule.Name.LocalName;
        if (kind is not ("assignmentRule" or "rateRule"))
            throw new SbmlException($"Algebraic rules are not supported (<{kind}>).", rule);
    }

    private static void CheckReaction(XElement reaction)
    {
        if (!reaction.Flag("fast"))
            return;
        string message = $"The reaction '{reaction.Text("id")}' is marked fast, and fast reactions are not supported.";
        throw new SbmlException(message, reaction);
    }

    private static bool Uses(XElement element, XNamespace space) =>
        element.Name.Namespace == space || element.Attributes().Any(attribute => attribute.Name.Namespace == space);

    private static void CheckPackage(XElement root, XAttribute required)
    {
        XNamespace space = required.Name.Namespace;
        string name = space.NamespaceName.Split('/') is [.., var package, _] ? package : space.NamespaceName;

        // Flux balance calls itself optional, yet its reactions have bounds instead of rates.
        bool changesMeaning = required.Value.Trim() is "true" or "1" || name == "fbc";
        if (changesMeaning && root.Descendants().Any(element => Uses(element, space)))
            throw new SbmlException($"The SBML package '{name}' is not supported.", root);
    }
}
