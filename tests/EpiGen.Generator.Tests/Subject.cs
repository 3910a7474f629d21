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
    private delegate void Kernel<TParameters>(double t, ReadOnlySpan<double> y, in TParameters p, Span<double> result);

    public required Func<double, double[]> StateAt { get; init; }

    public required Func<double, double[]> Simulated { get; init; }

    public required List<(double[] State, bool? IsStable)> Endemic { get; init; }

    public static Subject Of(string name) =>
        name switch
        {
            nameof(MaskCompliance) => Of(
                MaskCompliance.Model,
                MaskCompliance.Defaults,
                MaskCompliance.R0,
                MaskCompliance.DiseaseFree,
                MaskCompliance.Sensitivity,
                MaskCompliance.Rhs,
                MaskCompliance.Jacobian,
                MaskCompliance.Endemic
            ),
            nameof(ProtectedQuarantine) => Of(
                ProtectedQuarantine.Model,
                ProtectedQuarantine.Defaults,
                ProtectedQuarantine.R0,
                ProtectedQuarantine.DiseaseFree,
                ProtectedQuarantine.Sensitivity,
                ProtectedQuarantine.Rhs,
                ProtectedQuarantine.Jacobian,
                ProtectedQuarantine.Endemic
            ),
            nameof(TenCompartment) => Of(
                TenCompartment.Model,
                TenCompartment.Defaults,
                TenCompartment.R0,
                TenCompartment.DiseaseFree,
                TenCompartment.Sensitivity,
                TenCompartment.Rhs,
                TenCompartment.Jacobian,
                TenCompartment.Endemic
            ),
            nameof(Treatment) => Of(
                Treatment.Model,
                Treatment.Defaults,
                Treatment.R0,
                Treatment.DiseaseFree,
                Treatment.Sensitivity,
                Treatment.Rhs,
                Treatment.Jacobian,
                Treatment.Endemic
            ),
            nameof(UnconfirmedCases) => Of(
                UnconfirmedCases.Model,
                UnconfirmedCases.Defaults,
                UnconfirmedCases.R0,
                UnconfirmedCases.DiseaseFree,
                UnconfirmedCases.Sensitivity,
                UnconfirmedCases.Rhs,
                UnconfirmedCases.Jacobian,
                UnconfirmedCases.Endemic
            ),
            nameof(LeakyVaccine) => Of(
                LeakyVaccine.Model,
                LeakyVaccine.Defaults,
                LeakyVaccine.R0,
                LeakyVaccine.DiseaseFree,
                LeakyVaccine.Sensitivity,
                LeakyVaccine.Rhs,
                LeakyVaccine.Jacobian,
                LeakyVaccine.Endemic
            ),
            nameof(Malaria) => Of(
                Malaria.Model,
                Malaria.Defaults,
                Malaria.R0,
                Malaria.DiseaseFree,
                Malaria.Sensitivity,
                Malaria.Rhs,
                Malaria.Jacobian,
                Malaria.Endemic
            ),
            nameof(Sidarthe) => Of(
                Sidarthe.Model,
                Sidarthe.Defaults,
                Sidarthe.R0,
                Sidarthe.DiseaseFree,
                Sidarthe.Sensitivity,
                Sidarthe.Rhs,
                Sidarthe.Jacobian,
                Sidarthe.Endemic
            ),
            nameof(Sir) => Of(
                Sir.Model,
                Sir.Defaults,
                Sir.R0,
                Sir.DiseaseFree,
                Sir.Sensitivity,
                Sir.Rhs,
                Sir.Jacobian,
                Sir.Endemic
            ),
            nameof(Tuberculosis) => Of(
                Tuberculosis.Model,
                Tuberculosis.Defaults,
                Tuberculosis.R0,
                Tuberculosis.DiseaseFree,
                Tuberculosis.Sensitivity,
                Tuberculosis.Rhs,
                Tuberculosis.Jacobian,
                Tuberculosis.Endemic
            ),
            nameof(TwoStrains) => Of(
                TwoStrains.Model,
                TwoStrains.Defaults,
                TwoStrains.R0,
                TwoStrains.DiseaseFree,
                TwoStrains.Sensitivity,
                TwoStrains.Rhs,
                TwoStrains.Jacobian,
                TwoStrains.Endemic
            ),
            _ => throw new ArgumentException($"No model is called {name}."),
        };

    private static Subject Of<TParameters, TState, TDefinitions, TIndices>(
        OdeModel<TParameters, TState, TDefinitions> model,
        TParameters p,
        Func<TParameters, double> r0,
        Func<TParameters, TState> diseaseFree,
        Func<TParameters, TIndices> indices,
        Kernel<TParameters> rhs,
        Kernel<TParameters> jacobian,
        Func<TParameters, EndemicEquilibria<TState>> endemic
    )
        where TParameters : unmanaged
        where TState : unmanaged
        where TDefinitions : unmanaged
        where TIndices : unmanaged
    {
        var tight = new SolverOptions { RelativeTolerance = 1e-11, AbsoluteTolerance = 1e-14 };
        double[] start = Values(model.StateAt(0, p)),
            rates = new double[start.Length],
            slopes = new double[start.Length * start.Length];
        rhs(0, start, p, rates);
        jacobian(0, start, p, slopes);
        return new(model, r0(p), Values(diseaseFree(p)), Values(indices(p)), rates, slopes)
        {
            StateAt = t => Values(model.StateAt(t, p, tight)),
            Simulated = t => Values(model.Simulate(p, 1.5 * t, tight).At(t)),
            Endemic = [.. endemic(p).Select(each => (Values(each.State), each.IsStable))],
        };
    }

    private static double[] Values<T>(T record)
        where T : unmanaged => [.. GeneratedModel.Read(in record)];
}
