using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Claims;
using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Latex;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The polynomial of the equilibria, the equilibria at the file's values, and the theorems on them.</summary>
internal sealed class EndemicSection(Page page, EndemicAnalysis endemic)
{
    private const int LongestFormula = 260,
        MostStates = 16,
        MostEquilibria = 4;

    private EndemicPolynomial Polynomial => endemic.Polynomial!;

    public string? Restless => endemic.Finder.Restless is { } state ? page.InLine(page.Name(state)) : null;

    public bool HasPolynomial => endemic.Polynomial is not null;

    public bool IsInState => Polynomial.IsInState;

    public bool IsComplete => endemic.IsComplete;

    public string Force => page.Math(Polynomial.Force).Tex;

    public string Meaning =>
        page.Displays.Display(page.Math(Polynomial.Force).Equal(page.Math(Starred(Polynomial.Meaning))), ".");

    public string? States =>
        Polynomial.States is { Length: <= MostStates } states
        && states.Any(each => each.Value != Polynomial.Force)
        && states.All(each => IsShort(each.Value))
            ? page.Displays.Several(
                [
                    .. states
                        .Where(each => each.Value != Polynomial.Force)
                        .Select(each =>
                            page.Name(each.State, "*")
                                .Equal(page.Math(Shared.Apply(page.Abbreviations.Apply(each.Value))))
                        ),
                ],
                Shared.Items.IsEmpty ? "." : ","
            )
            : null;

    public string? SharedSums =>
        Shared.Items.IsEmpty ? null : page.Displays.Several(ThresholdSection.Meanings(page, Shared.Items));

    public int Degree => Polynomial.Coefficients.Length - 1;

    public string Equation => page.Paragraph($"{Prose.Display(Polynomial.Equation)},");

    public string Coefficients =>
        page.Displays.System([.. Enumerable.Range(0, Degree + 1).Reverse().Select(Coefficient)]);

    public bool HasLongCoefficient => !Enumerable.Range(0, Degree + 1).All(k => IsShort(Written(k)));

    public int SignChanges =>
        Values.Where(value => Math.Abs(value) > 0).Select(Math.Sign).ToList() is var signs
            ? signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second)
            : 0;

    public int Count => endemic.Equilibria.Length;

    public List<object> Equilibria =>
        [
            .. endemic
                .Equilibria.Take(MostEquilibria)
                .Select(equilibrium => new
                {
                    equilibrium.Stability,
                    Leading = StabilitySection.Eigenvalue(equilibrium.Leading),
                }),
        ];

    public string? Table =>
        Tables
            .Endemic(page)
            ?.WithCaption($"The endemic {(Count == 1 ? "equilibrium" : "equilibria")} at the file's values.");

    public string Statements =>
        Theorems.Print(page, TheoremKind.NoEndemicBelowThreshold, TheoremKind.EndemicGloballyStable);

    private Abbreviations Shared =>
        field ??= RecurringSums.In(
            [.. Polynomial.States.Select(each => page.Abbreviations.Apply(each.Value))],
            page.Model,
            page.Abbreviations,
            letters: "DGBYX"
        );

    private double[] Values => field ??= Polynomial.Coefficients.Evaluate(page.Threshold.FileValue);

    private Expr Starred(Expr expression) =>
        new Substitution(node =>
            node is Symbol symbol && page.Model.System.VariableOf(symbol) is State state
                ? symbol.Pool.Symbol($"{state.Text}*", symbol.Rank)
                : null
        ).Apply(expression);

    private bool IsShort(Expr formula) => page.Abbreviations.Apply(formula).Length <= LongestFormula;

    private Expr Written(int k) =>
        k == 0 && endemic.ConstantByThreshold is { } constant ? constant.Factor : Polynomial.Coefficients[k];

    private Formula Coefficient(int k)
    {
        Formula name = Formula.Atom($"c_{{{Page.Count(k)}}}", 0.9);
        if (!IsShort(Written(k)))
            return name.Equal(LatexNumbers.Of(Values[k]));
        Formula formula =
            k == 0 && endemic.ConstantByThreshold is { } constant
                ? page.Short(constant.Factor * (1 - page.Model.Pool.Symbol("ℛ₀", rank: 1).Pow(constant.Power)))
                : page.Short(Written(k));
        return Page.WithValue(name.Equal(formula), Polynomial.Coefficients[k], Values[k]);
    }
}
