using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Cli.Experiments;

/// <summary>
/// Resolves the names and expressions of a call, and loads the model with what they add to it: a definition for each
/// expression, and a parameter for each initial value that varies, so that R0 and the sensitivities follow it like any
/// other.
/// </summary>
internal sealed class ModelRequest(ModelFile file, Terminal terminal)
{
    private readonly Model _model = file.Bind(terminal.Error);
    private readonly List<string> _expressions = [];
    private readonly List<string> _initials = [];
    private readonly HashSet<Variable> _varied = [];

    public bool Declares(string name) => _model.FindAll(name).Length > 0;

    /// <summary>
    /// The names of the parameters that a spelling means. A state, or <c>I(0)</c>, means its initial value; an array,
    /// all its members.
    /// </summary>
    public string[] Parameters(string spelling, string option)
    {
        bool isInitialValue = spelling.Replace(" ", "").EndsWith("(0)", StringComparison.Ordinal);
        string name = isInitialValue ? spelling[..spelling.LastIndexOf('(')].Trim() : spelling;
        Variable[] found = name.Length == 0 ? [] : [.. _model.FindAll(name)];
        if (found is [State, ..])
        {
            _initials.AddRange(found.Select(state => state.Text).Except(_initials));
            return [.. found.Select(state => $"{state.Text}(0)")];
        }

        if (found is [Parameter, ..] && !isInitialValue)
        {
            _varied.UnionWith(found);
            return [.. found.Select(parameter => parameter.Text)];
        }

        if (found is [Definition, ..])
        {
            throw CommandException.WrongCall(
                $"{option}: {name} is a definition, so its value follows from others. "
                    + "Name a parameter or an initial value."
            );
        }

        string known = string.Join(", ", _model.Parameters.Select(NameWithoutIndex).Distinct());
        throw CommandException.WrongCall(
            $"{option}: {_model.Name} has no parameter or initial value '{spelling}'. Its parameters are {known}."
        );
    }

    /// <summary>The position among the outputs of a state, a definition or any expression of them.</summary>
    public int Output(string expression)
    {
        Variable? named = _model.Find(expression);
        if (named is State state)
            return state.Index;
        if (named is Definition definition)
            return _model.States.Length + definition.Index;

        if (!_expressions.Contains(expression))
            _expressions.Add(expression);
        return _model.States.Length + _model.Definitions.Length + _expressions.IndexOf(expression);
    }

    /// <summary>Whether an output may change during a run.</summary>
    public bool Changes(int output)
    {
        if (output < _model.States.Length)
            return true;
        Definition definition = Extended.Bind(terminal.Error).Definitions[output - _model.States.Length];
        return definition.DependsOnState || definition.DependsOnTime;
    }

    public LoadedModel Load(bool withThreshold)
    {
        foreach (Parameter parameter in _model.Parameters)
        {
            if (!_varied.Contains(parameter))
                WarnIfWrittenInVaried(parameter);
        }

        return ModelLoader.Load(Extended, terminal, withThreshold);
    }

    private static string NameWithoutIndex(Parameter parameter) =>
        parameter.Array is null ? parameter.Text : parameter.Text.Split('[')[0];

    private void WarnIfWrittenInVaried(Parameter constant)
    {
        IEnumerable<BoundVariable> uses = _model.Written.ValueOf(constant).DescendantsAndSelf().OfType<BoundVariable>();
        if (uses.FirstOrDefault(use => _varied.Contains(use.Variable)) is not { } varied)
            return;
        terminal.Warn(
            $"{constant} is written in terms of {varied.Variable}, but will not follow it, "
                + "because a parameter is evaluated once. Move its line to the equations to make it a definition."
        );
    }

    private ModelFile Extended =>
        file with
        {
            ExtraDefinitions = [.. _expressions.Select(text => (text, text))],
            InitialsAsParameters = [.. _initials],
        };
}
