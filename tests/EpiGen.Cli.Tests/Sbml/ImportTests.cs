using static EpiGen.Cli.Tests.Sbml.SbmlText;

namespace EpiGen.Cli.Tests.Sbml;

/// <summary>Rules of the SBML specification, on models small enough to solve in closed form.</summary>
public sealed class ImportTests(Workspace workspace) : IClassFixture<Workspace>
{
    [Fact]
    public void Species_follow_the_rules_on_amounts_concentrations_and_boundaries()
    {
        var run = Simulate(
            Document(
                Compartment("4"),
                List(
                    "Species",
                    Species("diluted", "initialAmount='8'"),
                    Species("counted", "initialConcentration='2' hasOnlySubstanceUnits='true'"),
                    Species("boundary", "initialConcentration='3' boundaryCondition='true'"),
                    Species("converted", "initialAmount='0' conversionFactor='f'"),
                    Species("ruled", "initialConcentration='1' boundaryCondition='true'")
                ),
                List("Parameters", Parameter("f", "-10")),
                List("InitialAssignments", Initial("n", "3")),
                List("Rules", Rule("rate", "ruled", "5")),
                List(
                    "Reactions",
                    Produces("a", "diluted", "boundary"),
                    Produces("b", "counted", "2", reference: "id='n' stoichiometry='1'"),
                    Produces("d", "boundary", "1"),
                    Produces("e", "converted", "a"),
                    Produces("g", "ruled", "1")
                )
            )
        );
        AssertAt(
            run,
            2,
            ("diluted", 2 + (2 * 3 / 4.0)),
            ("counted", 8 + (2 * 3 * 2)),
            ("boundary", 3),
            ("converted", -10 * 3 * 2 / 4.0),
            ("ruled", 11)
        );
    }

    [Fact]
    public void Initial_assignments_read_the_start_and_then_stay_put()
    {
        string[] parameters =
        [
            Parameter("x", "9"),
            Parameter("k", "2"),
            Parameter("first", "0"),
            Parameter("y", "0"),
            Parameter("slope", "0"),
        ];
        string[] starts = [Initial("x", Apply("times", "k", "3")), Initial("first", Apply("plus", "y", "k"))];
        string[] rules =
        [
            Rule("rate", "x", "k"),
            Rule("assignment", "y", Apply("plus", "x", Time)),
            Rule("assignment", "slope", ApplySymbol("rateOf", "x")),
        ];
        string events = List("Events", Event(Apply("geq", Time, "1"), "k", "5"));

        var run = Simulate(
            Document(List("Parameters", parameters), List("InitialAssignments", starts), List("Rules", rules), events)
        );

        AssertAt(run, 2, ("x", 6 + 2 + 5), ("first", 8), ("y", 15), ("slope", 5));
    }

    [Fact]
    public void Names_that_would_mean_something_else_are_told_apart()
    {
        string[] ids = "k1 k_1 t exp pi e dose dt Infected model initial _x beta d R0 at and".Split(' ');
        string total = Apply("plus", [.. ids, Apply("divide", "dose", "dt"), Apply("exp", "k1"), "<pi/>", Time]);
        string species = List(
            "Species",
            Species("S", "initialAmount='0'"),
            Species("equations", "initialAmount='1'"),
            Species("events", "initialAmount='1'")
        );
        string parameters = List("Parameters", [.. ids.Select((id, index) => Parameter(id, $"{index + 1}"))]);
        string reactions = List(
            "Reactions",
            Produces("sum", "S", total),
            Produces("one", "equations", "k1", "<localParameter id='k1' value='100'/>"),
            Produces("two", "events", "k1", "<localParameter id='k1' value='200'/>")
        );

        var run = Simulate(Document(Compartment("1"), species, parameters, reactions));

        double constantRate = (17 * 18 / 2) + (7 / 8.0) + double.E + double.Pi;
        AssertAt(run, 2, ("S", (2 * constantRate) + 2), ("equations", 201), ("events", 401));
    }

    [Fact]
    public void Operators_have_their_MathML_meaning()
    {
        const string Quarter = "<cn type='rational'>1<sep/>4</cn>";
        const string TwoThousand = "<cn type='e-notation'>2<sep/>3</cn>";
        string pieces = Piece("1", Apply("gt", "x", "5")) + Piece("2", Apply("not", Apply("lt", "x", "1")));
        (string Formula, double Value)[] cases =
        [
            (Apply("log", "x"), double.Log10(2)),
            (Apply("log", "<logbase><cn>3</cn></logbase>", "x"), double.Log(2, 3)),
            (Apply("root", "<degree><cn>3</cn></degree>", Apply("minus", "x")), -double.Cbrt(2)),
            (Apply("power", Apply("minus", "x"), "2"), 4),
            (Apply("power", Apply("power", "x", "3"), "-2"), 1 / 64.0),
            (Apply("minus", "7", Apply("minus", "x", "1")), 6),
            (Apply("divide", "12", Apply("divide", "x", Apply("times", "3", "x"))), 36),
            (Apply("times", Quarter, TwoThousand, Apply("plus")), 0),
            (Apply("times", Quarter, TwoThousand, Apply("times")), 500),
            (
                Apply("plus", Apply("sinh", "x"), Apply("sech", "x"), Apply("cot", "x")),
                double.Sinh(2) + (1 / double.Cosh(2)) + (1 / double.Tan(2))
            ),
            (
                Apply("plus", Apply("arccosh", "x"), Apply("arccoth", "x"), Apply("arccsch", "x")),
                double.Acosh(2) + double.Atanh(0.5) + double.Asinh(0.5)
            ),
            (
                Apply(
                    "plus",
                    Apply("ceiling", "1.2"),
                    Apply("factorial", "4"),
                    Apply("rem", "7", "4"),
                    Apply("arctan", "1")
                ),
                29 + (double.Pi / 4)
            ),
            (Apply("max", "1", "x", "1.5"), 2),
            (
                Apply(
                    "plus",
                    Apply("lt", "1", "x", "3"),
                    Apply("xor", "x", "<true/>", "<true/>"),
                    Apply("implies", "x", "<false/>")
                ),
                2
            ),
            ($"<piecewise>{pieces}<otherwise><cn>3</cn></otherwise></piecewise>", 2),
        ];
        var run = Simulate(
            Document(
                List("Parameters", [Parameter("x", "2"), .. cases.Select((_, i) => Parameter($"y{i}", "0"))]),
                List(
                    "Rules",
                    [Rule("rate", "x", "0"), .. cases.Select((c, i) => Rule("assignment", $"y{i}", c.Formula))]
                )
            )
        );
        AssertAt(run, 1, [.. cases.Select((c, i) => ($"y{i}", c.Value))]);
    }

    [Fact]
    public void A_quotient_of_dI_and_dt_is_no_derivative()
    {
        string[] parameters = [Parameter("I", "1"), Parameter("dI", "1"), Parameter("dt", "2"), Parameter("y", "0")];
        string[] rules = [Rule("rate", "I", "-1"), Rule("assignment", "y", Apply("divide", "dI", "dt"))];

        var run = Simulate(Document(List("Parameters", parameters), List("Rules", rules)));

        Assert.Equal(0.5, run["y"][0]);
    }

    [Fact]
    public void An_event_that_would_overtake_others_is_refused()
    {
        string file = workspace.Write(
            "Queue.xml",
            Document(
                List("Parameters", Parameter("a", "0"), Parameter("b", "0")),
                List(
                    "Events",
                    Event(Apply("geq", Time, "1"), "a", "1", more: Priority("10")),
                    Event(Apply("gt", "a", "0.5"), "b", "2", more: Priority("5")),
                    Event(Apply("geq", Time, "1"), "b", "3", more: Priority("1"))
                )
            )
        );
        Assert.Contains("has priority over", Workspace.Run("import", file).Error);
    }

    [Fact]
    public void Events_follow_their_triggers_priorities_and_initial_values()
    {
        string[] ids = ["clock", "held", "fired", "late", "prompt", "a", "b", "order", "again"];
        const string Sequential = "useValuesFromTriggerTime='false'";
        var run = Simulate(
            Document(
                List("Parameters", [.. ids.Select(id => Parameter(id, id == "a" ? "7" : "0"))]),
                List("Rules", [.. ids.Select(id => Rule("rate", id, id == "clock" ? "1" : "0"))]),
                List(
                    "Events",
                    Event(Apply("lt", "clock", "10"), "held", "1", "initialValue='true'"),
                    Event(Apply("lt", "clock", "11"), "fired", "1", "initialValue='false'"),
                    Event(
                        Apply("gt", Apply("abs", Apply("minus", "clock", "1")), "0.5"),
                        "again",
                        Apply("plus", "again", "1"),
                        "initialValue='true'"
                    ),
                    Event(Apply("gt", Time, "1"), "late", "1"),
                    Event(Apply("geq", Time, "1"), "prompt", "1"),
                    Event(Apply("geq", Time, "0.5"), "a", "b"),
                    Event(Apply("geq", Time, "0.5"), "b", "a"),
                    Event(
                        Apply("geq", Time, "0.25"),
                        "order",
                        Apply("times", "order", "2"),
                        "",
                        Sequential,
                        Priority("1")
                    ),
                    Event(
                        Apply("geq", Time, "0.25"),
                        "order",
                        Apply("plus", "order", "3"),
                        "",
                        Sequential,
                        Priority("2")
                    )
                )
            )
        );
        AssertAt(run, 1, ("late", 0), ("prompt", 1), ("again", 0));
        AssertAt(run, 2, ("held", 0), ("fired", 1), ("late", 1), ("a", 0), ("b", 7), ("order", 6), ("again", 1));
    }

    [Fact]
    public void Level_2_has_default_stoichiometries_and_its_own_local_parameters()
    {
        string species = List("Species", Species("A", "initialAmount='0'"), Species("B", "initialAmount='0'"));
        string products = List(
            "Products",
            "<speciesReference species='A'/>",
            $"<speciesReference species='B'>{Holding("stoichiometryMath", Time)}</speciesReference>"
        );
        string law = $"<kineticLaw>{SbmlText.Math("k")}{List("Parameters", Parameter("k", "6"))}</kineticLaw>";
        string reactions = List("Reactions", $"<reaction id='r'>{products}{law}</reaction>");
        string level2 = Document(Compartment("2"), species, reactions)
            .Replace("level3/version2/core\" level=\"3\" version=\"2", "level2/version4\" level=\"2\" version=\"4");

        AssertAt(Simulate(level2), 2, ("A", 6), ("B", 6));
    }

    [Fact]
    public void A_model_without_differential_equations_still_runs_and_its_texts_stay_text()
    {
        string text = Document(
            List("Parameters", """<parameter id="y" name="say &quot;hi&quot;&#10;equations # \"/>"""),
            List("Rules", Rule("assignment", "y", Time))
        );
        AssertAt(Simulate(text), 2, ("y", 2));
    }

    private static string Priority(string value) => Holding("priority", value);

    private static void AssertAt(
        Dictionary<string, double[]> run,
        int t,
        params (string Id, double Value)[] expected
    ) => Assert.All(expected, entry => Assert.Equal(entry.Value, run[entry.Id][t], tolerance: 1e-7));

    private Dictionary<string, double[]> Simulate(string sbml)
    {
        string text = Workspace.Run("import", workspace.Write("model.xml", sbml)).Succeeded();
        return Workspace.Run("simulate", workspace.Write("Model.epi", text), "--until", "2").Columns();
    }
}
