using System.Numerics;
using System.Reflection;
using System.Runtime.Intrinsics;
using EpiGen.Algebra;
using EpiGen.CompilerServices;
using Interval = EpiGen.CompilerServices.Interval;

namespace EpiGen.Kernels.Tests.Operations;

/// <summary>The runtime cannot read the table of functions, so these say what it lacks for a new entry.</summary>
public sealed class RuntimeFunctionTests
{
    private const double Point = 0.7;

    private readonly OpGraph _graph = new(new Budget(CancellationToken.None));

    public static TheoryData<string> Names => [.. FunctionTable.Elementary.Select(function => function.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_runtime_has_the_function_for_numbers_vectors_and_intervals(string name)
    {
        ElementaryFunction function = Entry(name);
        double expected = function.Evaluate(Point);

        Assert.Equal(expected, Call(function, Point));
        Assert.Equal(Vector.Create(expected), Call(function, Vector.Create(Point)));
        Assert.Equal(Vector512.Create(expected), Call(function, Vector512.Create(Point)));
        Interval bounds = Call(function, new Interval(Point - 0.1, Point + 0.1));
        Assert.InRange(expected, bounds.Low, bounds.High);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_runtimes_tables_know_the_function_by_its_number(string name)
    {
        ElementaryFunction function = Entry(name);
        Op x = _graph.Input(new Slot(Arguments.States, 0), Reads.State);
        int code = OpTable.CodeOf(OpKind.Elementary, function);

        foreach (double point in (double[])[Point, -Point])
        {
            double value = Tables.Evaluate([_graph.Call(function, x)], (Arguments.States, [point]))[0];
            Assert.True(value.Equals(function.Evaluate(point)), $"KernelTable lacks {function.Kernel} as kind {code}.");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_derivative_in_operations_matches_a_central_difference(string name)
    {
        const double Step = 1e-6;
        ElementaryFunction function = Entry(name);
        Op x = _graph.Input(new Slot(Arguments.States, 0), Reads.State);
        Op call = _graph.Call(function, _graph.Multiply(x, x));

        Partial partial = new Derivatives(_graph).ByStates([call], mostSteps: 10)![0].Single();

        double difference = (Composed(Point + Step) - Composed(Point - Step)) / (2 * Step);
        Assert.Equal(difference, Tables.Evaluate([partial.Slope], (Arguments.States, [Point]))[0], 1e-8);

        double Composed(double value) => function.Evaluate(value * value);
    }

    private static ElementaryFunction Entry(string name) => (ElementaryFunction)Builtins.Named(name)!;

    private static T Call<T>(ElementaryFunction function, T argument)
    {
        MethodInfo? overload = typeof(Functions).GetMethod(function.Kernel, [typeof(T)]);
        Assert.True(overload is not null, $"The runtime lacks Functions.{function.Kernel}({typeof(T).Name}).");
        return (T)overload.Invoke(null, [argument])!;
    }
}
