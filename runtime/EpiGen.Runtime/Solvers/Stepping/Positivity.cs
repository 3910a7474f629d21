using System.Runtime.CompilerServices;

namespace EpiGen.Solvers.Stepping;

/// <summary>
/// A step can pass its error test and still jump over zero where the equations would have stopped the state, as S/(S +
/// 10⁻⁹) does. Such a step is rejected. A state that the equations really drive below zero goes there.
/// </summary>
internal static unsafe class Positivity
{
    /// <summary>A state has crossed zero once it is this many absolute tolerances below it.</summary>
    private const double Depth = 10;

    public static bool AnyCrosses(RowView rows)
    {
        for (int i = 0; i < rows.Size; i++)
        {
            if (Crosses(rows, i))
                return true;
        }

        return false;
    }

    /// <summary>Whether the step takes a state below zero that has no outflow at zero.</summary>
    public static bool IsOvershoot(Workspace work, double end)
    {
        var rows = work.View;
        if (!AnyCrosses(rows))
            return false;

        for (int i = 0; i < rows.Size; i++)
            rows[Slot.Scratch, i] = Crosses(rows, i) ? 0 : rows[Slot.Next, i];
        work.Rhs(end, work[Slot.Scratch], work[Slot.Error]);
        for (int i = 0; i < work.Model.PopulationCount; i++)
        {
            if (Crosses(rows, i) && rows[Slot.Error, i] >= 0)
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Crosses(RowView rows, int state) =>
        rows[Slot.Y, state] >= 0 && rows[Slot.Next, state] < -Depth * rows[Slot.Floor, state];
}
