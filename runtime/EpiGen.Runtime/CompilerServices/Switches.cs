using System.Buffers;

namespace EpiGen.CompilerServices;

/// <summary>The truth of a model's conditions at one point.</summary>
internal static class Switches
{
    public static bool Holds(Gap holds, double gap) =>
        holds switch
        {
            Gap.Positive => gap > 0,
            Gap.NonNegative => gap >= 0,
            Gap.Zero => gap == 0,
        };

    public static void SetAt(OdeModel model, double t, ReadOnlySpan<double> y, ReadOnlySpan<double> p, Span<double> c)
    {
        int count = model.ConditionCount;
        if (count == 0)
            return;

        double[] gaps = ArrayPool<double>.Shared.Rent(count);
        c[..count].Clear();

        // A condition may read the switch of another, so each pass settles one more level of nesting.
        bool changed = true;
        for (int pass = 0; changed && pass <= count; pass++)
        {
            model.Conditions(t, y, p, c, gaps.AsSpan(0, count));
            changed = false;
            for (int k = 0; k < count; k++)
            {
                double value = Holds(model.Info.Conditions[k].Holds, gaps[k]) ? 1 : 0;
                changed |= value != c[k];
                c[k] = value;
            }
        }

        ArrayPool<double>.Shared.Return(gaps);
    }
}
