using EpiGen.Solvers.Stepping;

namespace EpiGen.Solvers.Explicit;

/// <summary>A model that may have a faster explicit stepper than the <see cref="GeneralStepper"/>.</summary>
internal interface IExplicitStepperSource
{
    IStepper CreateExplicitStepper(Workspace work);
}
