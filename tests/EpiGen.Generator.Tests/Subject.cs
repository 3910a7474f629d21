using System.Reflection;
using EpiGen.CompilerServices;
using EpiGen.Equilibria;

namespace EpiGen.Generator.Tests;

/// <summary>The members of a generated type at its defaults, as arrays in declaration order.</summary>
internal sealed record Subject(
    OdeModel Model,
    double R0,
    double[] DiseaseFree,
    double[] Indices,
    double[] Rhs,
    double[] Jacobian
)
{
    private static readonly string[] s_records = ["Parameters", "State", "Definitions"];

    private delegate void Kernel<TParameters>(double t, ReadOnlySpan<double> y, in TParameters p, Span<double> result);

    public required Func<double, double[]> StateAt { get; init; }

    public required Func<double, double[]> Simulated { get; init; }

    public required List<(double[] State, bool? IsStable)> Endemic { get; init; }

    /// <summary>Generated classes share no interface, so their static members are found by name.</summary>
    public static Subject Of(string name)
    {
        Type generated = Type.GetType($"{typeof(Subject).Namespace}.{name}", throwOnError: true)!;
        Type[] records = [.. s_records.Select(record => generated.GetNestedType(record)!)];
        Type indices = generated.GetMethod("Sensitivity")!.ReturnType;
        MethodInfo read = typeof(Subject).GetMethod(nameof(Read), BindingFlags.NonPublic | BindingFlags.Static)!;
        return (Subject)read.MakeGenericMethod([.. records, indices]).Invoke(null, [generated])!;
    }

    private static Subject Read<TParameters, TState, TDefinitions, TIndices>(Type generated)
        where TParameters : unmanaged
        where TState : unmanaged
        where TDefinitions : unmanaged
        where TIndices : unmanaged
    {
        var model = (OdeModel<TParameters, TState, TDefinitions>)generated.GetProperty("Model")!.GetValue(null)!;
        var p = (TParameters)generated.GetProperty("Defaults")!.GetValue(null)!;
        var r0 = Method<Func<TParameters, double>>(generated, "R0");
        var diseaseFree = Method<Func<TParameters, TState>>(generated, "DiseaseFree");
        var indices = Method<Func<TParameters, TIndices>>(generated, "Sensitivity");
        var rhs = Method<Kernel<TParameters>>(generated, "Rhs");
        var jacobian = Method<Kernel<TParameters>>(generated, "Jacobian");
        var endemic = Method<Func<TParameters, EndemicEquilibria<TState>>>(generated, "Endemic");

        var tight = new SolverOptions { RelativeTolerance = 1e-11, AbsoluteTolerance = 1e-14 };
        double[] start = Values(model.StateAt(0, p));
        double[] rates = new double[start.Length];
        double[] slopes = new double[start.Length * start.Length];
        rhs(0, start, p, rates);
        jacobian(0, start, p, slopes);
        return new(model, r0(p), Values(diseaseFree(p)), Values(indices(p)), rates, slopes)
        {
            StateAt = t => Values(model.StateAt(t, p, tight)),
            Simulated = t => Values(model.Simulate(p, 1.5 * t, tight).At(t)),
            Endemic = [.. endemic(p).Select(each => (Values(each.State), each.IsStable))],
        };
    }

    private static T Method<T>(Type generated, string name)
        where T : Delegate => (T)Delegate.CreateDelegate(typeof(T), generated, name);

    private static double[] Values<T>(T record)
        where T : unmanaged => [.. GeneratedModel.Read(in record)];
}
