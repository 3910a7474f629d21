namespace EpiGen.Compatibility.Tests;

/// <summary>What a model means at t = 0: its parameters, and the value and the rate of each state, in order.</summary>
internal sealed record ModelStart(
    string[] Parameters,
    double[] Values,
    string[] States,
    double[] Initial,
    double[] Rates
)
{
    /// <summary>Asks a generated class, through its public members.</summary>
    public static ModelStart Of(Type generated)
    {
        var model = (OdeModel)generated.GetProperty("Model")!.GetValue(null)!;
        object defaults = generated.GetProperty("Defaults")!.GetValue(null)!;
        object initial = Call(generated, "Initial", defaults);
        object rates = Call(generated, "Rhs", 0.0, initial, defaults);
        return new ModelStart(
            [.. model.ParameterNames],
            ToArray(defaults),
            [.. model.StateNames],
            ToArray(initial),
            ToArray(rates)
        );
    }

    /// <summary>The states at a time by which the events of the released models have fired.</summary>
    public static double[] StateLater(Type generated)
    {
        const double Later = 200;
        object defaults = generated.GetProperty("Defaults")!.GetValue(null)!;
        return ToArray(Call(generated, "StateAt", Later, defaults, new SolverOptions()));
    }

    private static object Call(Type generated, string name, params object[] arguments)
    {
        var overloads = generated.GetMethods().Where(method => method.Name == name);
        return overloads.Single(method => method.GetParameters().Length == arguments.Length).Invoke(null, arguments)!;
    }

    private static double[] ToArray(object record) =>
        (double[])record.GetType().GetMethod("ToArray")!.Invoke(record, null)!;
}
