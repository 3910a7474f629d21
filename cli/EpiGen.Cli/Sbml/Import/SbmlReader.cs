using System.Xml;
using System.Xml.Linq;
using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// Reads an SBML Level 2 or 3 model. Section numbers are those of the Level 3 Version 2 specification.
/// </summary>
internal sealed class SbmlReader
{
    private readonly OrderedDictionary<string, Quantity> quantities = [];

    // The compartments without dimensions or a size, in which a species has no concentration.
    private readonly HashSet<string> points = [];
    private readonly XElement model;
    private readonly EpiAnnotation annotation;
    private readonly MathReader math;

    // Level 2 has default values, and Level 3 has none.
    private readonly bool hasDefaults;

    private SbmlReader(XElement root, Notes notes)
    {
        model = SbmlSubset.ModelOf(root, notes);
        hasDefaults = root.Text("level") == "2";
        annotation = new EpiAnnotation(model);
        Dictionary<string, XElement> functions = [];
        foreach (XElement function in model.List("FunctionDefinitions"))
            functions.TryAdd(function.Required("id"), function);
        math = new MathReader(functions, annotation.NewInfectionFunction, notes);
    }

    public static SbmlModel Read(XElement root, Notes notes) => new SbmlReader(root, notes).ReadModel();

    private SbmlModel ReadModel()
    {
        foreach (XElement compartment in model.List("Compartments"))
        {
            Declare(Describe(compartment, QuantityKind.Compartment, "size"));
            if (compartment.Number("spatialDimensions") == 0 && compartment.Number("size") is null)
                points.Add(compartment.Required("id"));
        }

        foreach (XElement species in model.List("Species"))
            Declare(ReadSpecies(species));
        foreach (XElement parameter in model.List("Parameters"))
            Declare(Describe(parameter, QuantityKind.Parameter, "value"));
        Reaction[] reactions = [.. model.List("Reactions").Select(ReadReaction)];
        foreach (XElement assignment in model.List("InitialAssignments"))
            ReadInitialAssignment(assignment);
        foreach (XElement rule in model.List("Rules"))
            ReadRule(rule);

        SbmlEvent[] events = [.. model.List("Events").Select(ReadEvent).OfType<SbmlEvent>()];
        List<Assignment> diseaseFree = [];
        foreach ((string id, XElement value) in annotation.DiseaseFree)
            diseaseFree.Add(new Assignment(id, math.Number(value) ?? Build.Zero));

        return new SbmlModel(
            model.Text("id"),
            model.Text("name"),
            annotation.Source ?? Citation(),
            quantities,
            reactions,
            events,
            diseaseFree,
            annotation
        );
    }

    // Section 4.6.5: a species' name means its amount with hasOnlySubstanceUnits, and its concentration otherwise.
    private Quantity ReadSpecies(XElement species)
    {
        string compartment = Find(species, "compartment").Id;
        bool isAmount = species.Flag("hasOnlySubstanceUnits") || points.Contains(compartment);
        return Describe(species, QuantityKind.Species) with
        {
            Start = StartOfSpecies(species, new Reference(compartment), isAmount),
            DilutedIn = isAmount ? null : compartment,
            ConversionFactor = species.Text("conversionFactor") ?? model.Text("conversionFactor"),
            IgnoresReactions = species.Flag("boundaryCondition") || species.Flag("constant"),
        };
    }

    private static Formula? StartOfSpecies(XElement species, Formula size, bool isAmount)
    {
        double? initialAmount = species.Number("initialAmount");
        double? initialConcentration = species.Number("initialConcentration");
        if (initialAmount is { } amount)
            return isAmount || amount == 0 ? Build.Number(amount) : Build.Divide(Build.Number(amount), size);
        if (initialConcentration is { } concentration)
            return isAmount ? Build.Product(Build.Number(concentration), size) : Build.Number(concentration);
        return null;
    }

    private Reaction ReadReaction(XElement reaction)
    {
        Quantity rate = Describe(reaction, QuantityKind.Reaction);
        if (reaction.Child("kineticLaw") is { } law)
        {
            Dictionary<string, Formula> locals = DeclareLocalParameters(law, rate.Id);
            rate = rate with { Rule = math.Number(law, locals) };
        }

        Declare(rate);

        List<(string, Formula)> changes = [];
        foreach (XElement reactant in reaction.List("Reactants"))
            changes.Add((Find(reactant, "species").Id, Build.Negate(ReadStoichiometry(reactant))));
        foreach (XElement product in reaction.List("Products"))
            changes.Add((Find(product, "species").Id, ReadStoichiometry(product)));
        return new Reaction(rate.Id, changes);
    }

    /// <returns>What the name of each means within the law.</returns>
    private Dictionary<string, Formula> DeclareLocalParameters(XElement law, string reaction)
    {
        Dictionary<string, Formula> locals = [];
        foreach (XElement parameter in law.List("LocalParameters").Concat(law.List("Parameters")))
        {
            Quantity local = Describe(parameter, QuantityKind.Parameter, "value");
            string globalId = $"{reaction}.{local.Id}";
            Declare(local with { Id = globalId });
            locals[local.Id] = new Reference(globalId);
        }

        return locals;
    }

    private Formula ReadStoichiometry(XElement reference)
    {
        Formula? value = GivenStoichiometry(reference);
        if (hasDefaults)
            return value ?? Build.One;

        // In Level 3, a stoichiometry with an identifier is a quantity, which rules and events may set.
        if (reference.Text("id") is not null)
        {
            Declare(Describe(reference, QuantityKind.Stoichiometry) with { Start = value });
            return new Reference(reference.Required("id"));
        }

        if (value is null)
            throw new SbmlException($"The stoichiometry of '{reference.Text("species")}' is not given.", reference);
        return value;
    }

    private Formula? GivenStoichiometry(XElement reference) =>
        math.Number(reference.Child("stoichiometryMath")) ?? NumberAt(reference, "stoichiometry");

    private void ReadInitialAssignment(XElement assignment)
    {
        Quantity quantity = Find(assignment, "symbol");
        if (math.Number(assignment) is { } value)
            quantities[quantity.Id] = quantity with { Start = value };
    }

    private void ReadRule(XElement rule)
    {
        Quantity quantity = Find(rule, "variable");
        if (math.Number(rule) is not { } value)
            return;
        if (quantity.HasAnyRule)
            throw new SbmlException($"The {quantity.Description} has two rules.", rule);

        bool isRate = rule.Name.LocalName == "rateRule";
        quantities[quantity.Id] = isRate ? quantity with { RateRule = value } : quantity with { Rule = value };
    }

    /// <returns>Null for an event that can have no effect.</returns>
    private SbmlEvent? ReadEvent(XElement element, int index)
    {
        string label = element.Text("name") is { Length: > 0 } name ? name : element.Text("id") ?? $"event {index + 1}";
        if (math.Number(element.Child("delay")) is not (null or Constant { Value: 0 }))
            throw new SbmlException(
                $"The event '{label}' has a delay, and events with a delay are not supported.",
                element
            );

        List<Assignment> assignments = [];
        foreach (XElement assignment in element.List("EventAssignments"))
        {
            if (math.Number(assignment) is { } value)
                assignments.Add(new Assignment(Find(assignment, "variable").Id, value));
        }

        // Section 4.12.2: without a trigger an event never fires.
        XElement? trigger = element.Child("trigger");
        if (trigger is null || math.Condition(trigger) is not { } condition || assignments.Count == 0)
            return null;
        return new SbmlEvent(
            label,
            LineOf(element),
            condition,
            StartsTrue: trigger.Flag("initialValue", absent: true),
            IsPersistent: trigger.Flag("persistent", absent: true),
            UsesTriggerValues: element.Flag("useValuesFromTriggerTime", absent: true),
            Priority: math.Number(element.Child("priority")),
            assignments
        );
    }

    /// <summary>The publication that the model's MIRIAM annotation names.</summary>
    private string? Citation()
    {
        IEnumerable<XElement> annotations = model.Children("annotation").Descendants();
        IEnumerable<XElement> descriptions = annotations.Where(element => element.Name.LocalName == "isDescribedBy");
        IEnumerable<XAttribute> attributes = descriptions.Descendants().Attributes();
        return attributes.FirstOrDefault(attribute => attribute.Name.LocalName == "resource")?.Value;
    }

    private Quantity Find(XElement element, string attribute) =>
        quantities.GetValueOrDefault(element.Required(attribute))
        ?? throw new SbmlException($"The {attribute} '{element.Text(attribute)}' is not declared.", element);

    private void Declare(Quantity quantity)
    {
        if (quantities.ContainsKey(quantity.Id))
            throw new SbmlException($"'{quantity.Id}' is declared twice.", quantity.Line);
        quantities.Add(quantity.Id, quantity);
    }

    private static Quantity Describe(XElement element, QuantityKind kind, string? valueAttribute = null) =>
        new(element.Required("id"), kind, element.Text("name"), LineOf(element))
        {
            Start = valueAttribute is null ? null : NumberAt(element, valueAttribute),
        };

    private static Formula? NumberAt(XElement element, string attribute) =>
        element.Number(attribute) is { } value ? Build.Number(value) : null;

    private static int LineOf(IXmlLineInfo element) => element.LineNumber;
}
