namespace EpiGen.Solvers;

/// <summary>A model that keeps integrators between runs, so that a later run allocates nothing.</summary>
internal interface IIntegratorPool
{
    /// <summary>An integrator that nothing else is using.</summary>
    Integrator Rent();

    void Return(Integrator integrator);
}
