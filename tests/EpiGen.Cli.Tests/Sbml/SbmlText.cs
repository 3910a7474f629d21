namespace EpiGen.Cli.Tests.Sbml;

/// <summary>Writes small SBML files.</summary>
internal static class SbmlText
{
    public const string Time = """<csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol>""";

    public static string Document(params string[] parts) =>
        """<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">"""
        + $"""<model id="m">{string.Concat(parts)}</model></sbml>""";

    /// <summary>An element that holds one formula, such as a delay or a priority.</summary>
    public static string Holding(string name, string formula) => $"<{name}>{Math(formula)}</{name}>";

    public static string ApplySymbol(string name, params string[] operands) =>
        $"<apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/{name}'/>"
        + $"{string.Concat(operands.Select(Leaf))}</apply>";

    public static string Piece(string value, string condition) => $"<piece>{Leaf(value)}{condition}</piece>";

    public static string List(string name, params string[] members) =>
        $"<listOf{name}>{string.Concat(members)}</listOf{name}>";

    public static string Math(string content) =>
        $"""<math xmlns="http://www.w3.org/1998/Math/MathML">{Leaf(content)}</math>""";

    public static string Apply(string name, params string[] operands) =>
        $"<apply><{name}/>{string.Concat(operands.Select(Leaf))}</apply>";

    public static string Compartment(string size) => List("Compartments", $"""<compartment id="c" size="{size}"/>""");

    public static string Species(string id, string attributes) =>
        $"""<species id="{id}" compartment="c" {attributes}/>""";

    public static string Parameter(string id, string value) => $"""<parameter id="{id}" value="{value}"/>""";

    public static string Rule(string kind, string id, string value) =>
        $"""<{kind}Rule variable="{id}">{Math(value)}</{kind}Rule>""";

    public static string Initial(string id, string value) =>
        $"""<initialAssignment symbol="{id}">{Math(value)}</initialAssignment>""";

    public static string Produces(
        string id,
        string species,
        string rate,
        string locals = "",
        string reference = "stoichiometry='1'"
    ) =>
        $"""<reaction id="{id}">{List("Products", $"<speciesReference species='{species}' {reference}/>")}"""
        + $"<kineticLaw>{Math(rate)}{List("LocalParameters", locals)}</kineticLaw></reaction>";

    public static string Event(
        string trigger,
        string id,
        string value,
        string triggerAttributes = "",
        string attributes = "",
        string more = ""
    ) =>
        $"<event {attributes}><trigger {triggerAttributes}>{Math(trigger)}</trigger>{more}"
        + List("EventAssignments", $"<eventAssignment variable='{id}'>{Math(value)}</eventAssignment>")
        + "</event>";

    private static string Leaf(string text)
    {
        if (text[0] == '<')
            return text;
        bool isNumber = char.IsAsciiDigit(text[0]) || text[0] == '-';
        return isNumber ? $"<cn>{text}</cn>" : $"<ci>{text}</ci>";
    }
}
