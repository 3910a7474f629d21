using EpiGen.CompilerServices;
using EpiGen.Data;
using EpiGen.Models;

namespace EpiGen.Fitting;

/// <summary>
/// A fit in the making: say what the columns measure and what is free, then <see cref="Run"/> it. Each method returns a
/// new fit, so that one can be the base of several.
/// </summary>
/// <example><c>Sir.Fit(data).Observe("in_bed", s => s.I).Free(p => p.Beta, p => p.Gamma).Run()</c></example>
/// <typeparam name="TParameters">The generated <c>Parameters</c>.</typeparam>
/// <typeparam name="TState">The generated <c>State</c>.</typeparam>
/// <typeparam name="TDefinitions">The generated <c>Definitions</c>.</typeparam>
public sealed class Fit<TParameters, TState, TDefinitions>
    where TParameters : unmanaged
    where TState : unmanaged
    where TDefinitions : unmanaged
{
    private readonly OdeModel _model;
    private readonly CaseData _data;
    private double[] _baseline;
    private Observation[] _observations = [];
    private Unknown[] _unknowns = [];

    /// <summary>
    /// Starts a fit of a model, at its file's values, to data. A generated type's <c>Fit</c> calls this.
    /// </summary>
    public Fit(OdeModel<TParameters, TState, TDefinitions> model, CaseData data)
    {
        _model = model;
        _data = data;
        _baseline = [.. model.Info.Defaults];
    }

    /// <summary>Sets the values of the fixed parameters, and the first guess of the free ones.</summary>
    public Fit<TParameters, TState, TDefinitions> With(TParameters parameters) =>
        Changed(fit => fit._baseline = GeneratedModel.Read(in parameters).ToArray());

    /// <summary>Says that a column is a state's value at each row's time, such as the number in hospital.</summary>
    public Fit<TParameters, TState, TDefinitions> Observe(string column, Func<TState, double> state) =>
        Observing(new(column, Selector.State(_model, state), IsIncidence: false));

    /// <summary>Says that a column is a definition's value at each row's time.</summary>
    public Fit<TParameters, TState, TDefinitions> Observe(string column, Func<TDefinitions, double> definition) =>
        Observing(new(column, Selector.Definition(_model, definition), IsIncidence: false));

    /// <summary>
    /// Says that a column is what a rate accumulated since the row before, such as the new cases of a week.
    /// </summary>
    public Fit<TParameters, TState, TDefinitions> ObserveIncidence(string column, Func<TDefinitions, double> rate) =>
        Observing(new(column, Selector.Definition(_model, rate), IsIncidence: true));

    /// <summary>Frees parameters within their declared ranges. One without a range is not negative.</summary>
    public Fit<TParameters, TState, TDefinitions> Free(params Func<TParameters, double>[] parameters) =>
        Freeing([.. parameters.Select(parameter => new Unknown(Selector.Parameter(_model, parameter)))]);

    /// <summary>Frees a parameter between bounds, and within its declared range.</summary>
    public Fit<TParameters, TState, TDefinitions> Free(
        Func<TParameters, double> parameter,
        double lower,
        double upper
    ) => Freeing(new Unknown(Selector.Parameter(_model, parameter), IsInitial: false, lower, upper));

    /// <summary>
    /// Frees initial values. The other states start as the file says, so the population's total changes with them.
    /// </summary>
    public Fit<TParameters, TState, TDefinitions> FreeInitial(params Func<TState, double>[] states) =>
        Freeing([.. states.Select(state => new Unknown(Selector.State(_model, state), IsInitial: true))]);

    /// <summary>Frees an initial value between bounds.</summary>
    public Fit<TParameters, TState, TDefinitions> FreeInitial(Func<TState, double> state, double lower, double upper) =>
        Freeing(new Unknown(Selector.State(_model, state), IsInitial: true, lower, upper));

    /// <summary>Finds the estimates and their uncertainty.</summary>
    /// <exception cref="CaseDataException">An observed column is absent, faulty or too short.</exception>
    /// <exception cref="SolverException">The model cannot be solved from any start.</exception>
    public FitResult<TParameters, TState> Run(FitOptions? options = null) =>
        new(Fitter.Run(_model, _baseline, _data, _observations, _unknowns, options ?? new FitOptions()));

    private Fit<TParameters, TState, TDefinitions> Observing(Observation observation) =>
        Changed(fit => fit._observations = [.. _observations, observation]);

    private Fit<TParameters, TState, TDefinitions> Freeing(params Unknown[] unknowns) =>
        Changed(fit => fit._unknowns = [.. _unknowns, .. unknowns]);

    private Fit<TParameters, TState, TDefinitions> Changed(Action<Fit<TParameters, TState, TDefinitions>> change)
    {
        var copy = (Fit<TParameters, TState, TDefinitions>)MemberwiseClone();
        change(copy);
        return copy;
    }
}
