using EpiGen.Algebra;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Figures.Flow;
using EpiGen.Report.Latex;
using EpiGen.Systems;
using EpiGen.Text;

namespace EpiGen.Report.Sections;

/// <summary>The model as it was written: groups, equations, events and values.</summary>
internal sealed class ModelSection(Page page, FlowDiagram? diagram)
{
    private const int MostEquations = 60;
    private const int MostListed = 20;

    private Model Model => page.Model;

    public int StateCount => Model.States.Length;

    public List<string> Groups => [.. Model.Groups.Select(Describe)];

    public string Equations => page.Displays.System(Written(page, EquationKind.State), HasDefinitions ? "," : ".");

    public bool HasDefinitions => Model.Equations.Any(equation => equation.Kind != EquationKind.State);

    public string Definitions =>
        page.Displays.Several([.. Written(page, EquationKind.Definition), .. Written(page, EquationKind.Function)]);

    public string Meanings =>
        Page.Sentence(
            Model
                .Equations.Where(equation => equation is { Kind: not EquationKind.State, Description.Length: > 0 })
                .Select(equation =>
                    $"{page.InLine(Subject(page, equation))} ({LatexText.Escape(equation.Description!)})"
                ),
            MostEquations
        );

    /// <summary>Whether an equation for one member replaces an indexed one.</summary>
    public bool HasExceptions => Model.Equations.GroupBy(equation => equation.Name.Key).Any(same => same.Count() > 1);

    public List<string> Events => [.. Model.Events.Take(MostEquations).Select(Describe)];

    public int OmittedEvents => Math.Max(0, Model.Events.Length - MostEquations);

    public FlowDiagram? Diagram => diagram;

    public string StateTable => Tables.States(page).WithCaption("The states and their initial values.");

    public string? ParameterTable => Tables.Parameters(page)?.WithCaption("The parameters and their values.");

    public List<string> ValueMatrices =>
        [.. Tables.Matrices(page).Select(matrix => page.Displays.Display(matrix, "."))];

    public bool HasRanges => Model.Parameters.Any(parameter => parameter.Range is not null);

    /// <summary>The statements of one kind, each once however many members it stands for.</summary>
    public static List<Formula> Written(Page page, EquationKind kind)
    {
        List<Equation> all = [.. page.Model.Equations.Where(equation => equation.Kind == kind)];
        IEnumerable<Formula> shown = all.Take(MostEquations)
            .Select(equation =>
                (
                    kind == EquationKind.State
                        ? LatexPrinter.Rate(Subject(page, equation), page.Setter)
                        : Subject(page, equation)
                ).Equal(page.Math(equation.Body))
            );
        return all.Count > MostEquations
            ? [.. shown, LatexSymbols.Words($"and {Page.Count(all.Count - MostEquations)} more")]
            : [.. shown];
    }

    private static Formula Subject(Page page, Equation equation)
    {
        LatexNames names = page.Printer.Names;
        if (equation.Kind == EquationKind.Function)
            return Typesetter.Call(names.Of(equation.Name), equation.Indices.Select(argument => names.Parse(argument)));

        Name? IndexNamed(string text) =>
            page.Model.Groups.SelectMany(group => group.Indices).FirstOrDefault(index => index.Text == text);
        return names.Of(
            equation.Name,
            [
                .. equation.Indices.Select(text =>
                    IndexNamed(text) is { } index ? names.Of(index) : LatexNames.Label(text)
                ),
            ]
        );
    }

    private string Describe(Group group)
    {
        List<Formula> members = [.. group.Members.Select(LatexNames.Label)];
        if (members.Count > (group.First is null ? MostListed : 4))
            members = [.. members.Take(group.First is null ? 3 : 1), LatexSymbols.Of('…'), members[^1]];
        var formula = Formula.Concat(
            Precedence.Relation,
            Formula.List(group.Indices.Select(index => page.Printer.Names.Of(index))),
            LatexSymbols.Operator('∈'),
            Formula.List(members).Bracketed(@"\{", @"\}")
        );
        return page.InLine(formula)
            + (group.Description is { } description ? $" ({LatexText.Escape(description)})" : "");
    }

    private string Describe(ModelEvent modelEvent)
    {
        string Value(Expr time) => page.InLine(page.Printer.Of(time, page.Setter.InLine));
        string Time(Expr time) =>
            page.InLine(page.Printer.Names.Of(Model.Time).Equal(page.Printer.Of(time, page.Setter.InLine)));
        string trigger = modelEvent.Trigger switch
        {
            AtTrigger at => $"At {Time(at.Time)}",
            EveryTrigger every => $"At intervals of {Value(every.Period)} from {Time(every.First)}",
            _ =>
                $"Each time that {page.InLine(page.Printer.Of(page.Model.Written.ConditionOf((WhenTrigger)modelEvent.Trigger), page.Setter.InLine))} turns true",
        };
        List<Formula> assignments = Members.Equations(
            page,
            modelEvent.Assignments.Select(assignment => assignment.Target),
            (on, target) =>
                Formula.Concat(
                    Precedence.Relation,
                    on.Name(target),
                    LatexSymbols.Operator('←'),
                    on.Printer.Of(
                        on.Model.Written.ValueOf(
                            modelEvent.Assignments.First(assignment => assignment.Target == target)
                        ),
                        on.Setter.InLine
                    )
                )
        );
        string description = modelEvent.Description is { } text ? $" ({LatexText.Escape(text)})" : "";
        return $"{trigger}{description}: {string.Join(", ", assignments.Select(page.InLine))}.";
    }
}
