using EpiGen.Analysis.Dynamics;
using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Emit.Kernels;
using EpiGen.Kernels;
using EpiGen.Systems;

namespace EpiGen.Compiler.Emit.Equations;

/// <summary>
/// Writes what the runtime's <c>EquilibriumKernels</c> needs to find the endemic equilibria and the bifurcation for any
/// parameters.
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
            if (analysis.Dynamics is { } dynamics)
                Describe(dynamics);
        }

        foreach ((string name, string inputs, List<Expr> outputs) in _kernels)
            WriteKernel(name, inputs, outputs);
    }

    private void WriteKernel(string name, string inputs, List<Expr> outputs)
    {
        var unknowns = analysis.Threshold.DiseaseFree?.Unknowns ?? [];
        bool readsUnknowns = unknowns.Any(unknown => outputs.Symbols().Contains(unknown.Symbol));
        string arguments = readsUnknowns ? "ReadOnlySpan<double> given" : inputs;
        using (code.Member($"private static void {name}({arguments}, Span<double> results)"))
        {
            if (readsUnknowns)
                code.Line(ThresholdWriter.SolveUnknowns);
            kernels.Write(new Kernel(name, Arguments.Results, outputs.Select(translator.Translate)));
        }
    }

    private void Describe(DynamicsAnalysis dynamics)
    {
        EndemicProblem? problem = dynamics.Endemic?.Finder;
        if (analysis.Threshold.Infected.IsEmpty || problem?.Restless is not null)
            code.Line("HasNone = true,");
        if (problem is null)
            return;

        ReducedSystem reduced = problem.Reduced;
        IEnumerable<Symbol> pinned = reduced.Pinned.Keys.Concat(reduced.Pinned.Values.Symbols()).Distinct();
        Indices("Pinned", pinned.Select(analysis.Model.System.VariableOf).OfType<Parameter>());
        if (problem.Restless is not null)
            return;

        DescribeStates(reduced);
        if (problem.Polynomial is { } polynomial)
            DescribePolynomial(polynomial);
        Add("Flows", $"{Parameters}, ReadOnlySpan<double> {Arguments.States}", reduced.GainsAndLosses);
        if (dynamics.Bifurcation is { } bifurcation)
            DescribeManifold(bifurcation.Manifold);
    }

    private void DescribeStates(ReducedSystem reduced)
    {
        List<State> eliminated = [.. reduced.Active.Except(reduced.Kept)];
        Indices("Infected", analysis.Threshold.Infected);
        Indices("Active", reduced.Active);
        Indices("Eliminated", eliminated);
        code.Line("DiseaseFree = DiseaseFree,");
        if (eliminated.Count == 0)
            return;

        List<Expr> slopes = [];
        foreach (State state in eliminated)
        {
            foreach (State kept in reduced.Kept)
                slopes.Add(reduced.Eliminate.Apply(state.Symbol).Derivative(kept.Symbol));
        }

        Add("Elimination", Parameters, slopes);
    }

    private void DescribePolynomial(EndemicPolynomial polynomial)
    {
        // The root comes in the place of the weights.
        var root = translator.Graph.Input(new(Arguments.Weights, 0), Reads.ParametersOnly);
        translator.Bind(polynomial.Force, root.Named(polynomial.Force.Name));
        code.Line($"Degree = {CSharpText.Integer(polynomial.Coefficients.Length - 1)},");
        code.Line($"GuardCount = {CSharpText.Integer(polynomial.Guards.Length)},");
        Add("Coefficients", Parameters, [.. polynomial.Coefficients, .. polynomial.Guards]);

        IEnumerable<Expr> states = polynomial.States.Select(each => each.Value);
        Add("StatesAtForce", $"{Parameters}, ReadOnlySpan<double> {Arguments.Weights}", states);
    }

    private void DescribeManifold(CentreManifold manifold)
    {
        IEnumerable<Expr> right = manifold.Right.Select(entry => entry ?? analysis.Model.Pool.Undefined);
        code.Line($"Varied = {CSharpText.Integer(manifold.Parameter.Index)},");
        Add("Manifold", Parameters, [manifold.A, manifold.B, manifold.Size, .. right, .. manifold.Left]);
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
