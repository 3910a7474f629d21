using System.Xml;
using System.Xml.Linq;
using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>Reads an SBML Level 2 or 3 model. Section numbers are those of the Level 3 Version 2 specification.</summary>
internal sealed class SbmlReader
{
    private readonly OrderedDictionary<string, Quantity> quantities = [];
    private readonly HashSet<string> points = [];
    private readonly XElement model;
    private readonly EpiAnnotation annotation;
    private readonly MathReader math;
    private readonly bool hasDefaults;

    private SbmlReader(XElement root, Notes notes)
    {
        model = SbmlSubset.ModelOf(root, notes);
        hasDefaults = root.Text("level") == "2";
        annotation = new EpiAnnotation(model);
        var functions = model
            .List("FunctionDefinitions")
            .DistinctBy(f => f.Required("id"))
            .ToDictionary(f => f.Required("id"));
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
            Amend(assignment, "symbol", (quantity, value) => quantity with { Start = value });
        foreach (XElement rule in model.List("Rules"))
        {
            Amend(rule, "variable", (quantity, value) => (quantity.Rule ?? quantity.RateRule) is not null
                    ? throw new SbmlException($"The {quantity.Description} has two rules.", rule)
                : rule.Name.LocalName == "rateRule" ? quantity with { RateRule = value }
                : quantity with { Rule = value });
        }

        SbmlEvent[] events = [.. model.List("Events").Select(ReadEvent).OfType<SbmlEvent>()];
        Assignment[] diseaseFree =
        [
            .. annotation.DiseaseFree.Select(entry => new Assignment(entry.Id, math.Number(entry.Value) ?? Build.Zero)),
        ];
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
        Formula size = new Reference(compartment);
        return Describe(species, QuantityKind.Species) with
        {
            Start = (species.Number("initialAmount"), species.Number("initialConcentration")) switch
            {
                ({ } amount, _) => isAmount || amount == 0
                    ? Build.Number(amount)
                    : Build.Divide(Build.Number(amount), size),
                (_, { } concentration) => isAmount
                    ? Build.Product(Build.Number(concentration), size)
                    : Build.Number(concentration),
                _ => null,
            },
            DilutedIn = isAmount ? null : compartment,
            ConversionFactor = species.Text("conversionFactor") ?? model.Text("conversionFactor"),
            IgnoresReactions = species.Flag("boundaryCondition") || species.Flag("constant"),
        };
    }

    private Reaction ReadReaction(XElement reaction)
    {
        Quantity rate = Describe(reaction, QuantityKind.Reaction);
        XElement? law = reaction.Child("kineticLaw");
        var locals = new Dictionary<string, Formula>();
        foreach (XElement parameter in law?.List("LocalParameters").Concat(law.List("Parameters")) ?? [])
        {
            Quantity local = Describe(parameter, QuantityKind.Parameter, "value");
            Declare(local with { Id = $"{rate.Id}.{local.Id}" });
            locals[local.Id] = new Reference($"{rate.Id}.{local.Id}");
        }

        Declare(rate with { Rule = math.Number(law, locals) });
        return new Reaction(
            rate.Id,
            [
                .. reaction
                    .List("Reactants")
                    .Select(reactant => (Find(reactant, "species").Id, Build.Negate(Stoichiometry(reactant)))),
                .. reaction.List("Products").Select(product => (Find(product, "species").Id, Stoichiometry(product))),
            ]
        );
    }

    private Formula Stoichiometry(XElement reference)
    {
        Formula? value = math.Number(reference.Child("stoichiometryMath"))
            ?? (
                reference.Number("stoichiometry") is { } number ? Build.Number(number)
                : hasDefaults ? Build.One
                : null
            );
        if (hasDefaults || reference.Text("id") is null)
            return value
                ?? throw new SbmlException(
                    $"The stoichiometry of '{reference.Text("species")}' is not given.",
                    reference
                );
        Declare(Describe(reference, QuantityKind.Stoichiometry) with { Start = value });
        return new Reference(reference.Required("id"));
    }

    private SbmlEvent? ReadEvent(XElement element, int index)
    {
        string label = element.Text("name") is { Length: > 0 } name ? name : element.Text("id") ?? $"event {index + 1}";
        if (math.Number(element.Child("delay")) is not (null or Constant { Value: 0 }))
            throw new SbmlException(
                $"The event '{label}' has a delay, and events with a delay are not supported.",
                element
            );
        Assignment[] assignments =
        [
            .. from assignment in element.List("EventAssignments")
            let value = math.Number(assignment)
            where value is not null
            select new Assignment(Find(assignment, "variable").Id, value),
        ];

        // Section 4.12.2: without a trigger an event never fires.
        XElement? trigger = element.Child("trigger");
        return trigger is null || math.Condition(trigger) is not { } condition || assignments.Length == 0
            ? null
            : new SbmlEvent(
                label,
                LineOf(element),
                condition,
                trigger.Flag("initialValue", absent: true),
                trigger.Flag("persistent", absent: true),
                element.Flag("useValuesFromTriggerTime", absent: true),
                math.Number(element.Child("priority")),
                assignments
            );
    }

    /// <summary>The publication that the model's MIRIAM annotation names.</summary>
    private string? Citation() =>
        model
            .Children("annotation")
            .Descendants()
            .Where(element => element.Name.LocalName == "isDescribedBy")
            .Descendants()
            .Attributes()
            .FirstOrDefault(attribute => attribute.Name.LocalName == "resource")
            ?.Value;

    private void Amend(XElement element, string target, Func<Quantity, Formula, Quantity> change)
    {
        Quantity quantity = Find(element, target);
        if (math.Number(element) is { } value)
            quantities[quantity.Id] = change(quantity, value);
    }

    private Quantity Find(XElement element, string attribute) =>
        quantities.GetValueOrDefault(element.Required(attribute))
        ?? throw new SbmlException($"The {attribute} '{element.Text(attribute)}' is not declared.", element);

    private void Declare(Quantity quantity)
    {
        if (!quantities.TryAdd(quantity.Id, quantity))
            throw new SbmlException($"'{quantity.Id}' is declared twice.", quantity.Line);
    }

    private static Quantity Describe(XElement element, QuantityKind kind, string? valueAttribute = null) =>
        new(element.Required("id"), kind, element.Text("name"), LineOf(element))
        {
            Start =
                valueAttribute is not null && element.Number(valueAttribute) is { } value ? Build.Number(value) : null,
        };

    private static int LineOf(IXmlLineInfo element) => element.LineNumber;
}
