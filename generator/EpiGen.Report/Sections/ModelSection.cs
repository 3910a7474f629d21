using EpiGen.Language.Semantics;
using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The model as it was written: groups, equations, events and values.</summary>
internal static class ModelSection
{
    public const string Id = "model";

    private const int MostNamedMembers = 20;
    private const int MostNumberedMembers = 4;

    public static Section Compose(Material material)
    {
        Model model = material.Model;
        var section = new SectionBuilder(Id, $"The model");
        if (!model.Groups.IsEmpty)
            section.Write($"The indices run over {Phrase.Join("; ", model.Groups.Select(Describe))}.");
        WriteEquations(section, model);

        Figure? flows = FlowFigure(material);
        if (flows is not null)
            section.Write($"{new FigureReference(flows)} shows the flows.");
        Table states = ValueTables.States(material);
        Table? parameters = ValueTables.Parameters(material);
        WriteValues(section, model, states, parameters);
        Events.Write(section, material);

        Block?[] floats = [flows, states, parameters];
        section.Add(floats.OfType<Block>());
        return section.Build();
    }

    private static Phrase Describe(Group group)
    {
        bool isRange = group.First is not null;
        List<MathNode> members = [.. group.Members.Select(member => new MemberMath(member))];
        if (members.Count > (isRange ? MostNumberedMembers : MostNamedMembers))
            members = [.. members.Take(isRange ? 1 : 3), Symbols.Of("…"), members[^1]];

        var indices = new ListMath([.. group.Indices.Select(NameMath.Of)]);
        var formula = new InfixMath(indices, '∈', new BracketMath(new ListMath(members), Brackets.Curly));
        if (group.Description is { } description)
            return $"{formula} ({description})";
        return Phrase.Of(formula);
    }

    private static void WriteEquations(SectionBuilder section, Model model)
    {
        if (model.States.Length == 1)
            section.Write($"The model has one state, which obeys");
        else
            section.Write($"The model has {model.States.Length} states, which obey");
        section.Write(
            new Display([.. WrittenEquations.OfStates(model)], Arrangement.Numbered, "."),
            $"where",
            WrittenEquations.Definitions(model)
        );

        List<Phrase> meanings = [];
        foreach (Equation equation in model.Equations)
        {
            if (equation is { Kind: not EquationKind.State, Description: { Length: > 0 } description })
                meanings.Add($"{WrittenEquations.Subject(model, equation)} ({description})");
        }

        if (meanings.Count > 0)
            section.Write($"These define {Phrase.List(meanings, WrittenEquations.Most)}.");
        if (model.Equations.CountBy(equation => equation.Name.Key).Any(name => name.Value > 1))
            section.Write($"An equation that names a member replaces the indexed one for that member.");
    }

    private static void WriteValues(SectionBuilder section, Model model, Table states, Table? parameters)
    {
        if (parameters is null)
        {
            section.Write($"{new TableReference(states)} gives the initial state.");
            return;
        }

        section.Write(
            $"{new TableReference(states)} gives the initial state and {new TableReference(parameters)} the "
                + $"parameters; together they are {new Emphasis($"the file's values")}."
        );
        bool hasRanges = model.Parameters.Any(parameter => parameter.Range is not null);
        string orInRange = hasRanges ? ", or to lie inside its range if it has one" : "";
        section.Write($"General statements take each parameter to be positive{orInRange}.");
        foreach ((int place, MathNode matrix) in ValueTables.Matrices(model).Index())
        {
            section.Write($"{(place == 0 ? "With the first index as the row" : "Likewise")},");
            section.Write(Display.Of(matrix));
        }
    }

    private static Figure? FlowFigure(Material material)
    {
        if (material.Flows is not { } diagram)
            return null;

        List<Phrase> caption = [$"The flows between the states."];
        if (!material.Threshold.Infected.IsEmpty)
            caption.Add($"Infected states are shaded.");
        if (diagram.Arrows.Any(arrow => arrow.IsUnbalanced))
            caption.Add($"A dashed arrow is an inflow that no state loses.");
        if (material.AreFlowsCollapsed)
            caption.Add($"A box with an index stands for all its members, and flows between them are not drawn.");

        List<Phrase> key = [];
        foreach (FlowLabel label in diagram.Labels)
        {
            if (label.Number is { } number)
                key.Add($"({number}){Space.NoBreak}{label.Rate}");
        }

        if (key.Count > 0)
            caption.Add($"The numbered rates are {Phrase.Join("; ", key)}.");
        return new(diagram, Phrase.Join(" ", caption));
    }
}
