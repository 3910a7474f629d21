using EpiGen.Algebra;
using EpiGen.Analysis.Threshold;
using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The infected states, and where the others rest without them.</summary>
internal static class DiseaseFreeSection
{
    private const int MostResiduals = 12;

    public static Section? Compose(Material material)
    {
        if (material.Threshold.DiseaseFree is not { } free)
            return null;

        IReadOnlyList<State> infected = material.Threshold.Infected;
        string subject = infected.Count == 1 ? "The infected state is" : "The infected states are";
        bool isInferred = material.Model.System.DeclaredInfected.IsEmpty;
        string grounds = isInferred ? ", as the structure of the equations shows" : "";
        var section = new SectionBuilder("disease-free", $"The disease-free state");
        section.Write($"{subject} {Names.List(infected)}{grounds}.");
        WriteValues(section, material, free);

        if (free.Unknowns.Length is > 0 and <= MostResiduals)
        {
            var zero = new NumberMath(0);
            section.Write($"The starred values have no closed form. Newton's method finds them from");
            section.Write(Display.Stacked(free.Unknowns.Select(unknown => zero.Equal(new ExprMath(unknown.Residual)))));
        }

        section.Write(Phrase.Join(Space.BetweenSentences, free.Choices.Select(Phrase.Of)));
        return section.Build();
    }

    private static void WriteValues(SectionBuilder section, Material material, DiseaseFreeState free)
    {
        bool IsOccupied(List<State> family) => family.Exists(state => !free.Formulas[state.Index].IsZero);

        List<State> occupied =
        [
            .. Names.Families(material.Model.States).Where(IsOccupied).SelectMany(family => family),
        ];
        if (occupied.Count == 0)
        {
            section.Write($"Without infection the equations are at rest with every state at zero.");
            return;
        }

        IReadOnlyList<State> infected = material.Threshold.Infected;
        List<State> empty = [.. material.Model.States.Except(infected).Except(occupied)];
        string origin = free.IsDeclared
            ? "the file gives this equilibrium, which was checked against the equations:"
            : "the other equations are at rest where";
        List<MathNode> equations = Members.Equations(material.Measure, occupied, state => EquationOf(material, state));
        section.Write($"With {(infected.Count == 1 ? "it" : "them")} at zero, {origin}");
        section.Write(Display.Packed(equations, empty.Count == 0 ? "." : ","));
        if (empty.Count > 0)
            section.Write($"with {Names.List(empty)} at zero.");
    }

    private static MathNode EquationOf(Material material, State state)
    {
        DiseaseFreeState free = material.Threshold.DiseaseFree!;
        Expr formula = free.Formulas[state.Index];
        double value = free.Values[state.Index];
        var name = new VariableMath(state, "0");
        if (!material.Measure.Fits(formula))
            return name.Equal(value);

        // With their values, the members of an array could not share one equation.
        MathNode equation = name.Equal(new ExprMath(formula));
        return state.Array is null ? Formulas.WithValue(equation, formula, value) : equation;
    }
}
