using System.Xml.Linq;
using EpiGen.Cli.Sbml.Formulas;
using Scope = System.Collections.Generic.IReadOnlyDictionary<string, EpiGen.Cli.Sbml.Formulas.Formula>;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>
/// Reads MathML. Calls of function definitions are written out, since most are a tool's wrappers around a rate law.
/// </summary>
/// <param name="newInfection">The identity function with which an exported file marks new infections.</param>
internal sealed class MathReader(IReadOnlyDictionary<string, XElement> functions, string? newInfection, Notes notes)
{
    private const int MaxDepth = 600;
    private const int MaxElements = 5_000_000;

    // The value that SBML Level 3 fixes (section 3.4.6), which predates the 2019 SI.
    private const double Avogadro = 6.02214179e23;

    private int depth;
    private int elements;

    /// <returns>Null where the element or its math is left out, as Level 3 Version 2 allows.</returns>
    public Formula? Number(XElement? parent, Scope? locals = null) =>
        Content(parent, locals) is { } value ? Build.AsNumber(value) : null;

    public Formula? Condition(XElement? parent) => Content(parent, null) is { } value ? Build.AsCondition(value) : null;

    private Formula? Content(XElement? parent, Scope? locals)
    {
        XElement? content = parent?.Child("math")?.Elements().FirstOrDefault();
        return content is null ? null : Read(content, locals ?? new Dictionary<string, Formula>());
    }

    private Formula Read(XElement element, Scope scope)
    {
        depth++;
        elements++;
        if (depth > MaxDepth || elements > MaxElements)
            throw new SbmlException(
                "This formula is nested too deeply, or a function definition calls itself.",
                element
            );

        Formula formula = element.Name.LocalName switch
        {
            "ci" => scope.GetValueOrDefault(element.Value.Trim()) ?? new Reference(element.Value.Trim()),
            "cn" => Literal(element),
            "csymbol" when SymbolOf(element) == "time" => new Time(),
            "csymbol" when SymbolOf(element) == "avogadro" => new Constant(Avogadro),
            "pi" => new Constant(Math.PI),
            "exponentiale" => Build.Apply("exp", Build.One),
            "true" => Build.True,
            "false" => Build.False,
            "semantics" => Read(First(element), scope),
            "piecewise" => Piecewise(element, scope),
            "apply" => Application(element, scope),
            var other => throw new SbmlException($"The MathML element <{other}> is not supported.", element),
        };
        depth--;
        return formula;
    }

    private Formula Application(XElement apply, Scope scope)
    {
        XElement head = First(apply);
        XElement[] rest = [.. head.ElementsAfterSelf()];
        Formula[] operands = [.. rest.Where(each => !IsQualifier(each)).Select(operand => Read(operand, scope))];
        Formula? qualifier = Array.Find(rest, IsQualifier) is { } given ? NumberIn(given, scope) : null;

        string name = head.Name.LocalName;
        if (name == "ci")
            return Call(head, operands);
        if (name == "csymbol")
            return CallOfSymbol(head, operands);
        return MathOperators.Translate(name, operands, qualifier)
            ?? throw new SbmlException(
                $"The MathML operator <{name}> with {operands.Length} operands is not supported.",
                head
            );
    }

    private static bool IsQualifier(XElement element) => element.Name.LocalName is "degree" or "logbase";

    private Formula NumberIn(XElement wrapper, Scope scope) => Build.AsNumber(Read(First(wrapper), scope));

    private static RateOf CallOfSymbol(XElement head, Formula[] operands)
    {
        if (SymbolOf(head) == "rateOf" && operands is [Reference target])
            return new RateOf(target.Id);
        throw new SbmlException($"The function '{SymbolOf(head)}' is not supported.", head);
    }

    private Formula Call(XElement head, Formula[] arguments)
    {
        string id = head.Value.Trim();
        if (id == newInfection && arguments.Length == 1)
            return Build.Apply("new", arguments);
        if (LambdaOf(id) is not { } lambda)
            throw new SbmlException($"The function '{id}' has no definition.", head);

        string[] names = [.. lambda.Children("bvar").Select(variable => variable.Value.Trim())];
        if (names.Length != arguments.Length || names.Distinct().Count() != names.Length)
        {
            string list = string.Join(", ", names);
            throw new SbmlException(
                $"The function '{id}' takes ({list}), and is given {arguments.Length} values.",
                head
            );
        }

        if (lambda.Elements().FirstOrDefault(element => element.Name.LocalName != "bvar") is not { } body)
            throw new SbmlException($"The function '{id}' has no body.", lambda);
        return Read(body, names.Zip(arguments).ToDictionary());
    }

    private XElement? LambdaOf(string id)
    {
        XElement? math = functions.GetValueOrDefault(id)?.Child("math");
        return math?.Descendants().FirstOrDefault(element => element.Name.LocalName == "lambda");
    }

    private Formula Piecewise(XElement piecewise, Scope scope)
    {
        List<(Formula Value, Formula Condition)> pieces = [];
        foreach (XElement piece in piecewise.Children("piece"))
        {
            if (piece.Elements().ToArray() is not [var value, var condition])
                throw new SbmlException("A <piece> needs a value and a condition.", piece);
            pieces.Add((Build.AsNumber(Read(value, scope)), Build.AsCondition(Read(condition, scope))));
        }

        if (piecewise.Child("otherwise") is { } otherwise)
            pieces.Add((NumberIn(otherwise, scope), Build.True));
        else if (pieces.Count == 0)
            throw new SbmlException("This <piecewise> is empty.", piecewise);
        else
            notes.Add(
                "A piecewise formula has no 'otherwise'. Where SBML leaves it undefined, its last piece applies."
            );

        Formula result = pieces[^1].Value;
        for (int i = pieces.Count - 2; i >= 0; i--)
            result = Build.Apply("if", pieces[i].Condition, pieces[i].Value, result);
        return result;
    }

    private static Formula Literal(XElement number)
    {
        if (number.Text("base") is not (null or "10"))
            throw new SbmlException("Numbers in a base other than 10 are not supported.", number);

        // A <sep/> stands between the two parts of a quotient or of a number with an exponent.
        IEnumerable<string> texts = number.Nodes().OfType<XText>().Select(text => text.Value.Trim());
        string[] parts = [.. texts.Where(text => text.Length > 0)];
        return (number.Text("type"), parts) switch
        {
            ("e-notation", [var mantissa, var exponent]) => Build.Number(SbmlXml.Scaled(mantissa, exponent, number)),
            ("rational", [var numerator, var denominator]) => Build.Divide(Parse(numerator), Parse(denominator)),
            (null or "real" or "integer" or "double" or "e-notation", [var text]) => Parse(text),
            _ => throw new SbmlException($"'{number.Value.Trim()}' is not a number of a kind that SBML has.", number),
        };

        Formula Parse(string text) => Build.Number(SbmlXml.Finite(text, number));
    }

    private static string? SymbolOf(XElement symbol) =>
        symbol.Text("definitionURL")?.Replace(SbmlNames.Symbols, "", StringComparison.Ordinal);

    private static XElement First(XElement parent) =>
        parent.Elements().FirstOrDefault()
        ?? throw new SbmlException($"This <{parent.Name.LocalName}> is empty.", parent);
}
