using static EpiGen.Cli.Tests.Sbml.SbmlText;

namespace EpiGen.Cli.Tests.Sbml;

public sealed class RefusalTests(Workspace workspace) : IClassFixture<Workspace>
{
    private const string CompPackage =
        "xmlns:comp='http://www.sbml.org/sbml/level3/version1/comp/version1' comp:required='true'";

    public static TheoryData<string, string> Refusals() =>
        new()
        {
            { "Algebraic rules", Document(List("Rules", Holding("algebraicRule", "1"))) },
            { "fast reactions", Document(List("Reactions", "<reaction id='r' fast='true'/>")) },
            { "'c' changes size", Document(Compartment("1"), List("Rules", Rule("rate", "c", "1"))) },
            { "with a delay", EventWith(Holding("delay", "2")) },
            { "priority that changes", EventWith(Holding("priority", Time)) },
            { "'delay'", RateOfX(ApplySymbol("delay", "x", "1")) },
            { "'floor'", RateOfX(Apply("floor", "x")) },
            { "<infinity>", RateOfX("<infinity/>") },
            { "'y' is used but not declared", RateOfX("y") },
            { "itself", WithX(List("Rules", Rule("assignment", "x", Apply("plus", "x", "1")))) },
            { "no kinetic law", ReactionWithoutLaw() },
            { "package 'comp'", Document("<comp:listOfSubmodels/>").Replace(" level=", $" {CompPackage} level=") },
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

    private static string EventWith(string part) => WithX(List("Events", Event("<true/>", "x", "1", more: part)));

    private static string ReactionWithoutLaw()
    {
        string species = List("Species", Species("S", "initialAmount='1'"));
        string products = List("Products", "<speciesReference species='S' stoichiometry='1'/>");
        return Document(Compartment("1"), species, List("Reactions", $"<reaction id='r'>{products}</reaction>"));
    }
}
