using EpiGen.Systems;

namespace EpiGen.Analysis.Dynamics;

/// <summary>An arrow of the flow diagram. An end is null where the flow enters or leaves the model.</summary>
/// <param name="Rate">Over states, parameters and the file's definitions.</param>
/// <param name="IsTransfer">
/// False where the source drives the flow and does not lose it: shedding, or a slip in the equations.
/// </param>
internal sealed record Arrow(State? From, State? To, Expr Rate, bool IsTransfer = true);
