using EpiGen.Compiler.Emit.Code;
using EpiGen.Compiler.Naming;
using EpiGen.Language.Semantics;
using static EpiGen.Compiler.Emit.Api.Spelled;

namespace EpiGen.Compiler.Emit.Api;

/// <summary>Writes the public class of a model. It computes nothing itself.</summary>
internal sealed class ApiWriter(CodeWriter code, ModelAnalysis analysis, ApiNames names)
{
    private const string Options = "global::EpiGen.SolverOptions? options = null";
    private const string Arguments = "<Parameters, State, Definitions>";
    private const string Failure =
        "/// <exception cref=\"global::EpiGen.SolverException\">"
        + "The run could not go on. The message says when and why.</exception>";

    private readonly Model _model = analysis.Model;
    private readonly Documentation _docs = new(analysis.Model, analysis.Threshold);
    private readonly string _handle = names["Model"];

    public void Write()
    {
        string title = _model.Title is { Length: > 0 } given ? given : $"The model {_model.Name}";
        code.Summary(CSharpText.Xml(Documentation.Sentence(title)));
        code.Documentation("remarks", _docs.OfModel());
        using (code.Block($"public static partial class {names.Type}"))
        {
            WriteValues();
            WriteThreshold();
            WriteEquilibria();
            WriteKernels();
            WriteSolvers();
            new LatexWriter(code, _model, analysis.Threshold).Write();
            WriteRecords();
            new GroupWriter(code, names).Write(_model);
        }
    }

    private void WriteRecords()
    {
        const string OfParameters = "The parameters. Start from <see cref=\"Defaults\"/>.";
        const string OfStates = "A value for each state.";
        const string OfDefinitions = "The value of each definition.";
        const string OfIndices = "The normalised index of R0 for each parameter.";

        var records = new RecordWriter(code, names);
        records.Write("Parameters", OfParameters, names.Parameters, "ParameterNames", Documentation.OfMember);
        records.Write("State", OfStates, names.States, "StateNames", Documentation.OfMember);
        records.Write("Definitions", OfDefinitions, names.Definitions, "DefinitionNames", Documentation.OfMember);
        records.Write(names["Sensitivities"], OfIndices, names.Parameters, "ParameterNames", _docs.OfIndex);
    }

    private void WriteValues()
    {
        const string OfModel =
            "The model as an object, with the names of its states and parameters as the file declares them.";
        code.Line(
            $$"""
            /// <summary>{{OfModel}}</summary>
            public static global::EpiGen.OdeModel{{Arguments}} {{_handle}} { get; } =
                {{Services}}.GeneratedModel.Create<{{KernelType}}, Parameters, State, Definitions>();

            /// <summary>The values in the file. Change some with <c>Defaults with { … }</c>.</summary>
            public static Parameters Defaults { get; } = new({{KernelType}}.Defaults);
            """
        );
        code.Summary("The state at t = 0.");
        WriteFilled("State", "Initial");
    }

    private void WriteThreshold()
    {
        code.Summary(_docs.OfDiseaseFree());
        code.Documentation("remarks", _docs.AssumptionsOfDiseaseFree());
        WriteFilled("State", "DiseaseFree");

        code.Summary(_docs.OfR0());
        code.Documentation("remarks", _docs.AssumptionsOfR0());
        code.Statement($"public static double R0(Parameters p) => {KernelType}.R0({Read}(in p));");

        code.Summary(_docs.OfSensitivity());
        WriteFilled(names["Sensitivities"], "Sensitivity");
    }

    private void WriteEquilibria()
    {
        code.Summary(_docs.OfEndemic(analysis.Dynamics?.Endemic));
        code.Documentation("remarks", _docs.Frozen);
        code.Line(
            $"""
            public static global::EpiGen.Equilibria.EndemicEquilibria<State> {names["Endemic"]}(Parameters p) =>
                {KernelType}.Equilibria.Endemic<State>({_handle}, {Read}(in p));
            """
        );
        code.Summary(Documentation.OfBifurcation(analysis.Dynamics?.Bifurcation));
        code.Documentation("remarks", _docs.Frozen);
        code.Line(
            $"""
            public static global::EpiGen.Equilibria.Bifurcation<State>? {names["Bifurcation"]}(Parameters p) =>
                {KernelType}.Equilibria.Bifurcation<State>({_handle}, {Read}(in p));
            """
        );
    }

    private void WriteFilled(string type, string method)
    {
        using (code.Block($"public static {type} {method}(Parameters p)"))
        {
            code.Line(
                $"""
                {type} result = default;
                {KernelType}.{method}({Read}(in p),
                    {Fill}(ref result));
                return result;
                """
            );
        }
    }

    private void WriteKernels()
    {
        const string OfRhs =
            "Writes the rate of each state. Both spans are in declaration order, and must not overlap.";
        const string Point = $"double t, {ReadOnlySpan}<double> y, in Parameters p";
        string entry = $"jacobian[i * {CSharpText.Integer(_model.States.Length)} + j]";
        code.Line(
            $$"""

            /// <summary>{{OfRhs}}</summary>
            public static void Rhs({{Point}}, {{Span}}<double> dydt) =>
                {{Services}}.PointKernels.Rhs<{{KernelType}}>(
                    {{_handle}}, t, y, {{Read}}(in p), dydt);

            /// <summary>The rate of each state.</summary>
            public static State Rhs(double t, in State y, in Parameters p)
            {
                State rates = default;
                Rhs(t, {{Read}}(in y), in p, {{Fill}}(ref rates));
                return rates;
            }

            /// <summary>Writes the derivative of rate i by state j at <c>{{entry}}</c>.</summary>
            public static void Jacobian({{Point}}, {{Span}}<double> jacobian) =>
                {{Services}}.PointKernels.Jacobian(
                    {{_handle}}, t, y, {{Read}}(in p), jacobian);

            /// <summary>The definitions at one time and state.</summary>
            public static Definitions {{names["DefinitionsAt"]}}(double t, in State y, in Parameters p)
            {
                Definitions values = default;
                {{Services}}.PointKernels.Definitions({{_handle}}, t, {{Read}}(in y),
                    {{Read}}(in p), {{Fill}}(ref values));
                return values;
            }
            """
        );
    }

    private void WriteSolvers()
    {
        const string Keeps = "and keeps the solution at every time.";
        const string OfStatesAt =
            "The state at one time for each set of parameters, on SIMD lanes and threads. "
            + "A member that fails gets NaN.";
        string stateAt = $"{_handle}.StateAt(t, in p, options)";
        string fit = $"global::EpiGen.Fitting.Fit{Arguments} {names["Fit"]}";
        string sweep = $"global::EpiGen.Sweeps.Sweep{Arguments} {names["Sweep"]}";
        code.Line(
            $$"""

            /// <summary>Solves the model from its initial state at t = 0, {{Keeps}}</summary>
            {{Failure}}
            public static global::EpiGen.Trajectory<State, Definitions> Simulate(
                in Parameters p, double until, {{Options}}) => {{_handle}}.Simulate(in p, until, options);

            /// <summary>Solves the model from another state at t = 0, {{Keeps}}</summary>
            {{Failure}}
            public static global::EpiGen.Trajectory<State, Definitions> Simulate(
                in Parameters p, in State start, double until, {{Options}}) =>
                {{_handle}}.Simulate(in p, in start, until, options);

            /// <summary>The state at one time. After a thread's first call it allocates nothing.</summary>
            {{Failure}}
            public static State StateAt(double t, in Parameters p, {{Options}}) => {{stateAt}};

            /// <summary>{{OfStatesAt}}</summary>
            /// <returns>The members that failed or had a negative state.</returns>
            public static global::EpiGen.EnsembleReport StatesAt(
                double t, {{ReadOnlySpan}}<Parameters> parameters, {{Span}}<State> states,
                {{Options}}) => {{_handle}}.StatesAt(t, parameters, states, options);

            /// <summary>Starts a fit of the model to case data.</summary>
            public static {{fit}}(global::EpiGen.Data.CaseData data) => new({{_handle}}, data);

            /// <summary>Starts a sweep over parameters, in which each run ends at the same time.</summary>
            public static {{sweep}}(double until) => new({{_handle}}, until);
            """
        );
    }
}
