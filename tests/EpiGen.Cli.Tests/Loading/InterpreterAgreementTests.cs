using System.Reflection;
using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Cli.Loading;
using EpiGen.Compiler;
using EpiGen.Compiler.Emit;
using EpiGen.Report.Simulating;
using EpiGen.Solvers;
using EpiGen.Systems;
using Interval = EpiGen.CompilerServices.Interval;

namespace EpiGen.Cli.Tests.Loading;

/// <summary>The tool runs a model both as compiled C# and interpreted. The two must give the same bits.</summary>
public sealed class InterpreterAgreementTests
{
    private const string Eventful = """
        equations
          S' = −λS + max(0, t − 9) + abs(t − 5)
          I' = λS − (γ + ln(1 + μ))I + if(sin(t/2) > 0.9 and k ≠ 2, sqrt(I), tanh(I))
          λ = (1 + cos(2πt/365)/3)(1 − exp(−βI/N)) if(I > 30 or t^1.5 ≥ 40, 0.5, 1)
          N = S + I
        parameters
          β = 0.9
          γ = 0.2
          μ = 0.01
          k = 1
        initial
          S = 1000 − 3k
          I = 3k
        events
          at 4k: γ = 1.1γ
          every 3 from 1/k: S = 0.95S + I/7
          when I > 20 and k < 3: k = 2
        """;

    public static TheoryData<string> Models => [nameof(Eventful), "Malaria", "Sidarthe", "TenCompartment"];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_kernel_gives_the_same_bits(string name)
    {
        (OdeModel compiled, OdeModel interpreted) = Load(
            name == nameof(Eventful) ? Eventful : ReferenceModels.Text(name)
        );

        Assert.Equal(
            compiled.Info.Conditions.Select(condition => (condition.Holds, condition.DependsOnState)),
            interpreted.Info.Conditions.Select(condition => (condition.Holds, condition.DependsOnState))
        );
        Assert.Equal(compiled.Info.Events, interpreted.Info.Events);
        for (int seed = 0; seed < 20; seed++)
            Assert.Equal(new Probe(compiled, seed).Results(), new Probe(interpreted, seed).Results());
    }

    [Fact]
    public void A_run_with_switches_and_events_ends_in_the_same_state()
    {
        const double End = 30;
        (OdeModel compiled, OdeModel interpreted) = Load(Eventful);

        // Only generated code has the stepper that keeps the states in registers, so the steps may round differently.
        Assert.Equal(FinalInfected(compiled), FinalInfected(interpreted), 1e-7);

        static double FinalInfected(OdeModel model)
        {
            var options = new SolverOptions { RelativeTolerance = 1e-11 };
            return Solver.Simulate(model, [.. model.Info.Defaults], End, options).ValueAt(End, "I");
        }
    }

    private static (OdeModel Compiled, OdeModel Interpreted) Load(string text) =>
        LargeStack.Run(() =>
        {
            var options = new CompileOptions { Effort = Effort.Equations };
            ModelAnalysis analysis = ModelCompiler.Compile(text, "Subject.epi", options).Analysis!;
            GeneratedSource source = CSharpEmitter.Emit(analysis, "Loaded");
            Type type = Assembly.Load(AssemblyCompiler.Compile(source.Text)).GetType(source.FullName)!;
            var compiled = (OdeModel)type.GetProperty(source.ModelProperty)!.GetValue(null)!;

            DynamicalSystem system = analysis.Model.System;
            List<Expr> definitions = [.. system.Definitions.Select(definition => definition.Symbol)];
            return (compiled, (OdeModel)InterpretedModel.Of(system, definitions));
        });

    /// <summary>Calls every kernel of a model at one random time, state and setting of the switches.</summary>
    private sealed class Probe
    {
        private readonly OdeModel _model;
        private readonly double _t;
        private readonly double[] _y;
        private readonly double[] _p;
        private readonly double[] _c;

        public Probe(OdeModel model, int seed)
        {
            var random = new Random(seed);
            _model = model;
            _t = 20 * random.NextDouble();
            _y = [.. model.StateNames.Select(_ => 100 * random.NextDouble())];
            _p = [.. model.Info.Defaults.Select(value => value * (0.5 + random.NextDouble()))];
            _c = new double[model.Info.ConstantCount];
            model.Prepare(_p, _c);
            for (int k = 0; k < model.ConditionCount; k++)
                _c[k] = random.Next(2);
        }

        public List<double> Results()
        {
            double[] initial = new double[_model.StateCount];
            double[] rates = new double[_model.StateCount];
            double[] definitions = new double[_model.DefinitionCount];
            double[] gaps = new double[_model.ConditionCount];
            _model.Initial(_p, initial);
            _model.Rhs(_t, _y, _p, _c, rates);
            _model.Definitions(_t, _y, _p, _c, definitions);
            _model.Conditions(_t, _y, _p, _c, gaps);

            IEnumerable<double> bounds = Enumerable.Range(0, _model.ConditionCount).SelectMany(BoundsOfGap);
            IEnumerable<double> events = Enumerable.Range(0, _model.Info.Events.Count).SelectMany(ResultsOfEvent);
            return [.. _c, .. initial, .. rates, .. definitions, .. gaps, .. bounds, .. events];
        }

        private double[] BoundsOfGap(int condition)
        {
            if (_model.Info.Conditions[condition].DependsOnState)
                return [];
            Interval bounds = _model.ConditionBounds(condition, new Interval(_t, _t + 2), _p, _c);
            return [bounds.Low, bounds.High];
        }

        private double[] ResultsOfEvent(int index)
        {
            double[] newY = [.. _y];
            double[] newP = [.. _p];
            _model.Fire(index, _t, _y, _p, _c, newY, newP);
            if (!_model.Info.Events[index].IsTimed)
                return [.. newY, .. newP, _model.IsTriggered(index, _p, _c) ? 1 : 0];
            (double first, double period) = _model.Schedule(index, _p, _c);
            return [.. newY, .. newP, first, period];
        }
    }
}
