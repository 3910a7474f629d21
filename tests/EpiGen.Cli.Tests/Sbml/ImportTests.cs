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
        var run = Simulate(
            Document(
                List(
                    "Parameters",
                    Parameter("x", "9"),
                    Parameter("k", "2"),
                    Parameter("first", "0"),
                    Parameter("y", "0"),
                    Parameter("slope", "0")
                ),
                List(
                    "InitialAssignments",
                    Initial("x", Apply("times", "k", "3")),
                    Initial("first", Apply("plus", "y", "k"))
                ),
                List(
                    "Rules",
                    Rule("rate", "x", "k"),
                    Rule("assignment", "y", Apply("plus", "x", Time)),
                    Rule(
                        "assignment",
                        "slope",
                        "<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/rateOf'/><ci>x</ci></apply>"
                    )
                ),
                List("Events", Event(Apply("geq", Time, "1"), "k", "5"))
            )
        );
        AssertAt(run, 2, ("x", 6 + 2 + 5), ("first", 8), ("y", 15), ("slope", 5));
    }

    [Fact]
    public void Names_that_would_mean_something_else_are_told_apart()
    {
        string[] ids =
        [
            "k1",
            "k_1",
            "t",
            "exp",
            "pi",
            "e",
            "dose",
            "dt",
            "Infected",
            "model",
            "initial",
            "_x",
            "beta",
            "d",
            "R0",
            "at",
            "and",
        ];
        var run = Simulate(
            Document(
                Compartment("1"),
                List(
                    "Species",
                    Species("S", "initialAmount='0'"),
                    Species("equations", "initialAmount='1'"),
                    Species("events", "initialAmount='1'")
                ),
                List("Parameters", [.. ids.Select((id, index) => Parameter(id, $"{index + 1}"))]),
                List(
                    "Reactions",
                    Produces(
                        "sum",
                        "S",
                        Apply("plus", [.. ids, Apply("divide", "dose", "dt"), Apply("exp", "k1"), "<pi/>", Time])
                    ),
                    Produces("one", "equations", "k1", "<localParameter id='k1' value='100'/>"),
                    Produces("two", "events", "k1", "<localParameter id='k1' value='200'/>")
                )
            )
        );
        AssertAt(
            run,
            2,
            ("S", (2 * ((17 * 18 / 2) + (7 / 8.0) + double.E + double.Pi)) + 2),
            ("equations", 201),
            ("events", 401)
        );
    }

    [Fact]
    public void Operators_have_their_MathML_meaning()
    {
        (string Formula, double Value)[] cases =
        [
            (Apply("log", "x"), double.Log10(2)),
            (Apply("log", "<logbase><cn>3</cn></logbase>", "x"), double.Log(2, 3)),
            (Apply("root", "<degree><cn>3</cn></degree>", Apply("minus", "x")), -double.Cbrt(2)),
            (Apply("power", Apply("minus", "x"), "2"), 4),
            (Apply("power", Apply("power", "x", "3"), "-2"), 1 / 64.0),
            (Apply("minus", "7", Apply("minus", "x", "1")), 6),
            (Apply("divide", "12", Apply("divide", "x", Apply("times", "3", "x"))), 36),
            (
                Apply(
                    "times",
                    "<cn type='rational'>1<sep/>4</cn>",
                    "<cn type='e-notation'>2<sep/>3</cn>",
                    Apply("plus")
                ),
                0
            ),
            (
                Apply(
                    "times",
                    "<cn type='rational'>1<sep/>4</cn>",
                    "<cn type='e-notation'>2<sep/>3</cn>",
                    Apply("times")
                ),
                500
            ),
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
            (
                $"<piecewise><piece><cn>1</cn>{Apply("gt", "x", "5")}</piece><piece><cn>2</cn>{Apply("not", Apply("lt", "x", "1"))}</piece>"
                    + "<otherwise><cn>3</cn></otherwise></piecewise>",
                2
            ),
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
    public void A_quotient_of_dI_and_dt_is_no_derivative() =>
        Assert.Equal(
            0.5,
            Simulate(
                Document(
                    List(
                        "Parameters",
                        Parameter("I", "1"),
                        Parameter("dI", "1"),
                        Parameter("dt", "2"),
                        Parameter("y", "0")
                    ),
                    List("Rules", Rule("rate", "I", "-1"), Rule("assignment", "y", Apply("divide", "dI", "dt")))
                )
            )["y"][0]
        );

    [Fact]
    public void An_event_that_would_overtake_others_is_refused()
    {
        string Priority(string value) => $"<priority>{SbmlText.Math(value)}</priority>";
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
        string Priority(string value) => $"<priority>{SbmlText.Math(value)}</priority>";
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
        var run = Simulate(
            Document(
                    Compartment("2"),
                    List("Species", Species("A", "initialAmount='0'"), Species("B", "initialAmount='0'")),
                    List(
                        "Reactions",
                        "<reaction id='r'>"
                            + List(
                                "Products",
                                "<speciesReference species='A'/>",
                                $"<speciesReference species='B'><stoichiometryMath>{SbmlText.Math(Time)}</stoichiometryMath></speciesReference>"
                            )
                            + $"<kineticLaw>{SbmlText.Math("k")}{List("Parameters", Parameter("k", "6"))}</kineticLaw></reaction>"
                    )
                )
                .Replace("level3/version2/core\" level=\"3\" version=\"2", "level2/version4\" level=\"2\" version=\"4")
        );
        AssertAt(run, 2, ("A", 6), ("B", 6));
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

    public static TheoryData<string, string> Refusals() =>
        new()
        {
            { "Algebraic rules", Document(List("Rules", $"<algebraicRule>{SbmlText.Math("1")}</algebraicRule>")) },
            { "fast reactions", Document(List("Reactions", "<reaction id='r' fast='true'/>")) },
            { "'c' changes size", Document(Compartment("1"), List("Rules", Rule("rate", "c", "1"))) },
            {
                "with a delay",
                WithX(List("Events", Event("<true/>", "x", "1", more: $"<delay>{SbmlText.Math("2")}</delay>")))
            },
            {
                "priority that changes",
                WithX(List("Events", Event("<true/>", "x", "1", more: $"<priority>{SbmlText.Math(Time)}</priority>")))
            },
            {
                "'delay'",
                RateOfX(
                    "<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'/><ci>x</ci><cn>1</cn></apply>"
                )
            },
            { "'floor'", RateOfX(Apply("floor", "x")) },
            { "<infinity>", RateOfX("<infinity/>") },
            { "'y' is used but not declared", RateOfX("y") },
            { "itself", WithX(List("Rules", Rule("assignment", "x", Apply("plus", "x", "1")))) },
            {
                "no kinetic law",
                Document(
                    Compartment("1"),
                    List("Species", Species("S", "initialAmount='1'")),
                    List(
                        "Reactions",
                        $"<reaction id='r'>{List("Products", "<speciesReference species='S' stoichiometry='1'/>")}</reaction>"
                    )
                )
            },
            {
                "package 'comp'",
                Document("<comp:listOfSubmodels/>")
                    .Replace(
                        " level=",
                        " xmlns:comp='http://www.sbml.org/sbml/level3/version1/comp/version1' comp:required='true' level="
                    )
            },
            { "Level 1", Document().Replace("level=\"3\"", "level=\"1\"") },
            { "DTD", "<!DOCTYPE sbml [<!ENTITY name 'text'>]>" + Document() },
            { "not well-formed", Document()[..^3] },
            { "not an SBML file", "<html/>" },
        };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void What_is_outside_the_subset_is_refused_by_name(string cause, string sbml)
    {
        Outcome outcome = Workspace.Run("import", workspace.Write("refused.xml", sbml));
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }

    private static string WithX(string rest) => Document(List("Parameters", Parameter("x", "1")), rest);

    private static string RateOfX(string rate) => WithX(List("Rules", Rule("rate", "x", rate)));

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
