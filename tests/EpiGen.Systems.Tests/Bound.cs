using EpiGen.Algebra;
using EpiGen.Language;
using EpiGen.Text;

namespace EpiGen.Systems.Tests;

/// <summary>Systems from the text of a model.</summary>
internal static class Bound
{
    public static DynamicalSystem File(string text)
    {
        var semantics = FrontEnd.Bind(new SourceText(text, "Model.epi"));
        Assert.True(semantics.Model is not null, string.Join("\n", semantics.Diagnostics));
        return semantics.Model.System;
    }

    /// <summary>Equations on one line, separated by semicolons, over the parameters β, γ, μ and p.</summary>
    public static DynamicalSystem Equations(string equations, string more = "")
    {
        string text = $"equations; {equations}; parameters; β = 0.3, γ = 0.1, μ = 0.01, p = 0.25 in [0, 1]; {more}";
        return File(text.Replace("; ", "\n", StringComparison.Ordinal));
    }

    public static Symbol SymbolOf(this DynamicalSystem system, string name) =>
        system.Variables.Single(variable => variable.Text == name).Symbol;

    /// <summary>The value at the file's parameters, where the states are 2, 3, 4 and so on.</summary>
    public static double ValueOf(this DynamicalSystem system, Expr expression, double time = 0)
    {
        return system.Inline(expression).Evaluate(ValueOfSymbol);

        double ValueOfSymbol(Symbol symbol)
        {
            if (symbol == system.Time)
                return time;
            return system.VariableOf(symbol) is State state ? state.Index + 2 : system.Frozen.FileValue(symbol);
        }
    }
}
