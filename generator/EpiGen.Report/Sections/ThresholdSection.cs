using EpiGen.Algebra;
using EpiGen.Analysis;
using EpiGen.Analysis.Threshold;
using EpiGen.Report.Documents;
using EpiGen.Systems;

namespace EpiGen.Report.Sections;

/// <summary>The steps from the infected states to R0.</summary>
internal sealed class ThresholdSection(Material material)
{
    private const int MostListed = 12;
    private const int MostBlocks = 6;
    private const int LongestMatrix = 500;
    private const int PercentageDigits = 3;

    // In ems: a line or two.
    private const double WidestInFull = 75;

    private static readonly MathNode X = Symbols.Of("X");

    private readonly SectionBuilder _section = new("threshold", $"The basic reproduction number");
    private readonly ThresholdAnalysis _threshold = material.Threshold;

    public static Section? Compose(Material material) =>
        material.Threshold.Infected.IsEmpty ? null : new ThresholdSection(material).Compose();

    private static ScriptMath NewInfectionsOf(MathNode state) => new(Symbols.Calligraphic("F"), state);

    private static ScriptMath TransfersOf(MathNode state) => new(Symbols.Calligraphic("V"), state);

    private static string MethodFor(NextGenerationBlock block) =>
        block.Form switch
        {
            BlockForm.Trace when block.States.Length == 1 => "has one entry, which is its radius",
            BlockForm.Trace => "has rank one, so its radius is its trace",
            BlockForm.Quadratic =>
                "has at most two nonzero eigenvalues, so its radius is the larger root of a quadratic",
            BlockForm.Cycle =>
                "passes infection round a cycle, so its radius is the geometric mean of the steps of that cycle",
            BlockForm.Numeric => "has no radius in closed form, so its eigenvalues are computed numerically",
        };

    private Section Compose()
    {
        WriteSplit();
        WriteMatrices();
        if (_threshold.R0 is not { } r0)
        {
            Prose reason = $"{_threshold.Obstacle!}.";
            _section.Write($"The method does not give an {Symbols.R0} for this model, because {reason}");
            return _section.Build();
        }

        WriteRequirements();
        WriteInverse(r0);
        _section.StartParagraph();
        WriteNextGeneration(r0);
        WriteResult(r0);
        WriteRoutes(r0);
        return _section.Build();
    }

    private void WriteSplit()
    {
        if (_threshold.Split.IsEmpty)
            return;

        var method = new Citation(References.VanDenDriesscheWatmough, "van den Driessche and Watmough (2002)");
        MathNode form = new RateMath(X).Equal(new InfixMath(NewInfectionsOf(X), '−', TransfersOf(X)));
        string marked = material.Model.System.MarksNewInfections ? ", as the file marks them," : "";
        _section.Write($"We follow {method}.");
        _section.Write(
            $"The equation of each infected state {X} is written as {form}, where {NewInfectionsOf(X)} holds the new "
                + $"infections{marked} and {TransfersOf(X)} all other transfers:"
        );

        Dictionary<State, (Expr New, Expr Transfers)> parts = _threshold.Infected.Zip(_threshold.Split).ToDictionary();
        MathNode Gain(State state) => NewInfectionsOf(new VariableMath(state)).Equal(new ExprMath(parts[state].New));
        MathNode Loss(State state) => TransfersOf(new VariableMath(state)).Equal(new ExprMath(parts[state].Transfers));

        List<MathNode> gains = Members.Equations(material.Measure, _threshold.Infected, Gain);
        List<MathNode> losses = Members.Equations(material.Measure, _threshold.Infected, Loss);
        Arrangement arrangement = gains.Count == losses.Count ? Arrangement.Paired : Arrangement.Stacked;
        _section.Write(new Display([.. gains, .. losses], arrangement, "."));
        if (!_threshold.SplitChoices.IsEmpty)
            _section.Write($"{Prose.Join(" ", _threshold.SplitChoices)} Other splits give the same threshold.");
    }

    private void WriteMatrices()
    {
        if (_threshold.Linearization is not { } linear)
            return;

        MathNode f = Formulas.Of(Notation.F).Equal(material.Short(linear.F));
        MathNode v = Formulas.Of(Notation.V).Equal(material.Short(linear.V));
        Phrase infected = Names.List(_threshold.Infected);
        _section.WriteAbbreviations(Formulas.Meanings(material.Abbreviations.Items));
        _section.Write(
            $"The derivatives of new infections and transfers with respect to {infected}, taken at the disease-free state, are"
        );
        _section.Write(Display.Packed([f, v]));
    }

    private void WriteRequirements()
    {
        IReadOnlyList<Requirement> requirements = _threshold.Requirements;
        bool holdsForAll = _threshold.Linearization!.HoldsForAllValues;
        _section.Write($"The method requires that {Symbols.F} be nonnegative and {Symbols.V} a nonsingular M-matrix.");
        if (!holdsForAll)
            _section.Write($"Both hold at the file's values; for other values they must be checked again.");
        else if (requirements.Count == 0)
            _section.Write($"Both hold for all values of the parameters.");
        if (requirements.Count == 0)
            return;

        List<Phrase> items = [];
        foreach (Requirement requirement in requirements.Take(MostListed))
            items.Add(Phrase.Of($"{requirement.Statement}, so that {requirement.Purpose}."));
        if (requirements.Count > MostListed)
            items.Add($"There are {requirements.Count - MostListed} more of the kind.");

        string lead = holdsForAll ? "Both hold under" : "The formulas also need";
        string conditions = requirements.Count == 1 ? "condition" : "conditions";
        _section.Write($"{lead} the following {conditions}, which the file's values meet:");
        _section.Write(new BulletList(items));
    }

    private void WriteInverse(ReproductionNumber r0)
    {
        if (!IsReadable(r0.InverseOfV) || _threshold.Infected.Length == 1)
            return;

        MathNode i = Symbols.Of("i");
        MathNode j = Symbols.Of("j");
        MathNode place = Symbols.Terms(new RowMath(i, Symbols.Of(",")), j).Bracketed();
        _section.Write(
            $"The entry {place} of {Symbols.InverseOfV} is the time that a case which starts in state {j} can expect "
                + $"to spend in state {i}:"
        );
        _section.Write(Display.Of(Symbols.InverseOfV.Equal(material.Short(r0.InverseOfV!))));
    }

    private void WriteNextGeneration(ReproductionNumber r0)
    {
        var product = new RowMath(Symbols.F, Symbols.InverseOfV);
        _section.Write($"{Symbols.R0} is the spectral radius of the next-generation matrix {product}.");

        bool isReduced = r0.Entries.Length < _threshold.Infected.Length;
        Phrase only = $"New infections arise only in {Names.List(r0.Entries)}";
        if (r0.Entries.Length == 1 && isReduced)
            _section.Write(
                $"{only}, so this matrix has one nonzero row, and its radius is the diagonal entry of that row."
            );
        if (r0.Entries.Length <= 1)
            return;

        bool isShown = IsReadable(r0.Reduced);
        string end = isShown ? ":" : ".";
        if (isReduced)
            _section.Write(
                $"{only}, so its nonzero eigenvalues are those of the submatrix {Symbols.K} on these states{end}"
            );
        else
            _section.Write($"We call it {Symbols.K}{end}");
        if (isShown)
            _section.Write(Display.Of(Symbols.K.Equal(material.Short(r0.Reduced!))));
        WriteBlocks(r0.Blocks);
    }

    private void WriteBlocks(IReadOnlyList<NextGenerationBlock> blocks)
    {
        if (blocks is [{ Form: not BlockForm.Numeric } whole])
            _section.Write($"The matrix {Symbols.K} {MethodFor(whole)}.");
        if (blocks.Count <= 1)
            return;

        _section.Write(
            $"It splits into {blocks.Count} irreducible blocks, and {Symbols.R0} is the largest of their radii."
        );
        foreach (NextGenerationBlock block in blocks.Take(MostBlocks))
            _section.Write($"The block on {Names.List(block.States)} {MethodFor(block)}: {RadiusOf(block)}");
    }

    private Phrase RadiusOf(NextGenerationBlock block)
    {
        if (block.Radius is not { } radius)
            return $"the radius is {new NumberMath(block.Value)}.";
        return Phrase.Of($"{material.Abbreviations.Apply(radius)} = {block.Value}.");
    }

    private void WriteResult(ReproductionNumber r0)
    {
        bool isShort = Formulas.HasShortR0(material);
        if (isShort)
            _section.Write($"Hence");
        else if (r0.Formula is not null)
            _section.Write($"The closed form is too long to print. At the file's values,");
        else
            _section.Write(
                $"No closed form is available, so the radius is computed numerically. At the file's values,"
            );
        _section.Write(Display.Of(Formulas.R0WithValue(material)));

        if (!isShort || material.Abbreviations.Apply(r0.Formula!) == r0.Formula)
            return;
        var inFull = new ExprMath(r0.Formula!);
        if (material.Measure.Displayed(inFull).Width >= WidestInFull)
            return;
        _section.Write($"In the model's own parameters this reads");
        _section.Write(Display.Of(Formulas.R0Equals(inFull)));
    }

    private void WriteRoutes(ReproductionNumber r0)
    {
        if (r0.Routes.Length < 2)
            return;

        List<MathNode> equations = [];
        foreach ((int place, Route route) in r0.Routes.Take(MostListed).Index())
        {
            MathNode equation = new ExprMath(route.Name).Equal(material.Short(route.Formula));
            equation = Formulas.WithValue(equation, route.Formula, route.Value);
            if (material.Results.RoutePercentages is { } percentages)
                equation = new ShareMath(equation, new NumberMath(percentages[place], PercentageDigits));
            equations.Add(equation);
        }

        if (r0.Routes.Length > MostListed)
            equations.Add(Formulas.More(r0.Routes.Length - MostListed));
        var term = new ScriptMath(Symbols.Calligraphic("R"), X);
        _section.Write(
            $"It is a sum over the routes of transmission. The term {term} counts the infections that one case causes "
                + $"while it is in state {X}:"
        );
        _section.Write(Display.Stacked(equations));
    }

    private bool IsReadable(ExprMatrix? matrix) =>
        matrix is { Rows: <= MostListed }
        && matrix.Entries.Sum(entry => material.ShortLength(entry.Value)) <= LongestMatrix;
}
