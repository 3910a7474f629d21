using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Compiler.Printing;
using EpiGen.Report.Latex;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The steps from the infected states to R0.</summary>
internal sealed class ThresholdSection(Page page)
{
    private const int MostListed = 12;

    private ThresholdAnalysis Threshold => page.Threshold;

    private ReproductionNumber R0 => Threshold.R0!;

    public string Infected => page.NameList(Threshold.Infected);

    public int InfectedCount => Threshold.Infected.Length;

    public bool IsInferred => page.Model.System.DeclaredInfected.IsEmpty;

    public bool IsMarked => page.Model.System.MarksNewInfections;

    public bool HasR0 => Threshold.R0 is not null;

    public string? Obstacle => Threshold.Obstacle is { } obstacle ? page.Paragraph($"{obstacle}.") : null;

    public bool HasDiseaseFree => Threshold.DiseaseFree is not null;

    public bool IsDeclared => Threshold.DiseaseFree!.IsDeclared;

    /// <summary>The states that are not zero, if there are any.</summary>
    public string? DiseaseFree =>
        DiseaseFreeEquations(page) is { Count: > 0 } equations
            ? page.Displays.Several(equations, Empty == "" ? "." : ",")
            : null;

    /// <summary>The uninfected states that are zero.</summary>
    public string Empty => page.NameList(page.Model.States.Except(Threshold.Infected).Except(Occupied(page)));

    public string Choices => string.Join("\n", page.Paragraphs(Threshold.DiseaseFree!.Choices));

    public string? Residuals =>
        Threshold.DiseaseFree!.Unknowns is { IsEmpty: false, Length: <= MostListed } unknowns
            ? page.Displays.System([
                .. unknowns.Select(unknown => LatexNumbers.Of(0).Equal(page.Math(unknown.Residual))),
            ])
            : null;

    public string? Split
    {
        get
        {
            if (Threshold.Split.IsEmpty)
                return null;
            Dictionary<State, (Expr New, Expr Transfers)> parts = Threshold
                .Infected.Zip(Threshold.Split)
                .ToDictionary();
            Formula Named(Page on, string letter, State state) =>
                Formula.Atom($@"\mathcal{{{letter}}}_{{{on.Name(state).Tex}}}", 0.8 + 0.8 * on.Name(state).Width);
            List<Formula> gains = Members.Equations(page, Threshold.Infected, (on, state) =>
                Named(on, "F", state).Equal(on.Math(parts[state].New))
            );
            List<Formula> losses = Members.Equations(page, Threshold.Infected, (on, state) =>
                Named(on, "V", state).Equal(on.Math(parts[state].Transfers))
            );
            return
                gains.Count == losses.Count
                && page.Displays.InColumns([.. gains.Zip(losses).SelectMany(row => new[] { row.First, row.Second })], 2)
                    is { } pairs
                ? pairs
                : page.Displays.System([.. gains, .. losses]);
        }
    }

    public string? Matrices =>
        Threshold.Linearization is { } linear
            ? page.Displays.Several(
                [
                    LatexPrinter.Of(Notation.F).Equal(page.Short(linear.F)),
                    LatexPrinter.Of(Notation.V).Equal(page.Short(linear.V)),
                ],
                Abbreviations is null ? "." : ","
            )
            : null;

    public string? Abbreviations =>
        page.Abbreviations.Items.IsEmpty ? null : page.Displays.Several(Meanings(page, page.Abbreviations.Items));

    public bool HoldsForAllValues => Threshold.Linearization!.HoldsForAllValues;

    public List<string> Requirements =>
        page.Paragraphs(
            Threshold.Requirements.Take(MostListed).Select(need => (Prose)$"{need.Statement}, so that {need.Purpose}.")
        );

    public int OmittedRequirements => Math.Max(0, Threshold.Requirements.Length - MostListed);

    public string? Inverse =>
        IsReadable(R0.InverseOfV) && InfectedCount > 1
            ? page.Displays.Display(Formula.Atom(@"\mathbf{V}^{-1}", 2).Equal(page.Short(R0.InverseOfV!)), ".")
            : null;

    public string Entries => page.NameList(R0.Entries);

    public int EntryCount => R0.Entries.Length;

    public string? Reduced =>
        EntryCount > 1 && IsReadable(R0.Reduced)
            ? page.Displays.Display(Formula.Atom(@"\mathbf{K}", 0.9).Equal(page.Short(R0.Reduced!)), ".")
            : null;

    public int BlockCount => R0.Blocks.Length;

    public List<Block> Blocks =>
        [
            .. R0
                .Blocks.Take(MostListed / 2)
                .Select(block => new Block(
                    page.NameList(block.States),
                    block.States.Length,
                    block.Form.ToString(),
                    Page.Number(block.Value),
                    block.Radius is { } radius && R0.Blocks.Length > 1
                        ? page.Paragraph($"{page.Abbreviations.Apply(radius)} = {block.Value}.")
                        : null
                )),
        ];

    public bool IsClosed => IsPrintable(page);

    public bool HasLongFormula => R0.Formula is not null && !IsClosed;

    public string Result => page.Displays.Display(ResultOf(page), ".");

    /// <summary>The same formula in the model's own parameters, if it fits in a line or two.</summary>
    public string? InFull =>
        IsClosed
        && page.Abbreviations.Apply(R0.Formula!) != R0.Formula
        && page.Math(R0.Formula!) is { Width: < 75 } full
            ? page.Displays.Display(Page.R0.Equal(full), ".")
            : null;

    public string? Routes =>
        R0.Routes.Length < 2
            ? null
            : page.Displays.System([
                .. R0
                    .Routes.Take(MostListed)
                    .Select(route =>
                        Formula.Concat(
                            Precedence.Relation,
                            Page.WithValue(
                                page.Math(route.Name).Equal(page.Short(route.Formula)),
                                route.Formula,
                                route.Value
                            ),
                            R0.Value > 0
                                ? Formula.Break(
                                    $@" \quad ({LatexNumbers.Of(100 * route.Value / R0.Value, 3).Tex}\,\%)",
                                    5,
                                    2
                                )
                                : Formula.Empty
                        )
                    ),
                .. R0.Routes.Length > MostListed
                    ? [LatexSymbols.Words($"and {Page.Count(R0.Routes.Length - MostListed)} more")]
                    : Array.Empty<Formula>(),
            ]);

    public static bool IsPrintable(Page page) =>
        page.Threshold.R0?.Formula is { } formula && page.Abbreviations.Apply(formula).Length <= 300;

    /// <summary>R0, its formula if that can be read, and its value.</summary>
    public static Formula ResultOf(Page page) =>
        IsPrintable(page) && page.Threshold.R0 is { Formula: { } formula } r0
            ? Page.WithValue(Page.R0.Equal(page.Short(formula)), formula, r0.Value)
            : Page.R0.Equal(LatexNumbers.Of(page.Threshold.R0!.Value));

    public static List<Formula> Meanings(Page page, IEnumerable<(Symbol Name, Expr Meaning)> abbreviations) =>
        [.. abbreviations.Select(item => page.Math(item.Name).Equal(page.Math(item.Meaning)))];

    private static IEnumerable<State> Occupied(Page page) =>
        page
            .Model.States.GroupBy(state => (object?)state.Array ?? state)
            .Where(family => family.Any(state => !page.Threshold.DiseaseFree!.Formulas[state.Index].IsZero))
            .SelectMany(family => family);

    private static List<Formula> DiseaseFreeEquations(Page page) =>
        Members.Equations(page, Occupied(page), (on, state) =>
        {
            (Expr formula, double value) = (
                on.Threshold.DiseaseFree!.Formulas[state.Index],
                on.Threshold.DiseaseFree.Values[state.Index]
            );
            Formula name = on.Name(state, "0");
            return !LatexPrinter.Fits(formula) ? name.Equal(LatexNumbers.Of(value))
                : state.Array is null ? Page.WithValue(name.Equal(on.Math(formula)), formula, value)
                : name.Equal(on.Math(formula));
        });

    private bool IsReadable(ExprMatrix? matrix) =>
        matrix is { Rows: <= MostListed }
        && matrix.Entries.Sum(entry => page.Abbreviations.Apply(entry.Value).Length) <= 500;

    /// <param name="Radius">Its formula and value, to end a sentence; null if it has none, or is R0 itself.</param>
    internal sealed record Block(string States, int Size, string Form, string Value, string? Radius);
}
