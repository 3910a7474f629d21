using System.Text;
using EpiGen.CompilerServices;

namespace EpiGen.Kernels.Tests;

internal static class Tables
{
    /// <summary>Runs operations on the runtime's evaluator of tables.</summary>
    public static double[] Evaluate(IReadOnlyList<Op> results, params (string Name, double[] Values)[] arguments)
    {
        string[] names = [.. arguments.Select(argument => argument.Name)];
        byte[] bytes = OpTable.Encode(results, new Dictionary<Op, Slot>(), names);
        var table = new KernelTable(() => Encoding.ASCII.GetBytes(Convert.ToBase64String(bytes)));
        double[] values = new double[results.Count];
        table.Evaluate(values, Argument(0), Argument(1));
        return values;

        double[] Argument(int position) => position < arguments.Length ? arguments[position].Values : [];
    }
}
