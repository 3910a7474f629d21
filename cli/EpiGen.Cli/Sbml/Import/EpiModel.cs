using EpiGen.Cli.Sbml.Formulas;

namespace EpiGen.Cli.Sbml.Import;

/// <summary>The statements of an .epi file, still with SBML's identifiers.</summary>
internal sealed class EpiModel
{
    public List<Equation> Equations { get; } = [];

    public List<Declaration> Definitions { get; } = [];

    public List<Declaration> Parameters { get; } = [];

    public List<Assignment> Initial { get; } = [];

    public List<EpiEvent> Events { get; } = [];

    public IEnumerable<string> Ids =>
        [
            .. Equations.Select(equation => equation.Id),
            .. Definitions.Select(definition => definition.Id),
            .. Parameters.Select(parameter => parameter.Id),
        ];

    public IEnumerable<Assignment> EventAssignments => Events.SelectMany(each => each.Assignments);

    public IEnumerable<Formula> Formulas =>
        [
            .. Equations.SelectMany(equation => equation.Terms).Select(term => term.Value),
            .. Definitions.Select(definition => definition.Value),
            .. Initial.Concat(EventAssignments).Select(assignment => assignment.Value),
            .. Events.Select(each => each.Trigger),
        ];
}

internal sealed record Equation(string Id, string? Label, IReadOnlyList<(Formula Value, string? Remark)> Terms);

internal sealed record Declaration(string Id, string? Label, Formula Value);

/// <param name="Keyword"><c>at</c> before a time, or <c>when</c> before a condition.</param>
internal sealed record EpiEvent(string Keyword, Formula Trigger, IReadOnlyList<Assignment> Assignments, string Remark)
{
    public bool IsTimed => Keyword == "at";
}
