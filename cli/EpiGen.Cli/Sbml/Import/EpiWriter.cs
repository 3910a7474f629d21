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
        this.source = source;
        this.model = model;
        this.names = names;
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
        WriteHeader(remarks);
        Section(
            "equations",
            [.. model.Equations.SelectMany(EquationLines), .. model.Definitions.Select(DefinitionLine)]
        );
        if (infected.Count > 0)
            text.Append("\ninfected ").AppendJoin(", ", infected).Append('\n');

        ILookup<string, DeclaredRange> ranges = source.Annotation.Ranges.ToLookup(range => range.Id);
        Section("parameters", model.Parameters.Select(each => ParameterLine(each, ranges[each.Id].FirstOrDefault())));
        Section("initial", model.Initial.Where(start => start.Value != Build.Zero).Select(AssignmentLine));
        Section("dfe", source.DiseaseFree.Select(AssignmentLine));
        Section("events", model.Events.Select(EventLine));
        return text.ToString();
    }

    private void WriteHeader(IEnumerable<string> remarks)
    {
        foreach (string remark in remarks)
            text.Append(Comment(remark)).Append('\n');

        string name = ModelName();
        text.Append("model ").Append(name);
        if (source.Title is { Length: > 0 } title && title != name)
            text.Append(' ').Append(Quote(title));
        text.Append('\n');

        if (source.Source is { } citation)
            text.Append("source ").Append(Quote(citation)).Append('\n');
    }

    private void Section(string heading, IEnumerable<Line> content)
    {
        Line[] lines = [.. content];
        if (lines.Length == 0)
            return;

        int column = 0;
        foreach (Line line in lines)
        {
            if (!string.IsNullOrEmpty(line.Aside) && line.Statement.Length <= MaxDescriptionColumn)
                column = Math.Max(column, line.Statement.Length);
        }

        text.Append('\n').Append(heading).Append('\n');
        foreach (Line line in lines)
            text.Append($"  {line.Statement.PadRight(column)}   {line.Aside}".TrimEnd()).Append('\n');
    }

    /// <summary>
    /// An equation on one line if it fits, and otherwise a line for each term, beside the name of its reaction.
    /// </summary>
    private List<Line> EquationLines(Equation equation)
    {
        string left = $"d{names[equation.Id]}/dt = ";
        string? label = Label(equation.Id, equation.Label);
        string whole = left + printer.Print(Build.Sum(equation.Terms.Select(term => term.Value)));
        if (whole.Length <= Width || equation.Terms.Count < 2)
            return [new Line(whole, label)];

        List<Line> lines = [];
        for (int i = 0; i < equation.Terms.Count; i++)
        {
            (Formula term, string? remark) = equation.Terms[i];
            bool isFirst = i == 0;
            bool isLast = i == equation.Terms.Count - 1;
            string statement = (isFirst ? left : "    ") + printer.Term(term, isFirst);
            string? description = isLast ? label : null;
            string? comment = remark is null ? null : Comment(remark);
            lines.Add(new Line(statement, $"{description} {comment}".Trim()));
        }

        return lines;
    }

    private Line DefinitionLine(Declaration definition) =>
        new(Assign(definition.Id, definition.Value), Label(definition.Id, definition.Label));

    private Line ParameterLine(Declaration parameter, DeclaredRange? range) =>
        new(Assign(parameter.Id, parameter.Value) + RangeText(parameter, range), Label(parameter.Id, parameter.Label));

    private Line AssignmentLine(Assignment assignment) => new(Assign(assignment.Id, assignment.Value));

    private Line EventLine(EpiEvent source)
    {
        string trigger = printer.Print(source.Trigger);
        string assignments = string.Join(", ", source.Assignments.Select(each => Assign(each.Id, each.Value)));
        return new Line($"{source.Keyword} {trigger}: {assignments}", Quote(source.Remark));
    }

    private string Assign(string id, Formula value) => $"{names[id]} = {printer.Print(value)}";

    // Without a range, the language takes a parameter to be positive.
    private string RangeText(Declaration parameter, DeclaredRange? declared)
    {
        if (declared is not null)
            return $" in [{EndText(declared.Low)}, {EndText(declared.High)}]";
        bool isSetNegative = model.EventAssignments.Any(each => each.Id == parameter.Id && Build.IsNegated(each.Value));
        return Build.IsNegated(parameter.Value) || isSetNegative ? " in [-inf, inf]" : "";
    }

    private static string EndText(double end)
    {
        if (double.IsFinite(end))
            return FormulaPrinter.Number(end);
        return end < 0 ? "-inf" : "inf";
    }

    /// <summary>Null where it would only repeat the name.</summary>
    private string? Label(string id, string? label)
    {
        string ownId = id.Split('.')[^1];
        return string.IsNullOrEmpty(label) || label == ownId || label == names[id] ? null : Quote(label);
    }

    /// <summary>The identifier, without the title that BioModels appends to it after three underscores.</summary>
    private string ModelName()
    {
        string id = (source.Id ?? "").Split("___")[0];
        string name = string.Concat(id.Where(c => char.IsLetterOrDigit(c) || c == '_')).Trim('_');
        return name.Length > 0 && char.IsLetter(name[0]) ? name : "Model" + name;
    }

    private static string Quote(string words)
    {
        string escaped = OneLine(words).Replace("\"", "\\\"", StringComparison.Ordinal);

        // A final backslash would escape the closing quotation mark.
        string padding = words.EndsWith('\\') ? " " : "";
        return $"\"{escaped}{padding}\"";
    }

    private static string Comment(string words) => "# " + OneLine(words);

    private static string OneLine(string words) =>
        string.Concat(words.Select(c => char.IsControl(c) || char.IsWhiteSpace(c) || c == '\uFFFD' ? ' ' : c));

    /// <param name="Aside">A description or a comment, set in a column.</param>
    private sealed record Line(string Statement, string? Aside = null);
}
