using System.Xml.Linq;
using EpiGen.Algebra;
using EpiGen.Language.Semantics;
using EpiGen.Systems;
using static EpiGen.Cli.Sbml.Export.SbmlElements;

namespace EpiGen.Cli.Sbml.Export;

/// <summary>
/// Writes a model as SBML Level 3 Version 2. States are species with rate rules, which say exactly what the equations
/// say.
/// </summary>
internal sealed class SbmlExporter
{
    private readonly Model model;
    private readonly SbmlIds ids;
    private readonly MathWriter math;
    private readonly SbmlEvents events;
    private readonly string compartment;

    // The identity function that marks new infections, where the model marks them.
    private readonly string? newInfection;

    private SbmlExporter(Model model)
    {
        this.model = model;
        ids = new SbmlIds(model);
        math = new MathWriter(model, ids);
        compartment = ids.Fresh("population");
        newInfection = model.System.MarksNewInfections ? ids.Fresh("new_infection") : null;
        events = new SbmlEvents(model, ids, math);
    }

    public static string Export(Model model) => LargeStack.Run(() => new SbmlExporter(model).Document());

    private string Document()
    {
        var root = new XElement(
            Core + "sbml",
            new XAttribute("level", 3),
            new XAttribute("version", 2),
            ModelElement()
        );
        string body = root.ToString().ReplaceLineEndings("\n");
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{body}\n";
    }

    private XElement ModelElement() =>
        Element(
            "model",
            ids.Fresh(model.Name),
            Words("name", model.Title),
            new XElement(Core + "annotation", Annotation()),
            List("FunctionDefinitions", FunctionDefinitions()),
            List("Compartments", [Compartment()]),
            List("Species", model.States.Select(Species)),
            List("Parameters", Parameters().Concat(events.Counters())),
            List("InitialAssignments", InitialAssignments()),
            List("Rules", Rules()),
            List("Events", events.Events())
        );

    private IEnumerable<XElement> FunctionDefinitions()
    {
        if (newInfection is not null)
            yield return Element("functionDefinition", newInfection, MathWriter.Math(MathWriter.Identity()));
    }

    private XElement Compartment() =>
        Element("compartment", compartment, new XAttribute("spatialDimensions", 3), Value("size", 1), IsConstant(true));

    private XElement Species(State state) =>
        Declare(
            "species",
            state,
            new XAttribute("compartment", compartment),
            state.Initial is Number start ? Value("initialAmount", start.Value.ToDouble()) : null,
            new XAttribute("hasOnlySubstanceUnits", true),
            new XAttribute("boundaryCondition", false),
            IsConstant(false)
        );

    private IEnumerable<XElement> Parameters()
    {
        foreach (Parameter parameter in model.Parameters)
        {
            bool isSetByEvent = model.System.EventTargets.Contains(parameter.Symbol);
            yield return Declare(
                "parameter",
                parameter,
                Value("value", parameter.Approximation),
                IsConstant(!isSetByEvent)
            );
        }

        foreach (Definition definition in model.Definitions)
            yield return Declare("parameter", definition, IsConstant(false));
    }

    private IEnumerable<XElement> InitialAssignments()
    {
        foreach (State state in model.States)
        {
            if (state.Initial is not Number)
                yield return Set("initialAssignment", "symbol", ids[state], math.Write(state.Initial));
        }
    }

    private IEnumerable<XElement> Rules()
    {
        foreach (Definition definition in model.Definitions)
            yield return Set("assignmentRule", "variable", ids[definition], math.Write(definition.Value));
        foreach (State state in model.States)
            yield return Set("rateRule", "variable", ids[state], Rate(state));
    }

    private XElement Rate(State state)
    {
        if (state.NewInfections is not { IsZero: false } infections)
            return math.Write(state.Rate);
        XElement marked = MathWriter.Call(newInfection!, math.Write(infections));
        Expr rest = model.Pool.Sum([state.Rate, .. infections.AsTerms().Select(term => -term)]);
        return rest.IsZero ? marked : MathWriter.Apply("plus", marked, math.Write(rest));
    }

    /// <summary>What SBML has no place for, and an import reads back.</summary>
    private XElement Annotation()
    {
        XElement annotation = Entry("model", Words("source", model.Source), Words("newInfection", newInfection));
        foreach (State state in model.System.DeclaredInfected)
            annotation.Add(Entry("infected", new XAttribute("state", ids[state])));

        foreach (var declared in model.System.DeclaredDiseaseFree)
        {
            XElement value = MathWriter.Math(math.Write(declared.Value));
            annotation.Add(Entry("diseaseFree", new XAttribute("state", ids[declared.Target]), value));
        }

        foreach (Parameter parameter in model.Parameters)
        {
            if (parameter.Range is not { } range)
                continue;
            XAttribute? low = Value("low", range.Lower?.ToDouble());
            XAttribute? high = Value("high", range.Upper?.ToDouble());
            annotation.Add(Entry("range", new XAttribute("parameter", ids[parameter]), low, high));
        }

        Variable[] variables = [.. model.States, .. model.Parameters, .. model.Definitions];
        foreach (Variable variable in variables)
        {
            if (variable.Array is null && variable.Text != ids[variable])
                annotation.Add(Entry("spelling", new XAttribute("of", ids[variable]), Words("name", variable.Text)));
        }

        return annotation;
    }

    private static XElement Entry(string name, params object?[] content) => new(SbmlNames.Annotation + name, content);

    private XElement Declare(string kind, Variable variable, params object?[] content) =>
        Element(kind, ids[variable], Words("name", variable.Description ?? variable.Text), content);
}
