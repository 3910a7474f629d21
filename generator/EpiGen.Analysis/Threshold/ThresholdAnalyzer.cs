using EpiGen.Analysis.Infection;
using EpiGen.Systems;
using EpiGen.Text.Diagnostics;

namespace EpiGen.Analysis.Threshold;

/// <summary>Takes the steps from the equations to R0, and keeps what it has found when one of them fails.</summary>
internal sealed class ThresholdAnalyzer
{
    private const long BaseAllowance = 10_000_000;
    private const long AllowancePerNode = 600;
    private const int MostValuesListed = 6;

    private readonly FrozenSystem _system;
    private readonly DiagnosticBag _diagnostics;
    private ThresholdAnalysis _found;

    private ThresholdAnalyzer(FrozenSystem system, DiagnosticBag diagnostics)
    {
        _system = system;
        _diagnostics = diagnostics;
        _found = new ThresholdAnalysis(system);
    }

    public static ThresholdAnalysis Analyze(FrozenSystem system, DiagnosticBag diagnostics)
    {
        var analyzer = new ThresholdAnalyzer(system, diagnostics);
        try
        {
            return system.Pool.Budget.Try(AllowanceFor(system), analyzer.Derive) ?? throw TooLarge(system);
        }
        catch (ThresholdObstacle obstacle)
        {
            diagnostics.Add(obstacle.ToDiagnostic());
            return analyzer._found with { Obstacle = obstacle.Reason };
        }
    }

    private static long AllowanceFor(FrozenSystem system)
    {
        IEnumerable<Expr> rates = system.States.Select(state => state.Rate);
        IEnumerable<Expr> definitions = system.Definitions.Select(definition => definition.Value);
        return BaseAllowance + AllowancePerNode * rates.Concat(definitions).Nodes().Count;
    }

    private static ThresholdObstacle TooLarge(FrozenSystem system) =>
        new(
            Catalog.AlgebraLimit,
            system.Unfrozen.InfectedSpan,
            $"the equations are too large to multiply out and differentiate",
            "The model still simulates."
        );

    private StateGains Gains => field ??= new StateGains(_system);

    private GainGraph Graph => field ??= new GainGraph(_system, Gains);

    private ThresholdAnalysis Derive()
    {
        ImmutableArray<State> infected = FindInfected();
        if (infected.IsEmpty)
            return _found with { Obstacle = $"no infection was found in the equations" };
        if (_system.DiffersFromModel)
            SayThatItIsFrozen();

        // One at a time, so that the states are kept if the split runs out of budget.
        _found = _found with { Infected = infected };
        SplitEquations(infected);

        RequirementList requirements = FindDiseaseFreeState();
        var names = new RestingNames(_found, requirements);
        Linearization named = Linearize(names, requirements);
        if (!_found.SplitChoices.IsEmpty)
        {
            const string Advice = "Another split, given with new(…), changes R0 but not whether it exceeds 1.";
            Inform(Catalog.SplitChosen, $"{Prose.Join(" ", _found.SplitChoices)} {Advice}");
        }

        return _found with
        {
            R0 = FindR0(names, named, requirements),
        };
    }

    private ImmutableArray<State> FindInfected()
    {
        if (!_system.Unfrozen.DeclaredInfected.IsEmpty)
            return _system.Unfrozen.DeclaredInfected;

        var inferred = new InfectedStates(_system, Gains, Graph);
        ImmutableArray<State> infected = inferred.States;
        if (infected.IsEmpty)
        {
            const string Advice = "If there is one, list its states on an 'infected' line.";
            Inform(Catalog.NoInfection, $"No infection was found in the equations, so there is no R0. {Advice}");
        }
        else
        {
            const string Advice = "An 'infected' line sets them.";
            Prose others = inferred.Consumers.IsEmpty
                ? (Prose)$""
                : $" The growth of {inferred.Consumers} is taken for that of a predator or of immune cells.";
            Inform(Catalog.InfectedInferred, $"The infected states are taken to be {infected}.{others} {Advice}");
        }

        return infected;
    }

    private void SplitEquations(ImmutableArray<State> infected)
    {
        if (_system.Unfrozen.MarksNewInfections)
        {
            _found = _found with { Split = NewInfections.AsMarked(infected) };
            return;
        }

        List<Gain> infections = NewInfections.Find(infected, Gains, Graph);
        _found = _found with
        {
            Split = NewInfections.Split(_system, infected, infections),
            SplitChoices = SplitChoices.Describe(infected, infections, Gains),
        };
    }

    private void SayThatItIsFrozen()
    {
        string cause = _system.Unfrozen.Events.IsEmpty ? "depends on time" : "has events";
        Prose message = $"The model {cause}, so R0 and the equilibria are those of the model frozen at t = 0.";
        Inform(Catalog.FrozenAtStart, message);
    }

    private RequirementList FindDiseaseFreeState()
    {
        var (diseaseFree, requirements) = DiseaseFreeSolver.Solve(_system, _found.Infected, _diagnostics);
        _found = _found with { DiseaseFree = diseaseFree, Requirements = requirements.Items };
        if (!diseaseFree.Choices.IsEmpty)
        {
            Prose choices = Prose.Join(" ", diseaseFree.Choices);
            Inform(Catalog.DiseaseFreeChosen, $"The disease-free state is assumed: {Describe(diseaseFree)}. {choices}");
        }

        return requirements;
    }

    /// <summary>F and V over the names of the disease-free state, checked against the theorem's hypotheses.</summary>
    private Linearization Linearize(RestingNames names, RequirementList requirements)
    {
        (ExprMatrix f, ExprMatrix v) = new Linearizer(names.Named, requirements).Differentiate();
        var named = new Linearization(f, v, HoldsForAllValues: false);
        Linearization revealed = names.Reveal(named);
        _found = _found with { Linearization = revealed, Requirements = requirements.Items };

        new TheoremConditions(_found, revealed).RequireAtFileValues();
        bool holds = new TheoremConditions(_found, named).EnsureForAllValues(requirements, names.Reveal);
        revealed = revealed with { HoldsForAllValues = holds };
        _found = _found with { Linearization = revealed, Requirements = requirements.Items };

        foreach (Requirement each in _found.Requirements)
            Inform(Catalog.ParametersRestricted, $"R0 is derived for {each.Statement}, so that {each.Purpose}.");
        return named;
    }

    private ReproductionNumber FindR0(RestingNames names, Linearization named, RequirementList requirements)
    {
        var nextGeneration = new NextGeneration(_found, names, named, requirements.Algebra);
        ReproductionNumber r0 = nextGeneration.Derive();
        if (nextGeneration.RanOutOfBudget)
        {
            Prose message = $"A closed form for R0 takes too much algebra, so it is computed numerically.";
            Inform(Catalog.AlgebraLimit, message);
        }
        else if (r0.Formula is null)
        {
            Prose message = $"R0 has no usable closed form here, so it is computed numerically, with exact indices.";
            Inform(Catalog.NumericRoute, message);
        }

        return r0;
    }

    private Prose Describe(DiseaseFreeState diseaseFree)
    {
        List<Prose> nonzero = [];
        foreach (State state in _system.States)
        {
            double value = diseaseFree.Values[state.Index];
            if (value != 0)
                nonzero.Add(Prose.Math($"{state} = {value}"));
        }

        return nonzero.Count == 0 ? $"every state is 0" : Prose.List(nonzero, MostValuesListed);
    }

    private void Inform(DiagnosticDescriptor descriptor, Prose message) =>
        _diagnostics.Report(descriptor, _system.Unfrozen.InfectedSpan, message.ToString());
}
