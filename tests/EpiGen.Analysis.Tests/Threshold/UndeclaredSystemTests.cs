using EpiGen.Algebra;
using EpiGen.Analysis.Dynamics;
using EpiGen.Analysis.Threshold;
using EpiGen.Systems;
using EpiGen.Text;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Tests.Threshold;

/// <summary>A system that is built in code takes the same path as one that a file declares.</summary>
public class UndeclaredSystemTests
{
    private const int Births = 10;
    private const double DeathRate = 0.01;
    private const double Transmission = 0.0005;
    private const double RecoveryRate = 0.1;

    private readonly ExprPool _pool = new();

    [Fact]
    public void Sir_with_births_has_the_textbook_R0_and_endemic_equilibrium()
    {
        var diagnostics = new DiagnosticBag();
        ThresholdAnalysis threshold = ThresholdAnalyzer.Analyze(SirWithBirths().Frozen, diagnostics);
        DynamicsAnalysis dynamics = DynamicsAnalyzer.Analyze(threshold, Effort.Full, diagnostics);

        const double Population = Births / DeathRate;
        const double R0 = Transmission * Population / (RecoveryRate + DeathRate);
        Assert.Equal("I", Assert.Single(threshold.Infected).Text);
        Assert.Equal(R0, threshold.R0!.Formula!.Evaluate(threshold.FileValue), 1e-12);

        const double Infected = DeathRate * (R0 - 1) / Transmission;
        Equilibrium endemic = Assert.Single(dynamics.Endemic!.Equilibria);
        Assert.Equal(Population / R0, endemic.Values[0], 1e-9);
        Assert.Equal(Infected, endemic.Values[1], 1e-9);
        Assert.Equal(RecoveryRate * Infected / DeathRate, endemic.Values[2], 1e-9);
        Assert.True(endemic.IsStable);
        Assert.True(dynamics.Bifurcation!.IsForward);
        Assert.All(diagnostics.ToImmutable(), diagnostic => Assert.Equal(Severity.Info, diagnostic.Severity));
    }

    private DynamicalSystem SirWithBirths()
    {
        Parameter births = NewParameter("Λ", 0, Births);
        Parameter deathRate = NewParameter("μ", 1, new Rational(1, 100));
        Parameter transmission = NewParameter("β", 2, new Rational(1, 2000));
        Parameter recoveryRate = NewParameter("γ", 3, new Rational(1, 10));
        State s = NewState("S", 0, 990);
        State i = NewState("I", 1, 10);
        State r = NewState("R", 2, 0);

        Expr infection = transmission.Symbol * s.Symbol * i.Symbol;
        Expr recovery = recoveryRate.Symbol * i.Symbol;
        s.Rate = births.Symbol - infection - deathRate.Symbol * s.Symbol;
        i.Rate = infection - recovery - deathRate.Symbol * i.Symbol;
        r.Rate = recovery - deathRate.Symbol * r.Symbol;
        return new DynamicalSystem
        {
            Name = "SIR with births",
            Time = _pool.Symbol("t", (int)VariableKind.Definition),
            States = [s, i, r],
            Parameters = [births, deathRate, transmission, recoveryRate],
        };
    }

    private Parameter NewParameter(string name, int index, Rational value) =>
        new Parameter(Identity(name, VariableKind.Parameter, index), null, []).WithValue(_pool.Number(value));

    private State NewState(string name, int index, int initial) =>
        new(Identity(name, VariableKind.State, index), null, []) { Initial = _pool.Number(initial) };

    private VariableIdentity Identity(string name, VariableKind kind, int index) =>
        new(_pool.Symbol(name, (int)kind), new Name(name, name), index, default);
}
