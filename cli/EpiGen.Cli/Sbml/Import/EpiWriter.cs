using System.Text;
using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>Lays out the .epi file.</summary>
internal sealed class EpiWriter
{
    private const int Width = 110;
    private const int MaxDescriptionColumn = 64;

    private readonly StringBuilder text = new();
    private readonly SbmlModel source;
    private readonly EpiModel model;
    private readonly EpiNames names;
    private readonly FormulaPrinter printer;

    private EpiWriter(SbmlModel source, EpiModel model, EpiNames names)
    {
        (this.source, this.model, this.names) = (source, model, names);
        printer = new FormulaPrinter(id => names[id], names.IsFree("pi"));
    }

    /// <param name="infected">Names, as the file spells them.</param>
    public static string Write(
        SbmlModel source,
        EpiModel model,
        EpiNames names,
        IEnumerable<string> remarks,
        IReadOnlyList<string> infected
    ) => new EpiWriter(source, model, names).Write(remarks, infected);

    private string Write(IEnumerable<string> remarks, IReadOnlyList<string> infected)
    {
        foreach (string remark in remarks)
            text.Append("# ").Append(OneLine(remark)).Append('\n');
        string name = ModelName();
        text.Append("model ")
            .Append(name)
            .Append(source.Title is { Length: > 0 } title && title != name ? " " + Quote(title) : "")
            .Append('\n');
        if (source.Source is { } citation)
            text.Append("source ").Append(Quote(citation)).Append('\n');

        Section(
            "equations",
            [
                .. model.Equations.SelectMany(Lines),
                .. model.Definitions.Select(d => new Line(Assign(d.Id, d.Value), Label(d.Id, d.Label))),
            ]
        );
        if (infected.Count > 0)
            text.Append("\ninfected ").AppendJoin(", ", infected).Append('\n');
        var ranges = source.Annotation.Ranges.ToLookup(range => range.Id);
        Section(
            "parameters",
            model.Parameters.Select(p => new Line(Assign(p.Id, p.Value) + Range(p, ranges[p.Id]), Label(p.Id, p.Label)))
        );
        Section(
            "initial",
            model
                .Initial.Where(start => start.Value != Build.Zero)
                .Select(start => new Line(Assign(start.Id, start.Value)))
        );
        Section("dfe", source.DiseaseFree.Select(entry => new Line(Assign(entry.Id, entry.Value))));
        Section(
            "events",
            model.Events.Select(e => new Line(
                $"{e.Keyword} {printer.Print(e.Trigger)}: {string.Join(", ", e.Assignments.Select(a => Assign(a.Id, a.Value)))}",
                Quote(e.Remark)
            ))
        );
        return text.ToString();
    }

    /// <summary>An equation on one line if it fits, and otherwise a line for each term, beside the name of its reaction.</summary>
    private IEnumerable<Line> Lines(Equation equation)
    {
        string left = $"d{names[equation.Id]}/dt =";
        string? label = Label(equation.Id, equation.Label);
        string whole = $"{left} {printer.Print(Build.Sum(equation.Terms.Select(term => term.Value)))}";
        if (whole.Length <= Width || equation.Terms.Count < 2)
            return [new Line(whole, label)];
        return equation.Terms.Select(
            (term, index) =>
                new Line(
                    (index == 0 ? left + " " : "    ") + printer.Term(term.Value, index == 0),
                    $"{(index == equation.Terms.Count - 1 ? label : "")} {(term.Remark is { } remark ? "# " + OneLine(remark) : "")}".Trim()
                )
        );
    }

    private void Section(string heading, IEnumerable<Line> content)
    {
        Line[] lines = [.. content];
        if (lines.Length == 0)
            return;
        int column = lines
            .Where(line => !string.IsNullOrEmpty(line.Aside))
            .Select(line => line.Statement.Length)
            .Where(length => length <= MaxDescriptionColumn)
            .DefaultIfEmpty()
            .Max();
        text.Append('\n').Append(heading).Append('\n');
        foreach (Line line in lines)
            text.Append($"  {line.Statement.PadRight(column)}   {line.Aside}".TrimEnd()).Append('\n');
    }

    private string Assign(string id, Formula value) => $"{names[id]} = {printer.Print(value)}";

    // Without a range, the language takes a parameter to be positive.
    private string Range(Declaration parameter, IEnumerable<(string Id, double Low, double High)> declared)
    {
        static string End(double value) =>
            double.IsFinite(value) ? FormulaPrinter.Number(value)
            : value < 0 ? "-inf"
            : "inf";
        bool isEverNegative =
            Build.IsNegated(parameter.Value)
            || model.Events.SelectMany(e => e.Assignments).Any(a => a.Id == parameter.Id && Build.IsNegated(a.Value));
        return declared.Select(range => $" in [{End(range.Low)}, {End(range.High)}]").FirstOrDefault()
            ?? (isEverNegative ? " in [-inf, inf]" : "");
    }

    private string? Label(string id, string? label) =>
        string.IsNullOrEmpty(label) || label == id.Split('.')[^1] || label == names[id] ? null : Quote(label);

    /// <summary>The identifier, without the title that BioModels appends to it after three underscores.</summary>
    private string ModelName()
    {
        string name = string.Concat((source.Id ?? "").Split("___")[0].Where(c => char.IsLetterOrDigit(c) || c == '_'))
            .Trim('_');
        return name.Length > 0 && char.IsLetter(name[0]) ? name : "Model" + name;
    }

    // A final backslash would escape the closing quotation mark.
    private static string Quote(string words) =>
        $"\"{OneLine(words).Replace("\"", "\\\"", StringComparison.Ordinal)}{(words.EndsWith('\\') ? " " : "")}\"";

    private static string OneLine(string words) =>
        string.Concat(words.Select(c => char.IsControl(c) || char.IsWhiteSpace(c) || c == '\uFFFD' ? ' ' : c));

    /// <param name="Aside">A description or a comment, set in a column.</param>
    private sealed record Line(string Statement, string? Aside = null);
}
