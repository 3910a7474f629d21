using EpiGen.Compiler.Printing;
using EpiGen.Language.Semantics;
using EpiGen.Report.Latex;
using EpiGen.Report.Simulating;
using EpiGen.Systems;

namespace EpiGen.Report.Figures;

/// <summary>The solution from the file's values: the infected states in one panel and the others in a second.</summary>
internal sealed class TimeSeries
{
    private const int MostCurves = 8;

    private readonly Page _page;
    private readonly SampledRun _run;

    public TimeSeries(Page page, CancellationToken cancellation)
    {
        _page = page;
        List<State> infected = [.. page.Threshold.Infected],
            others = [.. page.Model.States.Except(infected)];
        List<(Formula Name, int[] States)>[] panels = [Lines(infected), Lines(others)];
        List<int[]> watched =
            infected.Count > 0
                ?
                [
                    [.. infected.Select(state => state.Index)],
                ]
                : [.. panels[1].Take(MostCurves).Select(line => line.States)];
        _run = SampledRun.Of(page.Model, watched, ClaimedEnd(page.Model), cancellation);
        HasTotals = panels.Any(lines => lines.Exists(line => line.States.Length > 1));
        IsPartial = panels.Any(lines => lines.Count > MostCurves);
        if (_run.States.Length == 0)
            return;

        var time = new Scale([_run.Until], margin: 0);
        string[] titles = infected.Count > 0 ? ["infected states", "other states"] : ["", "states"];
        List<object> drawn =
        [
            .. panels
                .Zip(titles)
                .Where(panel => panel.First.Count > 0)
                .Select(panel => Panel(panel.First, panel.Second, time)),
        ];
        Picture = Templates.Render("series", new { Panels = drawn, Time = new { time.High, time.Unit } });
    }

    /// <summary>Null if the run failed at once.</summary>
    public string? Picture { get; }

    public string Until => Page.Number(_run.Until, 4);

    public string? Failure => _run.Failure is { } failure ? LatexText.Escape(failure) : null;

    public bool HasTotals { get; }

    public bool IsPartial { get; }

    public bool IsFrozenElsewhere => _page.Threshold.System.DiffersFromModel;

    /// <summary>The longest time that a claim simulates, which is likely to be that of the paper's figures.</summary>
    private static double? ClaimedEnd(Model model) =>
        model
            .Claims.Select(claim => claim.Until)
            .OfType<BoundNumber>()
            .Select(end => (double?)end.Value.ToDouble())
            .Where(end => end is > 0 and < 1e12)
            .Max();

    private List<(Formula Name, int[] States)> Lines(List<State> states) =>
        states.Count <= MostCurves
            ? states.ConvertAll(state => (_page.Name(state), new[] { state.Index }))
            :
            [
                .. states
                    .GroupBy(state => (object?)state.Array ?? state)
                    .Select(family => (Total([.. family]), family.Select(state => state.Index).ToArray())),
            ];

    private Formula Total(List<State> family) =>
        family is [var only]
            ? _page.Name(only)
            : Formula.Concat(Precedence.Sum, LatexSymbols.Of('∑'), _page.Family(family[0]));

    private object Panel(List<(Formula Name, int[] States)> lines, string title, Scale time)
    {
        var curves = lines
            .Select((line, place) => (line.Name, Values: _run.Total(line.States), Place: place))
            .OrderByDescending(curve => curve.Values.Max(Math.Abs))
            .Take(MostCurves)
            .OrderBy(curve => curve.Place)
            .ToList();
        double size = curves.Max(curve => curve.Values.Max(Math.Abs));

        // A solver's error below zero should not move the axis.
        var scale = new Scale(
            curves.SelectMany(curve => curve.Values).Where(value => value > 0 || value < -1e-4 * size)
        );
        double widest = Math.Min(12, curves.Max(curve => curve.Name.Width));
        return new
        {
            Title = title + scale.Unit,
            scale.Low,
            scale.High,
            LegendColumns = Math.Clamp((int)(18 / (widest + 3)), 1, 4),
            Curves = curves.ConvertAll(curve => new
            {
                Name = curve.Name.ShrunkTo(12).Tex,
                Points = Curves.Coordinates(_run.Times.Zip(curve.Values), time, scale),
            }),
        };
    }
}
