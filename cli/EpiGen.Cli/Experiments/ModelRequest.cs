using EpiGen.Cli.Hosting;
using EpiGen.Cli.Loading;
using EpiGen.Language.Semantics;
using EpiGen.Systems;

namespace EpiGen.Cli.Experiments;

/// <summary>
/// Resolves the names and expressions of a call, and loads the model with what they add to it: a definition for each expression, and
/// a parameter for each initial value that varies, so that R0 and the sensitivities follow it like any other.
/// </summary>
internal sealed class ModelRequest(ModelFile file, Terminal terminal)
{
    private readonly Model _model = file.Bind(terminal.Error);
    private readonly List<string> _expressions = [];
    private readonly List<string> _initials = [];
    private readonly HashSet<Variable> _varied = [];

    public bool Declares(string name) => _model.FindAll(name).Length > 0;

    /// <summary>
    /// The names of the parameters that a spelling means. A state, or <c>I(0)</c>, means its initial value; an array, all its members.
    /// </summary>
    public string[] Parameters(string spelling, string option)
    {
        string name = spelling.Replace(" ", "").EndsWith("(0)", StringComparison.Ordinal)
            ? spelling[..spelling.LastIndexOf('(')].Trim()
            : spelling;
        Variable[] found = name.Length == 0 ? [] : [.. _model.FindAll(name)];
        switch (found)
        {
            case [State, ..]:
                _initials.AddRange(found.Select(state => state.Text).Except(_initials));
                return [.. found.Select(state => $"{state.Text}(0)")];
            case [Parameter, ..] when name == spelling:
                _varied.UnionWith(found);
                return [.. found.Select(parameter => parameter.Text)];
            case [Definition, ..]:
                throw ArgumentText.Wrong(
                    $"{option}: {name} is a definition, so its value follows from others. Name a parameter or an initial value."
                );
            default:
                string known = string.Join(
                    ", ",
                    _model
                        .Parameters.Select(parameter =>
                            parameter.Array is null ? parameter.Text : parameter.Text.Split('[')[0]
                        )
                        .Distinct()
                );
                throw ArgumentText.Wrong(
                    $"{option}: {_model.Name} has no parameter or initial value '{spelling}'. Its parameters are {known}."
                );
        }
    }

    /// <summary>The position among the outputs of a state, a definition or any expression of them.</summary>
    public int Output(string expression)
    {
        switch (_model.Find(expression))
        {
            case State state:
                return state.Index;
            case Definition definition:
                return _model.States.Length + definition.Index;
            default:
                if (!_expressions.Contains(expression))
                    _expressions.Add(expression);
                return _model.States.Length + _model.Definitions.Length + _expressions.IndexOf(expression);
        }
    }

    /// <summary>Whether an output may change during a run.</summary>
    public bool Changes(int output) =>
        output < _model.States.Length
        || Extended.Bind(terminal.Error).Definitions[output - _model.States.Length]
            is { DependsOnState: true }
                or { DependsOnTime: true };

    public LoadedModel Load(bool withThreshold)
    {
        foreach (Parameter constant in _model.Parameters.Where(parameter => !_varied.Contains(parameter)))
        {
            if (
                _model
                    .Written.ValueOf(constant)
                    .DescendantsAndSelf()
                    .OfType<BoundVariable>()
                    .FirstOrDefault(use => _varied.Contains(use.Variable)) is
                { } varied
            )
            {
                terminal.Warn(
                    $"{constant} is written in terms of {varied.Variable}, but will not follow it, because a parameter is evaluated once. "
                        + "Move its line to the equations to make it a definition."
                );
            }
        }

        return ModelLoader.Load(Extended, terminal, withThreshold);
    }

    private ModelFile Extended =>
        file with
        {
            ExtraDefinitions = [.. _expressions.Select(text => (text, text))],
            InitialsAsParameters = [.. _initials],
        };
}
