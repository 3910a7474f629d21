using System.Xml.Linq;
using EpiGen.Algebra;
using EpiGen.Cli.Sbml.Formulas;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Cli.Sbml.Export;

/// <summary>Writes a model as SBML Level 3 Version 2. States are species with rate rules, which say exactly what the equations say.</summary>
internal sealed class SbmlExporter
{
    private static readonly XNamespace S = "http://www.sbml.org/sbml/level3/version2/core";
    private static readonly XNamespace A = SbmlNames.Annotation;

    private readonly Model model;
    private readonly SbmlIds ids;
    private readonly MathWriter math;
    private readonly string compartment;
    private readonly string? newInfection;
    private readonly Dictionary<ModelEvent, string> firings;

    private SbmlExporter(Model model)
    {
        this.model = model;
        ids = new SbmlIds(model);
        math = new MathWriter(model, ids);
        compartment = ids.Fresh("population");
        newInfection = model.System.MarksNewInfections ? ids.Fresh("new_infection") : null;
        firings = model.Events.Where(e => e.Trigger is EveryTrigger).ToDictionary(e => e, _ => ids.Fresh("firings"));
    }

    public static string Export(Model model) =>
        LargeStack.Run(() =>
        {
            var root = new XElement(
                S + "sbml",
                new XAttribute("level", 3),
                new XAttribute("version", 2),
                new SbmlExporter(model).ModelElement()
            );
            return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root.ToString().ReplaceLineEndings("\n")}\n";
        });

    /// <summary>The timed events that may come to lie in the past. SBML fires those at once, where the .epi language never does.</summary>
    public static IEnumerable<ModelEvent> MayLieInThePast(Model model) =>
        from each in model.Events
        let times = each.Trigger switch
        {
            AtTrigger at => [at.Time],
            EveryTrigger every => [every.First, every.Period],
            _ => Array.Empty<Expr>(),
        }
        where
            times
                .Select(model.System.Inline)
                .Any(time =>
                    time.DependsOn(model.System.EventTargets.Contains)
                    || time.Evaluate(symbol =>
                        model.System.VariableOf(symbol) is Parameter parameter ? parameter.Approximation : 0
                    ) < 0
                )
        select each;

    private XElement ModelElement()
    {
        return new XElement(
            S + "model",
            new XAttribute("id", ids.Fresh(model.Name)),
            Text("name", model.Title),
            new XElement(S + "annotation", Annotation()),
            List(
                "FunctionDefinitions",
                newInfection is null
                    ? []
                    : [Element("functionDefinition", newInfection, MathWriter.Math(MathWriter.Identity()))]
            ),
            List(
                "Compartments",
                [
                    Element(
                        "compartment",
                        compartment,
                        new XAttribute("spatialDimensions", 3),
                        new XAttribute("size", 1),
                        Constant(true)
                    ),
                ]
            ),
            List("Species", model.States.Select(Species)),
            List(
                "Parameters",
                [
                    .. model.Parameters.Select(p =>
                        Declare(
                            "parameter",
                            p,
                            Value("value", p.Approximation),
                            Constant(!model.System.EventTargets.Contains(p.Symbol))
                        )
                    ),
                    .. model.Definitions.Select(definition => Declare("parameter", definition, Constant(false))),
                    .. firings.Values.Select(id => Element("parameter", id, Value("value", 0), Constant(false))),
                ]
            ),
            List(
                "InitialAssignments",
                model
                    .States.Where(s => s.Initial is not Number)
                    .Select(s => Set("initialAssignment", "symbol", ids[s], math.Write(s.Initial)))
            ),
            List(
                "Rules",
                [
                    .. model.Definitions.Select(definition =>
                        Set("assignmentRule", "variable", ids[definition], math.Write(definition.Value))
                    ),
                    .. model.States.Select(state => Set("rateRule", "variable", ids[state], Rate(state))),
                ]
            ),
            List("Events", model.Events.Select(Event))
        );
    }

    private XElement Species(State state) =>
        Declare(
            "species",
            state,
            new XAttribute("compartment", compartment),
            state.Initial is Number start ? Value("initialAmount", start.Value.ToDouble()) : null,
            new XAttribute("hasOnlySubstanceUnits", true),
            new XAttribute("boundaryCondition", false),
            Constant(false)
        );

    private XElement Rate(State state)
    {
        if (state.NewInfections is not { IsZero: false } infections)
            return math.Write(state.Rate);
        XElement marked = MathWriter.Call(newInfection!, math.Write(infections));
        Expr rest = model.Pool.Sum([state.Rate, .. infections.AsTerms().Select(term => -term)]);
        return rest.IsZero ? marked : MathWriter.Apply("plus", marked, math.Write(rest));
    }

    // Falling priorities keep the file's order, and each event then sees what the one before it did.
    private XElement Event(ModelEvent source, int index)
    {
        string? count = firings.GetValueOrDefault(source);
        XElement trigger = source.Trigger switch
        {
            AtTrigger at => MathWriter.Apply("geq", MathWriter.Time(), math.Write(at.Time)),
            WhenTrigger test => math.Condition(test.Condition),
            _ => MathWriter.Apply("geq", MathWriter.Time(), NextTime((EveryTrigger)source.Trigger, count!)),
        };
        List<XElement> assignments =
        [
            .. source.Assignments.Select(a => Set("eventAssignment", "variable", ids[a.Target], math.Write(a.Value))),
        ];
        if (count is not null)
            assignments.Add(
                Set(
                    "eventAssignment",
                    "variable",
                    count,
                    MathWriter.Apply("plus", MathWriter.Id(count), MathWriter.Literal(1))
                )
            );
        return Element(
            "event",
            ids.Fresh($"event_{index + 1}"),
            Text("name", source.Description),
            new XAttribute("useValuesFromTriggerTime", false),
            new XElement(
                S + "trigger",
                new XAttribute("initialValue", false),
                new XAttribute("persistent", true),
                MathWriter.Math(trigger)
            ),
            new XElement(S + "priority", MathWriter.Math(MathWriter.Literal(model.Events.Length - index))),
            List("EventAssignments", assignments)
        );
    }

    /// <summary>From a count and with one division, so that three periods of 0.1 give 0.3 and no error builds up.</summary>
    private XElement NextTime(EveryTrigger every, string count)
    {
        Rational scale = every is { First: Number first, Period: Number period }
            ? Integers.LeastCommonMultiple(first.Value.Denominator, period.Value.Denominator)
            : 1;
        XElement elapsed = MathWriter.Apply("times", MathWriter.Id(count), math.Write(scale * every.Period));
        XElement scaled = MathWriter.Apply("plus", math.Write(scale * every.First), elapsed);
        return scale.IsOne ? scaled : MathWriter.Apply("divide", scaled, math.Write(model.Pool.Number(scale)));
    }

    private XElement Annotation() =>
        new(
            A + "model",
            Text("source", model.Source),
            Text("newInfection", newInfection),
            model.System.DeclaredInfected.Select(state => new XElement(
                A + "infected",
                new XAttribute("state", ids[state])
            )),
            model.System.DeclaredDiseaseFree.Select(entry => new XElement(
                A + "diseaseFree",
                new XAttribute("state", ids[entry.Target]),
                MathWriter.Math(math.Write(entry.Value))
            )),
            from parameter in model.Parameters
            where parameter.Range is not null
            select new XElement(
                A + "range",
                new XAttribute("parameter", ids[parameter]),
                Value("low", parameter.Range!.Lower?.ToDouble()),
                Value("high", parameter.Range.Upper?.ToDouble())
            ),
            from variable in model.States.Concat<Variable>(model.Parameters).Concat(model.Definitions)
            where variable.Array is null && variable.Text != ids[variable]
            select new XElement(A + "spelling", new XAttribute("of", ids[variable]), Text("name", variable.Text))
        );

    private XElement Declare(string kind, Variable variable, params object?[] content) =>
        Element(kind, ids[variable], Text("name", variable.Description ?? variable.Text), content);

    private static XElement Element(string kind, string id, params object?[] content) =>
        new(S + kind, new XAttribute("id", id), content);

    private static XElement Set(string kind, string attribute, string id, XElement value) =>
        new(S + kind, new XAttribute(attribute, id), MathWriter.Math(value));

    private static XElement? List(string name, IEnumerable<XElement> members) =>
        members.ToArray() is { Length: > 0 } all ? new XElement(S + $"listOf{name}", all) : null;

    private static XAttribute Constant(bool isConstant) => new("constant", isConstant);

    private static XAttribute? Value(string name, double? value) =>
        value is { } number ? new(name, FormulaPrinter.Number(number)) : null;

    // XML has no way to write most control characters.
    private static XAttribute? Text(string name, string? text) =>
        text is null
            ? null
            : new(
                name,
                string.Concat(
                    text.EnumerateRunes()
                        .Select(rune => rune.Value is < ' ' or 0xFFFE or 0xFFFF ? " " : rune.ToString())
                )
            );
}
