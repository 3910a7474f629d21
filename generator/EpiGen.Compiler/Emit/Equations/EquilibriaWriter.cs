using EpiGen.Analysis.Dynamics;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Compiler.Emit.Operations;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>
/// Writes what the runtime's <c>EquilibriumKernels</c> needs to find the endemic equilibria and the bifurcation for any parameters.
/// </summary>
internal sealed class EquilibriaWriter(
    CodeWriter code,
    KernelWriter kernels,
    Translator translator,
    ModelAnalysis analysis
)
{
    private const string Parameters = $"ReadOnlySpan<double> {Arguments.Parameters}";

    private readonly List<(string Name, string Inputs, List<Expr> Outputs)> _kernels = [];

    public void Write()
    {
        code.Gap();
        using (code.Block("public static EquilibriumKernels Equilibria => new()", "{", "};"))
        {
            EndemicProblem? finder = analysis.Dynamics?.Endemic?.Finder;
            if (analysis.Dynamics is not null && (analysis.Threshold.Infected.IsEmpty || finder?.Restless is not null))
                code.Line("HasNone = true,");
            if (finder is not null)
                Describe(finder, analysis.Dynamics!.Bifurcation?.Manifold);
        }

        foreach ((string name, string inputs, List<Expr> outputs) in _kernels)
        {
            bool readsUnknowns =
                analysis.Threshold.DiseaseFree?.Unknowns.Any(unknown => outputs.Symbols().Contains(unknown.Symbol))
                is true;
            using (
                code.Member(
                    $"private static void {name}({(readsUnknowns ? "ReadOnlySpan<double> given" : inputs)}, Span<double> results)"
                )
            )
            {
                if (readsUnknowns)
                    code.Line(ThresholdWriter.SolveUnknowns);
                kernels.Write(new Kernel(name, Arguments.Results, outputs.Select(translator.Translate)));
            }
        }
    }

    private void Describe(EndemicProblem finder, CentreManifold? manifold)
    {
        ReducedSystem reduced = finder.Reduced;
        Indices(
            "Pinned",
            reduced
                .Pinned.Keys.Concat(reduced.Pinned.Values.Symbols())
                .Distinct()
                .Select(analysis.Model.System.VariableOf)
                .OfType<Parameter>()
        );
        if (finder.Restless is not null)
            return;

        Indices("Infected", analysis.Threshold.Infected);
        Indices("Active", reduced.Active);
        List<State> eliminated = [.. reduced.Active.Except(reduced.Kept)];
        Indices("Eliminated", eliminated);
        code.Line("DiseaseFree = DiseaseFree,");
        if (eliminated.Count > 0)
        {
            Add(
                "Elimination",
                Parameters,
                eliminated.SelectMany(
                    _ => reduced.Kept,
                    (state, kept) => reduced.Eliminate.Apply(state.Symbol).Derivative(kept.Symbol)
                )
            );
        }

        if (finder.Polynomial is { } polynomial)
        {
            translator.Bind(
                polynomial.Force,
                translator.Graph.Input(new(Arguments.Weights, 0), Reads.ParametersOnly).Named(polynomial.Force.Name)
            );
            code.Line($"Degree = {CSharpText.Integer(polynomial.Coefficients.Length - 1)},");
            code.Line($"GuardCount = {CSharpText.Integer(polynomial.Guards.Length)},");
            Add("Coefficients", Parameters, [.. polynomial.Coefficients, .. polynomial.Guards]);
            Add(
                "StatesAtForce",
                $"{Parameters}, ReadOnlySpan<double> {Arguments.Weights}",
                polynomial.States.Select(each => each.Value)
            );
        }

        Add("Flows", $"{Parameters}, ReadOnlySpan<double> {Arguments.States}", reduced.GainsAndLosses);
        if (manifold is null)
            return;
        code.Line($"Varied = {CSharpText.Integer(manifold.Parameter.Index)},");
        Add(
            "Manifold",
            Parameters,
            [
                manifold.A,
                manifold.B,
                manifold.Size,
                .. manifold.Right.Select(entry => entry ?? analysis.Model.Pool.Undefined),
                .. manifold.Left,
            ]
        );
    }

    private void Indices(string name, IEnumerable<Variable> variables)
    {
        if (variables.Any())
            code.List($"{name} = (int[])", variables.Select(variable => CSharpText.Integer(variable.Index)), ",");
    }

    private void Add(string name, string inputs, IEnumerable<Expr> outputs)
    {
        code.Line($"{name} = {name},");
        _kernels.Add((name, inputs, [.. outputs]));
    }
}
