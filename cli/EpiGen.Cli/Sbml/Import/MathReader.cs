using System.Xml.Linq;
using EpiGen.Cli.Sbml.Formulas;
using Scope = System.Collections.Generic.IReadOnlyDictionary<string, EpiGen.Cli.Sbml.Formulas.Formula>;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>Reads MathML. Calls of function definitions are written out, since most are a tool's wrappers around a rate law.</summary>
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

    private Formula? Content(XElement? parent, Scope? locals) =>
        parent?.Child("math")?.Elements().FirstOrDefault() is { } content
            ? Read(content, locals ?? new Dictionary<string, Formula>())
            : null;

    private Formula Read(XElement element, Scope scope)
    {
        if (++depth > MaxDepth || ++elements > MaxElements)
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
        ILookup<bool, XElement> rest = head.ElementsAfterSelf()
            .ToLookup(element => element.Name.LocalName is "degree" or "logbase");
        Formula[] operands = [.. rest[false].Select(operand => Read(operand, scope))];
        Formula? qualifier = rest[true].Select(element => Build.AsNumber(Read(First(element), scope))).FirstOrDefault();
        return head.Name.LocalName switch
        {
            "ci" => Call(head, operands),
            "csymbol" when SymbolOf(head) == "rateOf" && operands is [Reference target] => new RateOf(target.Id),
            "csymbol" => throw new SbmlException($"The function '{SymbolOf(head)}' is not supported.", head),
            var name => MathOperators.Translate(name, operands, qualifier)
                ?? throw new SbmlException(
                    $"The MathML operator <{name}> with {operands.Length} operands is not supported.",
                    head
                ),
        };
    }

    private Formula Call(XElement head, Formula[] arguments)
    {
        string id = head.Value.Trim();
        if (id == newInfection && arguments.Length == 1)
            return Build.Apply("new", arguments);
        XElement lambda = functions
            .GetValueOrDefault(id)
            ?.Child("math")
            ?.Descendants()
            .FirstOrDefault(e => e.Name.LocalName == "lambda")
            ?? throw new SbmlException($"The function '{id}' has no definition.", head);
        string[] names = [.. lambda.Children("bvar").Select(variable => variable.Value.Trim())];
        if (names.Length != arguments.Length || names.Distinct().Count() != names.Length)
            throw new SbmlException(
                $"The function '{id}' takes ({string.Join(", ", names)}), and is given {arguments.Length} values.",
                head
            );
        XElement body = lambda.Elements().FirstOrDefault(element => element.Name.LocalName != "bvar")
            ?? throw new SbmlException($"The function '{id}' has no body.", lambda);
        return Read(body, names.Zip(arguments).ToDictionary());
    }

    private Formula Piecewise(XElement piecewise, Scope scope)
    {
        List<(Formula Value, Formula Condition)> pieces =
        [
            .. piecewise
                .Children("piece")
                .Select(piece =>
                    piece.Elements().ToArray() is [var value, var condition]
                        ? (Build.AsNumber(Read(value, scope)), Build.AsCondition(Read(condition, scope)))
                        : throw new SbmlException("A <piece> needs a value and a condition.", piece)
                ),
        ];
        if (piecewise.Child("otherwise") is { } otherwise)
            pieces.Add((Build.AsNumber(Read(First(otherwise), scope)), Build.True));
        else if (pieces.Count > 0)
            notes.Add(
                "A piecewise formula has no 'otherwise'. Where SBML leaves it undefined, its last piece applies."
            );
        else
            throw new SbmlException("This <piecewise> is empty.", piecewise);
        return pieces
            .SkipLast(1)
            .Reverse()
            .Aggregate(pieces[^1].Value, (rest, piece) => Build.Apply("if", piece.Condition, piece.Value, rest));
    }

    private static Formula Literal(XElement number)
    {
        if (number.Text("base") is not (null or "10"))
            throw new SbmlException("Numbers in a base other than 10 are not supported.", number);
        string[] parts =
        [
            .. number.Nodes().OfType<XText>().Select(text => text.Value.Trim()).Where(text => text.Length > 0),
        ];
        Formula Parse(string text) => Build.Number(SbmlXml.Finite(text, number));
        return (number.Text("type"), parts) switch
        {
            ("e-notation", [var mantissa, var exponent]) => Build.Number(SbmlXml.Scaled(mantissa, exponent, number)),
            ("rational", [var numerator, var denominator]) => Build.Divide(Parse(numerator), Parse(denominator)),
            (null or "real" or "integer" or "double" or "e-notation", [var text]) => Parse(text),
            _ => throw new SbmlException($"'{number.Value.Trim()}' is not a number of a kind that SBML has.", number),
        };
    }

    private static string? SymbolOf(XElement symbol) =>
        symbol.Text("definitionURL")?.Replace(SbmlNames.Symbols, "", StringComparison.Ordinal);

    private static XElement First(XElement parent) =>
        parent.Elements().FirstOrDefault()
        ?? throw new SbmlException($"This <{parent.Name.LocalName}> is empty.", parent);
}
